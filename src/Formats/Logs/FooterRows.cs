using System.Text.RegularExpressions;

namespace Sojourn.Formats;

/// <summary>Knows the rows that spreadsheets and databases put around a log, and that are no measurements.</summary>
internal static partial class FooterRows
{
    /// <summary>Among fewer times, one may be the sum of the others by chance.</summary>
    private const int LeastSummed = 10;

    /// <summary>Other summaries may follow a total.</summary>
    private const int LastRowsSearched = 6;

    /// <summary>Such a label counts only at the end of the log, since Max may be a clerk.</summary>
    public static bool IsStatistic(string label) => IsSummary(label) || Statistic().IsMatch(label);

    public static bool IsSummary(string label)
    {
        bool isWord = label is [char first, ..] && char.IsLetter(first) && !char.IsAsciiDigit(label[^1]);
        return isWord && (SummaryRows.IsTotal(label) || SummaryRows.IsMean(label));
    }

    /// <summary>Whether a cell is the line under an SQL client's header, or its count of the rows.</summary>
    public static bool IsFromSqlClient(string cell) => cell is ['-' or '(', ..] && RuleOrCount().IsMatch(cell);

    /// <summary>The place of a total without a label, at the top or near the end; -1 if there is none.</summary>
    public static int PlaceOfTotal(decimal[] values)
    {
        if (values.Length <= LeastSummed)
            return -1;
        bool Sums(int place, Range others) =>
            values[place] > 0 && Math.Abs(values[others].Sum() - values[place]) <= values[place] / 1_000;
        int largest = Array.IndexOf(values, values.Max());
        bool isNearEnd = largest >= Math.Max(LeastSummed, values.Length - LastRowsSearched);
        return (largest == 0 && Sums(0, 1..)) || (isNearEnd && Sums(largest, ..largest)) ? largest : -1;
    }

    [GeneratedRegex(
        @"^(min(imum)?|max(imum)?|count|anzahl|median|sd|st(an)?d(ard)?\.? ?(dev(iation)?)?|stdev|variance):?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Statistic();

    [GeneratedRegex(@"^(--[-+]*|\([0-9]+ rows?( affected)?\))$", RegexOptions.ExplicitCapture)]
    private static partial Regex RuleOrCount();
}
