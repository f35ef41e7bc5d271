using Sojourn.Formats;

namespace Sojourn.Validation;

/// <summary>Reads cases that are given one by one, in the experiment or in a table beside it.</summary>
internal sealed class CaseListReader(Scope scope, IModelSource models, DesignParameters parameters)
{
    private readonly Names known = parameters.Known;

    public ListedCases Read(Node node, InputFile experiment)
    {
        if (node is not Scalar { IsEmpty: false } path)
            return ReadRows(node);
        return scope.Faults.TryAt(path, () => ReadTable(experiment.Beside(path.Text))) ?? Placeholder([]);
    }

    /// <summary>Stands in after a fault, so that the rest of the design can still be checked.</summary>
    private static ListedCases Placeholder(string[] names) => new(names, [(null, [])]);

    private static bool IsLabel(Scalar key) => Fields.Fold(key.Text) == Case.LabelKey;

    private ListedCases ReadRows(Node node)
    {
        var rows = scope.Items(node).Select(item => scope.Entries(item, "load: 0.5")).ToArray();
        var keys = rows.SelectMany(row => row.Select(entry => entry.Key)).Where(key => !IsLabel(key));
        string[] names = TakeAll(keys.DistinctBy(key => known.Find(key.Text) ?? key.Text));
        List<GivenCase> cases = [];
        foreach (var row in rows)
        {
            var label = row.FirstOrDefault(entry => IsLabel(entry.Key)).Value as Scalar;
            cases.Add(new GivenCase(label, [.. names.Select(name => ValueIn(row, name))]));
        }

        return Label(node, names, cases);
    }

    private Setting? ValueIn(IReadOnlyList<(Scalar Key, Node Value)> row, string name)
    {
        var given = row.Where(entry => known.Find(entry.Key.Text) == name).ToArray();
        if (given.Length > 1)
            scope.Faults.Add(given[1].Key, "is given twice; keep one");
        return given.Length > 0 ? Setting.Read(given[0].Value, scope) : models.Default(name);
    }

    private ListedCases ReadTable(InputFile source)
    {
        string[] allowed = [.. known.All, Case.LabelKey];
        var table = new CsvTable(source, allowed, scope.Faults);
        table.RefuseOtherColumns(allowed);

        Scalar HeaderOf(string name) => new(table.File, table.Header.Line, name, name);
        bool HasColumn(string name) => table.Column(name) >= 0 && known.Find(table.Header[table.Column(name)]) == name;
        string[] names = TakeAll(known.All.Where(HasColumn).OrderBy(table.Column).Select(HeaderOf));
        int[] columns = [.. names.Select(table.Column)];
        int labelColumn = table.Column(Case.LabelKey);
        List<GivenCase> cases = [];
        foreach (var row in table.Rows)
        {
            if (SummaryLabel(table, row, labelColumn, columns) is string summary)
            {
                string fault = $"the row {Faults.Quote(summary)} looks like a summary and not a case";
                table.Add(row, "", $"{fault}; remove it, or give it another name");
                continue;
            }

            var label = labelColumn < 0 ? null : new Scalar(table.File, row.Line, Case.LabelKey, row[labelColumn]);
            cases.Add(
                new GivenCase(label, [.. columns.Select(column => Setting.Read(table.Cell(row, column), scope))])
            );
        }

        return Label(HeaderOf(""), names, cases);
    }

    /// <summary>A case may well be called average, so that is a summary only at the foot of what it averages.</summary>
    private static string? SummaryLabel(CsvTable table, Record row, int labelColumn, int[] columns)
    {
        bool isFoot = table.Rows.Count > 2 && row.Line == table.Rows[^1].Line;
        bool Averages() => isFoot && columns.Any(column => EndsInItsMean(table, column));
        string[] labels = columns.Contains(0) ? [row[labelColumn]] : [row[labelColumn], row[0]];
        return labels.FirstOrDefault(label => SummaryRows.IsTotal(label) || (SummaryRows.IsMean(label) && Averages()));
    }

    private static bool EndsInItsMean(CsvTable table, int column)
    {
        const double Rounding = 0.01;
        double ValueIn(Record row) =>
            Expression.IsNumber(table.Cell(row, column).Text, out double value) ? value : double.NaN;

        double[] above = [.. table.Rows.SkipLast(1).Select(ValueIn)];
        double mean = above.Average();
        return above.Distinct().Count() > 1 && Math.Abs(ValueIn(table.Rows[^1]) - mean) <= Rounding * Math.Abs(mean);
    }

    private string[] TakeAll(IEnumerable<Scalar> keys)
    {
        List<string> names = [];
        foreach (var key in keys)
        {
            if (parameters.Take(key) is string name)
                names.Add(name);
        }

        return [.. names];
    }

    /// <summary>If any case has a name, those without are named by their numbers.</summary>
    private ListedCases Label(Node node, string[] names, List<GivenCase> rows)
    {
        if (rows.Count == 0)
        {
            scope.Faults.Add(node, "lists no cases");
            return Placeholder(names);
        }

        bool anyNamed = rows.Any(row => row.Name is not null);
        HashSet<string> labels = [];
        List<(string? Label, Setting?[] Values)> cases = [];
        foreach (var (index, row) in rows.Index())
        {
            string? label = anyNamed ? row.Name ?? $"{index + 1}" : null;
            if (label is not null && !labels.Add(label))
                scope.Faults.Add(row.Label ?? node, $"two cases are named {Faults.Quote(label)}");
            cases.Add((label, row.Values));
        }

        return new ListedCases(names, cases);
    }

    private sealed record GivenCase(Scalar? Label, Setting?[] Values)
    {
        public string? Name => Label is { Text.Length: > 0 } ? Label.Text : null;
    }
}
