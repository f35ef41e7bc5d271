using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Which figures of an answer people are shown, and how; the same on a terminal and on a page.</summary>
internal static class AnswerText
{
    /// <summary>An approximation that is known to 5% has no use for more.</summary>
    private const int DigitsOfCheckedFigure = 4;

    public static MetricName[] Main { get; } =
    [Metric.Throughput, Metric.Utilization, Metric.Population, Metric.WaitingTime, Metric.ResponseTime];

    /// <summary>A figure with its interval, or with its measured error if it was checked.</summary>
    public static string Of(Result result, FigureCheck? check)
    {
        if (check is null)
            return Digits.WithInterval(result.Value, result.HalfWidth);
        string error = check.Status == CheckStatus.Unchecked ? "unchecked" : BestWording.Error(check);
        return $"{Digits.Significant(check.Value, DigitsOfCheckedFigure)} ({error})";
    }

    /// <summary>A column that holds its usual value throughout says nothing.</summary>
    public static bool IsUnusual(Result result)
    {
        double usual = result.Measure.Metric == Metric.Availability ? 1 : 0;
        return result.Value != usual && !double.IsNaN(result.Value);
    }
}
