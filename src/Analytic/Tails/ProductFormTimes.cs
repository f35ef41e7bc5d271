using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The distributions of times that the arrival theorem gives in a network with a product form.</summary>
internal sealed class ProductFormTimes(Network network, Solution means, CancellationToken cancellation)
{
    public static Solution AddTo(Solution means, Network network, SolveOptions options)
    {
        if (!TimeFigures.AreRequested(options))
            return means;
        var times = new ProductFormTimes(network, means, options.Cancellation);
        int[] visited = [.. Enumerable.Range(0, network.Stations.Count).Where(network.IsVisited)];
        var atStations = visited.ToDictionary(station => station, times.At);
        var figures = new TimeFigures(network, options);
        if (network.Graph.Steps.All(step => step.IsStation))
            figures.Add(null, flow => times.EndToEnd(flow, atStations));
        foreach (int station in visited)
            figures.Add(network.Stations[station].Name, atStations[station]);
        return figures.AddTo(means);
    }

    private Func<ClassFlow?, VisitTimes?> At(int station)
    {
        var place = network.Stations[station];
        if (place.Speed.Count > 0)
            return _ => null;
        if (network.NeverQueues(station))
            return flow => WithoutQueue(station, flow);
        if ((Needs.BlindOrder(network, station) ?? Needs.ExponentialService(network, station)) is not null)
            return _ => null;
        var times = Queueing(station);
        if (times is not null && !IsExponentialFcfs(station))
            times = times with { Wait = null, Response = null };
        return _ => times;
    }

    private bool IsExponentialFcfs(int station) =>
        network.Stations[station].Speed.Count == 0
        && Needs.Fcfs(network, station) is null
        && Needs.ExponentialService(network, station) is null;

    private double Mean(Metric metric, int station, ClassFlow? flow = null) =>
        means[metric, network.Stations[station].Name, flow?.Class.Name];

    private double ServedShare(int station) =>
        LossStation.Is(network) ? Mean(Metric.Throughput, station) / network.Flows.Sum(flow => flow.ArrivalRate) : 1;

    private double ServiceRate(int station) => 1 / network.Visitors(station)[0].MeanServiceAt(station);

    private VisitTimes? WithoutQueue(int station, ClassFlow? only)
    {
        var parts = network
            .Visitors(station)
            .Where(flow => (only ?? flow) == flow)
            .Select(flow => (Rate: Mean(Metric.Throughput, station, flow), Law: ServiceLaw(flow.ServiceAt(station)!)))
            .Where(part => part.Rate > 0)
            .ToArray();
        if (parts.Length == 0)
            return null;
        var response = parts.All(part => part.Law is not null)
            ? TimeLaw.Mix(parts.Select(part => (part.Rate, part.Law!)))
            : null;
        return new VisitTimes(TimeLaw.Zero, response, 0, ServedShare(station));
    }

    private TimeLaw? ServiceLaw(Distribution service)
    {
        if (PhaseType.Of(service, _ => null) is { } phases)
            return PhaseLaw.Of(phases, cancellation);
        return JobSizes.Of(service) is { } sizes ? new SizeLaw(sizes, service.Mean) : null;
    }

    private VisitTimes? Queueing(int station)
    {
        if (!(Mean(Metric.Throughput, station) > 0))
            return null;
        if (!network.CanTurnAway(station) && network.Visitors(station).All(flow => !flow.IsClosed))
            return Unlimited(station);
        return Limited(station) is { } line
            ? new VisitTimes(line.Wait, line.Response, line.WaitingChance, ServedShare(station))
            : null;
    }

    /// <summary>Erlang C: a wait that is not zero is exponential, at the servers' spare rate.</summary>
    private VisitTimes Unlimited(int station)
    {
        double spare = (network.Stations[station].Servers * ServiceRate(station)) - Mean(Metric.Throughput, station);
        double chance = Mean(Metric.WaitingTime, station) * spare;
        return PhaseLaw.OfVisit(
            chance,
            PhaseType.Erlang(1, spare),
            PhaseType.Erlang(1, ServiceRate(station)),
            cancellation
        );
    }

    /// <summary>Those who join find n as often as departures leave n behind.</summary>
    private ExponentialLine? Limited(int station)
    {
        if (!LossStation.Is(network) && network.Classes.Count > 1)
            return null;
        var place = network.Stations[station];
        var states = means.Results.Where(result =>
            result.Measure is { State: > 0 } && result.Measure.Station == place.Name
        );
        double[] found = [.. states.Select(state => state.Value * Math.Min(state.Measure.State!.Value, place.Servers))];
        return found.Length > 0 ? new ExponentialLine(found, place.Servers, ServiceRate(station)) : null;
    }

    private VisitTimes? EndToEnd(ClassFlow? flow, Dictionary<int, Func<ClassFlow?, VisitTimes?>> atStations)
    {
        if (network.IsOpen && LoneStation.IsOneVisit(network))
            return atStations[LoneStation.IndexIn(network)](flow);
        if (network.IsOpen)
            return OvertakeFree.Applies(network, IsExponentialFcfs) ? OfOpenPaths(flow) : null;
        return network.Classes.Count == 1 ? OfRepairCycle(atStations) : null;
    }

    /// <summary>The response times along an overtake-free path are independent. The waits are not.</summary>
    private VisitTimes OfOpenPaths(ClassFlow? flow)
    {
        double SpareRate(int station) => ServiceRate(station) - Mean(Metric.Throughput, station);
        var entries = (flow is null ? network.Flows : [flow]).SelectMany(each => each.Entries);
        return new VisitTimes(
            null,
            PhaseLaw.Of(OvertakeFree.Stay(network.Graph, entries, SpareRate), cancellation),
            null
        );
    }

    /// <summary>
    /// A cycle through one queue and any delays. While a customer is delayed the others are in the steady state of a
    /// network without it, so its wait does not depend on its delays.
    /// </summary>
    private VisitTimes? OfRepairCycle(Dictionary<int, Func<ClassFlow?, VisitTimes?>> atStations)
    {
        var flow = network.Flows[0];
        bool isLoop =
            flow.Steps.Length == flow.Stations.Length
            && flow.Steps.All(step => network.Graph.Branches[step].Length == 1);
        int[] queues = [.. flow.Stations.Where(station => !network.NeverQueues(station))];
        if (!isLoop || network.Stations.Any(station => station.Speed.Count > 0))
            return null;
        if (queues is not [int queue] || atStations[queue](flow) is not { } visit)
            return null;
        if (visit.Wait is null || Limited(queue) is not { } line)
            return visit with { Response = null };
        var services = new Sum(flow.Stations.Select(station => flow.ServiceAt(station)!));
        if (PhaseType.Of(services, _ => null) is not { } phases)
            return visit with { Response = null };
        return visit with
        {
            Response = PhaseLaw.OfVisit(line.WaitingChance, line.WaitPhases(), phases, cancellation).Response,
        };
    }
}
