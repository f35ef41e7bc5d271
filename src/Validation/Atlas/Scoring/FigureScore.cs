namespace Sojourn.Validation;

/// <summary>What one method says of one figure, beside the reference.</summary>
/// <param name="Case">The case.</param>
/// <param name="Figure">The figure.</param>
/// <param name="Method">The method's name.</param>
/// <param name="Value">Its value; null if it gave none.</param>
/// <param name="Source">The method that gave the reference.</param>
/// <param name="Reference">The right value.</param>
internal sealed record FigureScore(
    AtlasCase Case,
    ScoredFigure Figure,
    string Method,
    double? Value,
    string Source,
    ReferenceValue Reference
)
{
    /// <summary>Enough for any error that matters, and few enough to repeat on another platform.</summary>
    private const int ValueDigits = 7;
    private const int ErrorDecimals = 6;

    private static readonly string[] Columns =
    [
        "case",
        "ranking",
        "station",
        "class",
        "method",
        "chose",
        "value",
        "reference_method",
        "reference",
        "reference_half_width",
        "relative_error",
        "own_reference",
        "note",
    ];

    /// <summary>The method that it handed the case to, if any.</summary>
    public string? Chose { get; init; }

    /// <summary>
    /// Whether it gave the reference, or chose the method that did, so that its error measures nothing.
    /// </summary>
    public bool IsOwnReference { get; init; }

    /// <summary>Why it gave no value.</summary>
    public string? Note { get; init; }

    public double? Error => (Value - Reference.Value) / Reference.Value;

    public static string[] Header(AtlasFamily family) =>
        family.IsScheduled ? [.. Columns, ErrorTable.PeriodColumn] : Columns;

    public object?[] ToCells() =>
        [
            Case.Label,
            Figure.Ranking,
            Figure.Measure.Station,
            Figure.Measure.Class,
            Method,
            Chose,
            Value is double value ? Setting.Round(value, ValueDigits) : null,
            Source,
            Reference.Value,
            Reference.HalfWidth > 0 ? Reference.HalfWidth : null,
            Rounded(Error),
            IsOwnReference ? "yes" : null,
            Note,
            .. Case.Family.IsScheduled ? [Figure.Measure.Period] : Array.Empty<object?>(),
        ];

    public static double? Rounded(double? error) => error is double size ? Math.Round(size, ErrorDecimals) + 0.0 : null;
}
