namespace Sojourn.Analytic;

/// <summary>Some consecutive states.</summary>
internal readonly record struct StateRange(int Start, int End)
{
    public bool Contains(int state) => (uint)(state - Start) < (uint)(End - Start);

    public Span<double> Of(double[] vector) => vector.AsSpan(Start, End - Start);
}

/// <summary>
/// Shares out work on the states of a chain. The blocks are fixed and their sums are added in order, so no result
/// depends on the number of threads.
/// </summary>
internal sealed class Blocks(int states, int threads)
{
    /// <summary>A block of a few vectors stays in a core's own cache.</summary>
    private const int Size = 1 << 14;

    /// <summary>With fewer states, waking a thread costs about what it saves.</summary>
    public const int LeastShared = 100_000;

    private readonly int count = (states + Size - 1) / Size;

    public int Threads { get; } = states < LeastShared ? 1 : Math.Min(threads, Environment.ProcessorCount);

    public void Each(Action<StateRange> work) => Share(count, block => work(RangeOf(block)));

    /// <summary>Two sums at once, since a pass over memory costs more than the arithmetic in it.</summary>
    public (double First, double Second) Sum(Func<StateRange, (double, double)> terms)
    {
        if (count == 1)
            return terms(RangeOf(0));
        var ofBlock = new (double First, double Second)[count];
        Share(count, block => ofBlock[block] = terms(RangeOf(block)));
        return (ofBlock.Sum(sums => sums.First), ofBlock.Sum(sums => sums.Second));
    }

    /// <summary>Does some jobs that do not depend on one another.</summary>
    public void Share(int jobs, Action<int> work)
    {
        if (Threads > 1 && jobs > 1)
        {
            Parallel.For(0, jobs, new ParallelOptions { MaxDegreeOfParallelism = Threads }, work);
            return;
        }

        for (int job = 0; job < jobs; job++)
            work(job);
    }

    private StateRange RangeOf(int block) => new(block * Size, (int)Math.Min(states, (block + 1L) * Size));
}
