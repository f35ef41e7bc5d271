using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Simulation;

/// <summary>
/// Runs the replications until they have forgotten their start. The pilot doubles until White's MSER rule, applied to
/// the mean over the replications, puts the end of the transient in its first quarter; then all of the pilot is cut.
/// </summary>
internal sealed class WarmUp(Plan plan, IEnsemble ensemble)
{
    private const int Slices = 32;

    private readonly Backlog backlog = new(plan);

    /// <summary>The first services must be over, and the open queues must have had the time to fill.</summary>
    private readonly double leastTicks = Math.Max(
        10 * plan.LongestMemory,
        RelaxationTime.Of(plan.Network) * plan.TicksPerUnit
    );

    /// <summary>Whether the transient was seen to end.</summary>
    public bool Ended { get; private set; }

    /// <summary>The last stretch of the pilot, which is all that a run has to show if it is stopped early.</summary>
    public BatchSample? Latest { get; private set; }

    /// <summary>The number of leading values whose removal gives the rest the smallest standard error.</summary>
    public static int MserCut(ReadOnlySpan<double> series)
    {
        int best = 0;
        double smallest = double.PositiveInfinity;
        double mean = 0;
        double squares = 0;
        for (int cut = series.Length - 1; cut >= 0; cut--)
        {
            int kept = series.Length - cut;
            double step = series[cut] - mean;
            mean += step / kept;
            squares += step * (series[cut] - mean);

            // A short tail can be flat by chance, and a constant series differs only by rounding.
            double error = Math.Max(squares / kept, 1e-12 * series[^1] * series[^1]) / kept;
            if (kept >= series.Length / 4 && error <= smallest)
                (best, smallest) = (cut, error);
        }

        return best;
    }

    /// <summary>Runs the pilot and returns its length. Both that and the max are completions a replication.</summary>
    public long Run(long max)
    {
        long slice = Math.Min(max / Slices, 16 + ((plan.Steps.Count + plan.InitialCustomers.Sum()) / 2));
        if (slice == 0)
        {
            ensemble.Advance(1, _ => max);
            return max;
        }

        PilotSignals[] signals =
        [
            .. ensemble.Replications.Select(own => new PilotSignals { ObservedAt = own.Elapsed }),
        ];
        int filled = 0;
        while (true)
        {
            ensemble.Advance(
                Slices - filled,
                _ => slice,
                (number, i) => Observe(number, signals[number], filled + i, slice)
            );
            double[][] rows = [.. ensemble.Collectors.Select(collector => collector.TakeRow())];
            Latest = new BatchSample(rows, ensemble.Count, (Slices - filled) * slice * ensemble.Count);
            backlog.Check(ensemble.Replications);
            Ended = HasOutlastedKnownTransients() && HaveSettled(signals);
            if (Ended || 2 * slice * Slices > max)
                return slice * Slices;
            foreach (double[] series in signals.SelectMany(own => own.All))
                AveragePairs(series);
            filled = Slices / 2;
            slice *= 2;
        }
    }

    /// <summary>The warning for a pilot of so many completions that did not see the transient end.</summary>
    /// <exception cref="NoAnswerException">A precision was asked for, and a queue may grow without end.</exception>
    public string ExplainUnended(SimulationOptions options, long completions)
    {
        if (options.Completions is null && backlog.Growing.Length > 0)
        {
            throw new NoAnswerException(
                Invariant($"no steady state within the budget of {options.Budget} completions: ")
                    + $"the queue is still growing at {backlog.Growing}. "
                    + "The network is unstable, or too near its limit for this budget"
            );
        }

        return Invariant($"the warm-up was not seen to end within {completions} completions, ")
            + "so the figures may still depend on the start; allow more completions";
    }

    /// <summary>A pilot that was cut short may have missed a queue that grows slowly; the run looks longer.</summary>
    public void CheckAfterRun()
    {
        if (!Ended)
            backlog.Check(ensemble.Replications, isLast: true);
    }

    private static bool HaveSettled(PilotSignals[] signals)
    {
        bool HasSettled(Func<PilotSignals, double[]> series)
        {
            double[] total = [.. Enumerable.Range(0, Slices).Select(i => signals.Sum(own => series(own)[i]))];
            return MserCut(total) <= Slices / 4;
        }

        return HasSettled(own => own.Pace) && HasSettled(own => own.Present) && HasSettled(own => own.Crowding);
    }

    private static void AveragePairs(double[] series)
    {
        for (int i = 0; i < Slices / 2; i++)
            series[i] = (series[2 * i] + series[(2 * i) + 1]) / 2;
    }

    private bool HasOutlastedKnownTransients() =>
        ensemble.Replications.Average(replication => replication.Elapsed) >= leastTicks;

    private void Observe(int number, PilotSignals signals, int index, long slice)
    {
        var replication = ensemble.Replications[number];
        double total = replication.ExternalQueue + replication.OtherLines.Sum(line => (double)line.Count);
        double squares = total * total;
        for (int station = 0; station < plan.Network.Stations.Count; station++)
        {
            double present = replication.PresentAt(station);
            total += present;
            squares += present * present;
        }

        signals.Pace[index] = (replication.Elapsed - signals.ObservedAt) / slice;
        signals.Present[index] = total;
        signals.Crowding[index] = Math.Sqrt(squares);
        signals.ObservedAt = replication.Elapsed;
    }

    /// <summary>What is watched in each slice of one replication's pilot.</summary>
    private sealed class PilotSignals
    {
        public double ObservedAt { get; set; }

        /// <summary>Ticks for each completion.</summary>
        public double[] Pace { get; } = new double[Slices];

        public double[] Present { get; } = new double[Slices];

        /// <summary>The root of the sum of the squared queues, which grows as customers gather in one place.</summary>
        public double[] Crowding { get; } = new double[Slices];

        public double[][] All => [Pace, Present, Crowding];
    }
}
