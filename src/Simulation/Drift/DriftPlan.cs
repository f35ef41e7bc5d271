using System.Runtime.Intrinsics;
using MathNet.Numerics.LinearAlgebra;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>
/// Says how much work each draw means for the <see cref="BusyStations"/>. A station's work is all that the customers in
/// the network are expected to bring it, in units of its mean service.
/// </summary>
internal sealed class DriftPlan
{
    /// <summary>The controls grow with the square of this, and a few hundred batches must fit them.</summary>
    private const int MaxLanes = 6;

    private readonly Plan plan;
    private readonly RoutingGraph graph;
    private readonly Vector512<double>[] workFrom;
    private readonly Vector512<double> perTick;
    private readonly int[] stationOfLane;

    private DriftPlan(Plan plan, int[] stations)
    {
        this.plan = plan;
        graph = plan.Network.Graph;
        Stations = stations;
        int poolLanes = PoolPlan.Suits(plan, stations[0]) ? Math.Min(PoolPlan.MaxLanes, MaxLanes - stations.Length) : 0;
        Pool = poolLanes > 0 ? new PoolPlan(plan, poolLanes, VisitsTo(stations[0])) : null;
        stationOfLane = [.. Enumerable.Repeat(stations[0], poolLanes), .. stations];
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

    /// <summary>The stations that have lanes, the busiest first.</summary>
    public int[] Stations { get; }

    /// <summary>Further lanes for the busiest station, if it has many servers.</summary>
    public PoolPlan? Pool { get; }

    public int Lanes => stationOfLane.Length;

    /// <summary>For each station: the work that one of its servers does in a tick.</summary>
    public Vector512<double>[] OfOneServer { get; }

    /// <summary>The mean work that comes from outside in a tick.</summary>
    public Vector512<double> Inflow { get; }

    /// <summary>For each source: the work that one more tick of a drawn time adds.</summary>
    public Vector512<double>[] OfSources { get; }

    /// <summary>The work of the empty network. It is measured from its level when nobody waits.</summary>
    public Vector512<double> Start { get; }

    public int Controls => WorkBalance.ControlsOf(Lanes) + (Pool is null ? 0 : Pool.Lanes * Pool.Knots.Length);

    /// <summary>Null where the controls would not hold or would not pay.</summary>
    public static DriftPlan? For(Plan plan, SimulationOptions options)
    {
        bool isWanted = options is { ControlVariates: true, Completions: null, Duration: null };
        int[] stations = isWanted ? [.. BusyStations.Of(plan).Take(MaxLanes)] : [];
        return stations.Length > 0 ? new DriftPlan(plan, stations) : null;
    }

    /// <summary>The work that a customer who comes to a step is expected to bring, there and later.</summary>
    public Vector512<double> WorkFrom(int step) => step == RoutingGraph.Exit ? default : workFrom[step];

    /// <summary>The same for one who leaves a step, before its way is drawn.</summary>
    public Vector512<double> WorkAfter(int step) =>
        Total(graph.Branches[step].Select(branch => branch.Probability * WorkFrom(branch.To)));

    public double MeanTicks(int source) => plan.Sources[source].Time.Mean * plan.TicksPerUnit;

    private static Vector512<double> Total(IEnumerable<Vector512<double>> parts) =>
        parts.Aggregate(Vector512<double>.Zero, (sum, part) => sum + part);

    private Vector512<double> ByLane(Func<int, double> ofStation) => InLanes(stationOfLane.Select(ofStation));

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

    private (int Source, double Rate)[] VisitsTo(int station) =>
        [
            .. StationSteps()
                .Where(step => graph.StationOf(step) == station)
                .Select(step => (SourceAt(step), RateAt(step))),
        ];

    private double MeanServiceTicks(int station)
    {
        var visits = VisitsTo(station);
        return visits.Sum(visit => visit.Rate * MeanTicks(visit.Source)) / visits.Sum(visit => visit.Rate);
    }

    /// <summary>The mean ticks of the service at a step, as each lane of its station counts them.</summary>
    private Vector512<double> CountedTicks(int step) =>
        Pool is not null && Pool.MeanTicks.TryGetValue(SourceAt(step), out var near)
            ? near
            : Vector512.Create(MeanTicks(SourceAt(step)));

    /// <summary>A step's work is its own service, that of its tasks, and the mean over its ways on.</summary>
    private Vector512<double>[] SolveWork()
    {
        int count = graph.Steps.Length;
        var equations = Matrix<double>.Build.DenseIdentity(count);
        var services = Matrix<double>.Build.Dense(count, Lanes);
        foreach (int step in Enumerable.Range(0, count).Where(step => RateAt(step) > 0))
        {
            foreach (var branch in graph.Branches[step].Where(branch => branch.To != RoutingGraph.Exit))
                equations[step, branch.To] -= branch.Probability;
            foreach (var (first, tasks) in graph.Forks.GetValueOrDefault(step)?.MeanTasks ?? [])
                equations[step, first] -= tasks;
            for (int lane = 0; lane < Lanes; lane++)
                services[step, lane] =
                    stationOfLane[lane] == graph.StationOf(step) ? CountedTicks(step)[lane] * perTick[lane] : 0;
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
            double Left(int lane) =>
                lane < Pool?.Lanes ? (1 - (CountedTicks(step)[lane] / mean)) / Pool.Discounts[lane] : residual;
            var left = InLanes(Enumerable.Range(0, Lanes).Select(Left));
            return RateAt(step) * mean * ((left * TickAt(graph.StationOf(step))) + WorkAfter(step));
        }

        return Total(StationSteps().Where(step => RateAt(step) > 0).Select(Carried));
    }
}
