using System.Collections.Frozen;
using System.Runtime.Intrinsics;
using MathNet.Numerics.LinearAlgebra;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>
/// Says which busy stations get controls from their drift, and how much work each draw means for them. A station's work
/// is all that the customers in the network are expected to bring it, in units of its mean service.
/// </summary>
internal sealed class DriftPlan
{
    /// <summary>Below this load at the bottleneck a run is short anyway.</summary>
    private const double HeavyLoad = 0.75;
    private const double LightLoad = 0.5;
    private const int MaxStations = 6;
    private const int MaxSteps = 300;

    /// <summary>With these, work comes only by independent draws, and no server rests while a customer waits.</summary>
    private static readonly FrozenSet<Feature> Supported = FrozenSet.Create(
        Feature.OpenClasses,
        Feature.SeveralClasses,
        Feature.SeveralServers,
        Feature.DelayStations,
        Feature.GeneralService,
        Feature.RenewalArrivals,
        Feature.Loss,
        Feature.ProcessorSharing,
        Feature.Lcfs,
        Feature.RandomOrder,
        Feature.Priorities,
        Feature.PreemptiveLcfs,
        Feature.ShortestJobFirst,
        Feature.LongestJobFirst,
        Feature.ShortestMeanFirst,
        Feature.LongestMeanFirst,
        Feature.ShortestRemainingTime,
        Feature.DiscriminatorySharing,
        Feature.PriorityFirst,
        Feature.PreemptivePriorities,
        Feature.ClassSwitching,
        Feature.Waypoints,
        Feature.Forks,
        Feature.NestedForks,
        Feature.PartialJoins
    );

    private readonly Plan plan;
    private readonly RoutingGraph graph;
    private readonly Vector512<double>[] workFrom;
    private readonly Vector512<double> perTick;

    private DriftPlan(Plan plan, int[] stations)
    {
        this.plan = plan;
        graph = plan.Network.Graph;
        Stations = stations;
        perTick = ByLane(station => 1 / MeanServiceTicks(station));
        OfOneServer = [.. stations.Select(TickAt)];
        workFrom = SolveWork();
        OfSources = new Vector512<double>[plan.Sources.Count];
        foreach (var visit in plan.Visits)
            OfSources[visit.Source] = TickAt(visit.Station);
        foreach (var entry in plan.Entries)
        {
            OfSources[entry.Source] = -WorkFrom(entry.Step) / MeanTicks(entry.Source);
            Inflow -= OfSources[entry.Source];
        }

        Start = -WorkWithoutQueues();
    }

    /// <summary>The station of each lane.</summary>
    public int[] Stations { get; }

    /// <summary>For each lane: the work that one of its servers does in a tick.</summary>
    public Vector512<double>[] OfOneServer { get; }

    /// <summary>The mean work that comes from outside in a tick.</summary>
    public Vector512<double> Inflow { get; }

    /// <summary>For each source: the work that one more tick of a drawn time adds.</summary>
    public Vector512<double>[] OfSources { get; }

    /// <summary>The work of the empty network. It is measured from its level when nobody waits.</summary>
    public Vector512<double> Start { get; }

    public int Controls => WorkBalance.ControlsOf(Stations.Length);

    /// <summary>Null where the controls would not hold or would not pay.</summary>
    public static DriftPlan? For(Plan plan, SimulationOptions options)
    {
        var network = plan.Network;
        if (options is not { ControlVariates: true, Completions: null, Duration: null } || !Holds(plan))
            return null;

        // Rounded, so that the unit of time cannot break a tie.
        float Load(int station) => (float)ProvenStability.OfferedLoad(network, station);
        var queues = Enumerable.Range(0, network.Stations.Count).Where(station => !network.Stations[station].IsDelay);
        int[] busiest = [.. queues.Where(station => Load(station) >= LightLoad).OrderByDescending(Load)];
        bool pays = busiest.Length > 0 && Load(busiest[0]) >= HeavyLoad;
        return pays ? new DriftPlan(plan, [.. busiest.Take(MaxStations)]) : null;
    }

    /// <summary>The work that a customer who comes to a step is expected to bring, there and later.</summary>
    public Vector512<double> WorkFrom(int step) => step == RoutingGraph.Exit ? default : workFrom[step];

    /// <summary>The same for one who leaves a step, before its way is drawn.</summary>
    public Vector512<double> WorkAfter(int step) =>
        Total(graph.Branches[step].Select(branch => branch.Probability * WorkFrom(branch.To)));

    public double MeanTicks(int source) => plan.Sources[source].Time.Mean * plan.TicksPerUnit;

    private static bool Holds(Plan plan)
    {
        var network = plan.Network;
        bool hasPlainForks = network.Graph.Forks.Values.All(fork => fork.Split.IsFixed);
        return Supported.IsSupersetOf(network.Features)
            && plan.Steps.Count <= MaxSteps
            && plan.Sources.All(source => source.Time is { IsRenewal: true, TailIndex: > 4 })
            && (network.Graph.Forks.Count == 0 || (hasPlainForks && !network.Features.Contains(Feature.Loss)));
    }

    private static Vector512<double> Total(IEnumerable<Vector512<double>> parts) =>
        parts.Aggregate(Vector512<double>.Zero, (sum, part) => sum + part);

    private Vector512<double> ByLane(Func<int, double> ofStation) => InLanes(Stations.Select(ofStation));

    private static Vector512<double> InLanes(IEnumerable<double> values) =>
        Vector512.Create<double>([.. values, .. new double[Vector512<double>.Count]]);

    private Vector512<double> TickAt(int station) => perTick * ByLane(own => own == station ? 1 : 0);

    private double RateAt(int step) =>
        graph.ChainOf(graph.Steps[step].Class) is { ArrivalRate: > 0 } chain
            ? chain.ArrivalRate * chain.VisitsTo(step) / plan.TicksPerUnit
            : 0;

    private int SourceAt(int step) => plan.Visits[plan.Steps[step].Visit].Source;

    private IEnumerable<int> StationSteps() =>
        Enumerable.Range(0, graph.Steps.Length).Where(step => graph.Steps[step].IsStation);

    private double MeanServiceTicks(int station)
    {
        int[] steps = [.. StationSteps().Where(step => graph.StationOf(step) == station)];
        return steps.Sum(step => RateAt(step) * MeanTicks(SourceAt(step))) / steps.Sum(RateAt);
    }

    /// <summary>A step's work is its own service, that of its tasks, and the mean over its ways on.</summary>
    private Vector512<double>[] SolveWork()
    {
        int count = graph.Steps.Length;
        var equations = Matrix<double>.Build.DenseIdentity(count);
        var services = Matrix<double>.Build.Dense(count, Stations.Length);
        foreach (int step in Enumerable.Range(0, count).Where(step => RateAt(step) > 0))
        {
            foreach (var branch in graph.Branches[step].Where(branch => branch.To != RoutingGraph.Exit))
                equations[step, branch.To] -= branch.Probability;
            foreach (var (first, tasks) in graph.Forks.GetValueOrDefault(step)?.MeanTasks ?? [])
                equations[step, first] -= tasks;
            if (Array.IndexOf(Stations, graph.StationOf(step)) is >= 0 and int lane)
                services[step, lane] = MeanTicks(SourceAt(step)) * perTick[lane];
        }

        return [.. equations.LU().Solve(services).EnumerateRows().Select(InLanes)];
    }

    /// <summary>Those in service carry the rest of that service, and all that comes after it.</summary>
    private Vector512<double> WorkWithoutQueues()
    {
        Vector512<double> Carried(int step)
        {
            double mean = MeanTicks(SourceAt(step));
            double residual = mean * (1 + plan.Sources[SourceAt(step)].Time.Scv) / 2;
            return RateAt(step) * mean * ((residual * TickAt(graph.StationOf(step))) + WorkAfter(step));
        }

        return Total(StationSteps().Where(step => RateAt(step) > 0).Select(Carried));
    }
}
