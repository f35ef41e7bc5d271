using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>The rate of arrivals by period, over a cycle or over the whole log.</summary>
internal sealed class RateProfile
{
    private const int MostSlots = 10_000;

    /// <summary>Neighbours are merged unless parting them gains this much log-likelihood for each arrival.</summary>
    private const double LeastGain = 1e-4;

    private static readonly double[] ClockSeconds =
    [
        .. new double[] { 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1_800, 3_600, 7_200, 21_600, 43_200, 86_400 },
    ];

    private readonly ArrivalTimeline timeline;
    private readonly double slot;
    private readonly double length;
    private readonly double[] counts;
    private readonly double[] exposures;

    /// <param name="timeline">The arrivals.</param>
    /// <param name="cycle">The length after which the rate repeats, if it does.</param>
    /// <param name="period">The length of every period; otherwise they follow the rate.</param>
    /// <param name="dispersion">How many times the variance of a count exceeds Poisson's.</param>
    public RateProfile(ArrivalTimeline timeline, double? cycle, double? period, double dispersion = 1)
    {
        (this.timeline, Cycle) = (timeline, cycle);
        slot = period ?? (cycle is double repeated ? SlotOfCycle(repeated) : RoundSlot(timeline.Span / 200));
        Phase = timeline.Phase(cycle ?? slot);
        length = cycle ?? (slot * (Math.Floor((Phase + timeline.Span) / slot) + 1));
        if (length / slot > MostSlots)
            throw new SojournException($"--period gives more than {MostSlots} periods; make it longer");
        counts = new double[(int)Math.Ceiling((length / slot) - 1e-9)];
        foreach (double moment in timeline.Moments.AsSpan(1))
            counts[Math.Min(counts.Length - 1, (int)((Phase + moment) % length / slot))]++;
        IdleCycles = cycle is null ? 0 : CountIdleCycles();
        exposures = [.. Enumerable.Range(0, counts.Length).Select(Exposure)];
        int[] cuts = period is null ? BestCuts(dispersion) : [.. Enumerable.Range(0, counts.Length + 1)];
        Periods = [.. cuts.Zip(cuts.Skip(1), PeriodOf)];
        double LogLikelihood(int from, int end) =>
            PoissonLogLikelihood(counts[from..end].Sum(), exposures[from..end].Sum());
        double steady = PoissonLogLikelihood(counts.Sum(), timeline.Span);
        Gain = cuts.Zip(cuts.Skip(1), LogLikelihood).Sum() - steady - ((Periods.Length - 1) * Math.Log(counts.Sum()));
    }

    public double? Cycle { get; }

    /// <summary>The time from the start of the first period to the first arrival.</summary>
    public double Phase { get; }

    public RatePeriod[] Periods { get; }

    /// <summary>By how much its penalised log-likelihood exceeds that of one rate.</summary>
    public double Gain { get; }

    /// <summary>Whole cycles that passed in a break, such as holidays. They do not dilute the rates.</summary>
    public int IdleCycles { get; }

    /// <summary>Each gap as the number of arrivals expected in it; undefined if it spans a closed period.</summary>
    public double[] RescaledGaps()
    {
        double[] starts = [.. Periods.Select(period => period.Start)];
        var expected = Accumulator(starts, [.. Periods.Select(period => period.Rate)]);
        var closed = Accumulator(starts, [.. Periods.Select(period => IsClosed(period) ? 1 / period.Length : 0)]);
        double[] gaps = new double[timeline.Gaps.Length];
        double shortestClosed = Periods.Where(IsClosed).Min(period => (double?)period.Length) ?? double.MaxValue;
        double before = expected(timeline.Moments[0]);
        for (int gap = 0; gap < gaps.Length; gap++)
        {
            var (from, to) = (timeline.Moments[gap], timeline.Moments[gap + 1]);
            bool spansClosed = to - from > shortestClosed / 2 && closed(to) - closed(from) > 0.5;
            double after = expected(to);
            gaps[gap] = spansClosed || timeline.IsBreak(gap) ? double.NaN : Math.Max(0, after - before);
            before = after;
        }

        return gaps;
    }

    private static double PoissonLogLikelihood(double count, double exposure) =>
        count > 0 && exposure > 0 ? count * Math.Log(count / exposure) : 0;

    private bool IsClosed(RatePeriod period) =>
        period.Rate == 0 && period.Length * timeline.Gaps.Length / timeline.Span > 3;

    /// <summary>The integral of a value that is constant in each period, up to a moment of the log.</summary>
    private Func<double, double> Accumulator(double[] starts, double[] values)
    {
        double[] sums = new double[values.Length + 1];
        for (int i = 0; i < values.Length; i++)
            sums[i + 1] = sums[i] + (values[i] * Periods[i].Length);
        return moment =>
        {
            double cycles = Math.Floor((Phase + moment) / length);
            double within = Math.Max(0, Phase + moment - (cycles * length));
            int found = Array.BinarySearch(starts, within);
            int period = found >= 0 ? found : ~found - 1;
            return (cycles * sums[^1]) + sums[period] + (values[period] * (within - starts[period]));
        };
    }

    /// <summary>A day or a week is cut into quarters of an hour.</summary>
    private double SlotOfCycle(double cycle)
    {
        double? days = cycle / timeline.Log.Day;
        if (days is > 6.999 and < 7.001 || (days is null && cycle % 168 == 0))
            return cycle / (7 * 96);
        return cycle / (days is > 0.999 and < 1.001 || cycle % 24 == 0 ? 96 : 100);
    }

    private double RoundSlot(double least)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double[] decimals = [power, 2 * power, 5 * power, 10 * power];
        double? second = timeline.Log.Day / TimeText.SecondsInDay;
        var onClock = least >= second ? ClockSeconds.Select(seconds => seconds * second.Value) : [];
        return onClock.Concat(decimals).First(round => round >= least);
    }

    private int CountIdleCycles() =>
        Enumerable
            .Range(0, timeline.Gaps.Length)
            .Where(timeline.IsBreak)
            .Sum(gap => (int)(timeline.Gaps[gap] / length));

    /// <summary>How long the log watched a slot.</summary>
    private double Exposure(int index)
    {
        double start = index * slot;
        double width = Math.Min(slot, length - start);
        double Until(double time) =>
            (Math.Floor(time / length) * width) + Math.Clamp((time % length) - start, 0, width);
        return Math.Max(0, Until(Phase + timeline.Span) - Until(Phase) - (IdleCycles * width));
    }

    /// <summary>The partition with the best penalised Poisson likelihood, by dynamic programming.</summary>
    private int[] BestCuts(double dispersion)
    {
        int arrivals = timeline.Gaps.Length;
        double penalty = Math.Max(dispersion * Math.Log(arrivals), LeastGain * arrivals);
        var best = new (double Score, int From)[counts.Length + 1];
        for (int end = 1; end <= counts.Length; end++)
        {
            best[end].Score = double.NegativeInfinity;
            var (count, exposure) = (0.0, 0.0);
            for (int from = end - 1; from >= 0; from--)
            {
                count += counts[from];
                exposure += exposures[from];
                double score = best[from].Score + PoissonLogLikelihood(count, exposure) - penalty;
                if (score > best[end].Score)
                    best[end] = (score, from);
            }
        }

        List<int> cuts = [counts.Length];
        while (cuts[0] > 0)
            cuts.Insert(0, best[cuts[0]].From);
        return [.. cuts];
    }

    private RatePeriod PeriodOf(int from, int end)
    {
        double exposure = exposures[from..end].Sum();
        double rate = exposure > 0 ? counts[from..end].Sum() / exposure : 0;
        var exact = new ShortNumbers(9);
        double start = from * slot;
        double width = Math.Min(end * slot, length) - start;
        return new RatePeriod(exact.Of(start), exact.Of(width), new ShortNumbers().Of(rate));
    }
}
