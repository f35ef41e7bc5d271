using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>The tables of a report.</summary>
internal static class Tables
{
    public static string Words(Metric metric) => Keyword.Of(metric).Replace('_', ' ');

    public static Table Overview(IReadOnlyList<StoredStudy> studies, Func<StoredStudy, string> anchor) =>
        new(
            ["study", "method", "metric", "mean error", "worst error"],
            studies.SelectMany(study =>
                (study.Headline.Any() ? study.Headline : Pooled(study)).Select(line =>
                    new Cell[]
                    {
                        new(study.Name, Link: anchor(study)),
                        line.Method,
                        Words(line.Metric),
                        Percent(line, line.MeanRelativeError),
                        Percent(line, line.MaxRelativeError),
                    }
                )
            )
        );

    public static Table Tally(IReadOnlyList<StoredStudy> studies, Func<StoredStudy, string> anchor) =>
        new(
            ["study", "claims that hold", "fail", "inconclusive", "printed values reproduced", "differ", "unavailable"],
            studies
                .Where(study => study.Claims.Count + study.Published.Count > 0)
                .Select(study =>
                    (Cell[])
                        [
                            new(study.Name, Link: anchor(study)),
                            .. Keyword
                                .All<ClaimVerdict>()
                                .Select(verdict =>
                                    Cell.Count(study.Claims.Count(claim => claim.Claim["verdict"] == verdict))
                                ),
                            .. Keyword
                                .All<PrintedVerdict>()
                                .Select(verdict =>
                                    Cell.Count(study.Published.Count(value => value["verdict"] == verdict))
                                ),
                        ]
                )
        );

    /// <summary>Each method once for each metric: on the headline experiments if it is a headline method, and else on all.</summary>
    public static Table Methods(StoredStudy study, Func<string, string> anchor) =>
        new(
            ["method", "metric", "values", "mean error", "worst error", "failures"],
            study
                .Headline.Concat(Pooled(study))
                .DistinctBy(line => (line.Method, line.Metric))
                .Select(line =>
                    new Cell[]
                    {
                        new(line.Method, Link: anchor(line.Experiment)),
                        Words(line.Metric),
                        Cell.Count(line.Count),
                        Percent(line, line.MeanRelativeError),
                        Percent(line, line.MaxRelativeError),
                        Failures(line),
                    }
                )
        );

    public static Table Claims(StoredStudy study, Func<string, string> anchor) =>
        new(
            ["verdict", "claim", "stated", "measured"],
            study
                .Claims.OrderBy(claim =>
                    claim.Claim["verdict"] switch
                    {
                        "fails" => 0,
                        "holds" => 2,
                        _ => 1,
                    }
                )
                .Select(claim =>
                    new Cell[]
                    {
                        new(claim.Claim["verdict"], Verdict: true),
                        new(
                            claim.Claim["claim"],
                            Link: claim.Interval is { } interval ? anchor(interval["experiment"]) : null
                        ),
                        claim.Claim["stated"],
                        Measured(
                            claim.Claim.Number("measured"),
                            claim.Interval?.Number("low"),
                            claim.Interval?.Number("high")
                        ),
                    }
                )
        );

    public static Table Printed(IEnumerable<StoredRow> values) =>
        new(
            ["verdict", "table", "case", "measure", "method", "printed", "recomputed", "note"],
            values.Select(value =>
                new Cell[]
                {
                    new(value["verdict"], Verdict: true),
                    value["table"],
                    value["case"],
                    Describe(value["metric"].Replace('_', ' '), value["state"], value["station"], value["class"]),
                    value["method"],
                    new(value["published"], value.Number("published")),
                    value.Number("recomputed") is double again
                        ? new Cell(
                            Digits.Significant(
                                again,
                                Math.Clamp(
                                    value["published"].TrimStart('-', '0', '.').Count(char.IsAsciiDigit) + 1,
                                    2,
                                    15
                                )
                            ),
                            again
                        )
                        : "",
                    value["note"],
                }
            )
        );

    /// <summary>The printed values that differ, a line for each table, method and explanation.</summary>
    public static Table Differences(StoredStudy study) =>
        new(
            ["table", "method", "values", "largest gap: printed", "recomputed", "explanation"],
            study
                .Published.Where(value => value["verdict"] == "differs")
                .GroupBy(value => (Table: value["table"], Method: value["method"], Note: value["note"]))
                .Select(same =>
                {
                    var worst = same.MaxBy(value =>
                        Math.Abs((value.Number("recomputed") / value.Number("published")) - 1 ?? 0)
                    );
                    return new Cell[]
                    {
                        same.Key.Table,
                        same.Key.Method,
                        Cell.Count(same.Count()),
                        new(worst["published"], worst.Number("published")),
                        Number(worst.Number("recomputed") ?? double.NaN, 4),
                        same.Key.Note,
                    };
                })
        );

    public static Table Summary(StoredExperiment experiment) =>
        new(
            [
                "metric",
                "method",
                "group",
                "values",
                "mean error",
                "median",
                "95th percentile",
                "worst error",
                "bias",
                "mean deviation",
                "worst case",
                "coverage",
                "failures",
            ],
            Compared(experiment)
                .Select(line =>
                    new Cell[]
                    {
                        Words(line.Metric),
                        line.Method,
                        line.Group,
                        Cell.Count(line.Count),
                        Percent(line, line.MeanRelativeError),
                        Percent(line, line.Percentiles[0]),
                        Percent(line, line.Percentiles[2]),
                        Percent(line, line.MaxRelativeError),
                        Percent(line, line.Bias, signed: true),
                        new Measure(line.Metric).IsProbability
                            ? Number(line.MeanAbsoluteDeviation < 1e-12 ? 0 : line.MeanAbsoluteDeviation, 2)
                            : "",
                        Typed(line.WorstCase),
                        line.Method == Simulation.Simulator.Name
                            ? new Cell(Digits.Percent(line.Coverage), line.Coverage)
                            : "",
                        Failures(line),
                    }
                )
        );

    public static Table Rows(StoredExperiment experiment, IEnumerable<ErrorRow> rows)
    {
        string[] parameters = experiment.Parameters;
        return new(
            ["case", .. parameters, "measure", "method", "value", "reference", "reference value", "error", "note"],
            rows.Select(row =>
                (Cell[])
                    [
                        Typed(row.Case),
                        .. parameters.Select(name => Typed(row.Parameters.GetValueOrDefault(name, ""))),
                        Describe(row.Measure),
                        row.Method,
                        Estimate(row.Value, row.ValueHalfWidth),
                        row.Reference,
                        Estimate(row.ReferenceValue, row.ReferenceHalfWidth),
                        new(
                            Digits.Percent(row.RelativeError, row.Noise / Math.Abs(row.ReferenceValue), signed: true),
                            row.RelativeError
                        ),
                        row.Note,
                    ]
            )
        );
    }

    public static Table Coefficients(StoredExperiment experiment) =>
        new(
            ["fit", "group", "coefficient", "value"],
            experiment
                .Fits.Where(row => row["coefficient"].Length > 0)
                .Select(row =>
                    new Cell[]
                    {
                        row["fit"],
                        row["group"],
                        row["coefficient"],
                        Number(row.Number("value") ?? double.NaN, 4),
                    }
                )
        );

    public static string Describe(Measure measure) =>
        Describe(Words(measure.Metric), $"{measure.State}", measure.Station ?? "", measure.Class ?? "");

    private static string Describe(string metric, string state, string station, string customers) =>
        metric
        + (state.Length > 0 ? $" of {state}" : "")
        + (station.Length > 0 ? $" at {station}" : "")
        + (customers.Length > 0 ? $", class {customers}" : "");

    /// <summary>The simulation against itself says nothing.</summary>
    private static IEnumerable<ErrorSummary> Compared(StoredExperiment experiment) =>
        experiment.Summaries.Where(line =>
            line.Method != Simulation.Simulator.Name
            || line.Failures > 0
            || line.MaxAbsoluteDeviation > 0
            || double.IsFinite(line.Coverage)
        );

    private static IEnumerable<ErrorSummary> Pooled(StoredStudy study) =>
        study
            .Experiments.SelectMany(Compared)
            .Where(line => line.Group.Length == 0)
            .GroupBy(line => (line.Method, line.Metric))
            .Select(ErrorSummary.Pool)
            .OrderBy(line => line.Method == Simulation.Simulator.Name);

    private static Cell Percent(ErrorSummary line, double fraction, bool signed = false) =>
        new(line.Percent(fraction, signed), fraction);

    private static Cell Failures(ErrorSummary line) => line.Failures > 0 ? Cell.Count(line.Failures) : "";

    private static Cell Number(double value, int digits) =>
        double.IsNaN(value) ? "" : new Cell(Digits.Significant(value, digits), value);

    private static Cell Estimate(double value, double? halfWidth) =>
        double.IsNaN(value) ? "" : new Cell(Digits.WithInterval(value, halfWidth), value);

    private static Cell Typed(string text) => new(text, Expression.IsNumber(text, out double number) ? number : null);

    private static Cell Measured(double? value, double? low, double? high) =>
        value is not double measured ? ""
        : (high - low) / 2 is > 1e-9 and double half
            ? new Cell(
                $"{Digits.Known(measured, half)} ({Digits.Known(low!.Value, half)} to {Digits.Known(high!.Value, half)})",
                measured
            )
        : Number(Math.Abs(measured) < 1e-12 ? 0 : measured, 3);
}
