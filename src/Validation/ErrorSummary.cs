using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>
/// The errors of one method for one metric: a row of summary.csv. Failed rows are counted and otherwise left out.
/// </summary>
/// <param name="Experiment">The experiment's name.</param>
/// <param name="Metric">The metric.</param>
/// <param name="Method">The method.</param>
/// <param name="Group">Empty for all cases; else the parameter that they are grouped by, and its value.</param>
public sealed record ErrorSummary(string Experiment, Metric Metric, string Method, string Group)
{
    internal static readonly int[] PercentileLevels = [50, 90, 95, 99];

    internal static readonly string[] Header =
    [
        "experiment",
        "metric",
        "method",
        "group",
        "count",
        "mean_absolute_deviation",
        "max_absolute_deviation",
        "mean_relative_error",
        "max_relative_error",
        "bias",
        "worst_case",
        "failures",
        .. PercentileLevels.Select(PercentileColumn),
        "coverage",
        "relative_noise",
    ];

    /// <summary>The number of rows compared.</summary>
    public long Count { get; init; }

    /// <summary>The number of rows in which the method or the reference gave no value.</summary>
    public long Failures { get; init; }

    /// <summary>The mean of |value - reference|.</summary>
    public double MeanAbsoluteDeviation { get; init; }

    /// <summary>The largest of them.</summary>
    public double MaxAbsoluteDeviation { get; init; }

    /// <summary>The mean size of the relative errors.</summary>
    public double MeanRelativeError { get; init; }

    /// <summary>The largest size among them.</summary>
    public double MaxRelativeError { get; init; }

    /// <summary>Their mean with their signs.</summary>
    public double Bias { get; init; }

    /// <summary>The case with the largest relative error.</summary>
    public string WorstCase { get; init; } = "";

    /// <summary>The sizes below which 50, 90, 95 and 99 percent of the relative errors lie.</summary>
    internal IReadOnlyList<double> Percentiles { get; init; } = [];

    /// <summary>Of the rows with a confidence interval, the share whose deviation lies inside it.</summary>
    internal double Coverage { get; init; }

    /// <summary>The mean half-width of the relative errors; 0 where nothing is simulated.</summary>
    internal double RelativeNoise { get; init; }

    /// <summary>Where the first failed row is, and why it failed.</summary>
    internal string FirstFailure { get; init; } = "";

    internal static ErrorSummary FromCells(StoredRow row)
    {
        double Number(string column) => row.Number(column) ?? double.NaN;
        return new(row["experiment"], row.Measure().Metric, row["method"], row["group"])
        {
            Count = (long)Number("count"),
            Failures = (long)Number("failures"),
            MeanAbsoluteDeviation = Number("mean_absolute_deviation"),
            MaxAbsoluteDeviation = Number("max_absolute_deviation"),
            MeanRelativeError = Number("mean_relative_error"),
            MaxRelativeError = Number("max_relative_error"),
            Bias = Number("bias"),
            WorstCase = row["worst_case"],
            Percentiles = [.. PercentileLevels.Select(PercentileColumn).Select(Number)],
            Coverage = Number("coverage"),
            RelativeNoise = Number("relative_noise"),
        };
    }

    /// <summary>
    /// One method and metric over several experiments. Percentiles and the worst case cannot be pooled, and are left
    /// out.
    /// </summary>
    internal static ErrorSummary Pool(IEnumerable<ErrorSummary> summaries)
    {
        ErrorSummary[] all = [.. summaries];
        ErrorSummary[] measured = [.. all.Where(summary => double.IsFinite(summary.MeanRelativeError))];
        double Mean(Func<ErrorSummary, double> figure) =>
            measured.Sum(summary => summary.Count * figure(summary)) / measured.Sum(summary => summary.Count);
        return new(all[0].Experiment, all[0].Metric, all[0].Method, "")
        {
            Count = all.Sum(summary => summary.Count),
            Failures = all.Sum(summary => summary.Failures),
            MeanRelativeError = Mean(summary => summary.MeanRelativeError),
            MaxRelativeError = measured.Select(summary => summary.MaxRelativeError).DefaultIfEmpty(double.NaN).Max(),
            RelativeNoise = Mean(summary => summary.RelativeNoise),
        };
    }

    /// <summary>Of one experiment's summaries, those of its headline methods for its first metric.</summary>
    internal static IEnumerable<ErrorSummary> Headline(
        IReadOnlyList<ErrorSummary> ofExperiment,
        IEnumerable<string> methods
    )
    {
        var overall = ofExperiment.Where(summary => summary.Group.Length == 0);
        var ofFirstMetric = overall.Where(summary => summary.Metric == ofExperiment[0].Metric);
        return methods.SelectMany(method => ofFirstMetric.Where(summary => summary.Method == method));
    }

    /// <summary>One of its relative errors, with the digits that the noise allows.</summary>
    internal string Percent(double fraction, bool signed = false) =>
        Formats.Digits.Percent(fraction, RelativeNoise, signed);

    internal object?[] ToCells() =>
        [
            Experiment,
            Keyword.Of(Metric),
            Method,
            Group,
            Count,
            MeanAbsoluteDeviation,
            MaxAbsoluteDeviation,
            MeanRelativeError,
            MaxRelativeError,
            Bias,
            WorstCase,
            Failures,
            .. Percentiles.Cast<object>(),
            Coverage,
            RelativeNoise,
        ];

    private static string PercentileColumn(int percent) => $"p{percent}_relative_error";
}
