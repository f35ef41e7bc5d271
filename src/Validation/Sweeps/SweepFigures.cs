using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Chooses the few figures of a sweep that are printed and drawn.</summary>
internal static class SweepFigures
{
    private static readonly Metric[] Main =
    [
        Metric.Throughput,
        Metric.Utilization,
        Metric.Population,
        Metric.WaitingTime,
        Metric.ResponseTime,
    ];

    private static readonly Metric[] Unserved =
    [
        Metric.LossProbability,
        Metric.AbandonmentProbability,
        Metric.BalkingProbability,
    ];

    /// <summary>The network's main figures, and the shares that go unserved if any do.</summary>
    public static Measure[] Usual(SweepResult sweep)
    {
        bool HappensAnywhere(Measure share) => sweep.Solutions.Any(solution => solution.Find(share)?.Value > 0);
        var main = Main.Select(metric => FigureName.In(sweep.Network, new Measure(metric)))
            .Where(places => places.Length == 1)
            .Select(places => places[0]);
        var unserved = Unserved.Select(metric => new Measure(metric)).Where(HappensAnywhere);
        return [.. main.Concat(unserved).SelectMany(measure => Given(sweep, measure))];
    }

    public static Measure[] Named(SweepResult sweep, IEnumerable<Measure> names) =>
        [
            .. names
                .SelectMany(name => FigureName.In(sweep.Network, name))
                .SelectMany(measure => Given(sweep, measure))
                .Distinct(),
        ];

    /// <summary>
    /// The figure if some point has it; else those of the stations, for a method that gives only them.
    /// </summary>
    private static Measure[] Given(SweepResult sweep, Measure measure)
    {
        if (IsGiven(sweep, measure))
            return [measure];
        return measure.Station is null ? AtStations(sweep, measure) : [];
    }

    public static Measure[] AtStations(SweepResult sweep, Measure measure) =>
        [
            .. sweep
                .Network.Stations.Select(station => measure with { Station = station.Name })
                .Where(placed => IsGiven(sweep, placed)),
        ];

    /// <summary>A figure's name, without the station where there is only one.</summary>
    public static string Label(Network network, Measure measure)
    {
        bool isPlain = network.Stations.Count == 1 && !measure.Metric.IsOfNetwork();
        return (isPlain ? measure with { Station = null } : measure).ToString();
    }

    private static bool IsGiven(SweepResult sweep, Measure measure) =>
        sweep.Solutions.Any(solution => solution.Find(measure) is not null);
}
