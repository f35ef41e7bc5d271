using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;
using View = System.Collections.Generic.Dictionary<string, object?>;

namespace Sojourn.Reporting;

/// <summary>Makes the page of a fit: one file, which needs no network.</summary>
public static class FitReport
{
    /// <summary>Writes the page.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="path">The file to write.</param>
    /// <param name="tables">Where <see cref="LogFit.WriteTables"/> put the tables that the lines may name.</param>
    public static void Write(LogFit fit, string path, string? tables = null)
    {
        if (fit.Log.Source is { } source && Path.GetFullPath(source.File.Name) == Path.GetFullPath(path))
            throw new SojournException(
                $"{path} is the log itself, and is left as it is; name another file for the page"
            );
        if (Directory.Exists(path))
            throw new SojournException($"{path} is a folder; name a file for the page");
        AtomicFile.Write(path, Page.Render("fit.liquid", Of(fit, tables)));
    }

    private static View Of(LogFit fit, string? tables)
    {
        var findings = new FitFindings(fit);
        string[] missing = tables is null && fit.Paste.NeedsTable ? [FitLines.TableIsMissing] : [];
        View[] shapes = fit.Times.IsConstant ? [] : ShapeFigures(fit);
        View[] order = fit.Diagnosis.IsTested ? [.. OrderFigures(fit)] : [];
        (string Id, string Title, bool IsThere)[] sections =
        [
            ("shape", "Shape", shapes.Length > 0),
            ("order", "Order", order.Length > 0),
            ("paste", "To paste", true),
            ("ranking", "Ranking", true),
        ];
        return new View
        {
            ["title"] = fit.Log.Source is { } source
                ? $"A fit to {Faults.Quote(source.Column)} in {Path.GetFileName(source.File.Name)}"
                : "A fit to measured times",
            ["sections"] = sections.Where(one => one.IsThere).Select(one => Page.Section(one.Id, one.Title)).ToArray(),
            ["summary"] = findings.Summary(),
            ["findings"] = string.Join(' ', fit.Findings.SkipLast(1)),
            ["advice"] = fit.Findings[^1],
            ["warnings"] = fit.Warnings.Concat(missing).ToArray(),
            ["notes"] = findings.Notes().ToArray(),
            ["lines"] = fit.Lines(tables),
            ["shapes"] = shapes,
            ["order"] = order,
            ["ranking"] = Page.Of(Ranking(fit)),
        };
    }

    private static View[] ShapeFigures(LogFit fit)
    {
        var charts = new ShapeCharts(fit);
        string cut = fit.Times.Count < 1_000 ? "" : " The most extreme times are left to the other two figures.";
        return
        [
            Drawn(charts.Histogram(), "The histogram, with the densities of the best fits." + cut),
            Drawn(charts.Quantiles(), "The quantile plot. Marks below the line show a fit whose times are too short."),
            Drawn(charts.Tail(), "The tail, on a log scale. Long waits come from here."),
        ];
    }

    private static IEnumerable<View> OrderFigures(LogFit fit)
    {
        var charts = new OrderCharts(fit);
        yield return fit.Log.Kind == LogKind.Durations
            ? Drawn(charts.Means(), "The mean of each stretch of rows.")
            : Drawn(charts.Rates(), "The rate of arrivals along the log.");
        if (fit.Diagnosis.Periods.Count > 0)
            yield return Drawn(charts.Schedule(), "The periods of the fitted schedule.");
    }

    private static View Drawn(Chart chart, string caption) =>
        Page.Of(new Figure("", "", caption, Svg.Titled(Plotter.Draw(chart), caption)));

    private static ReportTable Ranking(LogFit fit) =>
        new(
            [
                .. FitTables.ReadableColumns.Select(name => name.Replace("bic_", "BIC ", StringComparison.Ordinal)),
                "line",
            ],
            FitTables.ReadableRows(fit).Zip(fit.Fits, (row, fitted) => (Cell[])[.. row.Select(CellOf), fitted.Line])
        );

    private static Cell CellOf(string text) => text == "infinite" ? new Cell(text, double.MaxValue) : Cell.Typed(text);
}
