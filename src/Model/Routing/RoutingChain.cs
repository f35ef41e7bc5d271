namespace Sojourn.Model;

/// <summary>
/// Classes whose customers can turn into one another, and so share one population or one flow. A class that keeps to
/// itself is a chain of its own.
/// </summary>
internal sealed class RoutingChain
{
    /// <summary>The value of <see cref="ReferenceStation"/> in an open chain.</summary>
    public const int NoReference = -1;

    private readonly Lazy<double[]> visits;

    public RoutingChain(Network network, RoutingGraph graph, int[] classes, int[] steps)
    {
        Classes = classes;
        Steps = steps;
        Entries = [.. graph.Entries.Where(entry => PositionOf(entry.Step) >= 0)];
        CustomerClass[] members = [.. classes.Select(member => network.Classes[member])];
        IsClosed = members.Any(member => member.IsClosed);
        Population = members.Sum(member => member.Population ?? 0);
        ArrivalRate = Entries.Sum(entry => entry.Rate);
        ReferenceStation = IsClosed ? FindReference(network, graph, members) : NoReference;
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

    /// <summary>Where the cycles of a closed chain are counted.</summary>
    public int ReferenceStation { get; }

    /// <summary>The place of a step in <see cref="Steps"/>; negative if it belongs to another chain.</summary>
    public int PositionOf(int step) => Array.BinarySearch(Steps, step);

    /// <summary>Mean visits to one of its steps: per visit to the reference station, or per arrival.</summary>
    public double VisitsTo(int step) => visits.Value[PositionOf(step)];

    private int FindReference(Network network, RoutingGraph graph, CustomerClass[] members)
    {
        string? named = members.Select(member => member.Reference).FirstOrDefault(name => name is not null);
        return named is null ? graph.StationOf(Steps[0]) : network.IndexOf(named);
    }
}
