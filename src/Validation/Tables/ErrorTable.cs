using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>
/// errors.csv. Its half_width is the reference's; against an exact reference it is the value's. The note of a method that
/// is fed by simulation starts with that value's own.
/// </summary>
internal static class ErrorTable
{
    public const string FileName = "errors.csv";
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

    public static string[] Header(IEnumerable<string> parameters) => [.. Before, .. parameters, .. After];

    public static object?[] ToCells(ErrorRow row, IReadOnlyList<string> parameters)
    {
        bool notesNoise = row.ValueHalfWidth is not null && row.Method != Simulation.Simulator.Name;
        string note = notesNoise
            ? $"{ValueNoise}{Cells.Number(row.ValueHalfWidth)}{(row.Note.Length > 0 ? "; " : "")}{row.Note}"
            : row.Note;
        return
        [
            row.Experiment,
            row.Case,
            .. parameters.Select(name =>
                row.Parameters.GetValueOrDefault(name) is var text && Expression.IsNumber(text ?? "", out double number)
                    ? number
                    : (object?)text
            ),
            row.Measure.Station,
            row.Measure.Class,
            Keyword.Of(row.Measure.Metric),
            row.Measure.State,
            row.Method,
            row.Value,
            row.Reference,
            row.ReferenceValue,
            row.ReferenceHalfWidth ?? row.ValueHalfWidth,
            row.RelativeError,
            note,
        ];
    }

    /// <summary>Reads the rows one at a time, so that the file may be of any size.</summary>
    public static IEnumerable<ErrorRow> Read(string path)
    {
        (string Experiment, string Case, OrderedDictionary<string, string> Parameters)? last = null;
        foreach (var row in StoredRow.Read(path, [.. Before, .. After]))
        {
            if (last?.Experiment != row["experiment"] || last?.Case != row["case"])
                last = (
                    row["experiment"],
                    row["case"],
                    new(
                        row.Columns.Where(name => !IsFixedColumn(name) && row[name].Length > 0)
                            .Select(name => KeyValuePair.Create(name, row[name]))
                    )
                );
            string[] noise = row["note"].StartsWith(ValueNoise, StringComparison.Ordinal)
                ? row["note"][ValueNoise.Length..].Split("; ", 2)
                : [];
            bool simulated = row["method"] == Simulation.Simulator.Name;
            double? halfWidth = row.Number("half_width");
            double? ofValue =
                simulated ? halfWidth
                : noise.Length > 0 && Expression.IsNumber(noise[0], out double noted) ? noted
                : null;
            var (experiment, label, parameters) = last.Value;
            yield return new ErrorRow(
                experiment,
                label,
                parameters,
                row.Measure(),
                row["method"],
                row.Number("value") ?? double.NaN,
                row["reference"],
                row.Number("reference_value") ?? double.NaN
            )
            {
                ValueHalfWidth = ofValue,
                ReferenceHalfWidth = ofValue == halfWidth && row["method"] != row["reference"] ? null : halfWidth,
                Note = noise.Length > 0 ? noise.ElementAtOrDefault(1) ?? "" : row["note"],
            };
        }
    }
}
