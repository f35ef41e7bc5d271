using Sojourn.Formats;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>What a page says of a row when the reader points at its mark.</summary>
internal static class RowNotes
{
    public static string OfMethod(ErrorRow row)
    {
        string value = Digits.WithInterval(row.Value, row.ValueHalfWidth);
        string reference = Digits.WithInterval(row.ReferenceValue, row.ReferenceHalfWidth);
        string error = Digits.Percent(row.RelativeError, row.Noise / Math.Abs(row.ReferenceValue), signed: true);
        string against = $"reference {reference}" + (error.Length > 0 ? $", error {error}" : "");
        return $"{Lead(row)}: {value}\n{(row.IsOwnReference ? "its own reference" : against)}";
    }

    public static string OfReference(ErrorRow row) =>
        $"{Lead(row)}: {Digits.WithInterval(row.ReferenceValue, row.ReferenceHalfWidth)}";

    private static string Lead(ErrorRow row) => $"{Wording.CaseOf(row)}\n{Wording.Of(row.Measure)}";
}
