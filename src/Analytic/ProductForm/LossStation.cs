using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>One station with limited room, which Poisson arrivals visit once: M/M/c/K, and M/G/c/K where nobody waits for a server.</summary>
internal static class LossStation
{
    public static bool Is(Network network) =>
        network.IsOpen
        && network.CanTurnAway(Place(network))
        && network.Flows.All(path =>
            !path.Steps.SelectMany(network.Graph.Successors).Any() && path.Stations[0] == Place(network)
        );

    public static double Seconds(Network network) => 1e-5 + (2e-7 * network.Stations[Place(network)].Capacity!.Value);

    public static Solution Solve(Network network)
    {
        int place = Place(network);
        var station = network.Stations[place];
        double offered = network.Flows.Sum(path => path.ArrivalRate * path.MeanServiceAt(place));
        double[] chances = Tails.FromLogarithms(SharedStation.LogWeights(station, offered, station.Capacity!.Value));
        double admitted = chances.SkipLast(1).Sum();
        double serving = chances.Index().Sum(state => state.Item * Math.Min(state.Index, station.Servers));
        double waiting = chances.Index().Sum(state => state.Item * Math.Max(0, state.Index - station.Servers));

        var means = new MeanValues(network);
        foreach (var (index, path) in network.Flows.Index())
        {
            double share = offered > 0 ? path.ArrivalRate * path.MeanServiceAt(place) / offered : 0;
            means[place, index] = new Occupancy(
                path.ArrivalRate * admitted,
                share * serving,
                share * waiting,
                Lost: path.ArrivalRate * chances[^1]
            );
        }

        means.SetProbabilities(place, chances);
        return means.ToSolution(SolutionKind.Exact);
    }

    private static int Place(Network network) => network.Flows[0].Stations[0];
}
