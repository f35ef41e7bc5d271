using Sojourn.Formats;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>The tables of one experiment.</summary>
internal static class ExperimentTables
{
    public static ReportTable Summary(StoredExperiment experiment)
    {
        string[] errors = ["mean error", "median", "95th percentile", "worst error", "bias", "mean deviation"];
        string[] counts = ["coverage", "failures", "own reference"];
        string[] header = ["metric", "method", "group", "values", .. errors, .. counts, "worst case"];
        return new ReportTable(
            header,
            experiment.TellingSummaries.Select(line => SummaryRow(line, experiment.Digest.Worst(line)))
        );
    }

    public static ReportTable Rows(StoredExperiment experiment, IEnumerable<ErrorRow> rows)
    {
        string[] parameters = experiment.Parameters;
        string[] compared = ["measure", "method", "value", "reference", "reference value", "error", "note"];
        return new ReportTable(["case", .. parameters, .. compared], rows.Select(row => ValueRow(row, parameters)));
    }

    public static ReportTable Coefficients(StoredExperiment experiment)
    {
        static Cell[] Cells(StoredRow row) =>
            [row["fit"], row["group"], row["coefficient"], Cell.Rounded(row.Number("value"), 4)];
        var coefficients = experiment.Fits.Where(row => row["coefficient"].Length > 0);
        return new ReportTable(["fit", "group", "coefficient", "value"], coefficients.Select(Cells));
    }

    private static Cell[] SummaryRow(ErrorSummary whole, ErrorRow? worst)
    {
        var line = whole.Independent();
        bool isSimulated = line.Method == Simulation.Simulator.Name;
        return
        [
            Wording.Of(line.MetricName),
            line.Method,
            line.Group,
            Cell.Count(line.Count),
            Cell.Percent(line, line.MeanRelativeError),
            Cell.Percent(line, line.Percentiles[0]),
            Cell.Percent(line, line.Percentiles[2]),
            Cell.Percent(line, line.MaxRelativeError),
            Cell.Percent(line, line.Bias, signed: true),
            Cell.Deviation(line, line.MeanAbsoluteDeviation),
            isSimulated ? new Cell(Digits.Percent(line.Coverage), line.Coverage) : "",
            Cell.CountIfAny(line.Failures),
            Cell.CountIfAny(whole.OwnReference),
            Cell.WorstCase(worst),
        ];
    }

    private static Cell[] ValueRow(ErrorRow row, string[] parameters)
    {
        string error = Digits.Percent(row.RelativeError, row.RelativeNoise, signed: true);
        return
        [
            Cell.Typed(row.Case),
            .. parameters.Select(name => Cell.Typed(Wording.Shortened(row.Parameters.GetValueOrDefault(name, "")))),
            Wording.Of(row.Measure),
            row.Method,
            Cell.Estimate(row.Value, row.ValueHalfWidth),
            row.Reference,
            Cell.Estimate(row.ReferenceValue, row.ReferenceHalfWidth),
            row.IsOwnReference ? "" : new Cell(error, row.RelativeError),
            row.Note,
        ];
    }
}
