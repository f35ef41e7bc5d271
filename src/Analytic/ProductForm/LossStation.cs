using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// One station with limited room, which Poisson arrivals visit once: M/M/c/K, and M/G/c/K where nobody waits for a
/// server.
/// </summary>
internal static class LossStation
{
    public static bool Is(Network network)
    {
        if (!network.IsOpen || !network.Graph.Steps.All(step => step.IsStation))
            return false;

        int place = Place(network);
        bool LeavesAtOnce(ClassFlow flow) => !flow.Steps.SelectMany(network.Graph.Successors).Any();
        return network.CanTurnAway(place)
            && network.Flows.All(flow => LeavesAtOnce(flow) && flow.Stations.SequenceEqual([place]));
    }

    public static double Seconds(Network network) => 1e-5 + (2e-7 * network.Stations[Place(network)].Capacity!.Value);

    public static Solution Solve(Network network, CancellationToken cancellation)
    {
        int place = Place(network);
        var station = network.Stations[place];
        double LoadOf(ClassFlow flow) => flow.ArrivalRate * flow.MeanServiceAt(place);

        double offered = network.Flows.Sum(LoadOf);
        double[] logWeights = SharedStation.LogWeights(station, offered, station.Capacity!.Value, cancellation);
        double[] chances = Tails.FromLogarithms(logWeights);
        double admitted = chances.SkipLast(1).Sum();
        double serving = 0;
        double waiting = 0;
        for (int present = 0; present < chances.Length; present++)
        {
            serving += chances[present] * Math.Min(present, station.Servers);
            waiting += chances[present] * Math.Max(0, present - station.Servers);
        }

        var means = new MeanValues(network);
        foreach (var flow in network.Flows)
        {
            double share = offered > 0 ? LoadOf(flow) / offered : 0;
            means[place, flow.Index] = new Occupancy(
                flow.ArrivalRate * admitted,
                share * serving,
                share * waiting,
                Lost: flow.ArrivalRate * chances[^1]
            );
        }

        means.SetProbabilities(place, chances);
        return means.ToSolution(SolutionKind.Exact);
    }

    private static int Place(Network network) => network.Graph.StationOf(0);
}
