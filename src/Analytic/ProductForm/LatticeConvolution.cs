namespace Sojourn.Analytic;

/// <summary>
/// Convolution for several closed classes. Every number in it is a probability and nothing is subtracted, so it is
/// stable with any number of servers. It passes once through the counts of the last class, and keeps one slice of the
/// lattice for each step of the calculation.
/// </summary>
internal sealed class LatticeConvolution
{
    /// <summary>Each station's tally finds the normalising constant anew, and must agree this closely.</summary>
    private const double Agreement = 1e-8;

    private readonly int[] population;
    private readonly double[] delay;
    private readonly CancellationToken cancellation;
    private readonly LatticeSlice slice;

    /// <summary>By class: the Poisson flows that turn the factors of the product form into probabilities.</summary>
    private readonly double[] flow;

    /// <summary>In an order in which each comes after the one that it reads.</summary>
    private readonly List<ConvolutionStage> stages = [];

    /// <summary>By queue: its tally, and the convolution of all the other stations.</summary>
    private readonly List<(QueueTally Tally, double[] Complement)> tallies = [];

    private LatticeConvolution(int[] population, double[] delay, double[] flow, CancellationToken cancellation)
    {
        this.population = population;
        this.delay = delay;
        this.flow = flow;
        this.cancellation = cancellation;
        slice = new LatticeSlice(population[..^1]);
    }

    private int LastClass => population.Length - 1;

    /// <summary>About what it takes. The coefficients are measured seconds and bytes.</summary>
    /// <param name="population">By class, in increasing order.</param>
    /// <param name="steadyFrom">By queue: the count from which its speed is constant.</param>
    public static (double Seconds, double Bytes) Effort(int[] population, int[] steadyFrom)
    {
        int classes = population.Length;
        int queues = steadyFrom.Length;
        double points = population[..^1].Aggregate(1.0, (product, count) => product * (count + 1));
        double slices = population[^1] + 1;
        double levels = steadyFrom.Sum(steady => (double)steady) * (Math.Log2(queues) + 1);

        double perPoint = 1e-9 + (2e-10 * classes) + (1e-8 / (population[^2] + 1));
        double perLevel = (points * perPoint) + 3e-8;
        double perTally = (2.5e-9 * points) + (1.5e-8 * population[..^1].Sum());
        double perSlice = (levels * perLevel) + (queues * perTally);
        double setUp = queues * points * (2e-8 + (3e-9 * classes));

        double sliceBytes = 8 * points * (levels + (3 * queues) + 3);
        double marginalBytes = 80.0 * queues * population.Sum();
        return (setUp + (slices * perSlice), sliceBytes + marginalBytes);
    }

    /// <param name="population">By class, in increasing order.</param>
    /// <param name="delay">By class: the time per cycle at the stations that are not among the queues.</param>
    /// <param name="queues">The stations where customers affect one another.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static ConvolutionResult Solve(
        int[] population,
        double[] delay,
        ClosedQueue[] queues,
        CancellationToken cancellation
    )
    {
        double[] flow = new SaddlePoint(population, delay, queues).Flows(cancellation);
        TiltedQueue[] tilted = [.. queues.Select(queue => new TiltedQueue(queue, flow))];
        return new LatticeConvolution(population, delay, flow, cancellation).Run(tilted);
    }

    private ConvolutionResult Run(TiltedQueue[] queues)
    {
        double[] othersDelayed = [.. slice.Tabulate(LogChanceDelayed).Select(LatticeSlice.Chance)];
        double[] delayed = new double[slice.Size];
        Plan(queues, delayed);
        double[] whole = AddStage(tallies[0].Complement, queues[0]);

        double withOneFewerOfLast = 0;
        for (int count = 0; count <= population[LastClass]; count++)
        {
            withOneFewerOfLast = whole[^1];
            double lastDelayed = Math.Exp(LogChanceDelayed(LastClass, count));
            LatticeSlice.Blend(delayed, othersDelayed, lastDelayed, delayed, 0);
            foreach (var stage in stages)
                Advance(stage);
            foreach (var (tally, complement) in tallies)
                tally.Add(complement, population[LastClass] - count);
        }

        double constant = whole[^1];
        CheckConstant(constant);

        // A class's throughput is G(N less one of the class) / G(N), with the tilt taken out again.
        double[] throughput = new double[population.Length];
        for (int c = 0; c < throughput.Length; c++)
        {
            double withOneFewer = c == LastClass ? withOneFewerOfLast : whole[^(slice.Stride(c) + 1)];
            throughput[c] = flow[c] * withOneFewer / constant;
        }

        return new ConvolutionResult(throughput, [.. tallies.Select(entry => entry.Tally.Contents())]);
    }

    /// <summary>All delays together hold a Poisson number of each class.</summary>
    private double LogChanceDelayed(int c, int count)
    {
        double mean = flow[c] * delay[c];
        return LatticeSlice.LogTerm(mean, count) - mean;
    }

    private void CheckConstant(double constant)
    {
        bool talliesAgree = tallies.All(entry => Math.Abs((entry.Tally.Total / constant) - 1) < Agreement);
        if (!(constant > ConvolutionResult.SmallestConstant && talliesAgree))
            throw ConvolutionResult.TooUneven();
    }

    /// <summary>
    /// Halves the stations again and again, so that each is convolved into the others' complements only log K times.
    /// </summary>
    private void Plan(TiltedQueue[] queues, double[] complement)
    {
        cancellation.ThrowIfCancellationRequested();
        if (queues is [var only])
        {
            tallies.Add((new QueueTally(only, slice, population), complement));
            return;
        }

        var first = queues[..(queues.Length / 2)];
        var second = queues[first.Length..];
        Plan(first, AddStages(complement, second));
        Plan(second, AddStages(complement, first));
    }

    private double[] AddStages(double[] input, TiltedQueue[] queues)
    {
        double[] output = input;
        foreach (var queue in queues)
            output = AddStage(output, queue);
        return output;
    }

    /// <summary>Returns the slice in which the convolution of the input with the queue will be kept.</summary>
    private double[] AddStage(double[] input, TiltedQueue queue)
    {
        double[][] levels = [.. queue.Stop.Select(_ => new double[slice.Size])];
        stages.Add(new ConvolutionStage(queue, input, levels));
        return levels[0];
    }

    /// <summary>
    /// Moves a stage on to the next count of the last class, by Horner's rule: at each level the station either has no
    /// more customers, or has one and goes on to the next level.
    /// </summary>
    private void Advance(ConvolutionStage stage)
    {
        var (queue, input, levels) = stage;

        // One more of the last class comes from the slice before, which the next level still holds.
        for (int level = 0; level < levels.Length; level++)
        {
            double oneOfLast = queue.Continue[level] * queue.Mix[^1];
            LatticeSlice.Blend(levels[level], input, queue.Stop[level], stage.After(level), oneOfLast);
        }

        // One more of another class comes from this slice, so the next level is finished first.
        Span<double> oneOfEach = stackalloc double[queue.Mix.Length];
        for (int level = levels.Length - 1; level >= 0; level--)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int c = 0; c < oneOfEach.Length; c++)
                oneOfEach[c] = queue.Continue[level] * queue.Mix[c];
            slice.AddOneCustomer(levels[level], stage.After(level), oneOfEach);
        }
    }

    /// <summary>One station convolved into a slice; level j holds the result for its customers past the j-th.</summary>
    private sealed record ConvolutionStage(TiltedQueue Queue, double[] Input, double[][] Levels)
    {
        /// <summary>The last level follows itself, because the speed is constant from there on.</summary>
        public double[] After(int level) => Levels[Math.Min(level + 1, Levels.Length - 1)];
    }
}
