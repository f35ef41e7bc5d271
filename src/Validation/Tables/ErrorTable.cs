using Sojourn.Formats;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>
/// errors.csv. Its half_width is the reference's; against an exact reference it is the value's. The note of a method
/// that is fed by simulation starts with that value's own.
/// </summary>
internal static class ErrorTable
{
    public const string FileName = "errors.csv";

    /// <summary>
    /// The last column, where a measure names periods. A parameter of this name stands before the station.
    /// </summary>
    public const string PeriodColumn = "period";
    private const string ValueNoise = "value +/- ";

    private static readonly string[] Before = ["experiment", "case"];
    private static readonly string[] After =
    [
        "station",
        "class",
        "metric",
        "state",
        "method",
        "value",
        "reference",
        "reference_value",
        "half_width",
        "relative_error",
        "note",
    ];

    public static bool IsFixedColumn(string name) =>
        Before.Concat(After).Contains(name, StringComparer.OrdinalIgnoreCase);

    public static string[] Header(IEnumerable<string> parameters, bool withPeriods) =>
        withPeriods ? [.. Before, .. parameters, .. After, PeriodColumn] : [.. Before, .. parameters, .. After];

    public static object?[] ToCells(ErrorRow row, IReadOnlyList<string> parameters, bool withPeriods) =>
        withPeriods ? [.. ToCells(row, parameters), row.Measure.Period] : ToCells(row, parameters);

    private static object?[] ToCells(ErrorRow row, IReadOnlyList<string> parameters) =>
        [
            row.Experiment,
            row.Case,
            .. parameters.Select(name => ParameterCell(row, name)),
            row.Measure.Station,
            row.Measure.Class,
            row.Measure.MetricName.ToString(),
            row.Measure.State,
            row.Method,
            row.Value,
            row.Reference,
            row.ReferenceValue,
            row.ReferenceHalfWidth ?? row.ValueHalfWidth,
            row.RelativeError,
            NoteCell(row),
        ];

    /// <summary>Reads the rows one at a time, so that the file may be of any size.</summary>
    public static IEnumerable<ErrorRow> Read(string path)
    {
        ErrorRow? last = null;
        foreach (var stored in StoredRow.Read(path, [.. Before, .. After]))
        {
            // The rows of a case share one dictionary, which saves most of a large table's memory.
            bool sameCase = last?.Experiment == stored["experiment"] && last.Case == stored["case"];
            last = ReadRow(stored, sameCase ? last!.Parameters : ReadParameters(stored));
            yield return last;
        }
    }

    /// <summary>The same, a case at a time.</summary>
    public static IEnumerable<List<ErrorRow>> ReadCases(string path)
    {
        List<ErrorRow> ofCase = [];
        foreach (var row in Read(path))
        {
            if (ofCase is [var first, ..] && (first.Experiment, first.Case) != (row.Experiment, row.Case))
            {
                yield return ofCase;
                ofCase = [];
            }

            ofCase.Add(row);
        }

        if (ofCase.Count > 0)
            yield return ofCase;
    }

    private static object? ParameterCell(ErrorRow row, string name)
    {
        string? text = row.Parameters.GetValueOrDefault(name);
        return Expression.IsNumber(text ?? "", out double number) ? number : text;
    }

    private static string NoteCell(ErrorRow row)
    {
        if (row.ValueHalfWidth is null || row.Method == Simulator.Name)
            return row.Note;
        string noise = ValueNoise + Cells.Number(row.ValueHalfWidth);
        return row.Note.Length > 0 ? $"{noise}; {row.Note}" : noise;
    }

    /// <summary>Undoes <see cref="NoteCell"/>.</summary>
    private static (double? ValueHalfWidth, string Note) SplitNote(string cell)
    {
        if (!cell.StartsWith(ValueNoise, StringComparison.Ordinal))
            return (null, cell);
        string[] parts = cell[ValueNoise.Length..].Split("; ", 2);
        double? halfWidth = Expression.IsNumber(parts[0], out double number) ? number : null;
        return (halfWidth, parts.ElementAtOrDefault(1) ?? "");
    }

    private static OrderedDictionary<string, string> ReadParameters(StoredRow row)
    {
        var given = row
            .Columns.TakeWhile(name => name != "note")
            .Where(name => !IsFixedColumn(name) && row[name].Length > 0);
        return new(given.Select(name => KeyValuePair.Create(name, row[name])));
    }

    private static ErrorRow ReadRow(StoredRow row, IReadOnlyDictionary<string, string> parameters)
    {
        var (method, reference) = (row["method"], row["reference"]);
        var (notedHalfWidth, note) = SplitNote(row["note"]);
        double? halfWidth = row.Number("half_width");
        double? valueHalfWidth = method == Simulator.Name ? halfWidth : notedHalfWidth;
        bool referenceIsExact = valueHalfWidth == halfWidth && method != reference;
        var measure = row.Measure() with { Period = row.WholeAfter("note") };
        double value = row.Number("value") ?? double.NaN;
        double referenceValue = row.Number("reference_value") ?? double.NaN;
        return new(row["experiment"], row["case"], parameters, measure, method, value, reference, referenceValue)
        {
            ValueHalfWidth = valueHalfWidth,
            ReferenceHalfWidth = referenceIsExact ? null : halfWidth,
            Note = note,
        };
    }
}
