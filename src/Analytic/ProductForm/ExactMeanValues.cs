using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Sojourn.Analytic;

/// <summary>
/// Exact mean value analysis of closed classes at single servers of fixed speed, and delays. An arrival finds the mean
/// queues of the network without itself, so each population follows from those with one customer fewer. Nothing is
/// subtracted.
/// </summary>
internal sealed class ExactMeanValues
{
    private readonly ClassProgress[] classes;

    /// <summary>The <see cref="Fours"/> in a row of stations.</summary>
    private readonly int width;

    /// <summary>A row for each class.</summary>
    private readonly ClassTimes[] times;

    /// <summary>
    /// A row of mean queues for each count of all classes but the last. Until it is overwritten, a row holds those
    /// with one fewer of the last class.
    /// </summary>
    private readonly Vector256<double>[] queueLengths;

    /// <summary>Empty rows come before this one, so that even a class without customers has a row to read.</summary>
    private readonly int firstRow;

    private ExactMeanValues(int[] population, double[] delay, ClosedQueue[] queues)
    {
        width = Fours.Holding(queues.Length);
        classes = new ClassProgress[population.Length];
        times = new ClassTimes[population.Length * width];
        for (int c = 0; c < classes.Length; c++)
        {
            classes[c] = new ClassProgress { Population = population[c], Delay = delay[c] };
            for (int queue = 0; queue < queues.Length; queue++)
                Fours.Numbers(new(ref times[(c * width) + (queue / 4)].Demand))[queue % 4] = queues[queue].Demand[c];
        }

        int size = width;
        for (int c = 0; c < classes.Length - 1; c++)
        {
            classes[c].StepBack = firstRow = size;
            size *= population[c] + 1;
        }

        queueLengths = new Vector256<double>[firstRow + size];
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
        var analysis = new ExactMeanValues(population, delay, queues);
        analysis.Climb(cancellation);
        double[] throughput = [.. analysis.classes.Select(state => state.Throughput)];
        if (!throughput.All(double.IsFinite))
            throw ConvolutionResult.TooUneven();

        QueueContents Contents(ClosedQueue queue, int index)
        {
            double[] serving = [.. throughput.Select((rate, c) => rate * queue.Demand[c])];
            double[] waiting = [.. serving.Select((busy, c) => busy * analysis.FoundBy(c, index))];
            return new QueueContents([], serving, waiting);
        }

        return new ConvolutionResult(throughput, [.. queues.Select(Contents)]);
    }

    /// <summary>The queue that an arrival finds in the whole network.</summary>
    private double FoundBy(int c, int queue) =>
        Fours.Numbers(queueLengths.AsSpan(queueLengths.Length - width - classes[c].StepBack))[queue];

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
    private void FindThroughputs(ref Vector256<double> row)
    {
        // The rows are so short that checks of their bounds would cost as much as the arithmetic.
        ref var time = ref MemoryMarshal.GetArrayDataReference(times);
        foreach (ref var state in classes.AsSpan())
        {
            ref var found = ref Unsafe.Subtract(ref row, state.StepBack);
            var cycle = Vector256<double>.Zero;
            for (int left = width; left > 0; left--)
            {
                var residence = time.Demand * (found + Vector256<double>.One);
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
    private void FindQueues(ref Vector256<double> row)
    {
        var states = classes;
        nint fours = width;
        ref var firstTime = ref MemoryMarshal.GetArrayDataReference(times);
        for (nint four = 0; four < fours; four++)
        {
            var length = Vector256<double>.Zero;
            nint place = four;
            foreach (ref var state in states.AsSpan())
            {
                length += Unsafe.Add(ref firstTime, place).Residence * state.Throughput;
                place += fours;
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
        public Vector256<double> Demand;
        public Vector256<double> Residence;
    }
}
