using Sojourn.Formats;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>A cell of a table.</summary>
/// <param name="Text">What is shown.</param>
/// <param name="Number">What it sorts by, if it is a number.</param>
/// <param name="Link">Where it leads in the page.</param>
/// <param name="Verdict">Whether it is a verdict, to be shown as a badge.</param>
internal sealed record Cell(string Text, double? Number = null, string? Link = null, bool Verdict = false)
{
    /// <summary>Whether it is too long for a column on paper, and stands under the table there.</summary>
    public bool IsFootnote { get; init; }

    public static implicit operator Cell(string? text) => new(text ?? "");

    public static Cell Count(long count) => new($"{count}", count);

    /// <summary>A count that is left empty where it is zero.</summary>
    public static Cell CountIfAny(long count) => count > 0 ? Count(count) : "";

    public static Cell Percent(ErrorSummary line, double fraction, bool signed = false) =>
        line.Count == 0 ? "" : new Cell(line.Percent(fraction, signed), fraction);

    /// <summary>An absolute deviation, which is shown only for probabilities.</summary>
    public static Cell Deviation(ErrorSummary line, double size) =>
        new Model.Measure(line.Metric).IsProbability ? Rounded(size < 1e-12 ? 0 : size, 2) : "";

    public static Cell Rounded(double? value, int digits) =>
        value is double number and not double.NaN ? new Cell(Digits.Significant(number, digits), number) : "";

    public static Cell Estimate(double value, double? halfWidth) =>
        double.IsNaN(value) ? "" : new Cell(Digits.WithInterval(value, halfWidth), value);

    /// <summary>Where the worst error is; nowhere, if there is no error.</summary>
    public static Cell WorstCase(ErrorRow? row)
    {
        if (row is null || Digits.Percent(row.RelativeError) == "0%")
            return "";
        string doubt = row.IsNearZero ? "; its reference cannot be told from 0" : "";
        return new Cell(Wording.PlaceOf(row) + doubt) { IsFootnote = true };
    }

    /// <summary>A user's text, which sorts as a number if it is one.</summary>
    public static Cell Typed(string text) => new(text, Expression.IsNumber(text, out double number) ? number : null);
}
