using System.Text.RegularExpressions;

namespace Sojourn.Formats;

/// <summary>
/// Reads the numbers of one column. Only a cell such as 1,234 or 1.234 can mean two things, and it is read with the
/// decimal mark that the other cells show.
/// </summary>
internal sealed partial class NumberColumn(IEnumerable<string> column, IEnumerable<string> table, bool semicolons)
{
    private (bool Point, bool Comma)? marks;

    /// <summary>The cell with a decimal point and no grouping, if it is a number; and any doubt about it.</summary>
    public (string Plain, string? Doubt) Read(string cell)
    {
        // A column of a million clock times is not worth two tries at each.
        if (cell.Contains(':', StringComparison.Ordinal))
            return (cell, null);
        string typed = Tidy(cell);
        string? withPoint = WithMark(typed, '.', ',');
        string? withComma = WithMark(typed, ',', '.');
        if (withPoint is null || withComma is null || withPoint == withComma)
            return (withPoint ?? withComma ?? cell, null);

        marks ??= MarksNearby();
        var (usesPoints, usesCommas) = marks.Value;
        if (!typed.Contains(',', StringComparison.Ordinal))
            return usesCommas ? InDoubt(cell, withPoint, withComma) : (withPoint, null);
        bool suggestsCommas = usesCommas || semicolons;
        if (usesPoints == suggestsCommas)
            return InDoubt(cell, withComma, withPoint);
        return (suggestsCommas ? withComma : withPoint, null);
    }

    private static (string Plain, string? Doubt) InDoubt(string cell, string asDecimal, string asThousands)
    {
        const string Mend = "use one decimal mark throughout, and no separator for thousands";
        return (asDecimal, $"{Faults.Quote(cell)} may mean {asDecimal} or {asThousands}; {Mend}");
    }

    /// <summary>The marks of this column, or of the whole table if the column shows none.</summary>
    private (bool Point, bool Comma) MarksNearby()
    {
        var own = Marks(column);
        return own.Point || own.Comma ? own : Marks(table);
    }

    private static string Tidy(string cell) =>
        System.Text.Ascii.IsValid(cell) ? cell : string.Concat(cell.Select(PlainForm));

    /// <summary>East Asian keyboards type digits and marks in full width.</summary>
    private static char PlainForm(char letter) =>
        letter switch
        {
            '\u2212' => '-',
            '\u00a0' or '\u202f' => ' ',
            >= '\uff01' and <= '\uff5e' => (char)(letter - '\uff01' + '!'),
            _ => letter,
        };

    /// <summary>Which decimal marks some cells leave no doubt about.</summary>
    private static (bool Point, bool Comma) Marks(IEnumerable<string> cells)
    {
        bool point = false;
        bool comma = false;
        foreach (string cell in cells.Select(Tidy))
        {
            bool readsWithPoint = WithMark(cell, '.', ',') is not null;
            bool readsWithComma = WithMark(cell, ',', '.') is not null;
            point |= readsWithPoint && !readsWithComma;
            comma |= readsWithComma && !readsWithPoint;
        }

        return (point, comma);
    }

    private static string? WithMark(string cell, char mark, char grouping)
    {
        int end = cell.IndexOf(mark, StringComparison.Ordinal);
        string whole = end < 0 ? cell : cell[..end];
        string fraction = end < 0 ? "" : "." + cell[(end + 1)..];
        if (whole.AsSpan().IndexOfAny(grouping, ' ', '\'') >= 0)
        {
            if (!Grouped().IsMatch(whole))
                return null;
            whole = string.Concat(whole.Where(letter => char.IsAsciiDigit(letter) || letter == '-'));
        }

        return Expression.IsNumber(whole + fraction, out _) ? whole + fraction : null;
    }

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([.,' ])[0-9]{3}(\1[0-9]{3})*$")]
    private static partial Regex Grouped();
}
