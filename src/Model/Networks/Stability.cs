namespace Sojourn.Model;

/// <summary>Finds networks whose parameters alone show that they have no steady state.</summary>
internal static class Stability
{
    private const double Rounding = 1e-12;

    /// <exception cref="NoAnswerException">A queue must grow without end, or customers circle in no time.</exception>
    public static void Check(Network network)
    {
        foreach (var chain in network.Graph.Chains.Where(chain => chain.Population > 0))
            CheckTakesTime(network, chain);
        if (network.IsClosed)
            return;

        // Only classes that cannot lose customers have flows that the routing alone decides.
        ClassFlow[] lossless = [.. network.Flows.Where(flow => !flow.IsClosed && !CanLose(network, flow.Chain))];
        bool isClockwork = IsClockwork(network);
        CheckStations(network, lossless, isClockwork);
        CheckTokens(network, lossless, isClockwork);
    }

    /// <summary>Whether a customer of this open chain can be turned away.</summary>
    public static bool CanLose(Network network, RoutingChain chain)
    {
        var graph = network.Graph;
        bool Drops(int station) => network.Stations[station].WhenFull == WhenFull.Drop && network.CanTurnAway(station);
        return (network.PopulationLimit is not null && network.WhenLimitReached == WhenFull.Drop)
            || chain.Entries.Any(entry => network.CanTurnAway(graph.StationOf(entry.Step)))
            || chain.Steps.Any(step => Drops(graph.StationOf(step)));
    }

    public static string Names(Network network, IEnumerable<int> stations) =>
        string.Join(", ", stations.Distinct().Select(station => network.Stations[station].Name));

    private static void CheckTakesTime(Network network, RoutingChain chain)
    {
        ClassFlow[] members = [.. chain.Classes.Select(member => network.Flows[member])];
        if (members.Any(flow => flow.Stations.Any(station => flow.MeanServiceAt(station) > 0)))
            return;
        string stations = Names(network, members.SelectMany(flow => flow.Stations));
        string cause = $"every service time at {stations} is 0";
        throw new NoAnswerException($"class {members[0].Class.Name} is in a loop that takes no time: {cause}")
        {
            NoSteadyState = true,
        };
    }

    private static void CheckStations(Network network, ClassFlow[] lossless, bool isClockwork)
    {
        List<string> overloaded = [];
        foreach (var (index, station) in network.Stations.Index())
        {
            double load =
                lossless.Sum(flow => flow.Chain.ArrivalRate * flow.DemandAt(index)) / TopSpeed(network, index);
            if (Overloads(load, isClockwork))
                overloaded.Add(FormattableString.Invariant($"station {station.Name} has load {load:G6}"));
        }

        if (overloaded.Count == 0)
            return;
        string loads = string.Join(", ", overloaded);
        throw NoAnswerException.Unstable($"{loads}; a queue that loses nobody needs a load below 1");
    }

    private static void CheckTokens(Network network, ClassFlow[] lossless, bool isClockwork)
    {
        if (network.PopulationLimit is not int tokens || network.Stations.Any(station => station.Speed.Count > 0))
            return;
        double held = lossless.Sum(flow => flow.Chain.ArrivalRate * flow.Stations.Sum(flow.DemandAt));
        if (!Overloads(held / tokens, isClockwork))
            return;
        string stations = Names(network, lossless.SelectMany(flow => flow.Stations));
        throw NoAnswerException.Unstable(
            $"service at {stations} alone needs {held:G6} tokens on average, and population_limit is {tokens}"
        );
    }

    /// <summary>Whether nothing in the network is left to chance.</summary>
    private static bool IsClockwork(Network network) =>
        network.Graph.Entries.All(entry => entry.Interarrival.IsConstant)
        && network.Graph.Branches.All(branches => branches.Length == 1)
        && network.Flows.All(flow => flow.Stations.All(station => flow.ServiceAt(station)!.IsConstant));

    /// <summary>Only a network without chance can bear a load of exactly 1.</summary>
    private static bool Overloads(double load, bool isClockwork) =>
        isClockwork ? load > 1 + Rounding : load >= 1 - Rounding;

    private static double TopSpeed(Network network, int index)
    {
        var station = network.Stations[index];
        if (station.Speed.Count == 0)
            return station.IsDelay ? double.PositiveInfinity : station.Servers;
        return network.MaxPresent(index) is null ? station.Speed[^1] : station.Speed.Max();
    }
}
