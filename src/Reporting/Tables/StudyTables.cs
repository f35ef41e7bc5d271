using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>The tables of errors that span a study's experiments.</summary>
internal static class StudyTables
{
    public static ReportTable Overview(IReadOnlyList<StoredStudy> studies, Func<StoredStudy, string> anchor)
    {
        List<Cell[]> rows = [];
        foreach (var study in studies)
        {
            var name = new Cell(study.Name, Link: anchor(study));
            foreach (var line in study.Headline.Any() ? study.Headline : Pooled(study))
                rows.Add([name, line.Method, Wording.Of(line.Metric), .. MeanAndWorst(line)]);
        }

        return new ReportTable(["study", "method", "metric", "mean error", "worst error"], rows);
    }

    /// <summary>
    /// Each method once for each metric: a headline method on the headline experiments, others on all.
    /// </summary>
    public static ReportTable Methods(StoredStudy study, Func<string, string> anchor)
    {
        List<Cell[]> rows = [];
        foreach (var line in study.Headline.Concat(Pooled(study)).DistinctBy(line => (line.Method, line.Metric)))
        {
            var method = new Cell(line.Method, Link: anchor(line.Experiment));
            var failures = Cell.CountIfAny(line.Failures);
            rows.Add([method, Wording.Of(line.Metric), Cell.Count(line.Count), .. MeanAndWorst(line), failures]);
        }

        return new ReportTable(["method", "metric", "values", "mean error", "worst error", "failures"], rows);
    }

    private static Cell[] MeanAndWorst(ErrorSummary line) =>
        [Cell.Percent(line, line.MeanRelativeError), Cell.Percent(line, line.MaxRelativeError)];

    private static IEnumerable<ErrorSummary> Pooled(StoredStudy study) =>
        study
            .Experiments.SelectMany(experiment => experiment.TellingSummaries)
            .Where(line => line.Group.Length == 0)
            .GroupBy(line => (line.Method, line.Metric))
            .Select(ErrorSummary.Pool)
            .OrderBy(line => line.Method == Simulation.Simulator.Name);
}
