using Sojourn.Model;
using static Sojourn.Validation.Verdict;

namespace Sojourn.Validation;

/// <summary>
/// Holds methods to their limits. A limit is broken when the whole confidence interval lies beyond it; an error that is
/// beyond it by less than the noise is only doubted.
/// </summary>
internal sealed class LimitCheck(IEnumerable<(string Experiment, Limit Limit)> limits)
{
    /// <summary>Rounding in an exact method must not break a limit of 0.</summary>
    private const double Rounding = 1e-13;

    private readonly Watch[] watches = [.. limits.Select(limit => new Watch(limit.Experiment, limit.Limit))];

    public LimitCheck(IEnumerable<Definition> definitions)
        : this(definitions.SelectMany(definition => definition.Limits.Select(limit => (definition.Name, limit)))) { }

    public void Add(ErrorRow row)
    {
        foreach (var watch in watches)
        {
            if (watch.Verdict.Experiment == row.Experiment && watch.Limit.Covers(row.Method, row.Measure.Metric))
                watch.Add(row);
        }
    }

    public IReadOnlyList<Verdict> Finish(IReadOnlyList<ErrorSummary> summaries) =>
        [.. watches.Select(watch => watch.Finish(summaries))];

    private sealed class Watch(string experiment, Limit limit)
    {
        private readonly Dictionary<Metric, double> noise = [];
        private long failures;

        public Limit Limit => limit;

        public Verdict Verdict { get; } =
            new(
                experiment,
                limit.Method,
                limit.Metric is Metric metric ? $"its limits on {Keyword.Of(metric)}" : "its limits"
            );

        public void Add(ErrorRow row)
        {
            if (row.Failed)
            {
                if (++failures > limit.MaxFailures)
                    Verdict.Add($"{row.Place}: failed: {row.Note}");
                return;
            }

            Verdict.Compared++;
            noise[row.Measure.Metric] = noise.GetValueOrDefault(row.Measure.Metric) + row.Noise;
            double size = Math.Abs(row.Deviation),
                scale = Math.Abs(row.ReferenceValue);
            if (limit.MaxRelativeError is double most && size > (most + Rounding) * scale)
                Judge(
                    size - row.Noise > (most + Rounding) * scale,
                    $"{row.Place}: the error is {Percent(row.Deviation / row.ReferenceValue)} ({row.Value:G6} against {row.ReferenceValue:G6}); the limit is {Percent(most)}"
                );
            if (limit.MaxAbsoluteDeviation is double farthest && size > farthest + (Rounding * scale))
                Judge(
                    size - row.Noise > farthest,
                    $"{row.Place}: the deviation is {row.Deviation:G3} ({row.Value:G6} against {row.ReferenceValue:G6}); the limit is {farthest}"
                );
        }

        public Verdict Finish(IReadOnlyList<ErrorSummary> summaries)
        {
            if (Verdict is { Compared: 0, ProblemCount: 0 })
                Verdict.Add($"no case gave a value to hold to the limits");
            foreach (
                var summary in summaries.Where(summary =>
                    summary.Experiment == experiment
                    && summary.Count > 0
                    && limit.Covers(summary.Method, summary.Metric)
                )
            )
            {
                string what = Keyword.Of(summary.Metric) + (summary.Group.Length > 0 ? $" where {summary.Group}" : "");
                if (limit.MinCoverage is double least && !(summary.Coverage >= least))
                    Verdict.Add(
                        $"{what}: the intervals cover {(double.IsNaN(summary.Coverage) ? "nothing, since there are none" : Percent(summary.Coverage))}; the limit is {Percent(least)}"
                    );
                if (summary.Group.Length > 0)
                    continue;
                if (limit.MeanRelativeError is double mean && summary.MeanRelativeError > mean + Rounding)
                    Judge(
                        summary.MeanRelativeError - summary.RelativeNoise > mean,
                        $"{what}: the mean error is {Percent(summary.MeanRelativeError)}, worst in case {summary.WorstCase}; the limit is {Percent(mean)}"
                    );
                if (limit.MeanAbsoluteDeviation is double deviation && summary.MeanAbsoluteDeviation > deviation)
                    Judge(
                        summary.MeanAbsoluteDeviation - (noise[summary.Metric] / summary.Count) > deviation,
                        $"{what}: the mean deviation is {summary.MeanAbsoluteDeviation:G3}, worst in case {summary.WorstCase}; the limit is {deviation}"
                    );
            }

            return Verdict;
        }

        private void Judge(bool beyondNoise, FormattableString excess)
        {
            if (beyondNoise)
                Verdict.Add(excess);
            else
                Verdict.Doubt(
                    $"{FormattableString.Invariant(excess)}, but simulation noise may explain it; ask for a finer precision"
                );
        }
    }
}
