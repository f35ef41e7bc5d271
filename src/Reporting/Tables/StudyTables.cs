using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>The tables of errors that span a study's experiments.</summary>
internal static class StudyTables
{
    private static readonly string[] FigureNames = ["values", "mean error", "worst error", "own reference"];

    public static ReportTable Overview(IReadOnlyList<StoredStudy> studies, Func<StoredStudy, string> anchor)
    {
        List<Cell[]> rows = [];
        foreach (var study in studies)
        {
            var name = new Cell(study.Name, Link: anchor(study));
            ErrorSummary[] rivals = [.. ErrorSummary.Rivals(study.Headline)];
            foreach (var line in study.Headline.Any() ? study.Headline : Pooled(study))
            {
                bool isRival = rivals.Any(rival => (rival.Method, rival.MetricName) == (line.Method, line.MetricName));
                Cell[] shared = isRival ? Errors(line.LikeForLike()) : ["", "", ""];
                rows.Add([name, line.Method, Wording.Of(line.MetricName), .. Figures(line), .. shared]);
            }
        }

        string[] likeForLike = ["like for like: values", "mean error", "worst error"];
        return new ReportTable(["study", "method", "metric", .. FigureNames, .. likeForLike], rows);
    }

    /// <summary>
    /// Each method once for each metric: a headline method on the headline experiments, others on all.
    /// </summary>
    public static ReportTable Methods(StoredStudy study, Func<string, string> anchor)
    {
        List<Cell[]> rows = [];
        foreach (var line in study.Headline.Concat(Pooled(study)).DistinctBy(line => (line.Method, line.MetricName)))
        {
            var method = new Cell(line.Method, Link: anchor(line.Experiment));
            var failures = Cell.CountIfAny(line.Failures);
            rows.Add([method, Wording.Of(line.MetricName), .. Figures(line), failures]);
        }

        return new ReportTable(["method", "metric", .. FigureNames, "failures"], rows);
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

    private static IEnumerable<ErrorSummary> Pooled(StoredStudy study) =>
        study
            .Experiments.SelectMany(experiment => experiment.TellingSummaries)
            .Where(line => line.Group.Length == 0)
            .GroupBy(line => (line.Method, line.MetricName))
            .Select(ErrorSummary.Pool)
            .OrderBy(line => line.Method == Simulation.Simulator.Name);
}
