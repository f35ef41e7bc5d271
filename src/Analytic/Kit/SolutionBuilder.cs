using Sojourn.Model;

namespace Sojourn.Analytic.Kit;

/// <summary>
/// Collects the means of each flow, and derives by Little's law the figures of every station, every class and the whole
/// network. Where customers pass junctions, a figure that the means do not settle is left out.
/// </summary>
/// <param name="traffic">The traffic whose flows are given.</param>
public sealed class SolutionBuilder(Traffic traffic)
{
    /// <summary>A mean that was found as a difference may be this far below zero.</summary>
    private const double Rounding = 1e-9;

    private readonly MeanValues values = new(traffic.Network);
    private readonly HashSet<StationFlow> flowsGiven = [];
    private readonly HashSet<int> classesGivenAtLimit = [];

    /// <summary>Gives the means of a flow.</summary>
    /// <exception cref="ArgumentException">The flow belongs to another <see cref="Traffic"/>.</exception>
    /// <exception cref="NoAnswerException">A mean is negative or not finite.</exception>
    public void Set(StationFlow flow, FlowMeans means)
    {
        if (flow.Traffic != traffic)
            throw new ArgumentException($"The flow of {flow} belongs to another Traffic.", nameof(flow));
        Check($"the means of {flow}", means.Throughput, means.Serving, means.Waiting, means.Blocked, means.Lost);
        var occupancy = new Occupancy(means.Throughput, means.Serving, means.Waiting, means.Blocked, means.Lost);
        values[flow.StationIndex, flow.ClassIndex] = occupancy;
        flowsGiven.Add(flow);
    }

    /// <summary>Gives what the network's population limit does to a class.</summary>
    /// <param name="customerClass">The name of the class.</param>
    /// <param name="waiting">The mean number in the external queue.</param>
    /// <param name="lost">Arrivals turned away per unit time.</param>
    /// <exception cref="ArgumentException">The network has no such class.</exception>
    /// <exception cref="NoAnswerException">A mean is negative or not finite.</exception>
    public void SetAtPopulationLimit(string customerClass, double waiting, double lost)
    {
        var flow = traffic.Network.Flows.FirstOrDefault(flow => flow.Class.Name == customerClass)
            ?? throw new ArgumentException($"The network has no class '{customerClass}'.", nameof(customerClass));
        Check($"the means of class {customerClass} at the population limit", waiting, lost);
        values.ExternalQueue[flow.Index] = waiting;
        values.LostAtLimit[flow.Index] = lost;
        classesGivenAtLimit.Add(flow.Index);
    }

    /// <summary>Gives the chance of 0, 1, 2, ... customers at a station.</summary>
    /// <exception cref="ArgumentException">The network has no such station.</exception>
    /// <exception cref="NoAnswerException">A probability is negative or not finite.</exception>
    public void SetProbabilities(string station, IEnumerable<double> probabilities)
    {
        double[] byState = [.. probabilities];
        Check($"the probabilities of station {station}", byState);
        values.SetProbabilities(traffic.IndexOf(station), byState);
    }

    /// <summary>Adds a figure that does not follow from the means.</summary>
    public void Add(Result result) => values.Add(result);

    /// <summary>The solution. Only a chain without customers may have been left out.</summary>
    /// <exception cref="InvalidOperationException">Means are missing, which would otherwise read as zero.</exception>
    public Solution Build(SolutionKind kind)
    {
        foreach (var flow in traffic.Flows)
        {
            if (!traffic.Network.Flows[flow.ClassIndex].Chain.HasCustomers)
                continue;
            if (!flowsGiven.Contains(flow))
                throw new InvalidOperationException($"No means were set for {flow}.");
            bool meetsLimit =
                traffic.Network.PopulationLimit is not null && traffic.Network.Flows[flow.ClassIndex].ArrivalRate > 0;
            if (meetsLimit && !classesGivenAtLimit.Contains(flow.ClassIndex))
                throw new InvalidOperationException($"Class {flow.Class.Name} needs {nameof(SetAtPopulationLimit)}.");
        }

        return values.ToSolution(kind);
    }

    private static void Check(string subject, params ReadOnlySpan<double> numbers)
    {
        foreach (double number in numbers)
        {
            if (!double.IsFinite(number) || number < -Rounding)
                throw new NoAnswerException(FormattableString.Invariant($"{subject} include {number:G3}"));
        }
    }
}
