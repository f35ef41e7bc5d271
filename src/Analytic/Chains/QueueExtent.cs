using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>What the model alone tells of how long a station's queue, or the external one, can grow.</summary>
/// <param name="Index">The station; or the number of stations, for the external queue.</param>
/// <param name="Name">Its name in a message.</param>
/// <param name="TailStart">The number present beyond which its chances start to fall.</param>
/// <param name="Bound">The most that it can hold; 0 if only closed customers come, so that it is never cut off.</param>
/// <param name="FastestDecay">Each chance in its tail is at least this part of the one before; 0 if unknown.</param>
internal sealed record QueueExtent(int Index, string Name, int TailStart, int Bound, double FastestDecay)
{
    /// <summary>A bound or a level that is never reached.</summary>
    public const int Unlimited = int.MaxValue;

    /// <summary>The least length of a tail from which to read its decay.</summary>
    private const int MinTailLength = 12;

    /// <summary>Whether open customers come, and can find it full.</summary>
    public bool HasCapacity => Bound is > 0 and < Unlimited;

    /// <summary>Each station, and last the external queue.</summary>
    public static QueueExtent[] AllOf(Network network)
    {
        int stations = network.Stations.Count;
        int externalBound = network.HasExternalQueue ? Unlimited : 0;
        var external = new QueueExtent(stations, "the external queue", TailStart: 0, externalBound, FastestDecay: 0);
        return [.. Enumerable.Range(0, stations).Select(station => OfStation(network, station)), external];
    }

    /// <summary>The level at which to cut it off. A bound that is near is taken whole.</summary>
    public int LevelNear(double wanted) => (2 * wanted) + 40 >= Bound ? Unlimited : (int)Math.Min(wanted, 1e9);

    /// <summary>A first guess at the level beyond which the tail adds only so much to the mean length.</summary>
    public int LikelyLevel(double effect)
    {
        if (FastestDecay is not (> 0 and < 1))
            return LevelNear(TailStart + MinTailLength);

        // Two steps towards the length at which level * decay^length = effect.
        double TailLength(double level) => Math.Log(effect / level) / Math.Log(FastestDecay);
        double length = TailLength(TailLength(MinTailLength) + MinTailLength);
        return LevelNear(TailStart + Math.Max(MinTailLength, length));
    }

    private static QueueExtent OfStation(Network network, int station)
    {
        bool canGrow = VisitingChains.AnyOpenAt(network, station) || network.MaxVisitors(station) is null;
        int bound = canGrow ? network.MaxPresent(station) ?? Unlimited : 0;
        string name = network.Stations[station].Name;
        return new QueueExtent(station, name, TailStartAt(network, station), bound, FastestDecayAt(network, station));
    }

    /// <summary>Beyond the servers that are likely to be busy, any change of speed, and all closed customers.</summary>
    private static int TailStartAt(Network network, int index)
    {
        double BusyServers(RoutingChain chain) =>
            chain.IsClosed ? chain.Population : VisitingChains.OfferedLoad(network, chain, index);

        var station = network.Stations[index];
        double meanBusy = VisitingChains.At(network, index).Sum(BusyServers);
        double mostBusy = Math.Min(station.Servers, meanBusy + (5 * Math.Sqrt(meanBusy)));
        int lastChangeOfSpeed = Math.Max(station.Speed.Count, station.HaltsBelow ?? 0);
        double start = Math.Max(lastChangeOfSpeed, mostBusy) + VisitingChains.ClosedPopulationAt(network, index);
        double mostTasksAtOnce = network.Graph.Forks.Values.Select(fork => fork.MaxTasks).Append(0).Max();
        return (int)Math.Min(1e8, start + mostTasksAtOnce);
    }

    /// <summary>The load of those who are never lost, and whose times vary as much as exponential ones.</summary>
    private static double FastestDecayAt(Network network, int index)
    {
        var station = network.Stations[index];
        if (station.Speed.Count > 0 || network.PopulationLimit is not null || !ChainNeeds.CanPack(network))
            return 0;
        double load = VisitingChains
            .At(network, index)
            .Where(chain => !Stability.CanLose(network, chain) && HasNoRegularTime(network, chain))
            .Sum(chain => VisitingChains.OfferedLoad(network, chain, index));
        return load / station.Servers;
    }

    private static bool HasNoRegularTime(Network network, RoutingChain chain)
    {
        var steps = chain.Steps.Select(step => network.Graph.Steps[step]);
        var services = steps.Select(step => network.Flows[step.Class].ServiceAt(step.Station)!);
        var gaps = chain.Entries.Select(entry => entry.Interarrival);
        return gaps.Concat(services).All(time => time.Scv >= 1);
    }
}
