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

    /// <summary>The number in the metric's name, if it has one.</summary>
    public double? Level { get; init; }

    /// <summary>The metric with its level, as tables name it.</summary>
    public MetricName MetricName => new() { Metric = Metric, Level = Level };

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

    /// <summary>
    /// How many of the rows compared have the method as its own reference. Their error of 0 measures nothing.
    /// </summary>
    public long OwnReference { get; init; }

    /// <summary>The same summary without those rows, which is the one to quote.</summary>
    public ErrorSummary Independent() => IndependentPart ?? this;

    /// <summary>
    /// The same summary over the cases and measures for which no method is its own reference, which is the one to set
    /// beside another method's. The simulation as its own reference takes no rows from the others.
    /// </summary>
    public ErrorSummary LikeForLike() => LikeForLikePart ?? this;

    /// <summary>
    /// The mean time that the method took over a case, by the clock; null if cases were resumed or merged. It differs
    /// from run to run, and so is in no file.
    /// </summary>
    public TimeSpan? TimePerCase { get; init; }

    /// <summary>The sizes below which 50, 90, 95 and 99 percent of the relative errors lie.</summary>
    internal IReadOnlyList<double> Percentiles { get; init; } = [];

    /// <summary>Of the rows with a confidence interval, the share whose deviation lies inside it.</summary>
    internal double Coverage { get; init; }

    /// <summary>The mean half-width of the relative errors; 0 where nothing is simulated.</summary>
    internal double RelativeNoise { get; init; }

    /// <summary>Where the first failed row is, and why it failed.</summary>
    internal string FirstFailure { get; init; } = "";

    /// <summary>The number of cases that the rows come from.</summary>
    internal long Cases { get; init; }

    /// <summary>Whether its like-for-like rows are some of its rows, but not all.</summary>
    internal bool IsPartlyLikeForLike => LikeForLike().Count > 0 && LikeForLike().Count < Count;

    private ErrorSummary? IndependentPart { get; init; }

    private ErrorSummary? LikeForLikePart { get; init; }

    /// <summary>
    /// One method and metric over several experiments. Percentiles and the worst case cannot be pooled, and are left
    /// out.
    /// </summary>
    internal static ErrorSummary Pool(IEnumerable<ErrorSummary> summaries)
    {
        ErrorSummary[] all = [.. summaries];
        var independent = PoolFigures([.. all.Select(summary => summary.Independent())]);
        var likeForLike = PoolFigures([.. all.Select(summary => summary.LikeForLike())]);
        return PoolFigures(all).WithParts(independent, likeForLike);
    }

    /// <summary>
    /// The summaries worth setting side by side again on their like-for-like rows: those of each metric for which one
    /// method is its own reference in some rows only. The simulation is the reference there, and is left out.
    /// </summary>
    internal static IEnumerable<ErrorSummary> Rivals(IEnumerable<ErrorSummary> summaries) =>
        summaries
            .Where(summary => summary.Group.Length == 0 && summary.Method != Simulation.Simulator.Name)
            .GroupBy(summary => (summary.Experiment, summary.MetricName))
            .Where(rivals => rivals.Count() > 1 && rivals.Any(summary => summary.IsPartlyLikeForLike))
            .SelectMany(rivals => rivals);

    /// <summary>Of one experiment's summaries, those of its headline methods for its first metric.</summary>
    internal static IEnumerable<ErrorSummary> Headline(
        IReadOnlyList<ErrorSummary> ofExperiment,
        IEnumerable<string> methods
    )
    {
        var overall = ofExperiment.Where(summary => summary.Group.Length == 0);
        var ofFirstMetric = overall.Where(summary => summary.MetricName == ofExperiment[0].MetricName);
        return methods.SelectMany(method => ofFirstMetric.Where(summary => summary.Method == method));
    }

    /// <summary>A part is null where it is the whole.</summary>
    internal ErrorSummary WithParts(ErrorSummary? independent, ErrorSummary? likeForLike) =>
        this with
        {
            IndependentPart = independent,
            LikeForLikePart = likeForLike,
        };

    /// <summary>One of its relative errors, with the digits that the noise allows.</summary>
    internal string Percent(double fraction, bool signed = false) =>
        Formats.Digits.Percent(fraction, RelativeNoise, signed);

    private static ErrorSummary PoolFigures(ErrorSummary[] all)
    {
        ErrorSummary[] measured = [.. all.Where(summary => double.IsFinite(summary.MeanRelativeError))];
        ErrorSummary[] compared = [.. all.Where(summary => summary.Count > 0)];
        ErrorSummary[] solved = [.. all.Where(summary => summary.Cases > 0)];
        static double Mean(ErrorSummary[] parts, Func<ErrorSummary, double> figure) =>
            parts.Sum(summary => summary.Count * figure(summary)) / parts.Sum(summary => summary.Count);
        static double Max(ErrorSummary[] parts, Func<ErrorSummary, double> figure) =>
            parts.Select(figure).DefaultIfEmpty(double.NaN).Max();

        long cases = solved.Sum(summary => summary.Cases);
        var time = solved.Aggregate((TimeSpan?)TimeSpan.Zero, (sum, part) => sum + (part.TimePerCase * part.Cases));
        return new(all[0].Experiment, all[0].Metric, all[0].Method, "")
        {
            Level = all[0].Level,
            Count = all.Sum(summary => summary.Count),
            Failures = all.Sum(summary => summary.Failures),
            OwnReference = all.Sum(summary => summary.OwnReference),
            MeanAbsoluteDeviation = Mean(compared, summary => summary.MeanAbsoluteDeviation),
            MaxAbsoluteDeviation = Max(compared, summary => summary.MaxAbsoluteDeviation),
            MeanRelativeError = Mean(measured, summary => summary.MeanRelativeError),
            MaxRelativeError = Max(measured, summary => summary.MaxRelativeError),
            RelativeNoise = Mean(measured, summary => summary.RelativeNoise),
            Cases = cases,
            TimePerCase = cases > 0 ? time / cases : null,
        };
    }
}
