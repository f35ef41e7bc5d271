using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>A station of a line or a cycle.</summary>
/// <param name="Station">Its number in the network.</param>
/// <param name="Visit">The number of the one class's visit there.</param>
/// <param name="Source">The source of its service times.</param>
/// <param name="Servers">The servers that can be in use at once; <see cref="int.MaxValue"/> if there is no end.</param>
/// <param name="KeepsOrder">Whether its customers leave in the order in which they came.</param>
/// <param name="Capacity">Its capacity, if anyone can find it full.</param>
internal sealed record StagePlan(int Station, int Visit, int Source, int Servers, bool KeepsOrder, int? Capacity)
{
    /// <summary>
    /// Where customers overtake, the next to leave is known only when all servers have one. So all but one server
    /// hold a customer back from round to round.
    /// </summary>
    public int HeldBack => KeepsOrder ? 0 : Servers - 1;

    /// <summary>
    /// How many rounds ago the server of this round's customer was released; 0 if one is always free.
    /// </summary>
    public int ServerLag => Servers == int.MaxValue ? 0 : Servers - HeldBack;
}

/// <summary>
/// A line or a cycle laid out for the recursion. In a round each station serves one customer, whose times follow from
/// departures a fixed number of rounds ago.
/// </summary>
internal sealed class LinePlan
{
    private LinePlan(Plan plan, int[] steps)
    {
        Plan = plan;
        Stages = [.. steps.Select(StageAt)];
        IsClosed = plan.Network.Flows[0].IsClosed;
        Gaps = plan.Entries is [var entry] ? entry.Source : null;
        long population = IsClosed ? plan.InitialCustomers.Sum() : plan.Network.PopulationLimit ?? 0;
        FreeTokens = population > 0 ? population - Stages.Sum(stage => (long)stage.HeldBack) : null;
        Ahead = [.. steps.Zip(Stages, (step, stage) => Math.Max(0, plan.InitialCustomers[step] - stage.HeldBack))];
        for (long spare = Ahead.Sum() - (FreeTokens ?? 0); spare > 0 && FreeTokens > 0; spare--)
            Ahead[Array.IndexOf(Ahead, Ahead.Max())]--;
        TicksPerRound = Stages.Select(TicksPerService).Append(Gaps is int gaps ? MeanTicks(gaps) : 0).Max();
    }

    public Plan Plan { get; }

    /// <summary>In the order of the route. A cycle ends at its reference station.</summary>
    public StagePlan[] Stages { get; }

    public bool IsClosed { get; }

    /// <summary>The source of the gaps between arrivals; null for a cycle or a saturated source.</summary>
    public int? Gaps { get; }

    /// <summary>The population or its limit, less those who are held back; null if there is neither.</summary>
    public long? FreeTokens { get; }

    /// <summary>For each stage, the customers who start there, and whom it serves before any from upstream.</summary>
    public int[] Ahead { get; }

    /// <summary>The least that a round can take on average.</summary>
    public double TicksPerRound { get; }

    /// <summary>Null unless a network's one class passes every station once, in a fixed order.</summary>
    public static LinePlan? For(Plan plan)
    {
        var graph = plan.Network.Graph;
        var flow = plan.Network.Flows[0];
        int count = plan.Network.Stations.Count;
        int[] stations = [.. Enumerable.Range(0, graph.Steps.Length).Select(graph.StationOf)];
        bool visitsEachOnce = stations.Order().SequenceEqual(Enumerable.Range(0, count));
        if (!visitsEachOnce || graph.Branches.Any(ways => ways.Length != 1) || !flow.Chain.HasCustomers)
            return null;
        if (!flow.IsClosed && flow.Entries.Length != 1)
            return null;

        int Next(int step) => graph.Branches[step][0].To;
        int first = flow.IsClosed ? Next(Array.IndexOf(stations, flow.Chain.ReferenceStation)) : flow.Entries[0].Step;
        List<int> route = [];
        HashSet<int> seen = [];
        for (int step = first; step != RoutingGraph.Exit && seen.Add(step); step = Next(step))
            route.Add(step);
        bool endsRightly = route.Count == count && Next(route[^1]) == (flow.IsClosed ? first : RoutingGraph.Exit);
        return endsRightly ? new LinePlan(plan, [.. route]) : null;
    }

    public double MeanTicks(int source) => Plan.Sources[source].Time.Mean * Plan.TicksPerUnit;

    public double TicksPerService(StagePlan stage) => MeanTicks(stage.Source) / stage.Servers;

    /// <summary>The stage that can hold up those who leave this one, if there is one.</summary>
    public int? BlockerOf(int stage)
    {
        int next = IsClosed ? (stage + 1) % Stages.Length : stage + 1;
        return next < Stages.Length && Stages[next].Capacity is not null ? next : null;
    }

    /// <summary>How many rounds ago the customer left whose place a newcomer to a limited stage takes.</summary>
    public int RoomLag(int stage) => Stages[stage].Capacity!.Value - Ahead[stage] - Stages[stage].HeldBack;

    /// <summary>The stages, each after those whose departure in the same round it needs.</summary>
    public int[] OrderOfRound()
    {
        int count = Stages.Length;
        var all = Enumerable.Range(0, count);
        if (!IsClosed)
            return [.. all];

        // An empty stage waits for the one before it, and a full stage holds up the one before it.
        bool IsEmpty(int stage) => Ahead[stage] == 0;
        bool IsFull(int stage) => Stages[stage].Capacity is not null && RoomLag(stage) == 0;
        int[] needs = [.. all.Select(stage => (IsEmpty(stage) ? 1 : 0) + (IsFull((stage + 1) % count) ? 1 : 0))];
        List<int> order = [.. all.Where(stage => needs[stage] == 0)];
        for (int done = 0; done < order.Count; done++)
        {
            int after = (order[done] + 1) % count;
            int before = (order[done] + count - 1) % count;
            if (IsEmpty(after) && --needs[after] == 0)
                order.Add(after);
            if (IsFull(order[done]) && --needs[before] == 0)
                order.Add(before);
        }

        return [.. order];
    }

    private StagePlan StageAt(int step)
    {
        var network = Plan.Network;
        int visit = Plan.Steps[step].Visit;
        var (index, _, source) = Plan.Visits[visit];
        var station = network.Stations[index];
        int servers = Math.Min(
            station.IsDelay ? int.MaxValue : station.Servers,
            network.MaxPresent(index) ?? int.MaxValue
        );
        bool keepsOrder = servers == 1 || Plan.Sources[source].Time.IsConstant;
        return new(index, visit, source, servers, keepsOrder, network.CanTurnAway(index) ? station.Capacity : null);
    }
}
