using MathNet.Numerics.Statistics;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>
/// One method's line in a ranking. The errors are sizes of relative errors over the figures that it answered without
/// being its own reference, and are null if there are none.
/// </summary>
/// <param name="Family">The family.</param>
/// <param name="Measure">What is scored, such as "total response".</param>
/// <param name="Method">The method.</param>
public sealed record AtlasRanking(string Family, string Measure, string Method)
{
    internal static readonly string[] Header =
    [
        "family",
        "half",
        "cases",
        "missing_references",
        "ranking",
        "method",
        "figures",
        "answered",
        "own_reference",
        "mean_error",
        "median_error",
        "p95_error",
        "worst_error",
        "worst_case",
        "like_for_like_mean_error",
    ];

    /// <summary>
    /// A method that picks its cases has an easy mean, so those that answer this share are ranked first.
    /// </summary>
    internal const double BroadShare = 0.9;

    /// <summary>The half that was scored.</summary>
    public AtlasHalf Half { get; init; }

    /// <summary>The cases that were scored.</summary>
    public int Cases { get; init; }

    /// <summary>The cases that were left out for want of a reference.</summary>
    public int MissingReferences { get; init; }

    /// <summary>The figures that it was asked for.</summary>
    public int Figures { get; init; }

    /// <summary>Those for which it gave a value.</summary>
    public int Answered { get; init; }

    /// <summary>Those of them for which it is its own reference.</summary>
    public int OwnReference { get; init; }

    /// <summary>The mean error.</summary>
    public double? MeanError { get; init; }

    /// <summary>The median error.</summary>
    public double? MedianError { get; init; }

    /// <summary>The 95th percentile of the errors.</summary>
    public double? P95Error { get; init; }

    /// <summary>The largest error.</summary>
    public double? WorstError { get; init; }

    /// <summary>The label of the case with the largest error.</summary>
    public string? WorstCase { get; init; }

    /// <summary>The mean error over the figures whose reference is simulated, and so is nobody's own.</summary>
    public double? LikeForLikeMeanError { get; init; }

    /// <summary>The share of the figures for which it gave a value.</summary>
    public double ShareAnswered => (double)Answered / Figures;

    /// <summary>The lines of one ranking, the best first.</summary>
    internal static IEnumerable<AtlasRanking> Rank(IEnumerable<FigureScore> scores) =>
        scores
            .GroupBy(score => score.Method)
            .Select(ofMethod => Summarise([.. ofMethod]))
            .OrderBy(line => line.ShareAnswered < BroadShare)
            .ThenBy(line => FigureScore.Rounded(line.MeanError) ?? (line.Answered > 0 ? 0 : double.PositiveInfinity))
            .ThenBy(line => line.Method, StringComparer.Ordinal);

    /// <summary>Reads a row that <see cref="ToCells"/> wrote.</summary>
    internal static AtlasRanking Of(StoredRow row) =>
        new(row["family"], row["ranking"], row["method"])
        {
            Half = Enum.GetValues<AtlasHalf>().FirstOrDefault(half => Keyword.Of(half) == row["half"]),
            Cases = (int)(row.Number("cases") ?? 0),
            MissingReferences = (int)(row.Number("missing_references") ?? 0),
            Figures = (int)(row.Number("figures") ?? 0),
            Answered = (int)(row.Number("answered") ?? 0),
            OwnReference = (int)(row.Number("own_reference") ?? 0),
            MeanError = row.Number("mean_error"),
            MedianError = row.Number("median_error"),
            P95Error = row.Number("p95_error"),
            WorstError = row.Number("worst_error"),
            WorstCase = row["worst_case"] is { Length: > 0 } label ? label : null,
            LikeForLikeMeanError = row.Number("like_for_like_mean_error"),
        };

    internal object?[] ToCells() =>
        [
            Family,
            Keyword.Of(Half),
            Cases,
            MissingReferences,
            Measure,
            Method,
            Figures,
            Answered,
            OwnReference,
            FigureScore.Rounded(MeanError),
            FigureScore.Rounded(MedianError),
            FigureScore.Rounded(P95Error),
            FigureScore.Rounded(WorstError),
            WorstCase,
            FigureScore.Rounded(LikeForLikeMeanError),
        ];

    private static AtlasRanking Summarise(FigureScore[] scores)
    {
        static double Size(FigureScore score) => Math.Abs(score.Error!.Value);
        var counted = Array.FindAll(scores, score => score is { Value: not null, IsOwnReference: false });
        var line = new AtlasRanking(scores[0].Case.Family.Name, scores[0].Figure.Ranking, scores[0].Method)
        {
            Figures = scores.Length,
            Answered = scores.Count(score => score.Value is not null),
            OwnReference = scores.Count(score => score.IsOwnReference),
        };
        if (counted.Length == 0)
            return line;
        double[] sizes = [.. counted.Select(Size)];
        return line with
        {
            MeanError = sizes.Average(),
            MedianError = sizes.Median(),
            P95Error = sizes.QuantileCustom(0.95, QuantileDefinition.R7),
            WorstError = sizes.Max(),
            WorstCase = counted.MaxBy(score => FigureScore.Rounded(Size(score)))!.Case.Label,
            LikeForLikeMeanError = counted
                .Where(score => score.Source == Simulation.Simulator.Name)
                .Average(score => (double?)Size(score)),
        };
    }
}
