using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads the periods of a schedule from a list in the model or from a CSV file.</summary>
internal sealed class PeriodListReader(Scope scope, Names parameters, InputFile model)
{
    private const string LengthKey = "length";

    /// <summary>Columns that only tell a reader which period a row is.</summary>
    private static readonly string[] Labels =
    [
        .. "period interval slot shift start end from to time hour day date label name".Split(' '),
    ];

    public IReadOnlyList<WrittenPeriod> Read(Node? periods)
    {
        if (periods is null)
            return [];
        if (scope.Resolve(periods) is Scalar { IsEmpty: false } path)
            return scope.Faults.TryAt(periods, () => ReadTable(model.Beside(path.Text))) ?? [];
        return [.. scope.Items(periods).Select(ReadEntry).OfType<WrittenPeriod>()];
    }

    private WrittenPeriod? ReadEntry(Node period)
    {
        Node? length = null;
        Dictionary<string, Node> values = [];
        foreach (var (key, value) in scope.Entries(period, "length: 8, agents: 2"))
        {
            if (Fields.Fold(key.Text) == LengthKey)
                length = value;
            else if (parameters.Find(key.Text) is not string name)
                scope.Faults.Add(
                    key,
                    $"unknown parameter {key}{Spelling.Hint(key.Text, parameters.All.Append(LengthKey))}"
                );
            else if (!values.TryAdd(name, value))
                scope.Faults.Add(key, "is given twice; keep one");
        }

        if (length is not null)
            return new WrittenPeriod(length, values);
        scope.Faults.Add(period, $"needs {LengthKey}");
        return null;
    }

    private List<WrittenPeriod> ReadTable(InputFile file)
    {
        string[] names = [.. parameters.All.Where(name => Fields.Fold(name) != LengthKey)];
        var table = new CsvTable(file, [LengthKey, .. names], scope.Faults);
        table.RefuseOtherColumns([LengthKey, .. names, .. Labels]);
        int length = table.Need(LengthKey);
        bool HasColumn(string name) =>
            table.Column(name) >= 0 && parameters.Find(table.Header[table.Column(name)]) == name;
        var columns = names.Where(HasColumn).ToDictionary(name => name, table.Column);
        bool IsLabel(int column) =>
            column != length && !columns.ContainsValue(column) && table.Header[column].Length > 0;
        int[] labels = [.. Enumerable.Range(0, table.Header.Cells.Length).Where(IsLabel)];
        List<WrittenPeriod> periods = [];
        foreach (var row in length < 0 ? [] : table.Rows)
        {
            if (SummaryRows.IsTotal(row[0]) || SummaryRows.IsMean(row[0]))
                table.Add(row, "", $"the row {Faults.Quote(row[0])} looks like a summary and not a period; remove it");
            else if (
                columns.Values.Append(length).FirstOrDefault(column => row[column].Length == 0, -1)
                is >= 0
                    and int empty
            )
                table.Add(row, table.Header[empty], "is empty; write 0 if that is meant");
            else
                periods.Add(
                    new(
                        table.Cell(row, length),
                        columns.ToDictionary(at => at.Key, Node (at) => table.Cell(row, at.Value))
                    )
                    {
                        Labels = [.. labels.Select(column => (table.Header[column], Cells.Unguard(row[column])))],
                    }
                );
        }

        return periods;
    }
}
