using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

internal enum PrintedVerdict
{
    Reproduced,
    Differs,
    Unavailable,
}

/// <summary>How far a value may lie from the printed one beyond its last digit, and why.</summary>
internal sealed record Tolerance(double Absolute, double Relative, double LastDigits, string Reason)
{
    public double Allowance(double printed, double lastDigit) =>
        Absolute + (Relative * Math.Abs(printed)) + (LastDigits * lastDigit);
}

/// <summary>A number in a paper's table, with how to compute it again.</summary>
/// <param name="Table">The table.</param>
/// <param name="Printed">Its digits as printed.</param>
/// <param name="Method">
/// A method of the experiment, or <see cref="FigureSpec.ReferenceName"/>, or <see cref="ModelName"/>.
/// </param>
/// <param name="Quantity">The rows that it comes from.</param>
/// <param name="Note">What the experiment has to say about it.</param>
internal sealed record PrintedValue(string Table, string Printed, string Method, Quantity Quantity, string Note)
{
    /// <summary>Stands for a moment of the model's own service times, which needs no method.</summary>
    public const string ModelName = "model";

    /// <summary>The parameters that pick its case, as text.</summary>
    public string Parameters { get; init; } = "";

    public Tolerance? Tolerance { get; init; }

    /// <summary>Why it cannot be computed again; null if it can.</summary>
    public string? Unavailable { get; init; }

    /// <summary>A summary or a fit needs every case.</summary>
    public PrintedValue WithoutAllCases()
    {
        if (Quantity is { Take: null, Coefficient: null } || Unavailable is not null)
            return this;
        return this with { Unavailable = "a quick run leaves out some of its cases" };
    }

    public PrintedResult Judge(Definition definition, IReadOnlyList<ErrorRow> rows, IReadOnlyList<FitResult> fits)
    {
        var chosen = ChooseRows(rows);
        var recomputed = Estimate.Unknown;
        if (Unavailable is null)
            recomputed = Method == ModelName ? OfModel(definition, chosen) : Quantity.Evaluate(rows, fits);

        var (verdict, remark) = double.IsNaN(recomputed.Value)
            ? (PrintedVerdict.Unavailable, WhyUnavailable(chosen))
            : Compare(Printed, Tolerance, recomputed);
        string?[] notes = [Note.Length > 0 ? Note : null, remark];
        string note = string.Join("; ", notes.OfType<string>());
        return new PrintedResult(this, CaseLabel(chosen), MethodLabel(chosen), recomputed.Value, verdict, note);
    }

    public static (PrintedVerdict Verdict, string? Remark) Compare(
        string digits,
        Tolerance? tolerance,
        Estimate recomputed
    )
    {
        _ = Expression.IsNumber(digits, out double printed);
        double lastDigit = LastDigit(digits);
        double rounding = lastDigit * (0.5 + 1e-9);
        double gap = Math.Max(recomputed.Low - printed, printed - recomputed.High);
        if (gap <= rounding)
            return (PrintedVerdict.Reproduced, null);
        if (tolerance is not null && gap <= rounding + tolerance.Allowance(printed, lastDigit))
            return (PrintedVerdict.Reproduced, $"within the tolerance: {tolerance.Reason}");
        return (PrintedVerdict.Differs, null);
    }

    /// <summary>The value of one unit in the last place printed.</summary>
    private static double LastDigit(string printed)
    {
        string[] parts = printed.Split('e', 'E');
        int decimals = parts[0].Split('.') is [_, string fraction] ? fraction.Length : 0;
        double exponent = parts.Length > 1 && Expression.IsNumber(parts[1], out double given) ? given : 0;
        return Math.Pow(10, exponent - decimals);
    }

    /// <summary>A value that does not come from the rows needs them only to find its case.</summary>
    private ErrorRow[] ChooseRows(IReadOnlyList<ErrorRow> rows)
    {
        if (Method != ModelName && Unavailable is null)
            return Quantity.Select(rows);
        var ofCase = Quantity with { Method = null, Measure = MeasureFilter.Any };
        return ofCase.Select(rows);
    }

    private string WhyUnavailable(ErrorRow[] chosen) =>
        Unavailable
        ?? chosen.FirstOrDefault(row => row.Failed)?.Note
        ?? $"{chosen.Length} rows of this run match it, not one";

    private string CaseLabel(ErrorRow[] chosen)
    {
        string[] cases = [.. chosen.Select(row => row.Case).Distinct()];
        return cases is [string only] && Quantity.Coefficient is null ? only : Parameters;
    }

    /// <summary>The reference goes by its method's name where all of the rows have the same one.</summary>
    private string MethodLabel(ErrorRow[] chosen)
    {
        if (Method != FigureSpec.ReferenceName || Unavailable is not null)
            return Method;
        string[] references = [.. chosen.Select(row => row.Reference).Distinct()];
        return references is [string only] ? only : Method;
    }

    private Estimate OfModel(Definition definition, ErrorRow[] rows)
    {
        var time = rows.Length > 0 ? ServiceTime(definition, rows[0].Case) : null;
        return (Quantity.Measure.MetricName?.Metric, time) switch
        {
            (Metric.ServiceTime, not null) => Estimate.Exactly(time.Mean),
            (Metric.ServiceScv, not null) => Estimate.Exactly(time.Scv),
            _ => Estimate.Unknown,
        };
    }

    /// <summary>That of the class named, or else of the station's first visitor.</summary>
    private Distribution? ServiceTime(Definition definition, string label)
    {
        var design = definition.Design;
        var cases = Enumerable.Range(0, (int)design.Count).Select(index => design[index]);
        if (cases.FirstOrDefault(point => point.Label == label) is not { } found)
            return null;
        var network = definition.Prepare(found).Network;
        int station = network.IndexOf(Quantity.Measure.Station ?? "");
        if (station < 0)
            return null;
        string? wanted = Quantity.Measure.Class;
        var visitor = network.Visitors(station).FirstOrDefault(flow => wanted is null || flow.Class.Name == wanted);
        return visitor?.ServiceAt(station);
    }
}
