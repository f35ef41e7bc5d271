using System.Globalization;

namespace Sojourn.Formats;

/// <summary>Lets a table's columns go by their numbers from 1, so that it needs no header.</summary>
internal static class NumberedColumns
{
    /// <summary>A header of numbers, on line 0 unless it stands in for one of words. Null if names are meant.</summary>
    public static (string Delimiter, Record Header)? Find(string text, string file, IEnumerable<string> wanted)
    {
        int[] numbers = [.. wanted.Select(NumberOf)];
        if (numbers.Min() < 1)
            return null;

        // A comma may be a decimal mark, so it is the last resort.
        Record[] Top(string delimiter) => HeaderSearch.TopRows(text, delimiter, file);
        bool Parts(string delimiter) => Top(delimiter).All(row => row.Cells.Length > 1);
        string found = HeaderSearch.Delimiters.Where(delimiter => delimiter != ",").FirstOrDefault(Parts, ",");
        var top = Top(found);
        int width = top.Select(row => row.Cells.Length).DefaultIfEmpty().Max();
        if (numbers.Max() > width || CountsUp(top[0]))
            return null;
        if (found == "," && width == 2 && top.All(row => row.Cells.All(cell => cell.All(char.IsAsciiDigit))))
            throw new InvalidFileException(file, 1, "may have two columns, or one with decimal commas; add a header");
        bool startsWithData = numbers.Any(number => top[0][number - 1].Split(' ').Any(StartsWithDigit));
        var names = Enumerable.Range(1, width).Select(number => number.ToString(CultureInfo.InvariantCulture));
        return (found, new Record(startsWithData ? 0 : top[0].Line, [.. names]));
    }

    /// <summary>Whether a row is such as 0,1,2, with which pandas heads columns that have no names.</summary>
    private static bool CountsUp(Record row)
    {
        int[] numbers = [.. row.Cells.SkipWhile(cell => cell.Length == 0).Select(NumberOf)];
        return numbers is [0 or 1, _, ..] && numbers.SequenceEqual(Enumerable.Range(numbers[0], numbers.Length));
    }

    private static bool StartsWithDigit(string word) => word.TrimStart('[', '-', '.') is [>= '0' and <= '9', ..];

    private static int NumberOf(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : -1;
}
