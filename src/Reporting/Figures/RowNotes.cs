using Sojourn.Formats;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>What a page says of a row when the reader points at its mark.</summary>
internal static class RowNotes
{
    public static string OfMethod(ErrorRow row)
    {
        string value = Short(row.Value, row.ValueHalfWidth);
        string reference = Short(row.ReferenceValue, row.ReferenceHalfWidth);
        string error = Digits.Percent(row.RelativeError, row.RelativeNoise, signed: true);
        string against = $"reference {reference}" + (row.HasTellingError ? $", error {error}" : "");
        return $"{Lead(row)}: {value}\n{(row.IsOwnReference ? "its own reference" : against)}";
    }

    public static string OfReference(ErrorRow row) =>
        $"{Lead(row)}: {Short(row.ReferenceValue, row.ReferenceHalfWidth)}";

    private static string Short(double value, double? halfWidth) =>
        halfWidth > 0 ? Digits.WithInterval(value, halfWidth) : Digits.Significant(value, 4);

    private static string Lead(ErrorRow row) => $"{Wording.CaseOf(row)}\n{Wording.Of(row.Measure)}";
}
