using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>What the Markov chain needs of a network, beyond features that it supports.</summary>
internal static class ChainNeeds
{
    /// <summary>A pair of kinds must fit in one label of a line of blocked customers.</summary>
    private const int MaxSteps = 10_000;

    /// <summary>A scene keeps a customer's regions as the bits of one character.</summary>
    private const int MaxRegions = 16;

    /// <summary>The features that a <see cref="ChainModel"/> holds.</summary>
    public static readonly HashSet<Feature> Packed =
    [
        Feature.OpenClasses,
        Feature.ClosedClasses,
        Feature.SeveralClasses,
        Feature.SeveralServers,
        Feature.DelayStations,
        Feature.GeneralService,
        Feature.RenewalArrivals,
        Feature.Loss,
        Feature.BlockingAfterService,
        Feature.ExternalQueue,
        Feature.LossAtPopulationLimit,
        Feature.Halting,
        Feature.LoadDependentSpeed,
        Feature.ProcessorSharing,
        Feature.Lcfs,
        Feature.RandomOrder,
        Feature.Priorities,
        Feature.PreemptivePriorities,
    ];

    /// <summary>Those that take a <see cref="SceneModel"/>.</summary>
    public static readonly HashSet<Feature> OnlyInScenes =
    [
        Feature.ClassSwitching,
        Feature.Waypoints,
        Feature.Forks,
        Feature.NestedForks,
        Feature.RandomForks,
        Feature.PartialJoins,
        Feature.ForkLimit,
        Feature.ShortestQueue,
        Feature.RoundRobin,
        Feature.AdaptiveRouting,
        Feature.Regions,
        Feature.BlockingBeforeService,
        Feature.RepeatedService,
        Feature.BlockedFreesPlace,
        Feature.ClassCapacity,
        Feature.ClosedLoss,
        Feature.PreemptiveLcfs,
        Feature.ShortestMeanFirst,
        Feature.LongestMeanFirst,
        Feature.DiscriminatorySharing,
        Feature.GeneralizedSharing,
        Feature.PriorityFirst,
        Feature.Patience,
        Feature.GeneralPatience,
        Feature.Balking,
        Feature.Breakdowns,
        Feature.UnlikeServers,
        Feature.BatchArrivals,
        Feature.MarkovArrivals,
        Feature.SaturatedSource,
    ];

    public static bool CanPack(Network network) => network.RulesInUse.All(rule => Packed.Contains(rule.Feature));

    public static string? WhyNot(Network network) =>
        TimesThatPhasesCanFit(network)
        ?? FewEnoughSteps(network)
        ?? (CanPack(network) ? Needs.OfEachStation(network, ClearVictim) : WhyNotInScenes(network));

    /// <summary>The same for a caller that uses scenes even where the network could be packed.</summary>
    public static string? WhyNotAsScenes(Network network) => WhyNot(network) ?? WhyNotInScenes(network);

    private static string? WhyNotInScenes(Network network) =>
        ChoicesByState(network)
        ?? NoWayOutOnceDrawn(network)
        ?? Needs.OfEachStation(network, ClearOrderAfterRepair)
        ?? (network.Regions.Count > MaxRegions ? $"it has more than {MaxRegions} regions" : null);

    /// <summary>A scene does not know whether one who waits came before one whose server is down.</summary>
    private static string? ClearOrderAfterRepair(Network network, int index)
    {
        var station = network.Stations[index];
        var discipline = network.DisciplineInForce(index);
        bool goesByArrival =
            discipline == Discipline.LcfsPreemptive
            || (discipline == Discipline.PriorityPreemptive && station.Servers > 1);
        return goesByArrival && station.Breakdowns is { Happen: true }
            ? $"{Needs.Name(network, index)} has breakdowns and preempts; needs priorities on one server"
            : null;
    }

    /// <summary>An exit is counted when it is drawn, so an open customer must not give up after that.</summary>
    private static string? NoWayOutOnceDrawn(Network network)
    {
        bool GivesUpInService(Step step) =>
            step is { IsStation: true, IsTask: false }
            && !network.Flows[step.Class].IsClosed
            && network.Stations[step.Station].Shares
            && network.PatienceOf(network.Classes[step.Class], step.Station) is not null;
        return network
            .Graph.Steps.Where((step, number) => GivesUpInService(step) && ServiceShares.CanStall(network, number))
            .Select(step =>
                $"{Needs.Name(network, step.Station)} has sharing, patience and block_before; needs at most two"
            )
            .FirstOrDefault();
    }

    /// <summary>A state holds no history.</summary>
    private static string? ChoicesByState(Network network)
    {
        static bool IsByState(Choice choice) =>
            choice
                is {
                    Memory: false,
                    Rule: ChoiceRule.ShortestQueue
                        or ChoiceRule.RoundRobin
                        or ChoiceRule.FreeServer
                        or ChoiceRule.LoadDependent
                };
        var reached = network
            .Graph.Steps.Where(step => !step.IsStation)
            .Select(step => network.Junctions[step.Junction]);
        return reached.OfType<Choice>().FirstOrDefault(choice => !IsByState(choice)) is { } found
            ? $"junction {found.Name} chooses by {Keyword.Of(found.Rule)}{(found.Memory ? " with memory" : "")}; "
                + "needs a rule that looks only at the present"
            : null;
    }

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
