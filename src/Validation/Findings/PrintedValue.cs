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
internal sealed record Tolerance(double Absolute, double Relative, double LastDigits, string Reason);

/// <summary>A number in a paper's table, with how to compute it again.</summary>
/// <param name="Table">The table.</param>
/// <param name="Printed">Its digits as printed.</param>
/// <param name="Method">A method of the experiment, or <see cref="FigureSpec.ReferenceName"/>, or <see cref="ModelName"/>.</param>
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
    public PrintedValue WithoutAllCases() =>
        Quantity is { Take: null, Coefficient: null }
            ? this
            : this with
            {
                Unavailable = Unavailable ?? "a quick run leaves out some of its cases",
            };

    public PrintedResult Judge(Definition definition, IReadOnlyList<ErrorRow> rows, IReadOnlyList<FitResult> fits)
    {
        var chosen = (
            Method == ModelName || Unavailable is not null
                ? Quantity with
                {
                    Method = null,
                    Measure = new(null, null, null, null),
                }
                : Quantity
        ).Select(rows);
        var recomputed =
            Unavailable is not null ? Estimate.Unknown
            : Method == ModelName ? OfModel(definition, chosen)
            : Quantity.Evaluate(rows, fits);
        _ = Expression.IsNumber(Printed, out double printed);
        double digit = LastDigit(Printed),
            rounding = digit * (0.5 + 1e-9);
        double allowed =
            rounding
            + (
                Tolerance is { } extra
                    ? extra.Absolute + (extra.Relative * Math.Abs(printed)) + (extra.LastDigits * digit)
                    : 0
            );
        double gap = Math.Max(recomputed.Low - printed, printed - recomputed.High);
        var verdict =
            double.IsNaN(recomputed.Value) ? PrintedVerdict.Unavailable
            : gap <= allowed ? PrintedVerdict.Reproduced
            : PrintedVerdict.Differs;
        string?[] notes =
        [
            Note.Length > 0 ? Note : null,
            Unavailable
                ?? (
                    verdict == PrintedVerdict.Unavailable
                        ? chosen.FirstOrDefault(row => row.Failed)?.Note
                            ?? $"{chosen.Length} rows of this run match it, not one"
                        : null
                ),
            verdict == PrintedVerdict.Reproduced && gap > rounding
                ? $"within the tolerance: {Tolerance!.Reason}"
                : null,
        ];
        string[] cases = [.. chosen.Select(row => row.Case).Distinct()],
            references = [.. chosen.Select(row => row.Reference).Distinct()];
        string label = cases is [string only] && Quantity.Coefficient is null ? only : Parameters;
        string method =
            Method == FigureSpec.ReferenceName && Unavailable is null && references is [string reference]
                ? reference
                : Method;
        return new PrintedResult(
            this,
            label,
            method,
            recomputed.Value,
            verdict,
            string.Join("; ", notes.OfType<string>())
        );
    }

    /// <summary>The value of one unit in the last place printed.</summary>
    private static double LastDigit(string printed)
    {
        string[] parts = printed.Split('e', 'E');
        int decimals = parts[0].Split('.') is [_, string fraction] ? fraction.Length : 0;
        return Math.Pow(
            10,
            (parts.Length > 1 && Expression.IsNumber(parts[1], out double exponent) ? exponent : 0) - decimals
        );
    }

    private Estimate OfModel(Definition definition, ErrorRow[] rows)
    {
        var design = definition.Design;
        var point = Enumerable
            .Range(0, (int)design.Count)
            .Select(index => design[index])
            .FirstOrDefault(candidate => rows.Length > 0 && candidate.Label == rows[0].Case);
        if (
            point is null
            || definition.Prepare(point).Network is not { } network
            || network.IndexOf(Quantity.Measure.Station ?? "") is not (>= 0 and int station)
        )
            return Estimate.Unknown;
        var time = network
            .Visitors(station)
            .FirstOrDefault(path => (Quantity.Measure.Class ?? path.Class.Name) == path.Class.Name)
            ?.ServiceAt(station);
        return Estimate.Exactly(
            Quantity.Measure.Metric switch
            {
                Metric.ServiceTime => time?.Mean,
                Metric.ServiceScv => time?.Scv,
                _ => null,
            } ?? double.NaN
        );
    }
}

/// <summary>A row of published.csv.</summary>
internal sealed record PrintedResult(
    PrintedValue Value,
    string Case,
    string Method,
    double Recomputed,
    PrintedVerdict Verdict,
    string Note
)
{
    public static readonly string[] Header =
    [
        "table",
        "case",
        "station",
        "class",
        "metric",
        "state",
        "method",
        "published",
        "recomputed",
        "verdict",
        "note",
    ];

    public object?[] ToCells()
    {
        var (quantity, measure) = (Value.Quantity, Value.Quantity.Measure);
        string metric = quantity.Coefficient ?? (measure.Metric is Metric known ? Keyword.Of(known) : "");
        if (quantity.Of.Text is not ("value" or "reference"))
            metric = $"{quantity.Of.Text} of {metric}";
        return
        [
            Value.Table,
            Case,
            measure.Station,
            measure.Class,
            quantity.Take is Take take ? $"{Keyword.Of(take)} {metric}" : metric,
            measure.State,
            Method,
            new AsPrinted(Value.Printed),
            Recomputed,
            Keyword.Of(Verdict),
            Note,
        ];
    }

    /// <summary>A number that keeps its trailing zeros, and is not guarded as text would be.</summary>
    private sealed record AsPrinted(string Text)
    {
        public override string ToString() => Text;
    }
}
