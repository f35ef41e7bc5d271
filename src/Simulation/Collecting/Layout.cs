using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Says what is collected, and in which column of a batch's row each sum stands. Times are in ticks.</summary>
internal sealed class Layout
{
    private readonly HashSet<(Metric, string?)>? wanted;

    public Layout(Plan plan, SimulationOptions options)
    {
        var measures = options.Measures;
        var network = plan.Network;
        wanted = measures?.Select(measure => (measure.Metric, measure.Station)).ToHashSet();
        var columns = new ColumnCounter(plan.Behaviour.HasLeavers);
        Time = columns.Next();
        foreach (var _ in plan.Visits)
            Visits.Add(new VisitColumns(columns));

        // A total of one part shares that part's columns.
        foreach (var visits in plan.VisitsAt)
        {
            AllVisits.Add(visits.Count == 1 ? Visits[visits[0]] : new VisitColumns(columns));
            Stations.Add(new StationColumns(columns));
        }

        foreach (var _ in network.Classes)
            Classes.Add(new ClassColumns(columns));
        AllClasses = Classes.Count == 1 ? Classes[0] : new ClassColumns(columns);

        Tallies = [.. plan.Tallies.Select(_ => new VisitColumns(columns))];
        foreach (var place in Tallies.Zip(plan.Tallies).GroupBy(tally => tally.Second.Place, tally => tally.First))
            AllTallies[place.Key] = place.Count() == 1 ? place.First() : new VisitColumns(columns);

        foreach (var measure in (measures ?? []).Distinct())
        {
            int station = measure.Station is null ? -1 : network.IndexOf(measure.Station);
            if (station < 0)
                continue;
            if (measure is { Metric: Metric.Probability, State: >= 0 and int state, Class: null })
                States.Add(new StateColumn(station, state, columns.Next()));
            if (measure.Metric == Metric.ServiceArrivalCorrelation)
                CorrelatedStation ??= station;
        }

        Correlation = CorrelatedStation is null ? null : new PairColumns(columns);
        Times = TimeLayout.IsNeeded(options) ? new TimeLayout(plan, this, options, columns) : null;
        Width = columns.Used;
    }

    /// <summary>The number of sums; the controls follow them.</summary>
    public int Width { get; }

    /// <summary>The column of the batch's own length.</summary>
    public int Time { get; }

    public List<VisitColumns> Visits { get; } = [];

    /// <summary>For each station, the totals over its visits.</summary>
    public List<VisitColumns> AllVisits { get; } = [];

    public List<StationColumns> Stations { get; } = [];

    public List<ClassColumns> Classes { get; } = [];

    public ClassColumns AllClasses { get; }

    public VisitColumns[] Tallies { get; }

    /// <summary>For each fork, join, sink and region, the totals over its classes.</summary>
    public Dictionary<string, VisitColumns> AllTallies { get; } = [];

    /// <summary>The probabilities that were asked for by name, which have columns of their own.</summary>
    public List<StateColumn> States { get; } = [];

    /// <summary>The times whose distributions are wanted; null if there are none.</summary>
    public TimeLayout? Times { get; }

    public int? CorrelatedStation { get; }

    public PairColumns? Correlation { get; }

    /// <summary>Whether every usual figure is reported, whole distributions included.</summary>
    public bool Everything => wanted is null;

    public bool Wants(Metric metric, string? station) => wanted?.Contains((metric, station)) ?? true;
}
