using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Lists the series of times that the percentiles, shares within a time and chances of waiting need.</summary>
internal sealed class TimeLayout
{
    private readonly Plan plan;
    private readonly ColumnCounter columns;
    private readonly ILookup<(string? Place, string? Class), MetricName>? named;
    private readonly MetricName[] everywhere;

    /// <summary>A total of one class shares that class's sums, and so its series.</summary>
    private readonly Dictionary<(object Sums, Metric Mean), TimeSeries> bySums = [];

    public TimeLayout(Plan plan, Layout layout, SimulationOptions options, ColumnCounter columns)
    {
        this.plan = plan;
        this.columns = columns;
        named = options.Measures?.ToLookup(measure => (measure.Station, measure.Class), measure => measure.MetricName);
        everywhere = [.. options.Metrics];
        var network = plan.Network;

        Add(null, null, layout.AllClasses);
        foreach (var (index, sums) in layout.Classes.Index())
            Add(null, index, sums);
        foreach (var (index, sums) in layout.AllVisits.Index())
            Add(network.Stations[index].Name, null, sums);
        foreach (var (visit, sums) in plan.Visits.Zip(layout.Visits))
            Add(network.Stations[visit.Station].Name, visit.Class, sums);
        foreach (var (place, sums) in layout.AllTallies)
            Add(place, null, sums);
        foreach (var (tally, sums) in plan.Tallies.Zip(layout.Tallies))
            Add(tally.Place, tally.Class, sums);
    }

    public List<TimeSeries> Series { get; } = [];

    /// <summary>Each figure, with the series that it comes from.</summary>
    public List<(Measure Measure, TimeSeries Series)> Figures { get; } = [];

    public static bool IsNeeded(SimulationOptions options) =>
        (options.Measures?.Select(measure => measure.Metric) ?? options.Metrics.Select(name => name.Metric)).Any(
            metric => metric.MeanOfSameTime() is not null
        );

    public long LimitOf(Measure within) => TimeScale.Round(within.Level!.Value * plan.TicksPerUnit);

    /// <summary>The series that take a time whose mean is in the sums of a class and in those of the total.</summary>
    public IEnumerable<TimeSeries> Beside(object own, object total, Metric mean) =>
        new[] { own, total }.Distinct().Select(sums => bySums.GetValueOrDefault((sums, mean))).OfType<TimeSeries>();

    private static int[] Unserved(int lost, LeaverColumns? leavers) =>
        leavers is null ? [lost] : [lost, leavers.Abandoned, leavers.Balked];

    private void Add(string? place, int? member, ClassColumns sums) =>
        Add(place, member, sums, Unserved(sums.Lost, sums.Leavers));

    private void Add(string? place, int? member, VisitColumns sums) =>
        Add(place, member, sums, Unserved(sums.Lost, sums.Leavers));

    private void Add(string? place, int? member, object sums, int[] unserved)
    {
        string? className = member is int index ? plan.Network.Classes[index].Name : null;
        foreach (var name in (named?[(place, className)] ?? everywhere).Distinct())
        {
            if (name.Metric.MeanOfSameTime() is not Metric mean || !FigurePlaces.Has(plan.Network, place, name.Metric))
                continue;
            if (!bySums.TryGetValue((sums, mean), out var series))
                Series.Add(bySums[(sums, mean)] = series = new TimeSeries(Series.Count, unserved, columns));
            var measure = name.At(place, className);
            series.KeepsHistogram |= name.Metric.IsPercentile();
            if (name.Metric.IsShareWithin() && !series.Late.ContainsKey(LimitOf(measure)))
                series.Late.Add(LimitOf(measure), columns.Next());
            Figures.Add((measure, series));
        }
    }
}
