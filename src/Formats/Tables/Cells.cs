using System.Globalization;

namespace Sojourn.Formats;

/// <summary>How numbers and users' text are written in tables, and read back.</summary>
internal static class Cells
{
    /// <summary>The last four are the full-width forms of the first four.</summary>
    private const string StartsOfFormulas = "=+-@\t\r\n\uff1d\uff0b\uff0d\uff20";

    /// <summary>The shortest text that reads back as the same number; empty where it is undefined.</summary>
    public static string Number(double? value) =>
        value is double number && !double.IsNaN(number)
            ? (number + 0.0).ToString("R", CultureInfo.InvariantCulture)
            : "";

    /// <summary>Text with an apostrophe in front where a spreadsheet would take it for a formula.</summary>
    public static string Guard(string text) => LooksLikeFormula(text) ? "'" + text : text;

    public static string Unguard(string cell) => cell.StartsWith('\'') && LooksLikeFormula(cell) ? cell[1..] : cell;

    private static bool LooksLikeFormula(string text) =>
        text.AsSpan().TrimStart("' ") is [char first, ..] && StartsOfFormulas.Contains(first, StringComparison.Ordinal);
}
