using Sojourn.Analytic.Kit;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Open, closed and mixed networks with priorities and general times, a station at a time.
/// docs/derivations/priority-decomposition.md derives it.
/// </summary>
internal sealed class PriorityDecomposition : AnalyticMethod
{
    private const int MaxOpenFlows = 400;
    private const int MaxPopulation = 500;
    private const double MaxSeconds = 20;

    /// <summary>The method was measured up to an scv of 8, and a little for rounding.</summary>
    private const double LargestMeasuredScv = 8.1;

    internal static readonly Method Method = new PriorityDecomposition().Guarded;

    public override string Name => "priority-decomposition";

    public override string Summary => "Open, closed or mixed networks with priorities and general times";

    public override string Citation =>
        "Sojourn's own, on Cobham (1954), Priority Assignment in Waiting Line Problems, and Marie (1979), "
        + "An Approximate Analytical Method for General Queueing Networks";

    public override IReadOnlySet<Feature> Supports { get; } =
        new HashSet<Feature>
        {
            Feature.OpenClasses,
            Feature.ClosedClasses,
            Feature.SeveralClasses,
            Feature.SeveralServers,
            Feature.DelayStations,
            Feature.GeneralService,
            Feature.RenewalArrivals,
            Feature.Waypoints,
            Feature.Priorities,
            Feature.PreemptivePriorities,
        };

    protected override string? UnmetCondition(Network network) =>
        Assumptions.HasCustomers(network)
        ?? Assumptions.FiniteServiceVariance(network)
        ?? Assumptions.FiniteArrivalVariance(network)
        ?? WhyNotFlows(ActiveFlows(new Traffic(network)));

    protected override Solution Compute(Network network, SolveOptions options)
    {
        var traffic = new Traffic(network);
        var flows = ActiveFlows(traffic);
        var work = new WorkAllowance(MaxSeconds * WorkAllowance.VisitsPerSecond);
        RankedStation[] stations =
        [
            .. flows.GroupBy(flow => flow.StationIndex).Select(at => new RankedStation([.. at])),
        ];
        new FlowSpectra(stations).Settle(work, options.Cancellation);
        var closed = new ClosedCirculation(stations);
        closed.Settle(work, options.Cancellation);

        var builder = new SolutionBuilder(traffic);
        foreach (var flow in traffic.Flows)
            builder.Set(
                flow,
                new()
                {
                    Throughput = 0,
                    Serving = 0,
                    Waiting = 0,
                }
            );
        foreach (var station in stations)
        {
            foreach (var flow in station.Closed)
                builder.Set(flow, closed.MeansOf(flow));
            var waits = new OpenWaits(station, closed.ChainAt(station));
            foreach (var flow in station.Open)
            {
                double rate = RankedStation.Rate(flow);
                builder.Set(
                    flow,
                    new()
                    {
                        Throughput = rate,
                        Serving = rate * flow.Service.Mean,
                        Waiting = rate * waits.Of(flow),
                    }
                );
            }
        }

        return builder.Build(SolutionKind.Approximate) with
        {
            Warnings = [.. Warnings(stations)],
        };
    }

    private static StationFlow[] ActiveFlows(Traffic traffic) =>
        [.. traffic.Flows.Where(flow => flow.Visits > 0 && (flow.Chain.Population > 0 || flow.Chain.ArrivalRate > 0))];

    private static string? WhyNotFlows(StationFlow[] flows)
    {
        if (flows.FirstOrDefault(flow => flow.Service.Mean == 0) is { } instant)
            return $"the service of {instant} takes no time; needs a mean above 0";
        if (flows.Count(flow => !flow.Chain.IsClosed) > MaxOpenFlows)
            return $"the open classes make over {MaxOpenFlows} pairs of a class and a station";
        foreach (var chain in flows.Where(flow => flow.Chain.IsClosed).GroupBy(flow => flow.Chain))
        {
            if (chain.Key.Population > MaxPopulation)
                return $"class {chain.First().Class.Name} has over {MaxPopulation} customers";
            if (chain.Count() == 1)
                return $"class {chain.First().Class.Name} never leaves its station; needs two stations";
        }

        return null;
    }

    private static IEnumerable<string> Warnings(RankedStation[] stations) =>
        from station in stations
        where station.Queues && station.Open.Concat(station.Closed).Any(flow => flow.Service.Scv > LargestMeasuredScv)
        select $"service at station {station.Name} has an scv over 8, where the error is unknown; simulate it";
}
