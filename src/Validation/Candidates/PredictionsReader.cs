using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Reads a table of predictions.</summary>
internal sealed class PredictionsReader(CsvTable table, Design design, Scope scope)
{
    private const string DefaultValueColumn = "value";

    public static Predictions Read(string method, InputFile file, string? valueColumn, Design design, Scope scope)
    {
        string[] expected =
        [
            .. design.Parameters,
            .. ExperimentKeys.Selector,
            MeasureNumbers.Period,
            valueColumn ?? DefaultValueColumn,
            Case.LabelKey,
            .. MetricName.Plain,
        ];
        var reader = new PredictionsReader(new CsvTable(file, expected, scope.Faults), design, scope);
        return reader.Read(method, Path.GetFileName(file.Path), valueColumn);
    }

    private Predictions Read(string method, string fileName, string? valueColumn)
    {
        var sources = ValueColumns(valueColumn);
        var joining = new PredictionJoin(
            CaseColumns(),
            HasMetric: Has("metric") || sources.Any(source => source.Metric is not null),
            HasStation: Has("station"),
            HasClass: Has("class"),
            HasState: Has("state"),
            HasPeriod: MeasureFilter.HasPeriods(table, design.Parameters)
        );
        int[] caseColumns = [.. joining.CaseColumns.Select(table.Need)];
        var rows = RowsOf(method);

        Dictionary<PredictionKey, Prediction> values = [];
        foreach (var row in caseColumns.Contains(-1) ? [] : rows)
        {
            string point = PredictionJoin.PointOf(caseColumns.Select(column => SettingAt(row, column)));
            int? period = joining.HasPeriod ? MeasureFilter.ReadPeriod(table, row, scope) : null;
            var measure = MeasureFilter.Read(table, row, scope) with { Period = period ?? MeasureFilter.WholeSchedule };
            foreach (var (column, metric) in sources)
            {
                if (row[column].Length == 0 || table.Number(row, column) is not double value)
                    continue;
                var key = joining.Key(point, measure with { MetricName = metric ?? measure.MetricName });
                if (values.TryAdd(key, new Prediction(value, row.Line)))
                    continue;
                string fault = $"predicts the same case and measure as line {values[key].Line}; keep one";
                table.Add(row, table.Header[column], fault);
            }
        }

        return new Predictions(method, fileName, joining, values);
    }

    private bool Has(string column) => table.Column(column) >= 0;

    private string SettingAt(Record row, int column) =>
        row[column].Length == 0 ? "" : Setting.Read(table.Cell(row, column), scope)?.Text ?? "";

    /// <summary>One column of values, or else a column for each metric.</summary>
    private (int Column, MetricName? Metric)[] ValueColumns(string? valueColumn)
    {
        var plain = MetricName.Plain.Select(name => (Column: table.Column(name), Metric: MetricName.Read(name, out _)));
        var headed = table.Header.Cells.Select(
            (name, column) => (Column: column, Metric: MetricName.Read(name, out _))
        );
        var byMetric = plain
            .Concat(headed.Where(source => source.Metric?.Level is not null))
            .Where(source => source.Column >= 0 && !design.Parameters.Contains($"{source.Metric}"))
            .ToArray();
        if (valueColumn is null && !Has(DefaultValueColumn) && byMetric.Length > 0)
            return byMetric;
        return [(table.Need(valueColumn ?? DefaultValueColumn), null)];
    }

    /// <summary>Every parameter that varies is needed, unless the cases' labels stand in for them.</summary>
    private string[] CaseColumns()
    {
        string[] varied = [.. design.Factors.Where(factor => factor.Count > 1).SelectMany(factor => factor.Parameters)];
        if (Has(Case.LabelKey) && !varied.All(Has))
            return [Case.LabelKey, .. design.Parameters.Where(Has)];
        return [.. design.Parameters.Where(parameter => Has(parameter) || varied.Contains(parameter))];
    }

    /// <summary>A table may also hold other methods' values, and a paper's own summaries of them.</summary>
    private Record[] RowsOf(string method)
    {
        int methodColumn = table.Column("method");
        int summaryColumn = table.Column("take");
        bool IsOfMethod(Record row) => methodColumn < 0 || Fields.Fold(row[methodColumn]) == Fields.Fold(method);
        Record[] rows = [.. table.Rows.Where(row => IsOfMethod(row) && row[summaryColumn].Length == 0)];
        if (rows.Length == 0)
            table.Add(table.Header, "", methodColumn < 0 ? "has no rows" : $"has no rows whose method is {method}");
        return rows;
    }
}
