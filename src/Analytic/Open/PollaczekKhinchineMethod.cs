using System.Diagnostics;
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

    public override string Summary => "Exact: one server with Poisson arrivals, under any discipline";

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
            if (station.Discipline != Discipline.Ps && !double.IsFinite(flow.Service.Variance))
                return $"service at station {station.Name} has infinite variance, which makes the mean wait infinite";
        }

        return null;
    }

    private static double Wait(StationFlow own, StationFlow[] all)
    {
        var above = all.Where(flow => flow.Class.Priority > own.Class.Priority);
        var notBelow = all.Where(flow => flow.Class.Priority >= own.Class.Priority);
        return own.Station.Discipline switch
        {
            Discipline.Fcfs or Discipline.Lcfs or Discipline.Random => WorkFound(all),
            Discipline.Ps => own.Service.Mean * Load(all) / (1 - Load(all)),
            Discipline.Priority => Residual(all) / (1 - Load(notBelow)) / (1 - Load(above)),
            Discipline.PriorityPreemptive => (WorkFound(notBelow) + (own.Service.Mean * Load(above)))
                / (1 - Load(above)),
            var other => throw new UnreachableException($"Discipline {other} is not among the supported features."),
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
