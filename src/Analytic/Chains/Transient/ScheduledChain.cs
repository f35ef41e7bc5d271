using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The Markov chain of a network with a schedule: which ones it takes, and by which engine.</summary>
internal static class ScheduledChain
{
    private static readonly HashSet<Feature> AtOneStation = [.. ScheduledStation.Features, Feature.DelayStations];

    /// <summary>With these, the state at time 0 takes more to describe than who is where.</summary>
    private static readonly Feature[] WithUnclearStart =
    [
        Feature.RenewalArrivals,
        Feature.MarkovArrivals,
        Feature.SaturatedSource,
        Feature.Breakdowns,
        Feature.RoundRobin,
    ];

    /// <summary>With these, to come to a station is not the same as to be put there.</summary>
    private static readonly Feature[] WithUnclearPlacing = [Feature.Balking, Feature.Regions, Feature.Halting];

    public static string? WhyNot(Network network)
    {
        if (WhyNotOneStation(network) is null)
            return null;
        if (Needs.OfEachStation(network, PlainShifts) is string reason)
            return reason;
        if (!ChainSolver.IsExact(network))
            return "under a schedule it needs times that are made of exponential phases";
        return ChainNeeds.WhyNotAsScenes(network)
            ?? (network.Schedule!.Repeat ? OneOrder(network) : ClearStart(network));
    }

    /// <summary>Null if the chain has too many states.</summary>
    public static Solution? TrySolve(Network network, ChainBudget budget) =>
        WhyNotOneStation(network) is null
            ? new StationTransient(new ScheduledStation(network), budget).Solve()
            : NetworkTransient.TrySolve(network, budget);

    private static string? WhyNotOneStation(Network network) =>
        FeatureCheck.WhyNot(network, AtOneStation) ?? LoneStation.WhyNot(network);

    /// <summary>A scene knows of a shift only that no service starts while as many are busy as are on duty.</summary>
    private static string? PlainShifts(Network network, int index)
    {
        if (!network.Timetable!.HasShifts(index))
            return null;
        var station = network.Stations[index];
        string? obstacle = station switch
        {
            { WhenShiftEnds: WhenShiftEnds.Interrupt } => "when_shift_ends: interrupt",
            { Shares: true } or { Preempts: true } => $"discipline {Keyword.Of(station.Discipline)}",
            { Breakdowns: not null } => "breakdowns",
            { Speed.Count: > 0 } => "a load-dependent speed",
            { Halts: true } => "halts_below",
            _ when network.Features.Contains(Feature.SaturatedSource) => "a saturated source in its network",
            _ when network.Features.Contains(Feature.AdaptiveRouting) => "adaptive routing in its network",
            _ => null,
        };
        string onlyAlone =
            station.WhenShiftEnds == WhenShiftEnds.Interrupt ? ", or one class at one exponential FCFS station" : "";
        return obstacle is null
            ? null
            : $"{Needs.Name(network, index)} has shifts and {obstacle}; needs only one of them{onlyAlone}";
    }

    /// <summary>Closed customers who differ can keep the order of their start for ever.</summary>
    private static string? OneOrder(Network network) =>
        SharedStation(network, step => network.Flows[network.Graph.Steps[step].Class].IsClosed) is string station
            ? $"under a schedule, {station} has several kinds of closed visit; needs at most one"
            : null;

    private static string? ClearStart(Network network)
    {
        int[] placed = Placement.Initial(network);
        Feature[] unclear = placed.Any(count => count > 0)
            ? [.. WithUnclearStart, .. WithUnclearPlacing]
            : WithUnclearStart;
        if (FeatureCheck.WhyNot(network, network.Features.Except(unclear).ToHashSet()) is string reason)
            return $"under a schedule that ends, {reason}";
        return SharedStation(network, step => placed[step] > 0) is string station
            ? $"several classes start at {station}; needs at most one"
            : null;
    }

    /// <summary>Names a station that has more than one of some steps.</summary>
    private static string? SharedStation(Network network, Func<int, bool> counts) =>
        network
            .Graph.Steps.Where((step, number) => step.IsStation && counts(number))
            .CountBy(step => step.Station)
            .Where(station => station.Value > 1)
            .Select(station => Needs.Name(network, station.Key))
            .FirstOrDefault();
}
