namespace Sojourn.Model;

/// <summary>Where the customers of closed chains stand at time 0.</summary>
internal sealed class Placement
{
    private readonly Network network;
    private readonly RoutingGraph graph;
    private readonly int[] placed;
    private readonly int[] room;
    private readonly Dictionary<(int Station, int Class), int> placedOfClass = [];

    private Placement(Network network)
    {
        this.network = network;
        graph = network.Graph;
        placed = new int[graph.Steps.Length];
        room = [.. network.Stations.Select(station => station.Capacity ?? int.MaxValue)];
    }

    /// <summary>
    /// Customers by step of the routing graph. Each chain starts at its stations in proportion to the time that it
    /// would spend there, which shortens the warm-up; those who find no room are moved to stations that have some.
    /// Under a schedule that ends, they stand where `initial` says, open ones too, or else at their class's start.
    /// Nobody starts as a task, but some may start by coming to a fork. Regions are not looked at.
    /// </summary>
    public static int[] Initial(Network network)
    {
        var placement = new Placement(network);
        foreach (var flow in network.Flows)
        {
            foreach (var (station, count) in flow.Class.Initial.Where(start => start.Value > 0))
                placement.Add(FirstStepAt(network, flow, network.IndexOf(station)), count);
        }

        bool IsLeftToUs(RoutingChain chain) =>
            chain.Population > 0 && chain.Classes.All(member => network.Classes[member].Initial.Count == 0);
        bool startMatters = network.Schedule is { Repeat: false };
        foreach (var chain in network.Graph.Chains.Where(IsLeftToUs))
            placement.Place(chain, startMatters ? placement.AllAtTheStart(chain) : placement.LikelyCounts(chain));
        return placement.placed;
    }

    /// <summary>A class's first step at a station, outside its forks; <see cref="Step.None"/> if it has none.</summary>
    public static int FirstStepAt(Network network, ClassFlow flow, int station) =>
        flow.Steps.FirstOrDefault(
            step => network.Graph.Steps[step] is { IsTask: false } at && at.Station == station,
            Step.None
        );

    private double[] AllAtTheStart(RoutingChain chain)
    {
        var starting = chain.Classes.ToLookup(graph.StartOf, member => network.Classes[member].Population ?? 0);
        return [.. Homes(chain).Select(step => (double)starting[step].Sum())];
    }

    /// <summary>The steps at which a chain's customers can start.</summary>
    private int[] Homes(RoutingChain chain) =>
        [.. chain.Steps.Where(step => graph.Steps[step] is { IsTask: false, Kind: StepKind.Station or StepKind.Fork })];

    private void Place(RoutingChain chain, double[] wanted)
    {
        int left = chain.Population;
        foreach (var (position, step) in Homes(chain).Index())
        {
            int count = Math.Min(Math.Min((int)wanted[position], left), RoomAt(step));
            Add(step, count);
            left -= count;
        }

        for (int[] homes = Homes(chain); left > 0; left--)
        {
            if (TryPlaceOne(homes, []))
                continue;
            string stations = Stability.Names(network, graph.StationsOf(chain.Steps));
            throw NoAnswerException.Deadlock(
                $"stations {stations} have no room for all of the closed classes together"
            );
        }
    }

    /// <summary>
    /// The fluid limit: each step holds its flow times its service time, and the bottleneck the rest.
    /// </summary>
    private double[] LikelyCounts(RoutingChain chain)
    {
        int[][] served = [.. Homes(chain).Select(home => ServedSteps(chain, home))];
        double[] work = [.. served.Select(steps => steps.Sum(step => chain.VisitsTo(step) * MeanService(step)))];
        double[] load = [.. served.Select(steps => steps.Select(step => DemandPerServer(chain, step)).Append(0).Max())];
        double highest = load.Max();
        double flow = Math.Min(chain.Population / work.Sum(), 1 / highest);
        bool IsBottleneck(int position) => load[position] >= highest * (1 - 1e-9);
        int bottlenecks = Enumerable.Range(0, load.Length).Count(IsBottleneck);
        double queued = (chain.Population - (flow * work.Sum())) / bottlenecks;

        // The small excess keeps rounding, which differs with the unit of time, from moving a customer.
        return [.. work.Select((time, position) => (flow * time) + (IsBottleneck(position) ? queued : 0) + 1e-6)];
    }

    /// <summary>A step at a station, or the steps at which a fork's tasks are served.</summary>
    private int[] ServedSteps(RoutingChain chain, int home) =>
        graph.Steps[home].IsStation
            ? [home]
            : [.. chain.Steps.Where(step => graph.Steps[step].IsStation && graph.ForksAround(step).Contains(home))];

    private double MeanService(int step) => network.Flows[graph.Steps[step].Class].MeanServiceAt(graph.StationOf(step));

    private double DemandPerServer(RoutingChain chain, int step)
    {
        int station = graph.StationOf(step);
        return chain.Classes.Sum(member => network.Flows[member].DemandAt(station)) / network.Stations[station].Servers;
    }

    private int RoomAt(int step)
    {
        var (station, member) = graph.Steps[step];
        if (station == Step.None)
            return int.MaxValue;
        int ofClass = network
            .Stations[station]
            .ClassCapacity.GetValueOrDefault(network.Classes[member].Name, int.MaxValue);
        return Math.Min(room[station], ofClass - placedOfClass.GetValueOrDefault((station, member)));
    }

    /// <summary>Places one customer, moving one of another chain aside if that is the only way.</summary>
    private bool TryPlaceOne(int[] homes, HashSet<int> triedStations)
    {
        int[] open = [.. homes.Where(step => RoomAt(step) > 0)];
        if (open.Length > 0)
        {
            Add(open.MinBy(step => placed[step]), 1);
            return true;
        }

        foreach (int step in homes)
        {
            int station = graph.StationOf(step);
            if (!triedStations.Add(station) || !TryMakeRoom(station, triedStations) || RoomAt(step) == 0)
                continue;
            Add(step, 1);
            return true;
        }

        return false;
    }

    private bool TryMakeRoom(int station, HashSet<int> triedStations)
    {
        foreach (var other in graph.Chains)
        {
            int there = other.Steps.FirstOrDefault(step => placed[step] > 0 && graph.StationOf(step) == station, -1);
            if (there < 0 || !TryPlaceOne(Homes(other), triedStations))
                continue;
            Add(there, -1);
            return true;
        }

        return false;
    }

    private void Add(int step, int count)
    {
        placed[step] += count;
        var (station, member) = graph.Steps[step];
        if (station == Step.None)
            return;
        room[station] -= count;
        placedOfClass[(station, member)] = placedOfClass.GetValueOrDefault((station, member)) + count;
    }
}
