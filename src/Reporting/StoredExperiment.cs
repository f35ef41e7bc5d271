using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>One experiment's part of the tables.</summary>
internal sealed record StoredExperiment(string Name, StoredRow[] Outline, ErrorRow[] Rows, ErrorSummary[] Summaries)
{
    public string Title => Text("title") is { Length: > 0 } title ? title : Name;

    public string Description => Text("description");

    public string Source => Text("source");

    public bool IsRandom => Text("design") == "random";

    public string[] Headline => Text("headline").Split('|', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The relative error that a claim or a limit allows.</summary>
    public double? Bound => Outline.Length > 0 ? Outline[0].Number("bound") : null;

    public int Stride { get; init; }

    public ErrorRow[] Worst { get; init; } = [];

    public ErrorDigest Digest { get; init; } = new(null);

    public FigureSpec[] Figures { get; init; } = [];

    public StoredRow[] Network { get; init; } = [];

    public StoredRow[] Fits { get; init; } = [];

    /// <summary>The times of the periods that its rows number.</summary>
    public Dictionary<(string Case, int Period), PeriodTimes> Periods { get; init; } = [];

    public string[] Methods => [.. Summaries.Select(summary => summary.Method).Distinct()];

    /// <summary>If the rows are the finalists of a search, the worst row of each case that it tried.</summary>
    public ErrorRow[] Searched { get; init; } = [];

    public string[] Parameters => [.. Rows.Concat(Worst).SelectMany(row => row.Parameters.Keys).Distinct()];

    /// <summary>The summaries, less that of the simulation against itself, which says nothing.</summary>
    public IEnumerable<ErrorSummary> TellingSummaries => Summaries.Where(Tells);

    private static bool Tells(ErrorSummary line) =>
        line.Method != Simulation.Simulator.Name
        || line.Failures > 0
        || line.MaxAbsoluteDeviation > 0
        || double.IsFinite(line.Coverage);

    private string Text(string column) => Outline.Length > 0 ? Outline[0][column] : "";
}
