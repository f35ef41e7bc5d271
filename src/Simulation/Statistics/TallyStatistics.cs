using Sojourn.Model;
using static Sojourn.Simulation.SumFunction;

namespace Sojourn.Simulation;

/// <summary>Lists the figures of forks, joins, sinks and regions.</summary>
internal sealed class TallyStatistics(Plan plan)
{
    private readonly Network network = plan.Network;
    private readonly Layout layout = plan.Layout;

    public IEnumerable<Statistic> All()
    {
        foreach (var place in plan.Tallies.Index().GroupBy(tally => tally.Item.Place))
        {
            var total = Of([.. place.Select(tally => tally.Item)], null, layout.AllTallies[place.Key]);
            var byClass = place.SelectMany(tally =>
                Of([tally.Item], network.Classes[tally.Item.Class].Name, layout.Tallies[tally.Index])
            );
            foreach (var statistic in total.Concat(byClass))
                yield return statistic;
        }
    }

    private IEnumerable<Statistic> Of(TallyPlan[] tallies, string? className, VisitColumns sums)
    {
        var (kind, place, _) = tallies[0];
        bool isIdle = !tallies.Any(tally => plan.IsActive(tally.Class));
        Statistic New(Metric metric, SumFunction function) =>
            new(new Measure(metric, place, className), function) { IsIdle = isIdle };

        double perTick = 1 / plan.TicksPerUnit;
        yield return New(Metric.Throughput, Ratio(sums.Departures, layout.Time, plan.TicksPerUnit));
        if (kind != TallyKind.Sink)
            yield return New(Metric.Population, Ratio(sums.Present, layout.Time));
        var region = network.Regions.FirstOrDefault(region => region.Name == place);
        if (region is not null)
        {
            var wait = New(Metric.WaitingTime, Ratio(sums.Wait, sums.Departures, perTick));
            yield return StatisticCatalog.AsWait(wait, LongestService(region), Meets(region, tallies, WhenFull.Block));
        }

        yield return New(Metric.ResponseTime, Ratio(sums.Response, sums.Departures, perTick));
        if (region is null || !FigurePlaces.Has(network, place, Metric.LossProbability))
            yield break;
        var loss = New(Metric.LossProbability, Ratio(sums.Lost, sums.Arrivals));
        yield return StatisticCatalog.AsShare(loss, Meets(region, tallies, WhenFull.Drop));
    }

    private bool Meets(Region region, TallyPlan[] tallies, WhenFull rule) =>
        tallies.Any(tally => region.WhenFullFor(network.Classes[tally.Class]) == rule);

    /// <summary>
    /// The scale of a wait for a place. Around junctions alone, any service can be what is waited for.
    /// </summary>
    private double LongestService(Region region)
    {
        var inside = region.Stations.Select(network.IndexOf).Where(station => station >= 0);
        int[] visits = [.. inside.SelectMany(station => plan.VisitsAt[station])];
        var deciding = visits.Length > 0 ? visits.Select(visit => plan.Visits[visit]) : plan.Visits;
        return deciding.Select(visit => plan.Sources[visit.Source].Time.Mean).DefaultIfEmpty(0).Max();
    }
}
