using Sojourn.Formats;

namespace Sojourn.Validation;

internal static class TextCells
{
    /// <summary>A cell as text, which is never taken for a number; null if it is empty or has no column.</summary>
    public static Scalar? TextCell(this CsvTable table, Record row, string column)
    {
        string text = row[table.Column(column)];
        return text.Length > 0 ? new Scalar(table.File, row.Line, column, text, plain: false) : null;
    }
}
