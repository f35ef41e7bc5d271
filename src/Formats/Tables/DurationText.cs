using System.Globalization;
using System.Text.RegularExpressions;

namespace Sojourn.Formats;

/// <summary>Reads the durations of one column, as seconds: 1:23:45, 2m 30s, 150 ms, PT5M or 2 days 03:00:00.</summary>
/// <param name="column">The column's cells, which show the decimal mark of one such as 1,500 ms.</param>
/// <param name="clock">What 1:30 means. Unless that is known, it is left unread.</param>
internal sealed partial class DurationText(IEnumerable<string> column, ClockStyle? clock = null)
{
    public const string Forms = "a duration as h:mm:ss, or with units as in 2m 30s";

    private const RegexOptions Options =
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant;

    private readonly NumberColumn numbers = new(
        column.SelectMany(cell => Amount().Matches(cell).Select(amount => amount.Value)),
        [],
        semicolons: false
    );

    /// <summary>Whether text is such as 1:30, which may be hours and minutes or minutes and seconds.</summary>
    public static bool HasTwoParts(string text) => TwoParts().IsMatch(text);

    /// <summary>Whether text is such as 1:30.5, whose fraction shows that it ends with seconds.</summary>
    public static bool ShowsSeconds(string text) => TwoPartsAndFraction().IsMatch(text);

    /// <summary>The seconds; null for text that is no duration, or may be either of two.</summary>
    public decimal? Seconds(string text)
    {
        if (text.Contains(':', StringComparison.Ordinal))
            return OnClock(text);
        if (text is not ['P' or 'p', ..])
            return SumOfParts(text);

        // In ISO 8601 an M before the T is a month, which has no fixed length.
        var iso = Iso().Match(text);
        return iso.Success ? SumOfParts(iso.Groups["days"].Value + iso.Groups["time"].Value) : null;
    }

    private decimal? OnClock(string text)
    {
        if (HasTwoParts(text))
            return clock is null ? null : Sexagesimal(text) * (clock == ClockStyle.HoursMinutes ? 60 : 1);
        if (ShowsSeconds(text))
            return clock == ClockStyle.HoursMinutes ? null : Sexagesimal(text);
        if (ThreeParts().IsMatch(text))
            return Sexagesimal(text);
        if (WithDays().Match(text) is not { Success: true } dated || dated.Groups["time"].Value is not string time)
            return null;
        decimal days = Plain(dated.Groups["days"].Value);
        return ThreeParts().IsMatch(time) ? (days * TimeText.SecondsInDay) + Sexagesimal(time) : null;
    }

    private static decimal Sexagesimal(string text) =>
        text.Split(':').Aggregate(0m, (sum, part) => (60 * sum) + Plain(part.Replace(',', '.')));

    private static decimal Plain(string number) => decimal.Parse(number, CultureInfo.InvariantCulture);

    /// <summary>Amounts with their units, each unit smaller than the one before.</summary>
    private decimal? SumOfParts(string text)
    {
        decimal sum = 0;
        decimal larger = decimal.MaxValue;
        int end = 0;
        foreach (var part in Part().EnumerateMatches(text))
        {
            var written = text.AsSpan(part.Index, part.Length).Trim(" ,\u00a0\u202f");
            int digits = written.LastIndexOfAnyInRange('0', '9') + 1;
            if (TimeUnits.Named(written[digits..].Trim().ToString())?.Seconds() is not decimal unit || unit >= larger)
                return null;
            if (AmountOf(written[..digits].ToString()) is not decimal amount)
                return null;
            sum += amount * unit;
            larger = unit;
            end = part.Index + part.Length;
        }

        return end > 0 && end == text.Length ? sum : null;
    }

    private decimal? AmountOf(string written) =>
        numbers.Read(written) is (string plain, null)
        && decimal.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal amount)
        && amount < 1e20m
            ? amount
            : null;

    [GeneratedRegex(@"^[0-9]{1,6}:[0-5][0-9]$")]
    private static partial Regex TwoParts();

    [GeneratedRegex(@"^[0-9]{1,6}:[0-5][0-9][.,][0-9]{1,12}$")]
    private static partial Regex TwoPartsAndFraction();

    [GeneratedRegex(@"^[0-9]{1,6}:[0-5][0-9]:[0-5][0-9]([.,][0-9]{1,12})?$", Options)]
    private static partial Regex ThreeParts();

    [GeneratedRegex(@"^(?<days>[0-9]{1,5})(\.|\s?(days?|d),?\s)(?<time>.+)$", Options)]
    private static partial Regex WithDays();

    [GeneratedRegex(@"^P(?<days>([0-9.,]+[WD])*)(T(?<time>([0-9.,]+[HMS])+))?$", Options)]
    private static partial Regex Iso();

    [GeneratedRegex(@"\G[0-9.][0-9.,]*(e[-+]?[0-9]+)?\s*\p{L}+(,?\s+)?", Options)]
    private static partial Regex Part();

    [GeneratedRegex(@"[0-9][0-9.,]*[0-9]")]
    private static partial Regex Amount();
}
