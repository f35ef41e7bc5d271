using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>The tables of the atlas.</summary>
internal static class AtlasTables
{
    /// <summary>Errors are shown to 0.01%, which is finer than any simulated reference.</summary>
    public const double Resolution = 1e-4;

    public static string Percent(double? error) => error is double size ? Digits.Percent(size, Resolution) : "";

    public static string Extent(AtlasRanking line)
    {
        string half = line.Half == AtlasHalf.Both ? "both halves" : $"the {Keyword.Of(line.Half)} half";
        string missing = line.MissingReferences > 0 ? $"; {line.MissingReferences} more have no reference" : "";
        return $"{line.Cases} {(line.Cases == 1 ? "case" : "cases")} of {half}{missing}";
    }

    public static ReportTable Ranking(
        IEnumerable<AtlasRanking> lines,
        IReadOnlyDictionary<string, double> seconds,
        Func<string, string>? describe = null
    ) =>
        new(
            [
                "method",
                "answered",
                "own reference",
                "mean",
                "median",
                "95th",
                "worst",
                "worst case",
                "like for like",
                "ms a case",
            ],
            lines.Select(line =>
                new Cell[]
                {
                    line.Method,
                    Share(line),
                    Cell.CountIfAny(line.OwnReference),
                    Error(line.MeanError),
                    Error(line.MedianError),
                    Error(line.P95Error),
                    Error(line.WorstError),
                    line.WorstCase is { Length: > 0 } name && describe is not null ? describe(name) : line.WorstCase,
                    Error(line.LikeForLikeMeanError),
                    seconds.TryGetValue(line.Method, out double time) ? Cell.Rounded(1000 * time, 2) : "",
                }
            )
        );

    /// <summary>The leader of each ranking.</summary>
    public static ReportTable Overview(IEnumerable<StoredFamily> families) =>
        new(
            ["family", "measure", "cases", "first", "answered", "own reference", "mean", "worst"],
            families
                .SelectMany(family => family.Rankings.DistinctBy(line => line.Measure))
                .Select(line =>
                    new Cell[]
                    {
                        new(line.Family, Link: line.Family),
                        line.Measure,
                        Cell.Count(line.Cases),
                        line.Method,
                        Share(line),
                        Cell.CountIfAny(line.OwnReference),
                        Error(line.MeanError),
                        Error(line.WorstError),
                    }
                )
        );

    public static ReportTable Printed(IEnumerable<StoredRow> rows) =>
        new(
            ["case", "measure", "published", "recomputed", "verdict", "source", "second-hand from", "note"],
            rows.Select(row =>
                new Cell[]
                {
                    row["case"],
                    row["measure"],
                    Cell.Typed(row["published"]),
                    Cell.Estimate(row.Number("recomputed") ?? double.NaN, row.Number("half_width")),
                    new(row["verdict"], Verdict: true),
                    row["source"],
                    row["second_hand_from"],
                    row["note"],
                }
            )
        );

    /// <summary>Rounded down, so that 100% means all.</summary>
    private static Cell Share(AtlasRanking line) =>
        new($"{100 * line.Answered / Math.Max(1, line.Figures)}%", line.ShareAnswered);

    private static Cell Error(double? error) => error is null ? "" : new Cell(Percent(error), error);
}
