using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>The tables of errors that span a study's experiments.</summary>
internal static class StudyTables
{
    private static readonly string[] FigureNames = ["values", "mean error", "worst error", "own reference"];

    public static ReportTable Methods(IEnumerable<MethodErrors> methods, Func<string, string> anchor)
    {
        Cell[] Row(MethodErrors errors) =>
            [
                new Cell(errors.Method, Link: anchor(errors.Worst?.Experiment ?? errors.Whole.Experiment)),
                Wording.Of(errors.Metric),
                Cell.Count(errors.Count),
                new(errors.Mean, errors.MeanSize),
                new(errors.Largest, errors.WorstSize),
                Cell.CountIfAny(errors.Whole.OwnReference),
                Cell.CountIfAny(errors.NearZero),
                Cell.Deviation(errors.Whole, errors.Whole.Independent().MaxAbsoluteDeviation),
                Cell.CountIfAny(errors.Whole.Failures),
                Cell.WorstCase(errors.Worst),
            ];
        string[] rest = ["reference near 0", "worst deviation", "failures", "worst case"];
        return new ReportTable(["method", "metric", .. FigureNames, .. rest], methods.Select(Row));
    }

    /// <summary>The methods again, on the values for which none of them is its own reference.</summary>
    public static ReportTable LikeForLike(IEnumerable<ErrorSummary> summaries)
    {
        static Cell[] Row(ErrorSummary line) =>
            [
                line.Method,
                Wording.Of(line.MetricName),
                .. Figures(line),
                Cell.Deviation(line, line.MeanAbsoluteDeviation),
                Cell.Deviation(line, line.MaxAbsoluteDeviation),
                Cell.CountIfAny(line.Failures),
            ];
        var rows = ErrorSummary.Rivals(summaries).Select(line => Row(line.LikeForLike()));
        return new ReportTable(
            ["method", "metric", .. FigureNames, "mean deviation", "worst deviation", "failures"],
            rows
        );
    }

    private static Cell[] Figures(ErrorSummary whole) =>
        [.. Errors(whole.Independent()), Cell.CountIfAny(whole.OwnReference)];

    private static Cell[] Errors(ErrorSummary line) =>
        [Cell.Count(line.Count), Cell.Percent(line, line.MeanRelativeError), Cell.Percent(line, line.MaxRelativeError)];
}
