using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>How a search ended.</summary>
public enum SizingOutcome
{
    /// <summary>It has an answer.</summary>
    Found,

    /// <summary>Nothing in the range meets every target.</summary>
    NoValue,

    /// <summary>The call is too close for the simulation, or for the approximation, that had to make it.</summary>
    Unclear,

    /// <summary>It was cancelled, and holds what it had found.</summary>
    Stopped,
}

/// <summary>What <see cref="Sizing.Find"/> found.</summary>
public sealed class SizingResult
{
    internal SizingResult() { }

    /// <summary>The varied parameter.</summary>
    public string Parameter { get; internal init; } = "";

    /// <summary>How the search ended.</summary>
    public SizingOutcome Outcome { get; internal init; }

    /// <summary>The best value that is shown to meet every target; null if there is none.</summary>
    public SizingTrial? Answer { get; internal init; }

    /// <summary>The nearest better value that is shown to fail; with no answer, the one that comes closest.</summary>
    public SizingTrial? Neighbour { get; internal init; }

    /// <summary>Better values than the answer that could not be decided.</summary>
    public IReadOnlyList<SizingTrial> Undecided { get; internal init; } = [];

    /// <summary>Every value that was tried, from the least.</summary>
    public IReadOnlyList<SizingTrial> Trials { get; internal init; } = [];

    /// <summary>The finding in sentences, the answer first.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>Reasons for doubt, such as a figure that is not monotone.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal Network Network { get; init; } = null!;

    /// <summary>The answer, the close calls and the neighbour.</summary>
    internal SizingTrial[] Deciding => [.. new[] { Answer }.Concat(Undecided).Append(Neighbour).OfType<SizingTrial>()];

    /// <summary>The long table of the answer, any close calls and the neighbour, with a last column, verdict.</summary>
    public string ToCsv() => TableWriter.ToText(Header, Rows);

    /// <summary>The finding, every trial, and the same rows under <c>results</c>.</summary>
    public string ToJson() =>
        JsonText.Of(json =>
        {
            json.WriteString("parameter", Parameter);
            json.WriteString("outcome", Keyword.Of(Outcome));
            json.WriteAny("value", Answer?.Value);
            json.WriteAny("neighbour", Neighbour?.Value);
            json.WriteTexts("limited_by", Limits(Neighbour));
            json.WriteAny("undecided", Undecided.Select(trial => trial.Value));
            json.WriteAny("points", Trials.Select(Describe));
            json.WriteRows("results", Header, Rows);
            json.WriteTexts("warnings", Warnings);
            json.WriteTexts("notes", Notes);
        });

    private PointTable Table => new([Parameter], havePeriods: Network.Schedule is not null);

    private string[] Header => [.. Table.Header, "verdict"];

    private IEnumerable<object?[]> Rows =>
        from trial in Deciding
        from row in Table.Rows(trial.Point)
        select (object?[])[.. row, Keyword.Of(trial.Verdict)];

    internal static IEnumerable<string> Limits(SizingTrial? trial) =>
        trial switch
        {
            null => [],
            { HasFigures: false } => [trial.Point.Kind],
            _ => trial.Obstacles.Select(check => $"{check.Figure.Measure} {check.Target.Condition}"),
        };

    private Tree Describe(SizingTrial trial)
    {
        var point = Table.Describe(trial.Point);
        point.Add("verdict", Keyword.Of(trial.Verdict));
        point.Add("targets", trial.Checks.Select(SizingWording.AsTree));
        return point;
    }
}
