namespace Sojourn.Validation;

/// <summary>Holds methods to their limits, as the rows of a run pass.</summary>
internal sealed class LimitCheck(IEnumerable<(string Experiment, Limit Limit)> limits)
{
    private readonly LimitMonitor[] monitors =
    [
        .. limits.Select(entry => new LimitMonitor(entry.Experiment, entry.Limit)),
    ];

    public LimitCheck(IEnumerable<Definition> definitions)
        : this(definitions.SelectMany(definition => definition.Limits.Select(limit => (definition.Name, limit)))) { }

    public void Add(ErrorRow row)
    {
        foreach (var monitor in monitors)
            monitor.Add(row);
    }

    public IReadOnlyList<Verdict> Finish(IReadOnlyList<ErrorSummary> summaries)
    {
        List<Verdict> verdicts = [];
        foreach (var monitor in monitors)
            verdicts.Add(monitor.Finish(summaries));
        return verdicts;
    }
}
