using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Turns the figures of a steady state into those of a period, whose functions read the books.</summary>
internal sealed class PeriodCatalog
{
    private readonly Plan plan;

    public PeriodCatalog(Plan plan, SimulationOptions options)
    {
        this.plan = plan;
        Columns = new PeriodColumns(plan.Layout);
        var steady = StatisticCatalog.Of(plan, WithoutPeriods(options).Measures, options.Metrics);
        var all = steady.Select(Adapted).Concat(steady.Where(IsPopulation).Select(FinalPopulation));
        var named = options.Measures?.ToLookup(measure => measure with { Period = null }, measure => measure.Period);
        bool IsAsked(Statistic statistic) => options.Metrics.Contains(statistic.Measure.MetricName);
        bool IsWanted(Statistic statistic) =>
            named?.Contains(statistic.Measure) ?? (IsAsked(statistic) || !NeedsSteadyFlow(statistic.Measure.Metric));
        Statistic[] kept = [.. all.Where(IsWanted).Select(one => one with { Function = Columns.Keep(one.Function) })];
        Population = Columns.Keep(SumFunction.Ratio(plan.Layout.AllClasses.Present, plan.Layout.Time));

        int count = plan.Periods!.Count;
        if (named is null)
        {
            Figures = [.. Enumerable.Range(0, count).Prepend(count).SelectMany(row => kept.Select(one => (one, row)))];
        }
        else
        {
            var known = kept.ToDictionary(statistic => statistic.Measure, one => one with { IsTarget = true });
            Figures =
            [
                .. from measure in options.Measures!.Distinct()
                where measure.Period is null || (measure.Period >= 1 && measure.Period <= count)
                let statistic = known.GetValueOrDefault(measure with { Period = null })
                where statistic is not null
                select (statistic, measure.Period - 1 ?? count),
            ];
        }

        Figures.RemoveAll(figure =>
            NeedsLittlesLaw(figure.Statistic.Measure) && !(plan.Periods.Repeats && figure.Row == count)
        );
    }

    public PeriodColumns Columns { get; }

    /// <summary>Each figure, with its row in the books: a period, or the last row for the whole.</summary>
    public List<(Statistic Statistic, int Row)> Figures { get; }

    /// <summary>The mean number in the network.</summary>
    public SumFunction Population { get; }

    /// <summary>The options that lay out the sums from which the figures of any period follow.</summary>
    public static SimulationOptions WithoutPeriods(SimulationOptions options)
    {
        static Measure Steady(Measure measure) =>
            measure with
            {
                Period = null,
                Metric = measure.Metric == Metric.FinalPopulation ? Metric.Population : measure.Metric,
            };
        return options with
        {
            Measures = options.Measures?.Select(Steady).Distinct().ToList(),
            ControlVariates = false,
        };
    }

    /// <summary>Whether a metric is a customer's time or fate, and so belongs to the period of its arrival.</summary>
    public static bool IsByArrival(Metric metric) =>
        metric.MeanOfSameTime() is not null
        || metric
            is Metric.WaitingTime
                or Metric.ResponseTime
                or Metric.LossProbability
                or Metric.AbandonmentProbability
                or Metric.BalkingProbability;

    private static bool NeedsSteadyFlow(Metric metric) =>
        metric is Metric.InterarrivalScv or Metric.InterdepartureVariance;

    private static bool IsPopulation(Statistic statistic) => statistic.Measure.Metric == Metric.Population;

    /// <summary>
    /// Whether a figure is all the time spent at a place over a count of others, as in a region that holds a parent's
    /// tasks, or whose line may lead to a refusal. It then has a meaning only over whole cycles.
    /// </summary>
    private bool NeedsLittlesLaw(Measure measure)
    {
        var network = plan.Network;
        if (measure.Metric is not (Metric.ResponseTime or Metric.WaitingTime))
            return measure.Metric == Metric.ResidenceTime;
        if (network.Regions.FirstOrDefault(region => region.Name == measure.Station) is not { } region)
            return false;
        bool Holds(string place) => region.Stations.Contains(place);
        bool MayRefuse(Station station) => station.Capacity is not null || station.ClassCapacity.Count > 0;
        return network.Junctions.Any(junction => junction is Fork or Join && Holds(junction.Name))
            || network.Regions.Any(other => other.Name != region.Name && other.Stations.Any(Holds))
            || network.Stations.Any(station => Holds(station.Name) && MayRefuse(station))
            || network.Features.Contains(Feature.Balking)
            || (measure.Class is not null && network.Features.Contains(Feature.ClassSwitching));
    }

    private Statistic FinalPopulation(Statistic population) =>
        population with
        {
            Measure = population.Measure with { Metric = Metric.FinalPopulation },
            Function = SumFunction.Ratio(Columns.AtEnd(population.Function.Columns[0]), Columns.Passes),
            IsTarget = false,
        };

    private Statistic Adapted(Statistic statistic)
    {
        var (measure, function) = statistic;
        if (measure.Metric.IsShareWithin())
            function = WithTheUnserved(measure, function);
        if (IsByArrival(measure.Metric) && !NeedsLittlesLaw(measure))
            return statistic with
            {
                Function = function with { Columns = [.. function.Columns.Select(Columns.ByArrival)] },
            };
        if (measure.Metric == Metric.Availability)
            return statistic with { Function = AvailabilityOnDuty(plan.Network.IndexOf(measure.Station!)) ?? function };
        if (measure.Metric is not (Metric.Utilization or Metric.Blocked))
            return statistic;
        int station = plan.Network.IndexOf(measure.Station!);
        if (!plan.Periods!.Timetable.HasShifts(station))
            return statistic;
        var ofOffered = SumFunction.Ratio(function.Columns[0], Columns.Offered(station));
        return statistic with { Function = ofOffered, Highest = double.PositiveInfinity };
    }

    private SumFunction? AvailabilityOnDuty(int station) =>
        plan.Periods!.FailingWithShifts.Contains(station)
            ? SumFunction.Complement(plan.Layout.Stations[station].Halted, Columns.Offered(station))
            : null;

    /// <summary>
    /// Those who are lost, balk or give up count as late. Its second column is still its denominator.
    /// </summary>
    private SumFunction WithTheUnserved(Measure measure, SumFunction share)
    {
        var series = plan.Layout.Times!.Figures.First(figure => figure.Measure == measure).Series;
        return new([.. share.Columns, .. series.Unserved], sums => (sums[1] - sums[0]) / (sums.Sum() - sums[0]));
    }
}
