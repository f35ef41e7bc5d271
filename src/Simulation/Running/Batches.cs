namespace Sojourn.Simulation;

/// <summary>Rows that an estimate can be made from.</summary>
/// <param name="Rows">The batches, the same number from each group in turn.</param>
/// <param name="Groups">How many independent groups they form.</param>
/// <param name="Completions">The completions that they hold.</param>
internal sealed record BatchSample(double[][] Rows, int Groups, long Completions)
{
    /// <summary>For each group, the histogram of each series of times.</summary>
    public TimeHistogram?[][]? Histograms { get; init; }
}

/// <summary>The sums of each replication in equal batches. When there are too many, neighbours are merged.</summary>
internal sealed class Batches(Plan plan, IEnsemble ensemble, long length)
{
    private readonly List<double[]>[] rows = [.. ensemble.Replications.Select(_ => new List<double[]>())];
    private readonly long discarded = ensemble.Completions;

    public int Fewest { get; } = FewestFor(plan.Layout);

    /// <summary>Completions in each batch.</summary>
    public long Length { get; private set; } = length;

    /// <summary>Completions in the batches of each replication.</summary>
    public long Covered => rows[0].Count * Length;

    /// <summary>The batches that all replications have finished, which stay valid if the run is stopped.</summary>
    public BatchSample? Latest { get; private set; }

    public double[][] Rows => Latest!.Rows;

    /// <summary>The fewest batches of a replication: fewer for a large network, whose rows are long.</summary>
    public static int FewestFor(Layout layout) => layout.Width <= 2_000 ? 16 : 4;

    /// <summary>Adds batches until each replication has the completions wanted; false if the max comes first.</summary>
    public bool Extend(long wanted, long max)
    {
        while (Covered < wanted)
        {
            // A few batches at a time, so that stopping the run loses little.
            long missing = ((wanted - Covered - 1) / Length) + 1;
            long count = Math.Min(Math.Min(missing, (max - Covered) / Length), Fewest - (rows[0].Count % Fewest));
            if (count <= 0)
                return false;
            Add((int)Math.Min(count, Fewest / 2), _ => Length);
            if (rows[0].Count == 2 * Fewest)
                MergePairs();
        }

        return true;
    }

    /// <summary>Shares exactly this many completions among so many further batches of each replication.</summary>
    public void Spend(long completions, int batches)
    {
        int count = batches * ensemble.Count;
        long Share(int place) => (completions / count) + (place < completions % count ? 1 : 0);
        for (int first = 0; first < count; first += ensemble.Count)
            Add(1, number => Share(first + number));
    }

    private void Add(int batches, Func<int, long> lengthOf)
    {
        ensemble.Advance(batches, lengthOf, (number, _) => rows[number].Add(ensemble.Collectors[number].TakeRow()));
        KeepLatest();
    }

    private void MergePairs()
    {
        for (int number = 0; number < rows.Length; number++)
            rows[number] = [.. rows[number].Chunk(2).Select(RowSums.Total)];
        Length *= 2;
        KeepLatest();
    }

    private void KeepLatest() =>
        Latest = new BatchSample([.. rows.SelectMany(own => own)], ensemble.Count, ensemble.Completions - discarded);
}
