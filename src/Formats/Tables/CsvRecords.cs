using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Sojourn.Formats;

/// <summary>A row of a table and the line on which it starts.</summary>
internal readonly record struct Record(int Line, string[] Cells)
{
    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : "";

    /// <summary>The row cut to a width, with all but some cells emptied.</summary>
    public Record Keeping(int[] columns, int width)
    {
        string[] cells = new string[width];
        for (int column = 0; column < width; column++)
            cells[column] = columns.Contains(column) ? this[column] : "";
        return new Record(Line, cells);
    }
}

/// <summary>Cuts delimited text into rows.</summary>
internal static class CsvRecords
{
    /// <summary>The rows that are not empty, each without the empty cells at its end.</summary>
    public static IEnumerable<Record> Read(TextReader text, string delimiter, string file)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            MaxFieldSize = 1 << 20,
        };
        using var parser = new CsvParser(text, configuration, leaveOpen: true);
        for (int line = 1; Advance(parser, file, line); line = parser.RawRow + 1)
        {
            int count = CountCells(parser);
            if (count == 0)
                continue;
            if (count > Limits.TableColumns)
                throw new InvalidFileException(file, line, $"has more than the limit of {Limits.TableColumns} columns");
            bool spansLines = parser.RawRow > line;
            if (spansLines && int.IsOddInteger(parser.RawRecord.AsSpan().Count('"')))
                throw new InvalidFileException(file, line, "has a quote that is never closed");
            string[] cells = new string[count];
            for (int column = 0; column < count; column++)
                cells[column] = Cells.Unguard(parser[column].Trim().Trim('\u200b', '\ufeff'));
            yield return new Record(line, cells);
        }
    }

    private static int CountCells(CsvParser parser)
    {
        int count = parser.Count;
        while (count > 0 && string.IsNullOrWhiteSpace(parser[count - 1]))
            count--;
        return count;
    }

    private static bool Advance(CsvParser parser, string file, int line)
    {
        try
        {
            return parser.Read();
        }
        catch (CsvHelperException)
        {
            throw new InvalidFileException(
                file,
                line,
                "has a cell longer than the limit of 1 MB; a quote may be left open"
            );
        }
    }
}
