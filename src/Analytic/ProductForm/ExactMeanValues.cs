using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Sojourn.Analytic;

/// <summary>
/// Exact mean value analysis of closed classes at single servers of fixed speed, and delays. An arrival finds the mean
/// queues of the network without itself, so each population follows from those with one customer fewer. Nothing is
/// subtracted.
/// </summary>
internal readonly ref struct ExactMeanValues : IDisposable
{
    /// <summary>A larger lattice is not kept for the next solve.</summary>
    private const int MostPooledNumbers = 1 << 20;

    private readonly ClassProgress[] classes;

    /// <summary>The <see cref="Fours"/> in a row of stations.</summary>
    private readonly int width;

    /// <summary>A row for each class.</summary>
    private readonly Span<ClassTimes> times;

    /// <summary>
    /// A row of mean queues for each count of all classes but the last. Until it is overwritten, a row holds those
    /// with one fewer of the last class.
    /// </summary>
    private readonly Span<Four> queueLengths;

    /// <summary>Empty rows come before this one, so that even a class without customers has a row to read.</summary>
    private readonly int firstRow;

    /// <summary>The memory of both tables. Fresh pages would take a fifth of a solve's time.</summary>
    private readonly double[] room;

    private ExactMeanValues(int[] population, double[] delay, ClosedQueue[] queues)
    {
        width = Fours.Holding(queues.Length);
        classes = [.. population.Zip(delay, (count, time) => new ClassProgress { Population = count, Delay = time })];
        int size = width;
        for (int c = 0; c < classes.Length - 1; c++)
        {
            classes[c].StepBack = firstRow = size;
            size *= population[c] + 1;
        }

        int ofTimes = 2 * classes.Length * width;
        int numbers = checked(4 * (ofTimes + firstRow + size + 2));
        room = numbers <= MostPooledNumbers ? ArrayPool<double>.Shared.Rent(numbers) : new double[numbers];
        room.AsSpan(0, numbers).Clear();
        var fours = Fours.Aligned(room);
        times = MemoryMarshal.Cast<Four, ClassTimes>(fours[..ofTimes]);
        queueLengths = fours.Slice(ofTimes, firstRow + size);
        for (int c = 0; c < classes.Length; c++)
        {
            for (int queue = 0; queue < queues.Length; queue++)
                Fours.Numbers(new(ref times[(c * width) + (queue / 4)].Demand))[queue % 4] = queues[queue].Demand[c];
        }
    }

    /// <summary>About what it takes. The coefficients are measured seconds and bytes.</summary>
    public static (double Seconds, double Bytes) Effort(int[] population, int queues)
    {
        double points = population[..^1].Aggregate(1.0, (product, count) => product * (count + 1));
        double perPoint = population.Length * (4e-9 + (4e-10 * queues));
        double bytes = (48 * points * Fours.Holding(queues)) + (40.0 * queues * population.Sum());
        return (points * (population[^1] + 1) * perPoint, bytes);
    }

    /// <summary>The means, without the distribution of any queue. The largest class should come last.</summary>
    public static ConvolutionResult Solve(
        int[] population,
        double[] delay,
        ClosedQueue[] queues,
        CancellationToken cancellation
    )
    {
        using var analysis = new ExactMeanValues(population, delay, queues);
        analysis.Climb(cancellation);
        double[] throughput = [.. analysis.classes.Select(state => state.Throughput)];
        if (!throughput.All(double.IsFinite))
            throw ConvolutionResult.TooUneven();

        var contents = new QueueContents[queues.Length];
        for (int queue = 0; queue < queues.Length; queue++)
            contents[queue] = analysis.ContentsOf(queue, queues[queue].Demand);
        return new ConvolutionResult(throughput, contents);
    }

    public void Dispose()
    {
        if (room.Length <= MostPooledNumbers)
            ArrayPool<double>.Shared.Return(room);
    }

    private QueueContents ContentsOf(int queue, double[] demand)
    {
        double[] serving = new double[classes.Length];
        double[] waiting = new double[classes.Length];
        for (int c = 0; c < classes.Length; c++)
        {
            double found = Fours.Numbers(queueLengths[^(width + classes[c].StepBack)..])[queue];
            serving[c] = classes[c].Throughput * demand[c];
            waiting[c] = serving[c] * found;
        }

        return new QueueContents([], serving, waiting);
    }

    /// <summary>Ends at the whole population, and leaves the queues that its arrivals find.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Climb(CancellationToken cancellation)
    {
        var states = classes;
        int row = firstRow;
        while (true)
        {
            int growing = 0;
            for (; growing < states.Length && states[growing].Count == states[growing].Population; growing++)
                states[growing].Count = 0;
            states[growing].Count++;
            row = growing == states.Length - 1 ? firstRow : row + width;
            if (growing > 0)
                cancellation.ThrowIfCancellationRequested();

            FindThroughputs(ref queueLengths[row]);
            if (row + width == queueLengths.Length && states[^1].Count == states[^1].Population)
                return;
            FindQueues(ref queueLengths[row]);
        }
    }

    /// <summary>R = D (1 + Q found), and Little's law for each class: X = n / (Z + Σ R).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindThroughputs(ref Four row)
    {
        // The rows are so short that checks of their bounds would cost as much as the arithmetic.
        ref var time = ref MemoryMarshal.GetReference(times);
        foreach (ref var state in classes.AsSpan())
        {
            ref var found = ref Unsafe.Subtract(ref row, state.StepBack);
            var cycle = Four.Zero;
            for (int left = width; left > 0; left--)
            {
                var residence = Vector256.FusedMultiplyAdd(time.Demand, found, time.Demand);
                time.Residence = residence;
                cycle += residence;
                time = ref Unsafe.Add(ref time, 1);
                found = ref Unsafe.Add(ref found, 1);
            }

            state.Throughput = state.Count / (state.Delay + Fours.Total(cycle));
        }
    }

    /// <summary>Little's law for each station: Q = Σ X R.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindQueues(ref Four row)
    {
        var states = classes;
        nint fours = width;
        ref var firstTime = ref MemoryMarshal.GetReference(times);
        for (nint four = 0; four < fours; four++)
        {
            var length = Four.Zero;
            ref var time = ref Unsafe.Add(ref firstTime, four);
            foreach (ref var state in states.AsSpan())
            {
                length = Vector256.FusedMultiplyAdd(time.Residence, Vector256.Create(state.Throughput), length);
                time = ref Unsafe.Add(ref time, fours);
            }

            Unsafe.Add(ref row, four) = length;
        }
    }

    /// <summary>A class at the population in hand.</summary>
    private struct ClassProgress
    {
        public double Population;
        public double Delay;
        public double Count;
        public double Throughput;

        /// <summary>How far back the row with one fewer of this class starts.</summary>
        public int StepBack;
    }

    /// <summary>A class's times in a cycle, at four stations.</summary>
    private struct ClassTimes
    {
        public Four Demand;
        public Four Residence;
    }
}
