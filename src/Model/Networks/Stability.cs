namespace Sojourn.Model;

/// <summary>Finds networks whose parameters alone show that they have no steady state.</summary>
internal static class Stability
{
    /// <exception cref="NoAnswerException">A queue must grow without end, or customers circle in no time.</exception>
    public static void Check(Network network)
    {
        foreach (
            var path in network.Paths.Where(path =>
                path.Class.Population > 0 && path.StationOf.All(station => path.MeanServiceAt(station) == 0)
            )
        )
        {
            throw new NoAnswerException(
                $"class {path.Class.Name} is in a loop that takes no time: every service time at {Names(network, path.StationOf)} is 0"
            )
            {
                NoSteadyState = true,
            };
        }

        if (network.IsClosed)
            return;

        // Only classes that cannot lose customers have flows that the routing alone decides.
        var lossless = network.Paths.Where(path => !path.Class.IsClosed && !CanLose(network, path)).ToArray();
        bool regular = network.Paths.All(path =>
            path.Entries.All(entry => entry.Interarrival.IsConstant)
            && path.Branches.All(branches => branches.Length == 1)
            && path.StationOf.All(station => path.ServiceAt(station)!.IsConstant)
        );
        bool Overloads(double load) => regular ? load > 1 + 1e-12 : load >= 1 - 1e-12;

        var overloaded = Enumerable
            .Range(0, network.Stations.Count)
            .Select(station =>
                (
                    network.Stations[station].Name,
                    Load: lossless.Sum(path => path.ArrivalRate * path.DemandAt(station)) / TopSpeed(network, station)
                )
            )
            .Where(station => Overloads(station.Load))
            .Select(station => FormattableString.Invariant($"station {station.Name} has load {station.Load:G6}"))
            .ToArray();
        if (overloaded.Length > 0)
            throw NoAnswerException.Unstable(
                $"{string.Join(", ", overloaded)}; a queue that loses nobody needs a load below 1"
            );

        if (network.PopulationLimit is int tokens && network.Stations.All(station => station.Speed.Count == 0))
        {
            double held = lossless.Sum(path => path.ArrivalRate * path.StationOf.Distinct().Sum(path.DemandAt));
            if (Overloads(held / tokens))
                throw NoAnswerException.Unstable(
                    $"service at {Names(network, lossless.SelectMany(path => path.StationOf))} alone needs {held:G6} tokens on average, and population_limit is {tokens}"
                );
        }
    }

    /// <summary>Whether a customer of this open class can be turned away.</summary>
    public static bool CanLose(Network network, ClassPath path) =>
        (network.PopulationLimit is not null && network.WhenLimitReached == WhenFull.Drop)
        || path.Entries.Any(entry => network.CanTurnAway(path.StationOf[entry.Step]))
        || path.StationOf.Any(station =>
            network.Stations[station].WhenFull == WhenFull.Drop && network.CanTurnAway(station)
        );

    public static string Names(Network network, IEnumerable<int> stations) =>
        string.Join(", ", stations.Distinct().Select(station => network.Stations[station].Name));

    private static double TopSpeed(Network network, int index)
    {
        var station = network.Stations[index];
        return station.Speed.Count == 0 ? (station.IsDelay ? double.PositiveInfinity : station.Servers)
            : network.MaxPresent(index) is null ? station.Speed[^1]
            : station.Speed.Max();
    }
}
