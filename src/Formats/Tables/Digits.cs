using System.Globalization;

namespace Sojourn.Formats;

/// <summary>Numbers for people to read, with no more digits than are known.</summary>
internal static class Digits
{
    /// <summary>A relative error below this is rounding, or a solver's tolerance.</summary>
    private const double Negligible = 1e-8;

    public static string Significant(double value, int digits = 6) =>
        double.IsNaN(value) ? "undefined"
        : double.IsInfinity(value) ? "infinite"
        : Math.Abs(value) is >= 1 and < 1e12 && Math.Abs(value) >= Math.Pow(10, digits) - 0.5
            ? Math.Round(value).ToString("F0", CultureInfo.InvariantCulture)
        : (value + 0.0)
            .ToString("G" + digits, CultureInfo.InvariantCulture)
            .Replace("E+", "e", StringComparison.Ordinal)
            .Replace("E-0", "e-", StringComparison.Ordinal)
            .Replace('E', 'e');

    /// <summary>The value to the place of its half-width's second digit.</summary>
    public static string Known(double value, double? halfWidth) =>
        halfWidth is not > 0
        || !double.IsFinite(halfWidth.Value)
        || !double.IsFinite(value)
        || halfWidth < 1e-9 * Math.Abs(value)
            ? Significant(value)
            : ToPlace(value, PlaceOf(halfWidth.Value) - 1);

    public static string WithInterval(double value, double? halfWidth) =>
        halfWidth is double half && half > 1e-9 * Math.Abs(value)
            ? $"{Known(value, half)} ± {Known(half, half)}"
            : Significant(value);

    /// <summary>A relative error in percent: three digits, but none finer than the first of its noise.</summary>
    public static string Percent(double fraction, double noise = 0, bool signed = false)
    {
        if (!double.IsFinite(fraction))
            return "";
        if (Math.Abs(fraction) < Negligible)
            return "0%";
        int place = Math.Max(
            Math.Max(PlaceOf(100 * fraction) - 2, -4),
            noise > 0 && double.IsFinite(noise) ? Math.Min(PlaceOf(100 * noise), 0) : -4
        );
        string text = ToPlace(100 * fraction, place);
        return text.Trim('0', '.').Length == 0 && !(noise > 0)
            ? "<0.0001%"
            : (signed && fraction > 0 && text.Trim('0', '.').Length > 0 ? "+" : "") + text + "%";
    }

    private static int PlaceOf(double value) => (int)Math.Floor(Math.Log10(Math.Abs(value)));

    private static string ToPlace(double value, int place) =>
        place is < -9 or > 9
            ? (value == 0 ? "0" : Significant(value, Math.Clamp(PlaceOf(value) - place + 1, 1, 15)))
            : ((Math.Round(value / Math.Pow(10, place)) * Math.Pow(10, place)) + 0.0).ToString(
                "F" + Math.Max(0, -place),
                CultureInfo.InvariantCulture
            );
}
