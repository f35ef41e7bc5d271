using System.Globalization;

namespace Sojourn.Formats;

/// <summary>Numbers for people to read, with no more digits than are known.</summary>
internal static class Digits
{
    /// <summary>A relative error below this is rounding, or a solver's tolerance.</summary>
    private const double Negligible = 1e-8;

    /// <summary>A half-width below this part of its value is rounding.</summary>
    private const double NegligibleHalfWidth = 1e-9;

    /// <summary>The power of ten of a percentage's last digit, at the finest.</summary>
    private const int FinestPercentPlace = -4;

    public static string Significant(double value, int digits = 6)
    {
        if (double.IsNaN(value))
            return "undefined";
        if (double.IsInfinity(value))
            return "infinite";
        double size = Math.Abs(value);
        bool wholePartIsLonger = size >= Math.Pow(10, digits) - 0.5;
        if (wholePartIsLonger && size is >= 1 and < 1e12)
            return Format(Math.Round(value), "F0");
        return Format(value, "G" + digits)
            .Replace("E+", "e", StringComparison.Ordinal)
            .Replace("E-0", "e-", StringComparison.Ordinal)
            .Replace('E', 'e');
    }

    /// <summary>The value to the place of its half-width's second digit.</summary>
    public static string Known(double value, double? halfWidth)
    {
        double half = halfWidth ?? 0;
        bool hasInterval = half > 0 && double.IsFinite(half) && double.IsFinite(value);
        if (!hasInterval || half < NegligibleHalfWidth * Math.Abs(value))
            return Significant(value);
        return ToPlace(value, PlaceOf(half) - 1);
    }

    public static string WithInterval(double value, double? halfWidth) =>
        halfWidth is double half && half > NegligibleHalfWidth * Math.Abs(value)
            ? $"{Known(value, half)} ± {Known(half, half)}"
            : Significant(value);

    /// <summary>A relative error in percent: three digits, but none finer than the first of its noise.</summary>
    public static string Percent(double fraction, double noise = 0, bool signed = false)
    {
        if (!double.IsFinite(fraction))
            return "";
        if (Math.Abs(fraction) < Negligible)
            return "0%";
        bool isNoisy = noise > 0;
        int place = Math.Max(PlaceOf(100 * fraction) - 2, FinestPercentPlace);
        if (isNoisy && double.IsFinite(noise))
            place = Math.Max(place, Math.Min(PlaceOf(100 * noise), 0));
        string text = ToPlace(100 * fraction, place);
        bool roundsToZero = text.Trim('0', '.').Length == 0;
        if (roundsToZero && !isNoisy)
            return "<0.0001%";
        string sign = signed && fraction > 0 && !roundsToZero ? "+" : "";
        return $"{sign}{text}%";
    }

    /// <summary>The power of ten of a value's first digit.</summary>
    private static int PlaceOf(double value) => (int)Math.Floor(Math.Log10(Math.Abs(value)));

    private static string ToPlace(double value, int place)
    {
        if (place is < -9 or > 9)
            return value == 0 ? "0" : Significant(value, Math.Clamp(PlaceOf(value) - place + 1, 1, 15));
        double unit = Math.Pow(10, place);
        return Format(Math.Round(value / unit) * unit, "F" + Math.Max(0, -place));
    }

    /// <summary>Adding zero takes the sign off a negative zero.</summary>
    private static string Format(double value, string format) =>
        (value + 0.0).ToString(format, CultureInfo.InvariantCulture);
}
