using System.Text;
using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>A row of a table that Sojourn wrote.</summary>
internal readonly struct StoredRow(string path, OrderedDictionary<string, int> columns, Record record)
{
    public IEnumerable<string> Columns => columns.Keys;

    public string this[string column] => record[columns.GetValueOrDefault(column, -1)];

    /// <summary>The rows; none if the file is missing and no columns are <paramref name="required"/>.</summary>
    public static IEnumerable<StoredRow> Read(string path, params IReadOnlyList<string> required)
    {
        if (!File.Exists(path))
        {
            if (required.Count > 0)
                throw new InvalidFileException(path, 0, "no such file");
            yield break;
        }

        using var text = new StreamReader(path, Encoding.UTF8);
        foreach (var row in Read(text, path, required))
            yield return row;
    }

    public static IEnumerable<StoredRow> Read(TextReader text, string path, IReadOnlyList<string> required)
    {
        OrderedDictionary<string, int>? columns = null;
        foreach (var record in CsvRecords.Read(text, ",", path))
        {
            if (columns is null)
                columns = ReadHeader(path, record, required);
            else
                yield return new StoredRow(path, columns, record);
        }

        if (columns is null && required.Count > 0)
            throw new InvalidFileException(path, 1, "is empty");
    }

    public double? Number(string column) =>
        this[column] switch
        {
            "" => null,
            "Infinity" => double.PositiveInfinity,
            var text when Expression.IsNumber(text, out double value) => value,
            _ => throw Fault(column, "a number"),
        };

    /// <summary>The whole number in the cell after a column; null if there is none.</summary>
    public int? WholeAfter(string column) =>
        Expression.IsNumber(record[columns[column] + 1], out double value) ? (int)value : null;

    public Measure Measure() =>
        (MetricName.Read(this["metric"], out _) ?? throw Fault("metric", "a metric")).At(
            this["station"].Length > 0 ? this["station"] : null,
            this["class"].Length > 0 ? this["class"] : null,
            (int?)Number("state")
        );

    private static OrderedDictionary<string, int> ReadHeader(string path, Record header, IReadOnlyList<string> required)
    {
        OrderedDictionary<string, int> columns = [];
        foreach (var (index, name) in header.Cells.Index())
            columns.TryAdd(name, index);
        if (required.FirstOrDefault(name => !columns.ContainsKey(name)) is string missing)
        {
            string message = $"has no column {Faults.Quote(missing)}, so it is not as Sojourn wrote it";
            throw new InvalidFileException(path, header.Line, message);
        }

        return columns;
    }

    private InvalidFileException Fault(string column, string expected) =>
        new(new FileFault(path, record.Line, column, $"expected {expected}, not {Faults.Quote(this[column])}"));
}
