namespace Sojourn.Model;

/// <summary>The rule that finds each feature. A refusal names the first in this list that a method lacks.</summary>
internal static class FeatureRules
{
    private const string FixedRouting = "routing by fixed probabilities";

    public static IReadOnlyList<FeatureRule> All { get; } =
    [
        new(Feature.RepeatingSchedule, Scheduled(repeats: true), "a load that does not change"),
        new(Feature.EndingSchedule, Scheduled(repeats: false), "a steady state"),
        new(Feature.Shifts, AtAnyStation(Shifts), "the same servers at all times"),
        new(Feature.Forks, JunctionUses.Forks, "customers that stay whole"),
        new(Feature.NestedForks, JunctionUses.NestedForks, "forks that do not nest"),
        new(Feature.RandomForks, JunctionUses.RandomForks, "the same tasks from every parent"),
        new(Feature.PartialJoins, JunctionUses.PartialJoins, "joins that wait for all"),
        new(Feature.ForkLimit, JunctionUses.ForkLimit, "forks without a limit"),
        new(Feature.ShortestQueue, JunctionUses.Choosing(Feature.ShortestQueue), FixedRouting),
        new(Feature.RoundRobin, JunctionUses.Choosing(Feature.RoundRobin), FixedRouting),
        new(Feature.AdaptiveRouting, JunctionUses.Choosing(Feature.AdaptiveRouting), FixedRouting),
        new(Feature.ClassSwitching, JunctionUses.ClassSwitching, "customers that keep their class"),
        new(Feature.Waypoints, JunctionUses.Waypoints, "routing from station to station"),
        new(Feature.Regions, JunctionUses.Regions, "no regions"),
        new(Feature.OpenClasses, OpenClass, "a closed network"),
        new(Feature.ClosedClasses, ClosedClass, "an open network"),
        new(Feature.SeveralClasses, SeveralClasses, "1"),
        new(Feature.ExternalQueue, ExternalQueue, "none"),
        new(Feature.LossAtPopulationLimit, LossAtPopulationLimit, "none to be lost there"),
        new(Feature.SaturatedSource, Arrivals("are saturated", time => time is Saturated), "a rate of arrivals"),
        new(Feature.MarkovArrivals, Arrivals("are correlated", time => time is MarkovArrivals), "independent times"),
        new(Feature.BatchArrivals, BehaviourUses.Batches, "customers that come one by one"),
        new(Feature.Patience, AtAnyStation(BehaviourUses.Patience), "customers who wait for ever"),
        new(Feature.GeneralPatience, AtAnyStation(BehaviourUses.GeneralPatience), "an exponential one"),
        new(Feature.Balking, AtAnyStation(BehaviourUses.Balking), "customers who always join"),
        new(Feature.Breakdowns, AtAnyStation(BehaviourUses.Breakdowns), "servers that never fail"),
        new(Feature.UnlikeServers, AtAnyStation(BehaviourUses.UnlikeServers), "servers of speed 1"),
        new(Feature.ArrivalTrace, Arrivals("are a trace", time => time is ReplayedTrace), "independent times"),
        new(Feature.RenewalArrivals, Arrivals("are not exponential", IsGeneral), "Poisson arrivals"),
        new(Feature.SeveralServers, AtAnyStation(SeveralServers), "1"),
        new(Feature.DelayStations, AtAnyStation(Delay), "1"),
        new(Feature.Loss, AtAnyStation(Loss), "room for everyone"),
        new(Feature.BlockingAfterService, AtAnyStation(Blocking), "room for everyone"),
        new(Feature.BlockingBeforeService, AtAnyStation(WhenFullIs(WhenFull.BlockBefore)), "another rule"),
        new(Feature.RepeatedService, AtAnyStation(WhenFullIs(WhenFull.Repeat)), "another rule"),
        new(Feature.BlockedFreesPlace, AtAnyStation(FreesPlace), "blocked customers that keep their place"),
        new(Feature.ClassCapacity, AtAnyStation(RulesByClass), "the same for all classes"),
        new(Feature.ClosedLoss, AtAnyStation(ClosedLoss), "room for every closed customer"),
        new(Feature.Halting, AtAnyStation(Halting), "servers that never halt"),
        new(Feature.LoadDependentSpeed, AtAnyStation(Speed), "a fixed one"),
        OfDiscipline(Feature.ProcessorSharing),
        OfDiscipline(Feature.Lcfs),
        OfDiscipline(Feature.RandomOrder),
        OfDiscipline(Feature.Priorities),
        OfDiscipline(Feature.PreemptivePriorities),
        OfDiscipline(Feature.PreemptiveLcfs),
        OfDiscipline(Feature.ShortestJobFirst),
        OfDiscipline(Feature.LongestJobFirst),
        OfDiscipline(Feature.ShortestMeanFirst),
        OfDiscipline(Feature.LongestMeanFirst),
        OfDiscipline(Feature.ShortestRemainingTime),
        OfDiscipline(Feature.DiscriminatorySharing),
        OfDiscipline(Feature.GeneralizedSharing),
        new(Feature.PriorityFirst, AtAnyStation(PriorityFirst), "one order for all classes"),
        new(Feature.ServiceTrace, Service("is a trace", time => time is ReplayedTrace), "independent times"),
        new(Feature.GeneralService, Service("is not exponential", IsGeneral), "exponential service"),
    ];

    /// <summary>The feature that a discipline is, where it has an effect; null for first come, first served.</summary>
    public static Feature? Of(Discipline discipline) =>
        discipline switch
        {
            Discipline.Fcfs => null,
            Discipline.Ps => Feature.ProcessorSharing,
            Discipline.Lcfs => Feature.Lcfs,
            Discipline.Random => Feature.RandomOrder,
            Discipline.Priority => Feature.Priorities,
            Discipline.PriorityPreemptive => Feature.PreemptivePriorities,
            Discipline.LcfsPreemptive => Feature.PreemptiveLcfs,
            Discipline.Sjf => Feature.ShortestJobFirst,
            Discipline.Ljf => Feature.LongestJobFirst,
            Discipline.Sept => Feature.ShortestMeanFirst,
            Discipline.Lept => Feature.LongestMeanFirst,
            Discipline.Srpt => Feature.ShortestRemainingTime,
            Discipline.Dps => Feature.DiscriminatorySharing,
            Discipline.Gps => Feature.GeneralizedSharing,
            _ => throw new ArgumentOutOfRangeException(nameof(discipline), discipline, "It has no feature."),
        };

    private static Func<Network, string?> Scheduled(bool repeats) =>
        network =>
            network.Schedule?.Repeat == repeats
                ? $"the network has a schedule that {(repeats ? "repeats" : "ends")}"
                : null;

    private static string? Shifts(Network network, int station) =>
        network.Timetable?.HasShifts(station) == true ? "has servers that change with the period" : null;

    private static string? OpenClass(Network network) =>
        network.Flows.FirstOrDefault(flow => !flow.IsClosed) is { } open ? $"class {open.Class.Name} is open" : null;

    private static string? ClosedClass(Network network) =>
        network.Flows.FirstOrDefault(flow => flow.IsClosed) is { } flow ? $"class {flow.Class.Name} is closed" : null;

    private static string? SeveralClasses(Network network) =>
        network.Classes.Count > 1 ? $"the network has {network.Classes.Count} classes" : null;

    private static string? ExternalQueue(Network network) =>
        network.HasExternalQueue ? "the network has a population_limit" : null;

    private static string? LossAtPopulationLimit(Network network) =>
        network.PopulationLimit is not null && network.WhenLimitReached == WhenFull.Drop
            ? "arrivals beyond the population_limit are lost"
            : null;

    private static bool IsGeneral(Distribution time) => time.IsRenewal && !time.IsExponential;

    private static Func<Network, string?> Arrivals(string use, Func<Distribution, bool> has) =>
        network =>
            (
                from customers in network.Classes
                from stream in customers.Arrivals
                where has(stream.Value)
                select $"arrivals of {customers.Name} at {stream.Key} {use}"
            ).FirstOrDefault();

    private static Func<Network, string?> Service(string use, Func<Distribution, bool> has) =>
        network =>
            (
                from station in network.Stations.Index()
                from flow in network.Visitors(station.Index)
                where has(flow.ServiceAt(station.Index)!)
                let whose = network.Classes.Count > 1 ? $" of {flow.Class.Name}" : ""
                select $"service{whose} at station {station.Item.Name} {use}"
            ).FirstOrDefault();

    private static string? SeveralServers(Network network, int station) =>
        network.Stations[station] is { Servers: > 1, IsDelay: false } many ? $"has {many.Servers} servers" : null;

    private static string? Delay(Network network, int station) =>
        network.Stations[station].IsDelay ? "has infinite servers" : null;

    private static string? Loss(Network network, int station) =>
        network.CanLoseAt(station) ? $"has capacity {network.Stations[station].Capacity}" : null;

    private static string? Blocking(Network network, int station) =>
        network.CanBlockAt(station) ? $"has capacity {network.Stations[station].Capacity}" : null;

    private static Func<Network, int, string?> WhenFullIs(WhenFull rule) =>
        (network, station) => network.CanApply(station, rule) ? $"has when_full: {Keyword.Of(rule)}" : null;

    private static string? FreesPlace(Network network, int station) =>
        network.CanTurnAway(station) && !network.Stations[station].BlockedKeepsPlace
            ? "has blocked_keeps_place: false"
            : null;

    private static string? RulesByClass(Network network, int station) =>
        network.HasRulesByClass(station) ? "has a capacity or a rule for being full by class" : null;

    private static string? ClosedLoss(Network network, int station)
    {
        var place = network.Stations[station];
        bool canBeFull = network.CanTurnAway(station) || network.HasRulesByClass(station);
        bool IsDropped(ClassFlow flow) => flow.IsClosed && place.WhenFullFor(flow.Class) == WhenFull.Drop;
        return canBeFull && network.Visitors(station).Any(IsDropped) ? "drops customers of a closed class" : null;
    }

    private static string? PriorityFirst(Network network, int station) =>
        network.Stations[station].PriorityFirst && !network.NeverQueues(station) && !network.AllRankAlike(station)
            ? "has priority_first"
            : null;

    private static string? Halting(Network network, int station) =>
        network.Stations[station].Halts ? "has halts_below" : null;

    private static string? Speed(Network network, int station) =>
        network.Stations[station].Speed.Count > 0 ? "has a load-dependent speed" : null;

    private static FeatureRule OfDiscipline(Feature feature)
    {
        string? Use(Network network, int station) =>
            Of(network.DisciplineInForce(station)) == feature
                ? $"has discipline {Keyword.Of(network.Stations[station].Discipline)}"
                : null;

        return new FeatureRule(feature, AtAnyStation(Use), "fcfs");
    }

    /// <summary>Looks at each station that has visitors, and puts its name before what is found there.</summary>
    private static Func<Network, string?> AtAnyStation(Func<Network, int, string?> use) =>
        network =>
        {
            for (int station = 0; station < network.Stations.Count; station++)
            {
                if (network.IsVisited(station) && use(network, station) is string found)
                    return $"station {network.Stations[station].Name} {found}";
            }

            return null;
        };
}
