using Sojourn.Analytic.Kit;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>One class in a closed network without blocking, or in a line or a ring with it.</summary>
internal sealed class StageNetwork
{
    private readonly List<Stage> stages = [];

    public StageNetwork(Network network)
    {
        Traffic = new Traffic(network);
        Population = Traffic.Chains[0].Population;
        var path = PathOf(Traffic);
        IsPath = path is not null;
        var flows = path ?? [.. Traffic.Flows.Where(flow => flow.Visits > 0)];
        var arrivals = flows[0].ExternalArrivals.SingleOrDefault();
        if (arrivals is not (null or Saturated))
            AddSource(arrivals);

        var stageOf = flows.ToDictionary(flow => flow, flow => Add(flow, arrivals is Saturated && flow == flows[0]));
        if (stages[0].Flow is null)
            stages[0].Next.Add((stages[1], 1));
        foreach (var flow in flows)
        {
            foreach (var (next, chance) in flow.Next.Where(way => way.Value > 0))
                Link(stageOf[flow], stageOf[next], chance);
        }
    }

    public Traffic Traffic { get; }

    /// <summary>The number of customers; null in an open line.</summary>
    public int? Population { get; }

    /// <summary>Whether the stages form a line or a ring, in their order.</summary>
    public bool IsPath { get; }

    public IReadOnlyList<Stage> Stages => stages;

    /// <summary>A bound on the throughput: that of the slowest stage, or of customers who never wait.</summary>
    public double Limit =>
        Math.Min(
            stages.Min(stage => stage.Limit),
            Population / stages.Sum(stage => stage.Visits * stage.Time.Mean) ?? double.PositiveInfinity
        );

    /// <summary>
    /// The flows in the order in which every customer passes them; null if they form no line or ring.
    /// </summary>
    public static List<StationFlow>? PathOf(Traffic traffic)
    {
        StationFlow[] entrances = [.. traffic.Flows.Where(flow => flow.ExternalArrivals.Count > 0)];
        if (entrances.Sum(flow => flow.ExternalArrivals.Count) > 1)
            return null;
        List<StationFlow> path = [entrances.FirstOrDefault() ?? traffic.Flows[0]];
        while (path[^1].Next.Count == 1 && path[^1].ExitProbability == 0)
        {
            var next = path[^1].Next.Keys.Single();
            if (path.Contains(next))
                return next == path[0] && entrances.Length == 0 && path.Count == traffic.Flows.Count ? path : null;
            path.Add(next);
        }

        return path[^1].Next.Count == 0 && path.Count == traffic.Flows.Count ? path : null;
    }

    public int MostLevel(Stage stage) =>
        stage.IsEndless ? stage.Servers : Math.Min(stage.Capacity + stage.MostHeldBack, Population ?? int.MaxValue);

    private void AddSource(Distribution arrivals) =>
        stages.Add(
            new Stage
            {
                Index = 0,
                Flow = null,
                Time = HoldingTime.Of(arrivals),
                Servers = 1,
                Capacity = 1,
                IsEndless = true,
            }
        );

    private Stage Add(StationFlow flow, bool isSaturated)
    {
        var station = flow.Station;
        int capacity = Math.Min(
            station.Capacity ?? int.MaxValue,
            isSaturated ? station.Servers : Population ?? int.MaxValue
        );

        // Where the servers are shared, only the mean time matters to a product form.
        bool isShared = station.Discipline == Discipline.Ps;
        var stage = new Stage
        {
            Index = stages.Count,
            Flow = flow,
            Time = HoldingTime.Of(
                isShared ? Exponential.WithMean(flow.Service.Mean) : flow.Service,
                station.Breakdowns
            ),
            Servers = Math.Min(station.Servers, capacity),
            Capacity = capacity,
            Visits = flow.Visits,
            IsEndless = isSaturated,
            NeverQueues = station.Servers >= Population,
        };
        stages.Add(stage);
        return stage;
    }

    private void Link(Stage from, Stage to, double chance)
    {
        from.Next.Add((to, chance));
        if (to.Capacity >= Population)
            return;
        from.Blocker = to;
        to.MostHeldBack = from.Servers;
    }
}
