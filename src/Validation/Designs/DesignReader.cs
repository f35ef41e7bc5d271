using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Reads the keys of an experiment that say which cases to run.</summary>
internal sealed class DesignReader(Scope scope, InputFile file, IModelSource models)
{
    private const string LabelKey = "case";

    private readonly Names known = new(models.Parameters.Append(Case.SeedParameter));
    private readonly HashSet<string> taken = [];

    public Design Read(Fields top)
    {
        List<Factor> factors = [];
        if (top["cases"] is { } cases)
            factors.Add(
                cases is Scalar { IsEmpty: false } path
                    ? scope.Faults.TryAt(path, () => ReadTable(file.Beside(path.Text)))
                        ?? new ListedCases([], [(null, [])])
                    : ReadRows(cases)
            );
        foreach (var (key, value) in scope.Entries(top["vary"], "load: [0.5, 0.9]"))
        {
            if (Take(key) is string name && ReadRange(value, inGrid: true) is var (range, count))
                factors.Add(new Axis(name, range, count));
        }

        if (top["sample"] is { } sample)
            factors.Add(ReadSample(scope.Fields(sample, ExperimentKeys.Sample), []));
        if (top["random"] is { } random && models is Family family)
            factors.Add(
                ReadSample(new Fields(random, ExperimentKeys.Random, new Faults()), family.Ranges(random, taken))
            );
        if (models is NamedModels named && !taken.Contains(Case.ModelParameter))
            factors.Insert(0, new Axis(Case.ModelParameter, new Choices(named.Choices), named.Choices.Count));

        var design = new Design(factors);
        if (design.Count > Design.MaxCases)
            scope.Faults.Add(top["vary"] ?? top.Node, $"the design has more than the limit of {Design.MaxCases} cases");
        design.Filter = CaseFilter.Read(top["where"], new Names(design.Parameters), scope);
        return design;
    }

    private string? Take(Scalar key)
    {
        string? name = known.Find(key.Text);
        if (name is null)
            scope.Faults.Add(key, $"the model has no parameter {key}{Spelling.Hint(key.Text, models.Parameters)}");
        else if (ErrorTable.IsFixedColumn(name))
            scope.Faults.Add(key, $"{key} is also a column of errors.csv; give the parameter another name");
        else if (!taken.Add(name))
            scope.Faults.Add(key, "is set twice in the design; keep one");
        else
            return name;
        return null;
    }

    private (ValueRange Range, long Count)? ReadRange(Node node, bool inGrid)
    {
        if (node is not Mapping)
        {
            Setting[] values = [.. scope.Items(node).Select(item => Setting.Read(item, scope)).OfType<Setting>()];
            if (node is Sequence { Items.Count: 0 })
                scope.Faults.Add(node, "must not be empty");
            return values.Length > 0 ? (new Choices(values), values.Length) : null;
        }

        var fields = scope.Fields(node, inGrid ? ExperimentKeys.GridRange : ExperimentKeys.SampleRange);
        var scale = scope.Word<Scale>(fields["scale"])
            ?? (inGrid && fields["steps"] is null ? Scale.Integer : Scale.Linear);
        long? steps = scope.Long(fields["steps"], 1, Design.MaxCases);
        if ((scope.Number(fields.Need("from")), scope.Number(fields.Need("to"))) is not (double from, double to))
            return null;
        string? fault = scale switch
        {
            Scale.Log when from <= 0 || to <= 0 => "a logarithmic range needs positive ends",
            Scale.Integer when !double.IsInteger(from) || !double.IsInteger(to) => inGrid && fields["steps"] is null
                ? "needs steps: the number of values, ends included"
                : "an integer range needs whole ends",
            Scale.Integer when to < from => "to must not be below from",
            Scale.Integer when steps > to - from + 1 => "has more steps than whole numbers",
            not Scale.Integer when inGrid && fields["steps"] is null =>
                "needs steps: the number of values, ends included",
            _ => steps == 1 && from != to ? "one step cannot hold both ends; steps counts the values" : null,
        };
        if (fault is not null)
            scope.Faults.Add(node, fault);
        return fault is null
            ? (new Interval(from, to, scale, node), steps ?? (long)Math.Clamp(to - from + 1, 1, 1e17))
            : null;
    }

    private LatinHypercube ReadSample(Fields fields, OrderedDictionary<string, ValueRange> defaults)
    {
        var ranges = new OrderedDictionary<string, ValueRange>(defaults);
        foreach (
            var (key, value) in scope.Entries(
                models is Family ? fields["ranges"] : fields.Need("ranges"),
                "load: { from: 0.1, to: 0.9 }"
            )
        )
        {
            if (Take(key) is string name && ReadRange(value, inGrid: false) is var (range, _))
                ranges[name] = range;
        }

        if (fields["count"] is null)
            scope.Faults.Add(fields.Node, "needs count: the number of cases");
        return new LatinHypercube(
            ranges,
            scope.Long(fields["count"], 1, Design.MaxCases) ?? 1,
            scope.Long(fields["seed"], 0, int.MaxValue) ?? 1
        );
    }

    private ListedCases ReadRows(Node node)
    {
        var rows = scope.Items(node).Select(item => scope.Entries(item, "load: 0.5")).ToArray();
        bool IsLabel(Scalar key) => Fields.Fold(key.Text) == LabelKey;
        string[] names =
        [
            .. rows.SelectMany(row => row.Select(entry => entry.Key))
                .Where(key => !IsLabel(key))
                .DistinctBy(key => known.Find(key.Text) ?? key.Text)
                .Select(Take)
                .OfType<string>(),
        ];
        Setting? ValueIn(IReadOnlyList<(Scalar Key, Node Value)> row, string name)
        {
            var given = row.Where(entry => known.Find(entry.Key.Text) == name).ToArray();
            if (given.Length > 1)
                scope.Faults.Add(given[1].Key, "is given twice; keep one");
            return given.Length > 0 ? Setting.Read(given[0].Value, scope) : models.Default(name);
        }

        return Listed(
            node,
            names,
            [
                .. rows.Select(row =>
                    (
                        row.FirstOrDefault(entry => IsLabel(entry.Key)).Value as Scalar,
                        names.Select(name => ValueIn(row, name)).ToArray()
                    )
                ),
            ]
        );
    }

    private ListedCases ReadTable(InputFile source)
    {
        string[] allowed = [.. known.All, LabelKey];
        var table = new CsvTable(source, allowed, scope.Faults);
        table.RefuseOtherColumns(allowed);
        Scalar HeaderOf(string name) => new(table.File, table.Header.Line, name, name);
        string[] names =
        [
            .. known
                .All.Where(name => table.Column(name) >= 0 && known.Find(table.Header[table.Column(name)]) == name)
                .OrderBy(table.Column)
                .Select(name => Take(HeaderOf(name)))
                .OfType<string>(),
        ];
        int[] columns = [.. names.Select(table.Column)];
        int label = table.Column(LabelKey);
        return Listed(
            HeaderOf(""),
            names,
            [
                .. table.Rows.Select(row =>
                    (
                        label < 0 ? null : new Scalar(table.File, row.Line, LabelKey, row[label]),
                        columns.Select(column => Setting.Read(table.Cell(row, column), scope)).ToArray()
                    )
                ),
            ]
        );
    }

    private ListedCases Listed(Node node, string[] names, (Scalar? Label, Setting?[] Values)[] rows)
    {
        if (rows.Length == 0)
            scope.Faults.Add(node, "lists no cases");
        bool labelled = rows.Any(row => row.Label is { Text.Length: > 0 });
        HashSet<string> labels = [];
        foreach (
            var (index, row) in rows.Index().Where(row => labelled && !labels.Add(LabelOf(row.Item.Label, row.Index)))
        )
            scope.Faults.Add(row.Label ?? node, $"two cases are named {Faults.Quote(LabelOf(row.Label, index))}");
        return new ListedCases(
            names,
            rows.Length == 0
                ? [(null, [])]
                : [.. rows.Select((row, index) => (labelled ? LabelOf(row.Label, index) : null, row.Values))]
        );

        static string LabelOf(Scalar? label, int index) => label is { Text.Length: > 0 } ? label.Text : $"{index + 1}";
    }
}
