using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>A method whose values were computed elsewhere and stand in a table, joined on the cases' parameters.</summary>
internal sealed class Predictions : Candidate
{
    private readonly Dictionary<string, (double Value, int Line)> values = [];
    private readonly string fileName;
    private readonly string[] joined;
    private readonly (bool Metric, bool Station, bool Class, bool State) has;

    public Predictions(string name, InputFile file, string? valueColumn, Design design, Scope scope)
        : base(name)
    {
        var table = new CsvTable(
            file,
            [
                .. design.Parameters,
                .. ExperimentKeys.Selector,
                valueColumn ?? "value",
                "case",
                .. Keyword.All<Metric>(),
            ],
            scope.Faults
        );
        fileName = Path.GetFileName(file.Path);
        var sources = ValueColumns(table, valueColumn, design);
        string[] varied = [.. design.Factors.Where(factor => factor.Count > 1).SelectMany(factor => factor.Parameters)];
        joined = table.Column("case") >= 0 && varied.Any(parameter => table.Column(parameter) < 0) ? ["case"] : [];
        joined =
        [
            .. joined,
            .. design.Parameters.Where(parameter =>
                table.Column(parameter) >= 0 || (joined.Length == 0 && varied.Contains(parameter))
            ),
        ];
        int[] joinColumns = [.. joined.Select(table.Need)];
        has = (
            table.Column("metric") >= 0 || sources.Any(source => source.Metric is not null),
            table.Column("station") >= 0,
            table.Column("class") >= 0,
            table.Column("state") >= 0
        );

        // A table may hold several methods' values, or a paper's own summaries of them, which are not predictions.
        var (method, summary) = (table.Column("method"), table.Column("take"));
        var rows = table
            .Rows.Where(row =>
                (method < 0 || Fields.Fold(row[method]) == Fields.Fold(name)) && row[summary].Length == 0
            )
            .ToArray();
        if (rows.Length == 0)
            table.Add(table.Header, "", $"has no rows{(method < 0 ? "" : $" whose method is {name}")}");
        foreach (var row in joinColumns.Contains(-1) ? [] : rows)
        {
            string point = string.Join(
                '\n',
                joinColumns.Select(column =>
                    row[column].Length == 0 ? "" : Setting.Key(Setting.Read(table.Cell(row, column), scope)?.Text ?? "")
                )
            );
            var measure = MeasureFilter.Read(table, row, scope);
            foreach (var (column, metric) in sources.Where(source => row[source.Column].Length > 0))
            {
                string key = Key(point, metric ?? measure.Metric, measure.Station, measure.Class, measure.State);
                if (table.Number(row, column) is double value && !values.TryAdd(key, (value, row.Line)))
                    table.Add(
                        row,
                        table.Header[column],
                        $"predicts the same case and measure as line {values[key].Line}; keep one"
                    );
            }
        }
    }

    protected override Outcome Solve(Trial trial)
    {
        string point = string.Join(
            '\n',
            joined.Select(name =>
                Setting.Key(name == "case" ? trial.Case.Label : trial.Case.Parameters.GetValueOrDefault(name, ""))
            )
        );
        var asked = trial
            .MeasuresFor(this)
            .Select(measure =>
                (Measure: measure, Key: Key(point, measure.Metric, measure.Station, measure.Class, measure.State))
            )
            .ToArray();
        if (asked.DistinctBy(wanted => wanted.Key).Count() < asked.Length)
            return Outcome.Failed(
                $"{fileName} does not say which measure a row is of; add the columns metric, station, class or state"
            );
        Result[] results =
        [
            .. asked
                .Where(wanted => values.ContainsKey(wanted.Key))
                .Select(wanted => new Result(wanted.Measure, values[wanted.Key].Value)),
        ];
        return results.Length > 0
            ? new(new Solution(Name, SolutionKind.Approximate, results), null)
            : Outcome.Failed($"{fileName} has no row for this case");
    }

    /// <summary>One column of values, or else a column for each metric.</summary>
    private static (int Column, Metric? Metric)[] ValueColumns(CsvTable table, string? valueColumn, Design design)
    {
        var byMetric = Enum.GetValues<Metric>()
            .Where(metric => !design.Parameters.Contains(Keyword.Of(metric)))
            .Select(metric => (Column: table.Column(Keyword.Of(metric)), (Metric?)metric))
            .Where(source => source.Column >= 0)
            .ToArray();
        return valueColumn is null && table.Column("value") < 0 && byMetric.Length > 0
            ? byMetric
            : [(table.Need(valueColumn ?? "value"), null)];
    }

    private string Key(string point, Metric? metric, string? station, string? customers, int? state) =>
        $"{point}\t{(has.Metric ? metric : null)}\t{(has.Station ? station?.ToLowerInvariant() : null)}\t{(has.Class ? customers?.ToLowerInvariant() : null)}\t{(has.State ? state : null)}";
}
