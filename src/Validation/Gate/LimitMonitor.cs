using Sojourn.Model;
using static System.FormattableString;
using static Sojourn.Validation.Verdict;

namespace Sojourn.Validation;

/// <summary>
/// Holds one method to one limit. A limit is broken when the whole confidence interval lies beyond it; an error that is
/// beyond it by less than the noise is only doubted.
/// </summary>
internal sealed class LimitMonitor(string experiment, Limit limit)
{
    /// <summary>Rounding in an exact method must not break a limit of 0.</summary>
    private const double Rounding = 1e-13;

    private readonly Verdict verdict = new(experiment, limit.Method, Describe(limit));
    private readonly Dictionary<MetricName, double> totalNoise = [];
    private long failures;

    public void Add(ErrorRow row)
    {
        var metric = row.Measure.MetricName;
        if (row.Experiment != experiment || !limit.Covers(row.Method, metric))
            return;
        if (row.Failed)
        {
            failures++;
            if (failures > limit.MaxFailures)
                verdict.Add($"{row.Place}: failed: {row.Note}");
            return;
        }

        verdict.Compared++;
        totalNoise[metric] = totalNoise.GetValueOrDefault(metric) + row.Noise;
        CheckRelativeError(row);
        CheckDeviation(row);
    }

    public Verdict Finish(IReadOnlyList<ErrorSummary> summaries)
    {
        if (verdict is { Compared: 0, ProblemCount: 0 })
            verdict.Add($"no case gave a value to hold to the limits");
        foreach (var summary in summaries.Where(Covers))
        {
            CheckCoverage(summary);
            if (summary.Group.Length > 0)
                continue;
            CheckMeanRelativeError(summary);
            CheckMeanDeviation(summary);
        }

        return verdict;
    }

    private static string Describe(Limit limit) =>
        limit.MetricName is MetricName metric ? $"its limits on {metric}" : "its limits";

    private static string Values(ErrorRow row) => Invariant($"({row.Value:G6} against {row.ReferenceValue:G6})");

    private static string Subject(ErrorSummary summary) =>
        summary.MetricName.ToString() + (summary.Group.Length > 0 ? $" where {summary.Group}" : "");

    private bool Covers(ErrorSummary summary) =>
        summary.Experiment == experiment && summary.Count > 0 && limit.Covers(summary.Method, summary.MetricName);

    private void CheckRelativeError(ErrorRow row)
    {
        if (limit.MaxRelativeError is not double max)
            return;
        double size = Math.Abs(row.Deviation);
        double allowed = (max + Rounding) * Math.Abs(row.ReferenceValue);
        if (size > allowed)
        {
            string error = Percent(row.Deviation / row.ReferenceValue);
            string excess = $"{row.Place}: the error is {error} {Values(row)}; the limit is {Percent(max)}";
            Report(excess, beyondNoise: size - row.Noise > allowed);
        }
    }

    private void CheckDeviation(ErrorRow row)
    {
        double size = Math.Abs(row.Deviation);
        if (limit.MaxAbsoluteDeviation is double max && size > max + (Rounding * Math.Abs(row.ReferenceValue)))
        {
            string excess = Invariant($"the deviation is {row.Deviation:G3} {Values(row)}; the limit is {max}");
            Report($"{row.Place}: {excess}", beyondNoise: size - row.Noise > max);
        }
    }

    private void CheckCoverage(ErrorSummary summary)
    {
        if (limit.MinCoverage is not double min || summary.Coverage >= min)
            return;
        string covered = double.IsNaN(summary.Coverage) ? "nothing, since there are none" : Percent(summary.Coverage);
        verdict.Add($"{Subject(summary)}: the intervals cover {covered}; the limit is {Percent(min)}");
    }

    private void CheckMeanRelativeError(ErrorSummary summary)
    {
        double mean = summary.MeanRelativeError;
        if (limit.MeanRelativeError is double max && mean > max + Rounding)
        {
            string found = $"the mean error is {Percent(mean)}, worst in case {summary.WorstCase}";
            string excess = $"{Subject(summary)}: {found}; the limit is {Percent(max)}";
            Report(excess, beyondNoise: mean - summary.RelativeNoise > max);
        }
    }

    private void CheckMeanDeviation(ErrorSummary summary)
    {
        double mean = summary.MeanAbsoluteDeviation;
        if (limit.MeanAbsoluteDeviation is double max && mean > max)
        {
            double meanNoise = totalNoise[summary.MetricName] / summary.Count;
            string found = Invariant($"the mean deviation is {mean:G3}, worst in case {summary.WorstCase}");
            string excess = Invariant($"{Subject(summary)}: {found}; the limit is {max}");
            Report(excess, beyondNoise: mean - meanNoise > max);
        }
    }

    private void Report(string excess, bool beyondNoise)
    {
        if (beyondNoise)
            verdict.Add($"{excess}");
        else
            verdict.Doubt($"{excess}, but simulation noise may explain it; ask for a finer precision");
    }
}
