namespace Sojourn.Validation;

/// <summary>summary.csv. Its main figures stand thrice: for all rows, independent ones and like for like.</summary>
internal static class SummaryTable
{
    private static readonly string[] Figures =
    [
        "count",
        "mean_absolute_deviation",
        "max_absolute_deviation",
        "mean_relative_error",
        "max_relative_error",
    ];

    public static readonly string[] Header =
    [
        "experiment",
        "metric",
        "method",
        "group",
        .. Figures,
        "bias",
        "worst_case",
        "failures",
        .. ErrorSummary.PercentileLevels.Select(percent => $"p{percent}_relative_error"),
        "coverage",
        "relative_noise",
        "own_reference",
        .. Figures.Select(figure => $"independent_{figure}"),
        .. Figures.Select(figure => $"like_for_like_{figure}"),
    ];

    public static object?[] ToCells(ErrorSummary summary) =>
        [
            summary.Experiment,
            summary.MetricName.ToString(),
            summary.Method,
            summary.Group,
            .. FiguresOf(summary),
            summary.Bias,
            summary.WorstCase,
            summary.Failures,
            .. summary.Percentiles.Cast<object>(),
            summary.Coverage,
            summary.RelativeNoise,
            summary.OwnReference,
            .. FiguresOf(summary.Independent()),
            .. FiguresOf(summary.LikeForLike()),
        ];

    private static object?[] FiguresOf(ErrorSummary summary) =>
        [
            summary.Count,
            summary.MeanAbsoluteDeviation,
            summary.MaxAbsoluteDeviation,
            summary.MeanRelativeError,
            summary.MaxRelativeError,
        ];
}
