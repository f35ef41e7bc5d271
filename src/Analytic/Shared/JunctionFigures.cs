using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The figures of the whole network, and of its sinks, where customers pass junctions. A class's population counts
/// those who have it, and its other figures are of the stays or cycles that end in it.
/// </summary>
internal sealed class JunctionFigures(Network network, MeanValues values)
{
    private readonly RoutingGraph graph = network.Graph;
    private readonly List<Result> results = [];

    public List<Result> Results()
    {
        Occupancy[] byClass = [.. network.Flows.Select(InClass)];
        var all = Occupancy.Sum(byClass);
        Give(Metric.Population, null, null, all.Present);
        foreach (var flow in network.Flows)
            Give(Metric.Population, null, flow.Class.Name, byClass[flow.Index].Present);
        if (graph.Chains.Any(chain => !chain.IsClosed))
            Give(Metric.LossProbability, null, null, all.Lost / graph.Chains.Sum(chain => chain.ArrivalRate));

        // The means do not say where the lost would have ended, nor how long they had stayed.
        if (all.Lost > 0)
        {
            if (network.IsOpen)
                Give(Metric.Throughput, null, null, graph.Chains.Sum(chain => chain.ArrivalRate) - all.Lost);
            return results;
        }

        var ends = graph.Chains.SelectMany(chain => Endings.Of(network, chain, RateOf(chain), At)).ToList();
        AddClasses(ends, all);
        AddSinks(ends);
        return results;
    }

    /// <summary>Whether a flow's means can be shared among its steps without a guess.</summary>
    private bool KnowsEachStep(RoutingChain chain) =>
        !network.HasExternalQueue
        && (values.VisitsAreAlike || chain.Classes.All(member => HasOneStepAStation(network.Flows[member])));

    private static bool HasOneStepAStation(ClassFlow flow) => flow.Stops.Length == flow.Stations.Length;

    private void AddClasses(List<(Step End, Occupancy Bound)> ends, Occupancy all)
    {
        GiveStays(null, all with { Throughput = ends.Sum(end => end.Bound.Throughput) }, knowsTimes: true);
        foreach (var flow in network.Flows)
        {
            var ending = Occupancy.Sum(ends.Where(end => end.End.Class == flow.Index).Select(end => end.Bound));
            bool knowsTimes =
                KnowsEachStep(flow.Chain) || (flow.Chain.Classes.Length == 1 && !network.HasExternalQueue);
            GiveStays(flow.Class.Name, ending, knowsTimes);
            if (!flow.IsClosed)
                Give(Metric.LossProbability, null, flow.Class.Name, 0);
        }
    }

    private void GiveStays(string? className, Occupancy stays, bool knowsTimes)
    {
        Give(Metric.Throughput, null, className, stays.Throughput);
        if (knowsTimes && graph.Forks.Count == 0)
            Give(Metric.WaitingTime, null, className, stays.MeanWait);
        if (knowsTimes)
            Give(Metric.ResponseTime, null, className, stays.MeanResponse);
    }

    private void AddSinks(List<(Step End, Occupancy Bound)> ends)
    {
        foreach (var atSink in ends.Where(end => end.End.Kind == StepKind.Sink).GroupBy(end => end.End.Junction))
        {
            GiveSink(null, [.. atSink]);
            foreach (var ofClass in atSink.GroupBy(end => end.End.Class))
                GiveSink(network.Classes[ofClass.Key].Name, [.. ofClass]);
        }
    }

    private void GiveSink(string? className, (Step End, Occupancy Bound)[] ends)
    {
        string sink = network.PlaceOf(ends[0].End);
        var stays = Occupancy.Sum(ends.Select(end => end.Bound));
        Give(Metric.Throughput, sink, className, stays.Throughput);
        if (ends.All(end => KnowsEachStep(graph.ChainOf(end.End.Class))))
            Give(Metric.ResponseTime, sink, className, stays.MeanResponse);
    }

    private Occupancy InClass(ClassFlow flow)
    {
        var outside = new Occupancy(0, 0, values.ExternalQueue[flow.Index], Lost: values.LostAtLimit[flow.Index]);
        return outside + Occupancy.Sum(flow.Steps.Where(step => !graph.Steps[step].IsTask).Select(At));
    }

    private double RateOf(RoutingChain chain)
    {
        if (!chain.IsClosed)
            return chain.ArrivalRate;
        ClassFlow[] members = [.. chain.Classes.Select(member => network.Flows[member])];
        double departures = members.Sum(flow => flow.Stations.Sum(station => values[station, flow.Index].Throughput));
        return departures > 0 ? departures / members.Sum(flow => flow.Visits.Sum()) : 0;
    }

    private Occupancy At(int number)
    {
        var step = graph.Steps[number];
        if (!step.IsStation)
            return new Occupancy(0, Serving: values.ParentsInside.GetValueOrDefault(number), Waiting: 0);
        double visits = network.Flows[step.Class].Visits[step.Station];
        return visits > 0 ? values[step.Station, step.Class] * (graph.VisitsTo(number) / visits) : default;
    }

    private void Give(Metric metric, string? place, string? className, double value) =>
        results.Add(new Result(new Measure(metric, place, className), value));
}
