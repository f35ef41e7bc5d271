using System.Runtime.Intrinsics;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Follows the work of the busy stations through one replication, for a <see cref="WorkBalance"/>.</summary>
internal sealed class DriftControls
{
    private readonly DriftPlan drift;
    private readonly WorkBalance balance;
    private readonly StationState[] stations;
    private readonly List<WatchedDraws> draws = [];
    private readonly PoolWork? pool;
    private long updatedAt;

    public DriftControls(Plan plan, DriftPlan drift, Replication replication)
    {
        this.drift = drift;
        var hinges = drift.Pool is null ? null : new HingeBalance(drift.Pool.Lanes, drift.Pool.Knots);
        balance = new WorkBalance(drift.Lanes, drift.Start, hinges);
        stations = [.. drift.Stations.Select(station => replication.Stations[station])];
        pool = drift.Pool is null ? null : new PoolWork(drift.Pool, stations[0].Station.Servers);
        for (int source = 0; source < plan.Sources.Count; source++)
        {
            if (WatcherOf(source, plan.Sources[source].Time) is { } times)
                draws.Add(replication.Sources[source].Watcher = times);
        }

        foreach (var (index, step) in replication.Steps.Index())
        {
            if (step.Router is RandomRouter router)
                draws.Add(router.Watcher = new WatchedBranches(balance, drift, index, plan.Steps[index].Branches));
        }
    }

    /// <summary>Lets the time pass up to an event. It must be called before the event changes anything.</summary>
    public void Advance(long now)
    {
        long elapsed = now - updatedAt;
        var outflow = Vector512<double>.Zero;
        for (int index = 0; index < stations.Length; index++)
            outflow += drift.OfOneServer[index] * BusyServers(stations[index]);
        var change = (drift.Inflow - outflow) * elapsed;
        if (pool is not null)
            change += drift.OfOneServer[0] * pool.Advance(elapsed, BusyServers(stations[0]));
        balance.Flow(change);
        updatedAt = now;
    }

    /// <summary>A customer is turned away from a step, and takes its work with it.</summary>
    public void Lose(int step) => balance.Flow(-drift.WorkFrom(step));

    /// <summary>Writes the controls of a batch, and starts them from zero.</summary>
    public void Take(Span<double> controls)
    {
        balance.Take(controls, (lane, other) => draws.Sum(watched => watched.Count * watched.Covariance(lane, other)));
        foreach (var watched in draws)
            watched.Count = 0;
    }

    private static int BusyServers(StationState station) => Math.Min(station.Present, station.Station.Servers);

    private WatchedTimes? WatcherOf(int source, Distribution time)
    {
        if (pool is not null && drift.Pool!.MeanTicks.ContainsKey(source))
            return new WatchedPoolTimes(balance, pool, drift, source);
        bool matters = !time.IsConstant && drift.OfSources[source] != Vector512<double>.Zero;
        return matters
            ? new WatchedWholeTimes(balance, drift.OfSources[source], drift.MeanTicks(source), time.Scv)
            : null;
    }
}
