using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Sums rows up as they pass, by experiment, metric and method, and by the value of a parameter.</summary>
internal sealed class Summariser
{
    private const string AllCases = "";

    private readonly OrderedDictionary<SummaryKey, OrderedDictionary<string, FairTally>> tallies = [];

    public IEnumerable<ErrorSummary> Summaries
    {
        get
        {
            foreach (var ((experiment, metric, method), groups) in tallies)
            {
                foreach (var (group, tally) in groups)
                    yield return tally.Complete(new(experiment, metric.Metric, method, group) { Level = metric.Level });
            }
        }
    }

    /// <summary>Adds all the rows of one case.</summary>
    public void Add(IReadOnlyList<ErrorRow> rows, string? groupBy = null)
    {
        // The simulation is the usual reference and nobody's rival, so it sets no value apart for the others.
        var rivals = rows.Where(row => row.IsOwnReference && !row.Failed && row.Method != Simulation.Simulator.Name);
        HashSet<Measure> setApart = [.. rivals.Select(row => row.Measure)];
        foreach (var row in rows)
        {
            bool rivalIsReference = setApart.Contains(row.Measure);
            TallyOf(AllCases, row).Add(row, rivalIsReference);
            if (groupBy is not null)
                TallyOf(GroupOf(row, groupBy), row).Add(row, rivalIsReference);
        }
    }

    public static string GroupOf(ErrorRow row, string groupBy) =>
        $"{groupBy}={row.Parameters.GetValueOrDefault(groupBy)}";

    private FairTally TallyOf(string group, ErrorRow row)
    {
        var key = new SummaryKey(row.Experiment, row.Measure.MetricName, row.Method);
        if (!tallies.TryGetValue(key, out var groups))
            tallies[key] = groups = [];
        if (!groups.TryGetValue(group, out var tally))
            groups[group] = tally = new FairTally();
        return tally;
    }

    private readonly record struct SummaryKey(string Experiment, MetricName Metric, string Method);
}
