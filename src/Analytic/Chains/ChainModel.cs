using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A stream of arrivals, and the part of the state that holds the phase of its current gap.</summary>
internal sealed record ArrivalPart(int Part, CustomerKind Entering, PhaseType Interarrival);

/// <summary>
/// A network as the parts of a Markov chain's state, each a small integer. Part i is the state of station i. Then come
/// the line of customers blocked on each station that can be full, the external queue, and each stream of arrivals.
/// </summary>
internal sealed class ChainModel : IChainModel
{
    private readonly Func<Distribution, PhaseType> fit;
    private readonly Dictionary<Distribution, PhaseType> phases = [];

    /// <param name="network">The network.</param>
    /// <param name="fit">Gives the phases of each of its times.</param>
    public ChainModel(Network network, Func<Distribution, PhaseType> fit)
    {
        Network = network;
        this.fit = fit;

        Kinds = ListKinds();
        var kindOfStep = Kinds.ToDictionary(kind => kind.Step);
        LinkKinds(kindOfStep);

        Stations = AddStations();
        BlockedLines = AddBlockedLines();
        ExternalQueue = network.HasExternalQueue ? new LinePart(AddPart()) : null;
        Arrivals = AddArrivals(kindOfStep);
        SlowestRate = SlowestRateOf(network, phases.Values);
    }

    public Network Network { get; }

    public CustomerKind[] Kinds { get; }

    public StationStates[] Stations { get; }

    /// <summary>Those who wait for room at each station, by <see cref="BlockedLabel"/>; null if none can.</summary>
    public LinePart?[] BlockedLines { get; }

    /// <summary>Those who wait outside for a token, by the numbers of their kinds; null if none can.</summary>
    public LinePart? ExternalQueue { get; }

    public ArrivalPart[] Arrivals { get; }

    public int Parts { get; private set; }

    public double SlowestRate { get; }

    public QueueExtent[] Queues => QueueExtent.AllOf(Network);

    public static double SlowestRateOf(Network network, IEnumerable<PhaseType> times)
    {
        double slowestPhase = times.SelectMany(time => time.Rates).DefaultIfEmpty(1).Min();
        double slowestSpeed = network.Stations.SelectMany(station => station.Speed).Append(1).Min();
        return slowestPhase * slowestSpeed;
    }

    /// <summary>One number for a blocked customer's kind and the kind that it will become.</summary>
    public int BlockedLabel(CustomerKind from, CustomerKind to) => (from.Number * Kinds.Length) + to.Number;

    public (CustomerKind From, CustomerKind To) BlockedMove(int label) =>
        (Kinds[label / Kinds.Length], Kinds[label % Kinds.Length]);

    public int[] InitialState()
    {
        int[] state = new int[Parts];
        int[] placed = Placement.Initial(Network);
        foreach (var kind in Kinds)
        {
            for (int i = 0; i < placed[kind.Step]; i++)
                state[kind.Station] = Stations[kind.Station].Arrive(state[kind.Station], kind)[0].State;
        }

        foreach (var stream in Arrivals)
            state[stream.Part] = stream.Interarrival.Starts[0].To;
        return state;
    }

    public int[]? ShuffledStart(Random random)
    {
        RoutingChain[] customers = [.. Network.Graph.Chains.SelectMany(of => Enumerable.Repeat(of, of.Population))];
        random.Shuffle(customers);
        int[] state = InitialState();
        Array.Clear(state, 0, Stations.Length);
        bool HasRoom(CustomerKind kind) =>
            Stations[kind.Station].Present(state[kind.Station])
            < (Network.Stations[kind.Station].Capacity ?? int.MaxValue);

        foreach (var chain in customers)
        {
            CustomerKind[] places = [.. Kinds.Where(kind => chain.PositionOf(kind.Step) >= 0 && HasRoom(kind))];
            if (places.Length == 0)
                return null;
            var place = places[random.Next(places.Length)];
            state[place.Station] = Stations[place.Station].Arrive(state[place.Station], place)[0].State;
        }

        return state;
    }

    public IChainWalk Walk(int[] levels, StateTable states, TransitionQueue transitions) =>
        new PackedWalk(this, levels, states, transitions);

    private int AddPart() => Parts++;

    private PhaseType PhasesOf(Distribution time) =>
        phases.TryGetValue(time, out var known) ? known : phases[time] = fit(time);

    /// <summary>A kind for each step whose routing chain has customers.</summary>
    private CustomerKind[] ListKinds()
    {
        List<CustomerKind> kinds = [];
        int[] kindsAtStation = new int[Network.Stations.Count];
        foreach (var (index, step) in Network.Graph.Steps.Index())
        {
            var flow = Network.Flows[step.Class];
            if (!flow.Chain.HasCustomers)
                continue;
            var kind = new CustomerKind
            {
                Number = kinds.Count,
                IndexAtStation = kindsAtStation[step.Station],
                Step = index,
                Station = step.Station,
                Class = step.Class,
                Service = PhasesOf(flow.ServiceAt(step.Station)!),
                Priority = flow.Class.Priority,
                IsOpen = !flow.Chain.IsClosed,
            };
            kinds.Add(kind);
            kindsAtStation[step.Station]++;
        }

        return [.. kinds];
    }

    private void LinkKinds(Dictionary<int, CustomerKind> kindOfStep)
    {
        CustomerKind? Target(Branch branch) => branch.To == RoutingGraph.Exit ? null : kindOfStep[branch.To];
        foreach (var kind in Kinds)
            kind.Onward = [.. Network.Graph.Branches[kind.Step].Select(branch => (Target(branch), branch.Probability))];
    }

    private StationStates[] AddStations()
    {
        var kindsAt = Kinds.ToLookup(kind => kind.Station);
        var stations = new StationStates[Network.Stations.Count];
        foreach (var (index, station) in Network.Stations.Index())
            stations[index] = new StationStates(station, [.. kindsAt[index]]);
        Parts += stations.Length;
        return stations;
    }

    private LinePart?[] AddBlockedLines()
    {
        var lines = new LinePart?[Network.Stations.Count];
        foreach (var (index, station) in Network.Stations.Index())
        {
            if (station.WhenFull == WhenFull.Block && Network.CanTurnAway(index))
                lines[index] = new LinePart(AddPart());
        }

        return lines;
    }

    private ArrivalPart[] AddArrivals(Dictionary<int, CustomerKind> kindOfStep)
    {
        List<ArrivalPart> streams = [];
        foreach (var entry in Network.Graph.Entries.Where(entry => entry.Rate > 0))
            streams.Add(new ArrivalPart(AddPart(), kindOfStep[entry.Step], PhasesOf(entry.Interarrival)));
        return [.. streams];
    }
}
