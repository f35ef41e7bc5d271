using Sojourn.Model;
using static Sojourn.Simulation.SumFunction;

namespace Sojourn.Simulation;

/// <summary>Lists the figures that a simulation reports.</summary>
internal sealed class StatisticCatalog
{
    /// <summary>A wait under this fraction of the service is as good as none.</summary>
    private const double NegligibleWait = 1e-3;

    /// <summary>Reported unasked, and brought to the precision except for one class at one station.</summary>
    private static readonly Metric[] Headlines =
    [
        Metric.Throughput,
        Metric.Utilization,
        Metric.Population,
        Metric.WaitingTime,
        Metric.ResponseTime,
        Metric.LossProbability,
        Metric.AbandonmentProbability,
        Metric.BalkingProbability,
        Metric.Availability,
    ];

    /// <summary>Reported unasked. Any other metric has to be named.</summary>
    private static readonly Metric[] Usual =
    [
        .. Headlines,
        Metric.Blocked,
        Metric.InterarrivalScv,
        Metric.InterdepartureVariance,
    ];

    private readonly Plan plan;
    private readonly Network network;
    private readonly Layout layout;
    private readonly double perTick;
    private readonly Possibilities can;

    private StatisticCatalog(Plan plan)
    {
        this.plan = plan;
        network = plan.Network;
        layout = plan.Layout;
        perTick = 1 / plan.TicksPerUnit;
        can = new Possibilities(plan);
    }

    /// <summary>
    /// The measures asked for, all of them targets; or else the usual ones and those of some metrics.
    /// </summary>
    public static Statistic[] Of(Plan plan, IReadOnlyList<Measure>? measures, params IReadOnlyList<MetricName> metrics)
    {
        var all = new StatisticCatalog(plan).All();
        var named = measures?.Select(measure => measure.Metric) ?? metrics.Select(name => name.Metric);
        all.AddRange(new LeaverStatistics(plan, [.. named]).All());
        Metric[] onRequest = [.. named.Distinct().Where(MetricTraits.IsOnRequest)];
        if (onRequest.Length > 0)
            all = [.. all, .. onRequest.SelectMany(new FlowStatistics(plan, all).Of)];
        if (plan.Layout.Times is { } times)
            all = [.. all, .. new TimeStatistics(plan, times, all).All()];
        if (measures is null)
        {
            bool IsGiven(Measure measure) => Usual.Contains(measure.Metric) || metrics.Contains(measure.MetricName);
            var given = all.Where(statistic => IsGiven(statistic.Measure));
            return [.. given.Select(statistic => statistic with { IsTarget = IsHeadline(statistic.Measure, metrics) })];
        }

        var wanted = measures.ToHashSet();
        var asked = all.Where(statistic => wanted.Contains(statistic.Measure));
        return [.. asked.Select(statistic => statistic with { IsTarget = true })];
    }

    private static bool IsHeadline(Measure measure, IReadOnlyList<MetricName> requested) =>
        (measure.Station is null || measure.Class is null)
        && (Headlines.Contains(measure.Metric) || requested.Contains(measure.MetricName));

    public static Statistic AsWait(Statistic wait, double service, bool canQueue) =>
        wait with
        {
            Negligible = NegligibleWait * service,
            MayBeRare = canQueue,
            RareSize = service,
        };

    public static Statistic AsShare(Statistic share, bool mayBeRare, double highest = 1) =>
        share with
        {
            Highest = highest,
            MayBeRare = mayBeRare,
        };

    private List<Statistic> All()
    {
        List<Statistic> all = [.. OfNetwork(null, network.Flows, layout.AllClasses)];
        foreach (var flow in network.Flows)
            all.AddRange(OfNetwork(flow.Class.Name, [flow], layout.Classes[flow.Index]));
        for (int station = 0; station < network.Stations.Count; station++)
        {
            VisitPlan[] visits = [.. plan.VisitsAt[station].Select(visit => plan.Visits[visit])];
            all.AddRange(OfVisits(station, null, visits, layout.AllVisits[station]));
            foreach (int index in plan.VisitsAt[station])
            {
                var visit = plan.Visits[index];
                all.AddRange(OfVisits(station, network.Classes[visit.Class].Name, [visit], layout.Visits[index]));
            }

            all.AddRange(OfStation(station, IsIdle(visits)));
        }

        return [.. all, .. new TallyStatistics(plan).All()];
    }

    private IEnumerable<Statistic> OfNetwork(string? className, IReadOnlyList<ClassFlow> flows, ClassColumns sums)
    {
        bool isIdle = !flows.Any(flow => plan.IsActive(flow.Index));
        bool anyEnd = flows.Any(can.EndIn);
        Statistic New(Metric metric, SumFunction function) =>
            new(new Measure(metric, null, className), function) { IsIdle = isIdle };

        yield return New(Metric.Throughput, Ratio(sums.Exits, layout.Time, plan.TicksPerUnit));
        yield return New(Metric.Population, Ratio(sums.Present, layout.Time));
        if (anyEnd && network.Graph.Forks.Count == 0)
        {
            var wait = New(Metric.WaitingTime, Ratio(sums.Wait, sums.Exits, perTick));
            yield return AsWait(
                wait,
                flows.Min(flow => DemandAtQueues(flow.Chain)),
                flows.Any(flow => can.Queue(flow.Chain))
            );
        }

        if (anyEnd)
            yield return New(Metric.ResponseTime, Ratio(sums.Response, sums.Exits, perTick));
        if (flows.All(flow => flow.IsClosed))
            yield break;

        // The rest concern only those who come from outside.
        isIdle = flows.All(flow => flow.Chain.ArrivalRate == 0);
        bool canLose = flows.Any(flow => !flow.IsClosed && can.Lose(flow.Chain));
        bool isPartOfChain = flows.Count < flows[0].Chain.Classes.Length;
        if (!anyEnd)
            yield break;
        yield return AsShare(
            New(Metric.LossProbability, Ratio(sums.Lost, isPartOfChain ? sums.Ended : sums.Arrivals)),
            canLose
        );
        yield return New(Metric.InterdepartureVariance, Variance(sums.Gaps, perTick * perTick));
    }

    private IEnumerable<Statistic> OfVisits(int index, string? className, VisitPlan[] visits, VisitColumns sums)
    {
        var station = network.Stations[index];
        Statistic New(Metric metric, SumFunction function) =>
            new(new Measure(metric, station.Name, className), function) { IsIdle = IsIdle(visits) };

        double perServer = station.IsDelay ? 1 : 1.0 / station.Servers;
        double highest = station.IsDelay ? double.PositiveInfinity : 1;
        var utilization = New(Metric.Utilization, Ratio(sums.Serving, layout.Time, perServer));
        var blocked = New(Metric.Blocked, Ratio(sums.Blocked, layout.Time, perServer));
        var wait = New(Metric.WaitingTime, Ratio(sums.Wait, sums.Stays, perTick));
        double longestService = visits.Select(visit => plan.Sources[visit.Source].Time.Mean).DefaultIfEmpty(0).Max();

        yield return New(Metric.Throughput, Ratio(sums.Departures, layout.Time, plan.TicksPerUnit));
        yield return AsShare(utilization, mayBeRare: false, highest);

        // Each stopped customer counts as a server, and where servers are shared there may be more of those.
        bool mayOutnumber = station.SharesServers && plan.Moves.StopsServices(index);
        yield return AsShare(blocked, visits.Any(can.BeBlocked), mayOutnumber ? double.PositiveInfinity : highest);
        yield return New(Metric.Population, Ratio(sums.Present, layout.Time));
        yield return AsWait(wait, longestService, canQueue: !network.NeverQueues(index));
        yield return New(Metric.ResponseTime, Ratio(sums.Response, sums.Stays, perTick));
        bool canLose = visits.Any(can.BeLost);
        if (!canLose && visits.All(visit => network.Flows[visit.Class].IsClosed))
            yield break;
        yield return AsShare(New(Metric.LossProbability, Ratio(sums.Lost, sums.Arrivals)), canLose);
    }

    private IEnumerable<Statistic> OfStation(int index, bool isIdle)
    {
        var station = network.Stations[index];
        var sums = layout.Stations[index];
        Statistic New(Metric metric, SumFunction function) =>
            new(new Measure(metric, station.Name), function) { IsIdle = isIdle };

        bool canStop = station.HaltsBelow > 0 || plan.Behaviour.Failures[index] is not null;
        yield return AsShare(New(Metric.Availability, Complement(sums.Halted, layout.Time)), canStop);
        yield return New(Metric.InterarrivalScv, Scv(sums.Gaps));
        yield return New(Metric.ServiceTime, Ratio(sums.Services.Sum, sums.Services.Count, perTick));
        yield return New(Metric.ServiceScv, Scv(sums.Services));
        if (layout.CorrelatedStation == index)
        {
            var correlation = New(Metric.ServiceArrivalCorrelation, Correlation(layout.Correlation!));
            yield return correlation with
            {
                Lowest = -1,
                Highest = 1,
            };
        }

        foreach (var (_, state, column) in layout.States.Where(wanted => wanted.Station == index))
        {
            var measure = new Measure(Metric.Probability, station.Name, null, state);
            bool isImpossible = state > network.MaxPresent(index);
            yield return AsShare(new Statistic(measure, Ratio(column, layout.Time)), !isImpossible);
        }
    }

    private bool IsIdle(VisitPlan[] visits) => !visits.Any(visit => plan.IsActive(visit.Class));

    private double DemandAtQueues(RoutingChain chain) =>
        chain
            .Classes.Select(member => network.Flows[member])
            .Sum(flow => flow.Stations.Where(station => !network.Stations[station].IsDelay).Sum(flow.DemandAt));
}
