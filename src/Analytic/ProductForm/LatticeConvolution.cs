using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Convolution for several closed classes. Every number in it is a probability and nothing is subtracted, so it is stable
/// with any number of servers. It passes once through the counts of the last class, and keeps one slab of the lattice for
/// each step of the calculation.
/// </summary>
internal sealed class LatticeConvolution
{
    private readonly LatticeSlice slab;
    private readonly List<Stage> stages = [];
    private readonly List<(QueueTally Tally, double[] Outside)> tallies = [];

    private LatticeConvolution(int[] population) => slab = new LatticeSlice(population[..^1]);

    /// <summary>About what it takes, given the populations in increasing order and the count from which each station's speed is constant.</summary>
    public static (double Seconds, double Bytes) Effort(int[] population, int[] steadyFrom)
    {
        double size = population[..^1].Aggregate(1.0, (product, count) => product * (count + 1)),
            slabs = population[^1] + 1;
        double steps = steadyFrom.Sum(steady => (double)steady) * (Math.Log2(steadyFrom.Length) + 1);
        double perStep = (size * (1e-9 + (2e-10 * population.Length) + (1e-8 / (population[^2] + 1)))) + 3e-8;
        double perTally = (2.5e-9 * size) + (1.5e-8 * population[..^1].Sum());
        double setUp = steadyFrom.Length * size * (2e-8 + (3e-9 * population.Length));
        return (
            setUp + (slabs * ((steps * perStep) + (steadyFrom.Length * perTally))),
            (8 * size * (steps + (3 * steadyFrom.Length) + 3)) + (80.0 * steadyFrom.Length * population.Sum())
        );
    }

    public static (double[] Throughput, QueueContents[] Contents) Solve(
        int[] population,
        double[] delay,
        ClosedQueue[] queues,
        CancellationToken cancellation
    ) => new LatticeConvolution(population).Run(population, delay, queues, cancellation);

    private (double[] Throughput, QueueContents[] Contents) Run(
        int[] population,
        double[] delay,
        ClosedQueue[] queues,
        CancellationToken cancellation
    )
    {
        double[] flow = SaddlePoint.Flows(population, delay, queues);
        TiltedQueue[] tilted = [.. queues.Select(queue => new TiltedQueue(queue, flow))];

        // All delays together hold a Poisson number of each class.
        double LogDelayed(int c, int count) => LatticeSlice.LogTerm(flow[c] * delay[c], count) - (flow[c] * delay[c]);
        double[] othersDelayed =
            [.. slab.Tabulate(LogDelayed).Select(logarithm => logarithm > -460 ? Math.Exp(logarithm) : 0)],
            delayed = new double[slab.Size];
        Plan(tilted, delayed, population);
        double[] whole = Convolved(tallies[0].Outside, tilted[0]);

        double oneFewerOfLast = 0;
        for (int count = 0; count <= population[^1]; count++)
        {
            oneFewerOfLast = whole[^1];
            LatticeSlice.Blend(delayed, othersDelayed, Math.Exp(LogDelayed(population.Length - 1, count)), delayed, 0);
            foreach (var stage in stages)
                Advance(stage, cancellation);
            foreach (var (tally, outside) in tallies)
                tally.Add(outside, population[^1] - count);
        }

        double constant = whole[^1];
        if (!(constant > 1e-100) || !tallies.All(entry => Math.Abs((entry.Tally.Total / constant) - 1) < 1e-8))
            throw new NoAnswerException("the speeds are too uneven for the normalising constant to be found");
        return (
            [
                .. flow.Select(
                    (rate, c) =>
                        rate * (c == flow.Length - 1 ? oneFewerOfLast : whole[^(slab.Stride(c) + 1)]) / constant
                ),
            ],
            [.. tallies.Select(entry => entry.Tally.Contents())]
        );
    }

    /// <summary>Halves the stations again and again, so that each is convolved into the others' complements only log K times.</summary>
    private void Plan(TiltedQueue[] queues, double[] outside, int[] population)
    {
        if (queues is [var only])
        {
            tallies.Add((new QueueTally(only, slab, population), outside));
            return;
        }

        int middle = queues.Length / 2;
        Plan(queues[..middle], queues[middle..].Aggregate(outside, Convolved), population);
        Plan(queues[middle..], queues[..middle].Aggregate(outside, Convolved), population);
    }

    private double[] Convolved(double[] input, TiltedQueue queue)
    {
        stages.Add(new Stage(queue, input, [.. queue.Stop.Select(_ => new double[slab.Size])]));
        return stages[^1].Levels[0];
    }

    /// <summary>Horner's rule: at each level the station either has no more customers, or has one and goes on to the next level.</summary>
    private void Advance(Stage stage, CancellationToken cancellation)
    {
        var (queue, input, levels) = stage;
        int last = levels.Length - 1;
        for (int level = 0; level <= last; level++)
            LatticeSlice.Blend(
                levels[level],
                input,
                queue.Stop[level],
                levels[Math.Min(level + 1, last)],
                queue.Continue[level] * queue.Mix[^1]
            );
        Span<double> weights = stackalloc double[queue.Mix.Length];
        for (int level = last; level >= 0; level--)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int c = 0; c < weights.Length; c++)
                weights[c] = queue.Continue[level] * queue.Mix[c];
            slab.AddOneCustomer(levels[level], levels[Math.Min(level + 1, last)], weights);
        }
    }

    /// <summary>One station convolved into a slab; level j holds the result for its customers past the j-th.</summary>
    private sealed record Stage(TiltedQueue Queue, double[] Input, double[][] Levels);
}
