using Sojourn.Analytic.Kit;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The mean waits of an M/G/1 queue. It uses public types only: tests/Sojourn.KitProof compiles this file as an outside
/// author would.
/// </summary>
internal sealed class PollaczekKhinchineMethod : AnalyticMethod
{
    public override string Name => "pollaczek-khinchine";

    public override string Summary => "Exact: one server with Poisson arrivals, in an order that ignores service times";

    public override string Citation =>
        "Pollaczek (1930), Über eine Aufgabe der Wahrscheinlichkeitstheorie; "
        + "Cobham (1954), Priority Assignment in Waiting Line Problems";

    public override IReadOnlySet<Feature> Supports { get; } =
        new HashSet<Feature>
        {
            Feature.OpenClasses,
            Feature.SeveralClasses,
            Feature.GeneralService,
            Feature.ProcessorSharing,
            Feature.Lcfs,
            Feature.RandomOrder,
            Feature.Priorities,
            Feature.PreemptivePriorities,
            Feature.PreemptiveLcfs,
            Feature.ShortestMeanFirst,
            Feature.LongestMeanFirst,
            Feature.PriorityFirst,
        };

    protected override string? UnmetCondition(Network network) =>
        Assumptions.HasCustomers(network) ?? Assumptions.OneVisit(network) ?? FiniteWait(network);

    protected override Solution Compute(Network network, SolveOptions options)
    {
        var traffic = new Traffic(network);
        var arriving = Arriving(traffic);
        var solution = new SolutionBuilder(traffic);
        foreach (var flow in arriving)
        {
            var means = new FlowMeans
            {
                Throughput = flow.ExternalRate,
                Serving = flow.ExternalRate * flow.Service.Mean,
                Waiting = flow.ExternalRate * Wait(flow, arriving),
            };
            solution.Set(flow, means);
        }

        return solution.Build(SolutionKind.Exact);
    }

    private static StationFlow[] Arriving(Traffic traffic) => [.. traffic.Flows.Where(flow => flow.ExternalRate > 0)];

    private static string? FiniteWait(Network network)
    {
        foreach (var flow in Arriving(new Traffic(network)))
        {
            var station = flow.Station;
            bool isInsensitive = station.Discipline is Discipline.Ps or Discipline.LcfsPreemptive;
            if (!isInsensitive && !double.IsFinite(flow.Service.Variance))
                return $"service at station {station.Name} has infinite variance, which makes the mean wait infinite";
        }

        return null;
    }

    private static double Wait(StationFlow own, StationFlow[] all)
    {
        var above = all.Where(flow => Standing(flow).CompareTo(Standing(own)) > 0);
        var notBelow = all.Where(flow => Standing(flow).CompareTo(Standing(own)) >= 0);
        return own.Station.Discipline switch
        {
            Discipline.Fcfs or Discipline.Lcfs or Discipline.Random when !own.Station.PriorityFirst => WorkFound(all),
            Discipline.Ps or Discipline.LcfsPreemptive => own.Service.Mean * Load(all) / (1 - Load(all)),
            Discipline.PriorityPreemptive => (WorkFound(notBelow) + (own.Service.Mean * Load(above)))
                / (1 - Load(above)),
            _ => Residual(all) / (1 - Load(notBelow)) / (1 - Load(above)),
        };
    }

    /// <summary>
    /// The larger is served first. Means are compared in single precision, so rounding breaks no tie.
    /// </summary>
    private static (int Priority, float ByMean) Standing(StationFlow flow)
    {
        int priority = flow.Station.PriorityFirst ? flow.Class.Priority : 0;
        return flow.Station.Discipline switch
        {
            Discipline.Sept => (priority, -(float)flow.Service.Mean),
            Discipline.Lept => (priority, (float)flow.Service.Mean),
            _ => (flow.Class.Priority, 0),
        };
    }

    /// <summary>Pollaczek and Khinchine: the mean work that an arrival finds if only these flows come.</summary>
    private static double WorkFound(IEnumerable<StationFlow> flows) => Residual(flows) / (1 - Load(flows));

    /// <summary>The mean work of these flows that an arrival finds left in service.</summary>
    private static double Residual(IEnumerable<StationFlow> flows) =>
        flows.Sum(flow => flow.ExternalRate * SecondMoment(flow.Service)) / 2;

    private static double Load(IEnumerable<StationFlow> flows) =>
        flows.Sum(flow => flow.ExternalRate * flow.Service.Mean);

    private static double SecondMoment(Distribution time) => time.Variance + Math.Pow(time.Mean, 2);
}
