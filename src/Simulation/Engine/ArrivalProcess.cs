namespace Sojourn.Simulation;

/// <summary>Says when customers come from outside to one step, during one replication.</summary>
internal abstract class ArrivalProcess(int step)
{
    public int Step { get; } = step;

    /// <summary>The ticks until the next arrival. It is asked at the start, and then at each arrival.</summary>
    public abstract long NextGap();
}

/// <summary>Arrivals whose gaps are independent and alike.</summary>
internal sealed class RenewalProcess(int step, TimeSource gaps) : ArrivalProcess(step)
{
    public override long NextGap() => gaps.Next();
}
