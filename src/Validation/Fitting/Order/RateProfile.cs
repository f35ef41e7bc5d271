namespace Sojourn.Validation;

/// <summary>The rate of arrivals by period, over a cycle or over the whole log.</summary>
internal sealed class RateProfile
{
    /// <summary>Neighbours are merged unless parting them gains this much log-likelihood for each arrival.</summary>
    private const double LeastGain = 1e-4;

    private readonly ArrivalTimeline timeline;

    /// <param name="timeline">The arrivals.</param>
    /// <param name="cycle">The length after which the rate repeats, if it does.</param>
    /// <param name="period">The length of every period; otherwise they follow the rate.</param>
    /// <param name="dispersion">How many times the variance of a count exceeds Poisson's.</param>
    public RateProfile(ArrivalTimeline timeline, double? cycle, double? period, double dispersion = 1)
    {
        (this.timeline, Cycle) = (timeline, cycle);
        Slots = new SlotCounts(timeline, cycle, period);
        int[] cuts = period is null ? BestCuts(dispersion) : [.. Enumerable.Range(0, Slots.Counts.Length + 1)];
        Range[] runs = [.. cuts.Zip(cuts.Skip(1), (from, end) => from..end)];
        Periods = [.. runs.Select(PeriodOf)];
        double penalty = (Periods.Length - 1) * Math.Log(timeline.Gaps.Length);
        double steady = PoissonLogLikelihood(timeline.Gaps.Length, timeline.Span);
        Gain = runs.Sum(run => PoissonLogLikelihood(Slots.Counts[run].Sum(), Slots.Exposures[run].Sum()));
        Gain -= steady + penalty;
    }

    public double? Cycle { get; }

    public SlotCounts Slots { get; }

    public RatePeriod[] Periods { get; }

    /// <summary>By how much its penalised log-likelihood exceeds that of one rate.</summary>
    public double Gain { get; }

    /// <summary>Each gap as the number of arrivals expected in it; undefined if it spans a closed period.</summary>
    public double[] RescaledGaps()
    {
        double[] starts = [.. Periods.Select(period => period.Start)];
        var expected = Accumulator(starts, [.. Periods.Select(period => period.Rate)]);
        var closed = Accumulator(starts, [.. Periods.Select(period => IsClosed(period) ? 1 / period.Length : 0)]);
        double[] gaps = new double[timeline.Gaps.Length];
        double shortestClosed = Periods.Where(IsClosed).Min(period => (double?)period.Length) ?? double.MaxValue;
        for (int gap = 0; gap < gaps.Length; gap++)
        {
            var (from, to) = (Slots.Moments[gap], Slots.Moments[gap] + timeline.Gaps[gap]);
            bool spansClosed = to - from > shortestClosed / 2 && closed(to) - closed(from) > 0.5;
            gaps[gap] = spansClosed || timeline.IsBreak(gap) ? double.NaN : Math.Max(0, expected(to) - expected(from));
        }

        return gaps;
    }

    private static double PoissonLogLikelihood(double count, double exposure) =>
        count > 0 && exposure > 0 ? count * Math.Log(count / exposure) : 0;

    private bool IsClosed(RatePeriod period) =>
        period.Rate == 0 && period.Length * timeline.Gaps.Length / timeline.Span > 3;

    /// <summary>The integral of a value that is constant in each period, up to a moment of the slots.</summary>
    private Func<double, double> Accumulator(double[] starts, double[] values)
    {
        double[] sums = new double[values.Length + 1];
        for (int i = 0; i < values.Length; i++)
            sums[i + 1] = sums[i] + (values[i] * Periods[i].Length);
        return moment =>
        {
            double cycles = Math.Floor(moment / Slots.Length);
            double within = Math.Max(0, moment - (cycles * Slots.Length));
            int found = Array.BinarySearch(starts, within);
            int period = found >= 0 ? found : ~found - 1;
            return (cycles * sums[^1]) + sums[period] + (values[period] * (within - starts[period]));
        };
    }

    /// <summary>The partition with the best penalised Poisson likelihood, by dynamic programming.</summary>
    private int[] BestCuts(double dispersion)
    {
        var (counts, exposures) = (Slots.Counts, Slots.Exposures);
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

    private RatePeriod PeriodOf(Range run)
    {
        double exposure = Slots.Exposures[run].Sum();
        double rate = exposure > 0 ? Slots.Counts[run].Sum() / exposure : 0;
        var exact = new ShortNumbers(9);
        double start = run.Start.Value * Slots.Width;
        double width = Math.Min(run.End.Value * Slots.Width, Slots.Length) - start;
        return new RatePeriod(exact.Of(start), exact.Of(width), new ShortNumbers().Of(rate));
    }
}
