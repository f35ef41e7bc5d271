namespace Sojourn.Model;

/// <summary>
/// Classes whose customers can turn into one another, and so share one population or one flow. A class that keeps to
/// itself is a chain of its own.
/// </summary>
internal sealed class RoutingChain
{
    /// <summary>The value of <see cref="ReferenceStation"/> in an open chain, or where that is a fork.</summary>
    public const int NoReference = -1;

    private readonly Lazy<double[]> visits;
    private readonly HashSet<int> referenceSteps = [];

    public RoutingChain(Network network, RoutingGraph graph, int[] classes, int[] steps)
    {
        Classes = classes;
        Steps = steps;
        Entries = [.. graph.Entries.Where(entry => PositionOf(entry.Step) >= 0)];
        CustomerClass[] members = [.. classes.Select(member => network.Classes[member])];
        IsClosed = members.Any(member => member.IsClosed);
        Population = members.Sum(member => member.Population ?? 0);
        ArrivalRate = Entries.Sum(entry => entry.Rate);
        Start = classes.Select(graph.StartOf).FirstOrDefault(step => step != Step.None, Step.None);
        if (IsClosed && Start != Step.None)
            referenceSteps = FindReferenceSteps(network, graph, members);
        ReferenceStation = graph.StationsOf(referenceSteps.Order()).FirstOrDefault(NoReference);
        visits = new(() => TrafficEquations.VisitsByStep(network, graph, this));
    }

    public int[] Classes { get; }

    /// <summary>Its steps of the graph, in increasing order.</summary>
    public int[] Steps { get; }

    public Entry[] Entries { get; }

    public bool IsClosed { get; }

    /// <summary>The customers of a closed chain; 0 if it is open.</summary>
    public int Population { get; }

    /// <summary>The rate of all arrivals to an open chain; 0 if it is closed.</summary>
    public double ArrivalRate { get; }

    public bool HasCustomers => Population > 0 || ArrivalRate > 0;

    /// <summary>The first step of its first closed class; <see cref="Step.None"/> if it is open.</summary>
    public int Start { get; }

    /// <summary>Where the cycles of a closed chain are counted; the first, if its classes name several.</summary>
    public int ReferenceStation { get; }

    /// <summary>Whether a closed customer that leaves a step has ended a cycle.</summary>
    public bool IsReference(int step) => referenceSteps.Contains(step);

    /// <summary>The place of a step in <see cref="Steps"/>; negative if it belongs to another chain.</summary>
    public int PositionOf(int step) => Array.BinarySearch(Steps, step);

    /// <summary>Mean visits to one of its steps: per visit to the reference station, or per arrival.</summary>
    public double VisitsTo(int step) => visits.Value[PositionOf(step)];

    /// <summary>A class that names no reference takes that of the first that does, or else the chain's start.</summary>
    private HashSet<int> FindReferenceSteps(Network network, RoutingGraph graph, CustomerClass[] members)
    {
        string? named = members.Select(member => member.Reference).FirstOrDefault(name => name is not null);
        string common = named ?? network.PlaceOf(graph.Steps[Start]);
        bool IsAtReference(Step step) =>
            !step.IsTask && network.PlaceOf(step) == (network.Classes[step.Class].Reference ?? common);
        return [.. Steps.Where(step => IsAtReference(graph.Steps[step]))];
    }
}
