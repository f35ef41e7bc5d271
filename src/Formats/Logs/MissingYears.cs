using System.Globalization;
using System.Text.RegularExpressions;

namespace Sojourn.Formats;

/// <summary>Completes dates such as syslog's "Mar  2 09:30:15". Weekdays and leap days depend on the year.</summary>
internal static partial class MissingYears
{
    public static bool LacksYear(string text) => WithoutYear().IsMatch(text);

    /// <summary>The cells with their years, of which the earliest is <paramref name="year"/>.</summary>
    public static List<Scalar> Add(List<Scalar> cells, int year)
    {
        int[] years = YearsFromFirstRow(cells);
        int offset = year - years.Min();
        Scalar Dated(Scalar cell, int place)
        {
            string pattern = string.Create(CultureInfo.InvariantCulture, $"${{date}} {offset + years[place]} ");
            return new Scalar(cell.File, cell.Line, cell.Path, WithoutYear().Replace(cell.Text, pattern), plain: false);
        }

        return [.. cells.Select(Dated)];
    }

    /// <summary>A step between December and January passes a new year, in either direction.</summary>
    private static int[] YearsFromFirstRow(List<Scalar> cells)
    {
        bool IsIn(string month, int place) => cells[place].Text.Contains(month, StringComparison.OrdinalIgnoreCase);
        int[] years = new int[cells.Count];
        for (int i = 1; i < cells.Count; i++)
        {
            int forward = IsIn("Dec", i - 1) && IsIn("Jan", i) ? 1 : 0;
            int back = IsIn("Jan", i - 1) && IsIn("Dec", i) ? 1 : 0;
            years[i] = years[i - 1] + forward - back;
        }

        return years;
    }

    [GeneratedRegex(@"^(?<date>[A-Za-z]{3} +[0-9]{1,2}|[0-9]{1,2}[ -][A-Za-z]{3}),? (?=[0-9]{1,2}:)")]
    private static partial Regex WithoutYear();
}
