namespace Sojourn.Simulation;

/// <summary>The sums of each replication in equal batches. When there are too many, neighbours are merged.</summary>
internal sealed class Batches(Plan plan, Ensemble ensemble, long length)
{
    private readonly List<double[]>[] rows = [.. ensemble.Replications.Select(_ => new List<double[]>())];

    /// <summary>Fewer for a large network, whose rows are long.</summary>
    public int Fewest { get; } = plan.Layout.Width <= 2_000 ? 16 : 4;

    /// <summary>Completions in each batch.</summary>
    public long Length { get; private set; } = length;

    /// <summary>Completions in the batches of each replication.</summary>
    public long Covered => rows[0].Count * Length;

    public double[][] Rows => [.. rows.SelectMany(batches => batches)];

    /// <summary>Adds batches until each replication has the completions wanted, but never more than the max.</summary>
    public void Extend(long wanted, long max)
    {
        long reached = Length;
        ensemble.ForEach(number =>
        {
            var own = rows[number];
            long size = Length;
            while (own.Count * size < wanted && (own.Count + 1) * size <= max)
            {
                ensemble.Advance(number, size);
                own.Add(ensemble.Collectors[number].TakeRow());
                if (own.Count == 2 * Fewest)
                {
                    MergePairs(own);
                    size *= 2;
                }
            }

            reached = size;
        });
        Length = reached;
    }

    /// <summary>Shares exactly this many completions among the batches of all replications.</summary>
    public void Spend(long completions)
    {
        int count = Fewest * ensemble.Count;
        ensemble.ForEach(number =>
        {
            for (int batch = 0; batch < Fewest; batch++)
            {
                bool takesOneMore = (batch * ensemble.Count) + number < completions % count;
                ensemble.Advance(number, (completions / count) + (takesOneMore ? 1 : 0));
                rows[number].Add(ensemble.Collectors[number].TakeRow());
            }
        });
    }

    private static void MergePairs(List<double[]> batches)
    {
        int half = batches.Count / 2;
        for (int i = 0; i < half; i++)
        {
            double[] merged = batches[2 * i];
            double[] second = batches[(2 * i) + 1];
            for (int column = 0; column < merged.Length; column++)
                merged[column] += second[column];
            batches[i] = merged;
        }

        batches.RemoveRange(half, half);
    }
}
