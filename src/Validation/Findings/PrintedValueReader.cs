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

    private readonly Vocabulary names = quantities.Vocabulary;
    private readonly Scope scope = quantities.Vocabulary.Scope;

    public IEnumerable<PrintedValue> Read(Node node)
    {
        var fields = scope.Fields(
            node is Scalar
                ? new Mapping(
                    node.File,
                    node.Line,
                    node.Path,
                    [(new Scalar(node.File, node.Line, node.Path, "file"), node)]
                )
                : node,
            ExperimentKeys.Published
        );
        var tolerances = scope.Items(fields["tolerances"]).Select(ReadTolerance).ToArray();
        string? unavailable = scope.Text(fields["unavailable"]);
        string[] known = [.. Columns, .. names.Parameters.All];
        if (
            scope.Text(fields.Need("file")) is not string path
            || scope.Faults.TryAt(fields["file"]!, () => new CsvTable(experiment.Beside(path), known, scope.Faults))
                is not { } table
        )
            return [];

        // Values that cannot be computed again are labelled by whatever columns the paper has.
        if (unavailable is null)
            table.RefuseOtherColumns(known);
        if (new[] { table.Need("table"), table.Need("published"), table.Need("method") }.Contains(-1))
            return [];
        return
        [
            .. table
                .Rows.Select(row => ReadRow(table, row, unavailable))
                .Select(value =>
                    value with
                    {
                        Tolerance = tolerances.FirstOrDefault(tolerance => tolerance.Covers(value)).Tolerance,
                    }
                ),
        ];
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
        return (
            value =>
                table(value.Table)
                && method(value.Method)
                && metric(value.Quantity.Measure.Metric?.ToString() ?? "")
                && take(value.Quantity.Take?.ToString() ?? ""),
            new Tolerance(
                Amount("absolute"),
                Amount("relative"),
                Amount("last_digits"),
                scope.Text(fields.Need("reason")) ?? ""
            )
        );
    }

    private PrintedValue ReadRow(CsvTable table, Record row, string? unavailable)
    {
        Scalar? Cell(string name) =>
            table.Column(name) is int column && row[column].Length > 0
                ? new Scalar(table.File, row.Line, name, row[column], plain: false)
                : null;
        table.Number(row, table.Column("published"));
        string typed = row[table.Column("method")];
        string method =
            Fields.Fold(typed) is FigureSpec.ReferenceName or PrintedValue.ModelName ? Fields.Fold(typed)
            : unavailable is not null ? typed
            : names.Method(new Scalar(table.File, row.Line, "method", typed)) ?? typed;
        var given = table
            .Header.Cells.Index()
            .Where(column => row[column.Index].Length > 0 && !Columns.Contains(Keyword.Normalise(column.Item)))
            .Select(column =>
                (
                    Name: names.Parameters.Find(column.Item) ?? column.Item,
                    Setting.Read(table.Cell(row, column.Index), scope)?.Text
                )
            )
            .ToArray();
        bool ofReference = method is FigureSpec.ReferenceName or PrintedValue.ModelName;
        var quantity = new Quantity(
            ofReference ? null : method,
            MeasureFilter.Read(table, row, scope),
            CaseFilter.OfValues([
                .. given.Select(parameter =>
                    (parameter.Name, new HashSet<string> { Setting.Key(parameter.Text ?? "") })
                ),
            ]),
            Formula.Read(Cell("of"), quantities.InRows, scope) ?? Formula.Of(ofReference ? "reference" : "value")
        )
        {
            Take = scope.Word<Take>(Cell("take")),
            Coefficient = quantities.Coefficient(Cell("coefficient")),
        };
        bool carried =
            quantity.Take is null && candidates.Any(candidate => candidate is Predictions && candidate.Name == method);
        return new PrintedValue(
            row[table.Column("table")],
            table.Cell(row, table.Column("published")).Text,
            method,
            quantity,
            Cell("note")?.Text ?? ""
        )
        {
            Parameters = string.Join(' ', given.Select(parameter => $"{parameter.Name}={parameter.Text}")),
            Unavailable = unavailable
                ?? (carried ? "the method is not built here; its printed value is carried into errors.csv" : null),
        };
    }
}
