using System.Globalization;
using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>A fit as a table to read, as CSV and as JSON.</summary>
internal static class FitTables
{
    private static readonly string[] Columns =
    [
        .. "rank distribution parameters log_likelihood bic distance verdict mean scv unit line".Split(' '),
    ];

    public static string[] ReadableColumns => ["distribution", "verdict", "distance", "bic_behind", "mean", "scv"];

    /// <summary>The ranking for people, with each criterion as its excess over the best.</summary>
    public static IEnumerable<string[]> ReadableRows(LogFit result) =>
        result.Fits.Select(fit => ReadableRow(fit, fit.Bic - result.Fits[0].Bic));

    public static string Csv(LogFit result) => TableWriter.ToText(Columns, Rows(result));

    public static string Json(LogFit result, string? folder) =>
        JsonText.Of(json =>
        {
            json.WriteAny("kind", Keyword.Of(result.Log.Kind));
            json.WriteAny("unit", UnitOf(result));
            json.WriteAny("count", result.Times.Count);
            json.WriteAny("mean", result.Times.Mean);
            json.WriteAny("scv", result.Times.Scv);
            json.WriteAny("step", result.Times.Step);
            json.WriteAny("advice", Keyword.Of(result.Advice));
            json.WriteAny("lines", result.Lines(folder));
            json.WriteRows("fits", Columns, Rows(result));
            json.WriteAny("diagnosis", Diagnosis(result.Diagnosis));
            json.WriteRows("skipped", ["reason", "lines"], result.Log.Skipped.Select(Row));
            json.WriteTexts("findings", result.Findings);
            json.WriteTexts("warnings", result.Warnings);
            json.WriteTexts("notes", new FitFindings(result).Notes());
        });

    private static string[] ReadableRow(FittedTime fit, double behind) =>
        [
            fit.Name,
            Keyword.Of(fit.Verdict),
            fit.Distance.ToString("F4", CultureInfo.InvariantCulture),
            double.IsNaN(behind) ? "" : Math.Max(0, behind).ToString("F1", CultureInfo.InvariantCulture),
            FitFindings.Short(fit.Distribution.Mean),
            FitFindings.Short(fit.Distribution.Scv),
        ];

    private static string? UnitOf(LogFit result) => result.Log.Unit is TimeUnit unit ? Keyword.Of(unit) : null;

    private static object?[] Row(SkippedRows rows) => [rows.Reason, rows.Lines];

    private static IEnumerable<object?[]> Rows(LogFit result) =>
        result.Fits.Select((fit, place) => Row(fit, place + 1, UnitOf(result)));

    private static object?[] Row(FittedTime fit, int rank, string? unit) =>
        [
            rank,
            fit.Name,
            fit.Parameters,
            fit.LogLikelihood,
            fit.Bic,
            fit.Distance,
            Keyword.Of(fit.Verdict),
            fit.Distribution.Mean,
            fit.Distribution.Scv,
            unit,
            fit.Line,
        ];

    private static Tree Diagnosis(OrderDiagnosis order) =>
        new([
            ("tested", order.IsTested),
            ("drifts", order.Drifts),
            ("drift_p_value", order.DriftPValue),
            ("correlated", order.IsCorrelated),
            ("correlation", order.Correlation),
            ("correlation_p_value", order.CorrelationPValue),
            ("cycle", order.Cycle),
            ("periods", order.Periods.Select(Period)),
            ("mmpp", order.Mmpp is null ? null : DistributionTree.Of(order.Mmpp)),
        ]);

    private static Tree Period(RatePeriod period) =>
        new([("start", period.Start), ("length", period.Length), ("rate", period.Rate)]);
}
