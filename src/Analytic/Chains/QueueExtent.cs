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

    /// <summary>About the most customers that one batch, burst or repair brings.</summary>
    public double Surge { get; init; }

    /// <summary>Whether all who could make it grow give up in time, so that it is stable at any load.</summary>
    public bool DrainsItself { get; init; }

    /// <summary>Whether open customers come, and can find it full.</summary>
    public bool HasCapacity => Bound is > 0 and < Unlimited;

    /// <summary>Each station, and last the external queue.</summary>
    public static QueueExtent[] AllOf(Network network)
    {
        int stations = network.Stations.Count;
        int externalBound = network.HasExternalQueue ? Unlimited : 0;
        var external = new QueueExtent(stations, "the external queue", TailStart: 0, externalBound, FastestDecay: 0);
        double surge = Surges.Largest(network);
        var queues = Enumerable.Range(0, stations).Select(station => OfStation(network, station)).Append(external);
        return [.. queues.Select(queue => queue with { Surge = surge })];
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
        int tailStart = (int)Math.Min(1e8, TailStartAt(network, station) + ForBehaviour(network, station));
        return new QueueExtent(station, name, tailStart, bound, FastestDecayAt(network, station))
        {
            DrainsItself =
                network.Visitors(station).All(flow => network.PatienceOf(flow.Class, station) is not null)
                && network.DisciplineInForce(station)
                    is not (Discipline.LcfsPreemptive or Discipline.PriorityPreemptive),
        };
    }

    /// <summary>The tail lies beyond one batch, any change in balking, and the peak of an overloaded queue.</summary>
    private static double ForBehaviour(Network network, int station)
    {
        int batch = network.Graph.Entries.Select(entry => entry.Batch.Max - 1).Append(0).Max();
        int balking = network
            .Visitors(station)
            .Select(flow => network.BalkingOf(flow.Class, station).Count)
            .Append(0)
            .Max();
        return Math.Max(batch, balking) + Surges.BeyondPeakOfImpatient(network, station);
    }

    /// <summary>The most that a saturated source keeps at a station; 0 if it has none.</summary>
    private static int HeldBySource(Network network, int index)
    {
        var graph = network.Graph;
        var station = network.Stations[index];
        int MostOf(Entry entry)
        {
            int member = graph.Steps[entry.Step].Class;
            var regions = network.Regions.Where(region => region.Stations.Contains(station.Name));
            var limits = regions.SelectMany(region => region.Constraints(network.Classes));
            return limits
                .Where(limit => limit.Weights[member] > 0)
                .Select(limit => limit.Limit)
                .Append(station.ClassCapacity.GetValueOrDefault(network.Classes[member].Name, Unlimited))
                .Append(network.MaxPresent(index) ?? Unlimited)
                .Append(station.Servers)
                .Min();
        }

        return graph.Entries.Where(entry => entry.IsSaturated && graph.StationOf(entry.Step) == index).Sum(MostOf);
    }

    /// <summary>Beyond the servers that are likely to be busy, any change of speed, and all closed customers.</summary>
    private static int TailStartAt(Network network, int index)
    {
        double BusyServers(RoutingChain chain) =>
            chain.IsClosed ? chain.Population : VisitingChains.OfferedLoad(network, chain, index);

        var station = network.Stations[index];
        double meanBusy = VisitingChains.At(network, index).Sum(BusyServers);
        if (!double.IsFinite(meanBusy))
            meanBusy = 0;
        double mostBusy = Math.Min(station.Servers, meanBusy + (5 * Math.Sqrt(meanBusy)));
        bool needsAllServers =
            station.HasOwnSpeeds || (!station.IsDelay && BehaviourUses.Patience(network, index) is not null);
        mostBusy = Math.Max(needsAllServers ? station.Servers : mostBusy, HeldBySource(network, index));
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
            .Where(chain => !Losses.ArePossible(network, chain) && HasNoRegularTime(network, chain))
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
