using System.Globalization;

namespace Sojourn.Formats;

/// <summary>Reads the commonest form of a moment, 2024-03-01T09:30:15.25+01:00, without a regular expression.</summary>
internal static class IsoMoment
{
    private const string DateAndTime = "0000-00-00T00:00:00";
    private const int DateLength = 10;
    private const int MostDecimals = 12;

    /// <summary>Null for any other form, which is left to <see cref="TimeText"/>.</summary>
    public static WrittenMoment? Read(ReadOnlySpan<char> text)
    {
        if (text.Length < DateAndTime.Length || !Follows(text[..DateAndTime.Length], DateAndTime))
            return null;
        var (hour, minute) = (TwoDigits(text[11..]), TwoDigits(text[14..]));
        int zoneStart = DateAndTime.Length + LengthOfFraction(text[DateAndTime.Length..]);
        decimal second = decimal.Parse(
            text[17..zoneStart],
            NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture
        );
        if (hour > 23 || minute > 59 || second >= 60 || OffsetOf(text[zoneStart..]) is not int offset)
            return null;
        var form = zoneStart == text.Length ? StampForm.Date : StampForm.DateWithZone;
        decimal time = (3_600 * hour) + (60 * minute) - offset + second;
        return new WrittenMoment(text[..DateLength].ToString(), time, form, offset);
    }

    /// <summary>In a pattern, 0 stands for any digit, and T for itself or a space.</summary>
    private static bool Follows(ReadOnlySpan<char> text, string pattern)
    {
        if (text.Length != pattern.Length)
            return false;
        for (int i = 0; i < pattern.Length; i++)
        {
            bool matches = pattern[i] switch
            {
                '0' => char.IsAsciiDigit(text[i]),
                'T' => text[i] is 'T' or ' ',
                char mark => text[i] == mark,
            };
            if (!matches)
                return false;
        }

        return true;
    }

    private static int LengthOfFraction(ReadOnlySpan<char> rest)
    {
        if (rest is not ['.', .. var after])
            return 0;
        int digits = after.IndexOfAnyExceptInRange('0', '9') is >= 0 and int end ? end : after.Length;
        return digits is > 0 and <= MostDecimals ? 1 + digits : 0;
    }

    private static int? OffsetOf(ReadOnlySpan<char> zone)
    {
        if (zone is "" or "Z")
            return 0;
        if (zone[0] is not ('+' or '-') || !Follows(zone[1..], "00:00"))
            return null;
        var (hours, minutes) = (TwoDigits(zone[1..]), TwoDigits(zone[4..]));
        return hours < 20 && minutes < 60 ? (zone[0] == '-' ? -60 : 60) * ((60 * hours) + minutes) : null;
    }

    private static int TwoDigits(ReadOnlySpan<char> text) => (10 * (text[0] - '0')) + (text[1] - '0');
}
