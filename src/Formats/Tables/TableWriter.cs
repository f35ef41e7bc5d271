using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Sojourn.Formats;

/// <summary>Writes a CSV table that is the same in every locale, and whose text cannot become a formula.</summary>
[SuppressMessage(
    "Design",
    "CA1001",
    Justification = "The CSV writer holds nothing but the caller's writer, which it leaves open."
)]
internal sealed class TableWriter
{
    private static readonly SearchValues<char> Separators = SearchValues.Create(",\";\t\r\n");

    private readonly CsvWriter csv;

    public TableWriter(TextWriter writer, IEnumerable<string> header)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            NewLine = "\n",
            ShouldQuote = cell => cell.Field is string text && NeedsQuotes(text),
        };
        csv = new CsvWriter(writer, configuration, leaveOpen: true);
        Row([.. header]);
    }

    public static string ToText(IEnumerable<string> header, IEnumerable<object?[]> rows)
    {
        using var text = new StringWriter();
        Write(text, header, rows);
        return text.ToString();
    }

    public static void Write(TextWriter writer, IEnumerable<string> header, IEnumerable<object?[]> rows)
    {
        var table = new TableWriter(writer, header);
        foreach (object?[] row in rows)
            table.Row(row);
    }

    /// <summary>Writes text, numbers and nulls.</summary>
    public void Row(params ReadOnlySpan<object?> cells)
    {
        foreach (object? cell in cells)
            csv.WriteField(TextOf(cell));
        csv.NextRecord();
    }

    private static string? TextOf(object? cell) =>
        cell switch
        {
            null => "",
            string text => Cells.Guard(text),
            double number => Cells.Number(number),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
        };

    /// <summary>A spreadsheet that splits at semicolons or tabs would otherwise find a formula inside a cell.</summary>
    private static bool NeedsQuotes(string text) =>
        text.AsSpan().ContainsAny(Separators) || text.StartsWith(' ') || text.EndsWith(' ');
}
