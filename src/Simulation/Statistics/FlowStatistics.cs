using Sojourn.Model;
using static Sojourn.Simulation.SumFunction;

namespace Sojourn.Simulation;

/// <summary>Residence times, arrival rates and drop rates, from the sums that other figures already keep.</summary>
internal sealed class FlowStatistics(Plan plan, IReadOnlyList<Statistic> others)
{
    /// <summary>As with a chance of loss, drops below this share of the flow need no relative precision.</summary>
    private const double NegligibleShare = 0.02;

    private readonly Network network = plan.Network;
    private readonly Dictionary<Measure, Statistic> known = others.ToDictionary(statistic => statistic.Measure);

    /// <summary>The figures of one metric; none if it is not one of the three.</summary>
    public IEnumerable<Statistic> Of(Metric metric) =>
        others
            .Where(statistic => statistic.Measure.Metric == Metric.Throughput)
            .Where(throughput => FigurePlaces.Has(network, throughput.Measure.Station, metric))
            .Select(throughput => Beside(throughput, throughput.Measure with { Metric = metric }))
            .OfType<Statistic>();

    private Statistic? Beside(Statistic throughput, Measure measure)
    {
        var loss = known.GetValueOrDefault(measure with { Metric = Metric.LossProbability });
        if (measure.Metric == Metric.ArrivalRate && loss is null && ArrivalsOfLeavers(measure) is int all)
            return new(measure, Rate(all)) { IsIdle = throughput.IsIdle };
        return (measure.Metric, loss?.Function.Columns) switch
        {
            (Metric.ResidenceTime, _) => ResidenceTime(measure),
            (Metric.ArrivalRate, [_, int arrivals]) => new(measure, Rate(arrivals)) { IsIdle = throughput.IsIdle },
            (Metric.DropRate, [int lost, _]) => DropRate(measure, lost, loss!),
            (Metric.ArrivalRate, null) when NeverLoses(measure) => throughput with { Measure = measure },
            (Metric.DropRate, null) when NeverLoses(measure) => new(measure, new([plan.Layout.Time], _ => 0)),
            _ => null,
        };
    }

    /// <summary>The column of the arrivals at a station where some balk or give up.</summary>
    private int? ArrivalsOfLeavers(Measure measure)
    {
        int? Arrivals(Metric share) =>
            known.GetValueOrDefault(measure with { Metric = share })?.Function.Columns is [_, int all] ? all : null;
        return measure.Station is null
            ? null
            : Arrivals(Metric.AbandonmentProbability) ?? Arrivals(Metric.BalkingProbability);
    }

    private bool NeverLoses(Measure measure) =>
        measure.Station is string place && !FigurePlaces.MayLose(network, place, measure.Class);

    private SumFunction Rate(int count) => Ratio(count, plan.Layout.Time, plan.TicksPerUnit);

    private Statistic DropRate(Measure measure, int lost, Statistic loss)
    {
        double flow = ChainsOf(measure).Sum(LeastRate);
        return new Statistic(measure, Rate(lost))
        {
            IsIdle = loss.IsIdle,
            MayBeRare = loss.MayBeRare,
            RareSize = flow,
            Negligible = NegligibleShare * flow,
        };
    }

    /// <summary>The time spent at a place, over the arrivals to open chains and the cycles of closed ones.</summary>
    private Statistic? ResidenceTime(Measure measure)
    {
        if (!known.TryGetValue(measure with { Metric = Metric.Population }, out var population))
            return null;
        var classes = plan.Layout.Classes;
        IEnumerable<int> Counts(RoutingChain chain) =>
            chain.Classes.Select(member => chain.IsClosed ? classes[member].Exits : classes[member].Arrivals);
        double PerCustomer(double[] sums) =>
            sums.Skip(1).Sum() is > 0 and double customers ? sums[0] / customers / plan.TicksPerUnit : double.NaN;

        int timeSpent = population.Function.Columns[0];
        var function = new SumFunction([timeSpent, .. ChainsOf(measure).SelectMany(Counts)], PerCustomer);
        return new Statistic(measure, function) { IsIdle = population.IsIdle };
    }

    private RoutingChain[] ChainsOf(Measure measure) =>
        measure.Class is null ? network.Graph.Chains : [network.Flows[network.IndexOfClass(measure.Class)].Chain];

    /// <summary>A closed chain cycles at least about as fast as one customer would on its own.</summary>
    private double LeastRate(RoutingChain chain)
    {
        if (!chain.IsClosed)
            return chain.ArrivalRate;
        var flows = chain.Classes.Select(member => network.Flows[member]);
        double demand = flows.Sum(flow => flow.Stations.Sum(flow.DemandAt));
        return demand > 0 ? 1 / demand : 0;
    }
}
