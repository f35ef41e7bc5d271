using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Says when customers come from outside to one step, during one replication.</summary>
internal abstract class ArrivalProcess(int step)
{
    public int Step { get; } = step;

    /// <summary>Null where customers come one by one.</summary>
    public BatchSizes? Batches { get; init; }

    /// <summary>The ticks until the next arrival. It is asked at the start, and then at each arrival.</summary>
    /// <param name="present">The customers of its class who are in the network.</param>
    public abstract long NextGap(int present);
}

/// <summary>Arrivals whose gaps come from one source of times.</summary>
internal sealed class RenewalProcess(int step, TimeSource gaps) : ArrivalProcess(step)
{
    public override long NextGap(int present)
    {
        long gap = gaps.Next();
        gaps.Weigh(gap, present);
        return gap;
    }
}

/// <summary>Draws the number of customers in each arrival.</summary>
internal sealed class BatchSizes(Count count, RandomStream stream)
{
    private readonly AliasTable choice = new(count.Probabilities);
    private RandomStream random = stream;

    public int Next() => count.Sizes[choice.Draw(ref random)];
}
