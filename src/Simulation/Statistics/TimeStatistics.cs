using Sojourn.Model;
using static Sojourn.Simulation.SumFunction;

namespace Sojourn.Simulation;

/// <summary>
/// Percentiles, shares within a time and chances of waiting, wherever the mean of that time is given.
/// </summary>
internal sealed class TimeStatistics(Plan plan, TimeLayout times, IReadOnlyList<Statistic> others)
{
    private readonly Dictionary<Measure, Statistic> known = others.ToDictionary(statistic => statistic.Measure);

    public IEnumerable<Statistic> All() =>
        times.Figures.Select(figure => Of(figure.Measure, figure.Series)).OfType<Statistic>();

    private Statistic? Of(Measure measure, TimeSeries series)
    {
        Statistic? Beside(Metric metric) => known.GetValueOrDefault(new(metric, measure.Station, measure.Class));
        if (Beside(measure.Metric.MeanOfSameTime()!.Value) is not { } mean)
            return null;
        Statistic New(SumFunction function) => new(measure, function) { IsIdle = mean.IsIdle };

        if (measure.Metric.IsPercentile())
        {
            var meanOfServed = Ratio(series.Sum, series.Served, 1 / plan.TicksPerUnit);
            return New(meanOfServed) with { PercentileOf = series, Negligible = mean.Negligible };
        }

        if (measure.Metric == Metric.WaitingProbability)
            return StatisticCatalog.AsShare(New(Ratio(series.Delayed, series.Joined)), mean.MayBeRare);
        bool mayFail =
            measure.Metric == Metric.ResponseTimeWithin
            || mean.MayBeRare
            || plan.Behaviour.HasLeavers
            || Beside(Metric.LossProbability) is { MayBeRare: true };
        return StatisticCatalog.AsShare(New(Complement(series.Late[times.LimitOf(measure)], series.Ended)), mayFail);
    }
}
