using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Sums rows up as they pass, by experiment, metric and method, and by the value of a parameter.</summary>
internal sealed class Summariser
{
    private const string AllCases = "";

    private readonly OrderedDictionary<SummaryKey, OrderedDictionary<string, ErrorTally>> tallies = [];

    public IEnumerable<ErrorSummary> Summaries
    {
        get
        {
            foreach (var ((experiment, metric, method), groups) in tallies)
            {
                foreach (var (group, tally) in groups)
                    yield return tally.Complete(new ErrorSummary(experiment, metric, method, group));
            }
        }
    }

    public void Add(ErrorRow row, string? groupBy = null)
    {
        AddTo(AllCases, row);
        if (groupBy is not null)
            AddTo($"{groupBy}={row.Parameters.GetValueOrDefault(groupBy)}", row);
    }

    private void AddTo(string group, ErrorRow row)
    {
        var key = new SummaryKey(row.Experiment, row.Measure.Metric, row.Method);
        if (!tallies.TryGetValue(key, out var groups))
            tallies[key] = groups = [];
        if (!groups.TryGetValue(group, out var tally))
            groups[group] = tally = new ErrorTally();
        tally.Add(row);
    }

    private readonly record struct SummaryKey(string Experiment, Metric Metric, string Method);
}
