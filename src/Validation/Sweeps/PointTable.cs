using Sojourn.Formats;

namespace Sojourn.Validation;

/// <summary>The long table of solutions, with a first column for each varied parameter.</summary>
internal sealed class PointTable(IReadOnlyList<string> parameters, bool havePeriods)
{
    /// <summary>A parameter with one of these names gets a prefix, so that no two columns or keys are alike.</summary>
    private static readonly string[] Taken =
    [
        .. ResultTable.Header(havePeriods: true),
        .. "verdict reason notes warnings completions replications seed engine".Split(' '),
    ];

    private readonly string[] leading =
    [
        .. parameters.Select(name => Taken.Contains(name) ? $"parameter_{name}" : name),
    ];

    public string[] Header => [.. leading, .. ResultTable.Header(havePeriods)];

    public IEnumerable<object?[]> Rows(SweepPoint point)
    {
        object?[] values = [.. point.Values.Select(Cell)];
        var rows = point.Solution is { } solution ? ResultTable.Rows([solution], havePeriods) : [RowOfFailure(point)];
        return rows.Select(row => (object?[])[.. values, .. row]);
    }

    public Tree Describe(SweepPoint point) =>
        new(leading.Zip(point.Values.Select(Cell)))
        {
            { "method", point.Solution?.Method },
            { "kind", point.Kind },
            { "reason", point.Solution is null ? point.Reason : null },
            { "notes", point.Solution?.Notes },
            { "warnings", point.Solution?.Warnings },
            { "completions", point.Solution?.Run?.Completions },
            { "replications", point.Solution?.Run?.Replications },
            { "seed", point.Solution?.Run?.Seed },
            { "engine", point.Solution?.Run?.Engine },
        };

    private static object? Cell(string value) => Expression.IsNumber(value, out double number) ? number : value;

    private object?[] RowOfFailure(SweepPoint point) =>
        [.. ResultTable.Header(havePeriods).Select(column => column == "kind" ? point.Kind : null)];
}
