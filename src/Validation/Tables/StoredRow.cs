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
        OrderedDictionary<string, int>? columns = null;
        foreach (var record in CsvRecords.Read(text, ",", path))
        {
            if (columns is not null)
            {
                yield return new StoredRow(path, columns, record);
                continue;
            }

            columns = new(
                record
                    .Cells.Index()
                    .DistinctBy(column => column.Item)
                    .Select(column => KeyValuePair.Create(column.Item, column.Index))
            );
            if (required.FirstOrDefault(name => !columns.ContainsKey(name)) is string missing)
                throw new InvalidFileException(
                    path,
                    record.Line,
                    $"has no column {Faults.Quote(missing)}, so it is not as Sojourn wrote it"
                );
        }

        if (columns is null && required.Count > 0)
            throw new InvalidFileException(path, 1, "is empty");
    }

    public double? Number(string column) =>
        this[column].Length == 0 ? null
        : this[column] == "Infinity" ? double.PositiveInfinity
        : Expression.IsNumber(this[column], out double value) ? value
        : throw Fault(column, "a number");

    public Measure Measure() =>
        new(
            Keyword.Parse<Metric>(this["metric"]) ?? throw Fault("metric", "a metric"),
            this["station"].Length > 0 ? this["station"] : null,
            this["class"].Length > 0 ? this["class"] : null,
            (int?)Number("state")
        );

    private InvalidFileException Fault(string column, string expected) =>
        new(new FileFault(path, record.Line, column, $"expected {expected}, not {Faults.Quote(this[column])}"));
}
