using System.Runtime.Intrinsics;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Independent draws of one kind, each of which makes the work jump as it is used.</summary>
internal abstract class WatchedDraws
{
    public long Count { get; set; }

    /// <summary>The covariance of one draw's jumps in two lanes.</summary>
    public abstract double Covariance(int lane, int other);
}

/// <summary>Service times or gaps between arrivals.</summary>
internal abstract class WatchedTimes : WatchedDraws
{
    public abstract void Note(long ticks);
}

/// <summary>Times that every lane counts in full.</summary>
internal sealed class WatchedWholeTimes(WorkBalance balance, Vector512<double> perTick, double meanTicks, double scv)
    : WatchedTimes
{
    public override void Note(long ticks)
    {
        Count++;
        balance.Jump(perTick * (ticks - meanTicks));
    }

    public override double Covariance(int lane, int other) =>
        perTick[lane] * perTick[other] * meanTicks * meanTicks * scv;
}

/// <summary>The ways taken from one step.</summary>
internal sealed class WatchedBranches(WorkBalance balance, DriftPlan drift, int step, Branch[] branches) : WatchedDraws
{
    private readonly Vector512<double>[] jumps = JumpsOf(drift, drift.WorkAfter(step), branches);

    public void Note(int branch)
    {
        Count++;
        balance.Jump(jumps[branch]);
    }

    public override double Covariance(int lane, int other)
    {
        double sum = 0;
        for (int branch = 0; branch < branches.Length; branch++)
            sum += branches[branch].Probability * jumps[branch][lane] * jumps[branch][other];
        return sum;
    }

    private static Vector512<double>[] JumpsOf(DriftPlan drift, Vector512<double> mean, Branch[] branches) =>
        [.. branches.Select(branch => drift.WorkFrom(branch.To) - mean)];
}

/// <summary>Service times at a station of many servers, which some lanes count only in part.</summary>
internal sealed class WatchedPoolTimes(WorkBalance balance, PoolWork pool, DriftPlan drift, int source) : WatchedTimes
{
    private readonly Vector512<double> perTick = drift.OfSources[source];
    private readonly Vector512<double> meanTicks = drift.Pool!.MeanTicks[source];

    public override void Note(long ticks)
    {
        Count++;
        balance.Jump(perTick * (pool.Start(ticks) - meanTicks));
    }

    public override double Covariance(int lane, int other) =>
        perTick[lane] * perTick[other] * drift.Pool!.Covariances[source][lane][other];
}
