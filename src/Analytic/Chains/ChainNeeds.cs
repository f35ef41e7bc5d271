using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>What the Markov chain needs of a network, beyond features that it supports.</summary>
internal static class ChainNeeds
{
    /// <summary>A pair of kinds must fit in one label of a line of blocked customers.</summary>
    private const int MaxSteps = 10_000;

    public static string? WhyNot(Network network) =>
        TimesThatPhasesCanFit(network) ?? FewEnoughSteps(network) ?? Needs.OfEachStation(network, ClearVictim);

    private static string? TimesThatPhasesCanFit(Network network)
    {
        foreach (var (place, time) in PlacedTime.AllOf(network))
        {
            if (time.Mean == 0)
                return $"{place} takes no time; needs positive times";
            if (double.IsInfinity(time.Variance))
                return $"{place} has infinite variance";
        }

        return null;
    }

    private static string? FewEnoughSteps(Network network) =>
        network.Graph.Steps.Length > MaxSteps ? $"its classes have more than {MaxSteps} steps in all" : null;

    /// <summary>The chain does not know which of several services began last, so that must not matter.</summary>
    private static string? ClearVictim(Network network, int station)
    {
        bool preemptsOnSeveral =
            network.Stations[station] is { Discipline: Discipline.PriorityPreemptive, Servers: > 1 };
        if (!preemptsOnSeveral || network.NeverQueues(station))
            return null;

        ClassFlow[] visits =
        [
            .. network.Graph.Steps.Where(step => step.Station == station).Select(step => network.Flows[step.Class]),
        ];
        int highest = visits.Max(flow => flow.Class.Priority);
        var lowerLevels = visits.Where(flow => flow.Class.Priority < highest).GroupBy(flow => flow.Class.Priority);
        if (lowerLevels.All(level => level.Count() == 1 && level.First().ServiceAt(station)!.IsExponential))
            return null;
        return $"{Needs.Name(network, station)} preempts on several servers; "
            + "needs one exponential class at each lower priority";
    }
}
