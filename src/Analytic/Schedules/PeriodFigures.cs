using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Turns the totals of a station's periods into the figures of the whole schedule and of each period.
/// </summary>
internal static class PeriodFigures
{
    /// <summary>The served are found as a difference, which does not resolve the times of a smaller share.</summary>
    private const double LeastShareServed = 1e-6;

    /// <summary>The times of the service levels that are asked for.</summary>
    public static IEnumerable<double> Targets(IEnumerable<MetricName> metrics) =>
        metrics.Where(name => name.Metric == Metric.WaitingTimeWithin).Select(name => name.Level!.Value).Distinct();

    /// <summary>A period without totals has no figures, and then neither has the whole schedule.</summary>
    public static List<Result> Of(ScheduledStation station, PeriodTotals?[] periods, IReadOnlyList<MetricName> metrics)
    {
        List<Result> results = [];
        string?[] places = [null, station.Network.Stations[0].Name];
        string?[] classes = [null, station.Network.Classes[0].Name];
        void Add(PeriodTotals totals, int? period) =>
            results.AddRange(
                from place in places
                let figures = Figures(station, totals, atStation: place is not null, metrics).ToArray()
                from whose in classes
                from figure in figures
                select new Result(figure.Name.At(place, whose) with { Period = period }, figure.Value)
            );

        if (periods.All(totals => totals is not null))
            Add(periods.OfType<PeriodTotals>().Aggregate((sum, next) => sum.Then(next)), period: null);
        foreach (var (index, totals) in periods.Index().Where(period => period.Item is not null))
            Add(totals!, index + 1);
        return results;
    }

    private static double Per(double amount, double count) => count > 0 ? amount / count : double.NaN;

    private static double Share(double part, double whole) => Math.Min(1, Per(part, whole));

    private static IEnumerable<(MetricName Name, double Value)> Figures(
        ScheduledStation station,
        PeriodTotals totals,
        bool atStation,
        IReadOnlyList<MetricName> metrics
    )
    {
        yield return (Metric.Throughput, totals.Serving * station.ServiceRate / totals.Length);
        if (atStation)
            yield return (Metric.Utilization, Per(totals.Serving, totals.Offered));
        yield return (Metric.Population, totals.Present / totals.Length);
        if (totals.Final is double final)
            yield return (Metric.FinalPopulation, final);

        double served = Math.Max(0, totals.Joined - totals.Abandoned);
        if (atStation || served >= LeastShareServed * totals.Joined)
        {
            var (waited, count) = atStation ? (totals.Waited, totals.Joined) : (totals.WaitedIfServed, served);
            yield return (Metric.WaitingTime, Per(waited, count));
            yield return (Metric.ResponseTime, Per(waited + (served / station.ServiceRate), count));
        }

        yield return (Metric.LossProbability, Share(totals.Lost, totals.Arrivals));
        if (station.GivingUpRate > 0)
            yield return (Metric.AbandonmentProbability, Share(totals.Abandoned, totals.Arrivals));
        if (station.Balks)
            yield return (Metric.BalkingProbability, Share(totals.Balked, totals.Arrivals));
        if (metrics.Contains(Metric.ArrivalRate))
            yield return (Metric.ArrivalRate, totals.Arrivals / totals.Length);
        if (metrics.Contains(Metric.DropRate))
            yield return (Metric.DropRate, totals.Lost / totals.Length);
        if (metrics.Contains(Metric.WaitingProbability) && totals.Queued is double queued)
            yield return (Metric.WaitingProbability, Share(queued, totals.Joined));
        foreach (var (target, started) in Targets(metrics).Zip(totals.StartedWithin ?? []))
            yield return (new MetricName(Metric.WaitingTimeWithin, target), Share(started, totals.Arrivals));
    }
}
