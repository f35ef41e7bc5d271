using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Finds the lines in which classes need not be told apart. Where Poisson streams alone feed a station that treats all
/// who wait alike, each one's class is independent of all else, and can be drawn when it leaves the line. A line of n
/// is then one state, and not one for each order of its classes.
/// </summary>
internal static class PooledLines
{
    /// <summary>The steps at a station, each with its share of the line; null if the classes must be kept.</summary>
    public static Branch[]? At(Network network, int station)
    {
        var graph = network.Graph;
        int[] steps = [.. Enumerable.Range(0, graph.Steps.Length).Where(step => graph.StationOf(step) == station)];
        if (steps.Length < 2 || LooksAtClasses(network, station))
            return null;
        Entry[] entries = [.. graph.Entries.Where(entry => steps.Contains(entry.Step) && entry.Rate > 0)];
        CustomerClass[] classes = [.. steps.Select(step => network.Classes[graph.Steps[step].Class])];
        bool canPool =
            entries.Length > 0
            && entries.All(entry => entry is { Interarrival: Exponential, Batch.Sizes: [1] })
            && !steps.Any(step => network.Flows[graph.Steps[step].Class].IsClosed || graph.Steps[step].IsTask)
            && !Enumerable.Range(0, graph.Steps.Length).SelectMany(graph.Successors).Any(steps.Contains)
            && classes.All(other => BehaveAlike(network, station, classes[0], other));
        double total = entries.Sum(entry => entry.Rate);
        return canPool ? [.. entries.Select(entry => new Branch(entry.Step, entry.Rate / total))] : null;
    }

    private static bool LooksAtClasses(Network network, int station) =>
        network.DisciplineInForce(station) is not (Discipline.Fcfs or Discipline.Lcfs or Discipline.Random)
        || network.Stations[station] is { PriorityFirst: true } or { ClassCapacity.Count: > 0 }
        || network.Regions.Count > 0
        || network.Junctions.Any(junction => junction is Choice { Rule: ChoiceRule.LoadDependent });

    private static bool BehaveAlike(Network network, int station, CustomerClass first, CustomerClass second)
    {
        var (one, other) = (network.PatienceOf(first, station), network.PatienceOf(second, station));
        bool areAsPatient =
            one == other
            || (one is { IsExponential: true } && other is { IsExponential: true } && one.Mean == other.Mean);
        return areAsPatient && network.BalkingOf(first, station).SequenceEqual(network.BalkingOf(second, station));
    }
}
