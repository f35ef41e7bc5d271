using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Reads a table of printed values, and the tolerances that an experiment states for them.</summary>
internal sealed class PrintedValueReader(
    QuantityReader quantities,
    InputFile experiment,
    IReadOnlyList<Candidate> candidates
)
{
    public static readonly string[] Columns =
    [
        "table",
        "published",
        "method",
        .. ExperimentKeys.Selector,
        "of",
        "take",
        "coefficient",
        "note",
    ];

    private static readonly string[] RequiredColumns = ["table", "published", "method"];

    private readonly Vocabulary names = quantities.Vocabulary;
    private readonly Scope scope = quantities.Vocabulary.Scope;

    public IEnumerable<PrintedValue> Read(Node node)
    {
        var fields = scope.Fields(node is Scalar ? AsFileEntry(node) : node, ExperimentKeys.Published);
        var tolerances = scope.Items(fields["tolerances"]).Select(ReadTolerance).ToArray();
        string? unavailable = scope.Text(fields["unavailable"]);
        string[] known = [.. Columns, .. names.Parameters.All, MeasureNumbers.Period];
        if (scope.Text(fields.Need("file")) is not string path)
            return [];
        var table = scope.Faults.TryAt(fields["file"]!, () =>
            new CsvTable(experiment.Beside(path), known, scope.Faults)
        );
        if (table is null)
            return [];

        // Values that cannot be computed again are labelled by whatever columns the paper has.
        if (unavailable is null)
            table.RefuseOtherColumns(known);
        scope.Faults.Try(() => table.RefuseUnreadable(Enumerable.Range(0, table.Header.Cells.Length)));
        int[] required = [.. RequiredColumns.Select(table.Need)];
        if (required.Contains(-1))
            return [];

        List<PrintedValue> values = [];
        foreach (var row in table.Rows)
        {
            var value = ReadRow(table, row, unavailable);
            var tolerance = tolerances.FirstOrDefault(stated => stated.Covers(value)).Tolerance;
            values.Add(value with { Tolerance = tolerance });
        }

        return values;
    }

    /// <summary>A path alone is short for <c>{ file: path }</c>.</summary>
    private static Mapping AsFileEntry(Node path)
    {
        var key = new Scalar(path.File, path.Line, path.Path, "file");
        return new Mapping(path.File, path.Line, path.Path, [(key, path)]);
    }

    private (Func<PrintedValue, bool> Covers, Tolerance Tolerance) ReadTolerance(Node node)
    {
        var fields = scope.Fields(node, ExperimentKeys.Tolerance);
        double Amount(string key) => scope.Number(fields[key], 0, double.PositiveInfinity) ?? 0;
        Func<string, bool> Among(string key)
        {
            HashSet<string> wanted = [.. scope.Items(fields[key]).Select(item => Fields.Fold(scope.Text(item) ?? ""))];
            return text => wanted.Count == 0 || wanted.Contains(Fields.Fold(text));
        }

        var (table, method, metric, take) = (Among("table"), Among("method"), Among("metric"), Among("take"));
        bool Covers(PrintedValue value) =>
            table(value.Table)
            && method(value.Method)
            && metric(value.Quantity.Measure.MetricName?.ToString() ?? "")
            && take(value.Quantity.Take?.ToString() ?? "");

        var tolerance = new Tolerance(
            Amount("absolute"),
            Amount("relative"),
            Amount("last_digits"),
            scope.Text(fields.Need("reason")) ?? ""
        );
        return (Covers, tolerance);
    }

    private PrintedValue ReadRow(CsvTable table, Record row, string? unavailable)
    {
        // The value is kept as printed, so it is read as a number only for its faults.
        int published = table.Column("published");
        table.Number(row, published);

        string method = ReadMethod(table, row, mustBeListed: unavailable is null);
        var settings = ReadSettings(table, row);
        var quantity = ReadQuantity(table, row, method, settings);
        if (quantity.Take is null && candidates.Any(candidate => candidate is Predictions && candidate.Name == method))
            unavailable ??= "the method is not built here; its printed value is carried into errors.csv";

        string note = table.TextCell(row, "note")?.Text ?? "";
        return new PrintedValue(row[table.Column("table")], table.Cell(row, published).Text, method, quantity, note)
        {
            Parameters = string.Join(' ', settings.Select(setting => $"{setting.Name}={setting.Text}")),
            Unavailable = unavailable,
        };
    }

    private string ReadMethod(CsvTable table, Record row, bool mustBeListed)
    {
        string typed = row[table.Column("method")];
        if (Fields.Fold(typed) is FigureSpec.ReferenceName or PrintedValue.ModelName)
            return Fields.Fold(typed);
        if (!mustBeListed)
            return typed;
        return names.Method(new Scalar(table.File, row.Line, "method", typed)) ?? typed;
    }

    /// <summary>The cells that pick the row's cases, which are all those outside the fixed columns.</summary>
    private List<(string Name, string Text)> ReadSettings(CsvTable table, Record row)
    {
        List<(string Name, string Text)> settings = [];
        foreach (var (column, heading) in table.Header.Cells.Index())
        {
            bool isRemark = CsvTable.IsForRemarks(heading) && names.Parameters.Find(heading) is null;
            bool isPeriod = HasPeriods(table) && column == table.Column(MeasureNumbers.Period);
            if (row[column].Length == 0 || isRemark || isPeriod || Columns.Contains(Keyword.Normalise(heading)))
                continue;
            string text = Setting.Read(table.Cell(row, column), scope)?.Text ?? "";
            settings.Add((names.Parameters.Find(heading) ?? heading, text));
        }

        return settings;
    }

    /// <summary>An empty cell is the whole schedule, except that a summary takes in all of its rows.</summary>
    private int? ReadPeriod(CsvTable table, Record row, Take? take) =>
        HasPeriods(table)
            ? MeasureFilter.ReadPeriod(table, row, scope) ?? (take is null ? MeasureFilter.WholeSchedule : null)
            : null;

    private bool HasPeriods(CsvTable table) => MeasureFilter.HasPeriods(table, names.Parameters.All);

    private Quantity ReadQuantity(CsvTable table, Record row, string method, List<(string Name, string Text)> settings)
    {
        bool ofReference = method is FigureSpec.ReferenceName or PrintedValue.ModelName;
        var take = scope.Word<Take>(table.TextCell(row, "take"));
        var measure = MeasureFilter.Read(table, row, scope) with { Period = ReadPeriod(table, row, take) };
        var wanted = settings.Select(setting => (setting.Name, new HashSet<string> { Setting.Key(setting.Text) }));
        var of = Formula.Read(table.TextCell(row, "of"), quantities.InRows, scope)
            ?? Formula.Of(ofReference ? "reference" : "value");
        return new Quantity(ofReference ? null : method, measure, CaseFilter.OfValues([.. wanted]), of)
        {
            Take = take,
            Coefficient = quantities.Coefficient(table.TextCell(row, "coefficient")),
        };
    }
}
