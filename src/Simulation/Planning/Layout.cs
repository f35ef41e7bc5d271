using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>The sums kept for a class at a station, and for all classes there.</summary>
internal enum VisitSum
{
    Arrivals,
    Lost,
    Departures,
    Wait,
    Response,
    Present,
    Serving,
    Blocked,
    Count,
}

/// <summary>The sums kept for a station alone. Gaps and services each take three columns: count, sum and sum of squares.</summary>
internal enum StationSum
{
    Halted = 0,
    Gaps = 1,
    Services = 4,
    Count = 7,
}

/// <summary>The sums kept for a class in the whole network, and for all classes.</summary>
internal enum ClassSum
{
    Arrivals,
    Lost,
    Exits,
    Wait,
    Response,
    Present,
    Gaps,
    Count = Gaps + 3,
}

/// <summary>Says what is collected, and in which column of a batch's row each sum stands. Times are in ticks.</summary>
internal sealed class Layout
{
    public const int Time = 0;

    private readonly int[] visitColumn;
    private readonly int[] stationColumn;
    private readonly int[] stationExtraColumn;
    private readonly int[] classColumn;
    private readonly HashSet<(Metric, string?)>? wanted;

    public Layout(Plan plan, IReadOnlyList<Measure>? measures)
    {
        var network = plan.Network;
        wanted = measures?.Select(measure => (measure.Metric, measure.Station)).ToHashSet();
        Width = 1;
        int Take(int columns) => (Width += columns) - columns;
        visitColumn = [.. plan.Visits.Select(_ => Take((int)VisitSum.Count))];
        stationColumn =
        [
            .. plan.VisitsAt.Select(visits => visits.Count == 1 ? visitColumn[visits[0]] : Take((int)VisitSum.Count)),
        ];
        stationExtraColumn = [.. network.Stations.Select(_ => Take((int)StationSum.Count))];
        classColumn = [.. network.Classes.Select(_ => Take((int)ClassSum.Count))];
        NetworkColumn = classColumn.Length == 1 ? classColumn[0] : Take((int)ClassSum.Count);

        var located = (measures ?? [])
            .Distinct()
            .Where(measure => measure.Station is not null && network.IndexOf(measure.Station) >= 0)
            .ToArray();
        States =
        [
            .. located
                .Where(m => m is { Metric: Metric.Probability, State: >= 0, Class: null })
                .Select(m => (network.IndexOf(m.Station!), m.State!.Value, Take(1))),
        ];
        CorrelatedStation = located
            .Where(m => m.Metric == Metric.ServiceArrivalCorrelation)
            .Select(m => network.IndexOf(m.Station!))
            .FirstOrDefault(-1);
        Correlation = CorrelatedStation < 0 ? -1 : Take(PairMoments.Columns);
    }

    /// <summary>The number of sums; the controls follow them.</summary>
    public int Width { get; private set; }

    /// <summary>The probabilities that were asked for by name, which have columns of their own.</summary>
    public (int Station, int State, int Column)[] States { get; }

    public int CorrelatedStation { get; }

    public int Correlation { get; }

    /// <summary>Whether every usual figure is reported, whole distributions included.</summary>
    public bool Everything => wanted is null;

    private int NetworkColumn { get; }

    public bool Wants(Metric metric, string? station) => wanted?.Contains((metric, station)) ?? true;

    public int OfVisit(int visit, VisitSum sum = 0) => visitColumn[visit] + (int)sum;

    public int OfAllVisits(int station, VisitSum sum = 0) => stationColumn[station] + (int)sum;

    public int OfStation(int station, StationSum sum) => stationExtraColumn[station] + (int)sum;

    public int OfClass(int customerClass, ClassSum sum = 0) => classColumn[customerClass] + (int)sum;

    public int OfNetwork(ClassSum sum = 0) => NetworkColumn + (int)sum;
}
