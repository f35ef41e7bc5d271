using System.Text.Json;
using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Writes solutions as one long table.</summary>
public static class ResultTable
{
    private static readonly string[] Columns =
    [
        "method",
        "kind",
        "station",
        "class",
        "metric",
        "state",
        "value",
        "half_width",
    ];

    /// <summary>The table as CSV. An undefined value is an empty cell.</summary>
    public static string ToCsv(params IReadOnlyList<Solution> solutions) =>
        TableWriter.ToText(Header(solutions), Rows(solutions));

    /// <summary>
    /// The same rows under <c>results</c>, with warnings, notes and what a simulation did. An undefined value is null.
    /// </summary>
    public static string ToJson(params IReadOnlyList<Solution> solutions) =>
        JsonText.Of(json =>
        {
            json.WriteRows("results", Header(solutions), Rows(solutions));
            json.WriteTexts("warnings", solutions.SelectMany(solution => solution.Warnings));
            json.WriteTexts("notes", solutions.SelectMany(solution => solution.Notes));
            WriteRun(json, solutions.Select(solution => solution.Run).FirstOrDefault(run => run is not null));
        });

    internal static void WriteCsv(TextWriter writer, Solution solution) =>
        TableWriter.Write(writer, Header([solution]), Rows([solution]));

    internal static void WriteRun(Utf8JsonWriter json, SimulationRun? run)
    {
        if (run is null)
            return;
        json.WriteNumber("completions", run.Completions);
        json.WriteNumber("replications", run.Replications);
        json.WriteNumber("seed", run.Seed);
        json.WriteString("engine", run.Engine);
    }

    private static bool HavePeriods(IEnumerable<Solution> solutions) =>
        solutions.SelectMany(solution => solution.Results).Any(result => result.Measure.Period is not null);

    private static string[] Header(IEnumerable<Solution> solutions) => Header(HavePeriods(solutions));

    internal static string[] Header(bool havePeriods) => havePeriods ? [.. Columns, "period"] : Columns;

    private static IEnumerable<object?[]> Rows(IReadOnlyList<Solution> solutions) =>
        Rows(solutions, HavePeriods(solutions));

    internal static IEnumerable<object?[]> Rows(IReadOnlyList<Solution> solutions, bool havePeriods)
    {
        foreach (var solution in solutions)
        {
            string kind = Keyword.Of(solution.Kind);
            foreach (var (measure, value, halfWidth) in solution.Results)
            {
                string metric = measure.MetricName.ToString();
                object?[] cells =
                [
                    solution.Method,
                    kind,
                    measure.Station,
                    measure.Class,
                    metric,
                    measure.State,
                    value,
                    halfWidth,
                ];
                yield return havePeriods ? [.. cells, measure.Period] : cells;
            }
        }
    }
}
