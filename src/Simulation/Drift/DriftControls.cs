using System.Runtime.Intrinsics;

namespace Sojourn.Simulation;

/// <summary>Follows the work of the busy stations through one replication, for a <see cref="WorkBalance"/>.</summary>
internal sealed class DriftControls
{
    private readonly DriftPlan drift;
    private readonly WorkBalance balance;
    private readonly StationState[] stations;
    private readonly List<WatchedDraws> draws = [];
    private long updatedAt;

    public DriftControls(Plan plan, DriftPlan drift, Replication replication)
    {
        this.drift = drift;
        balance = new WorkBalance(drift.Stations.Length, drift.Start);
        stations = [.. drift.Stations.Select(station => replication.Stations[station])];
        foreach (var (index, source) in plan.Sources.Index())
        {
            if (source.Time.IsConstant || drift.OfSources[index] == Vector512<double>.Zero)
                continue;
            var times = new WatchedTimes(balance, drift.OfSources[index], drift.MeanTicks(index), source.Time.Scv);
            draws.Add(replication.Sources[index].Watcher = times);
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
        var outflow = Vector512<double>.Zero;
        for (int lane = 0; lane < stations.Length; lane++)
            outflow += drift.OfOneServer[lane] * Math.Min(stations[lane].Present, stations[lane].Station.Servers);
        balance.Flow((drift.Inflow - outflow) * (now - updatedAt));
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
}
