using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>A source of times: the service of a class at a station, or its arrivals there.</summary>
internal sealed record SourcePlan(Distribution Time, Sampler Sampler, ulong Key, string Description, double Importance)
{
    /// <summary>The number of the trace that it reads, in place of its sampler.</summary>
    public int? Trace { get; init; }
}

/// <summary>A class at a station.</summary>
internal sealed record VisitPlan(int Station, int Class, int Source);

/// <summary>A step of the routing graph, under the same number. Its branches may lead to steps of any class.</summary>
internal sealed record StepPlan(int Visit, Branch[] Branches, AliasTable? Choice, ulong Key, double Importance)
{
    /// <summary>The visit of a step at a junction.</summary>
    public const int NoVisit = -1;
}

/// <summary>A stream of external arrivals.</summary>
internal sealed record EntryPlan(int Step, int Source, Count Batch);

/// <summary>A network laid out for simulation: everything that its replications can share.</summary>
internal sealed class Plan
{
    /// <summary>Stands in for an open chain's population, which bounds how many servers it keeps busy.</summary>
    private const int NominalOpenPopulation = 100;

    private readonly Dictionary<Distribution, Sampler> samplers = [];
    private readonly Dictionary<(int Station, int Class), int> visitOf = [];

    public Plan(Network network, SimulationOptions options)
    {
        Network = network;
        Seed = options.Seed;
        Traces = new TracePlan(network);
        TicksPerUnit = TimeScale.TicksPerUnit(network);
        InitialCustomers = Placement.Initial(network);
        VisitsAt = [.. network.Stations.Select(_ => new List<int>())];
        var throughputs = network.Graph.Chains.ToDictionary(chain => chain, RoughThroughput);
        foreach (var flow in network.Flows)
        {
            AddVisits(flow, throughputs[flow.Chain]);
            AddEntries(flow);
        }

        AddSteps();

        // These times are drawn too seldom, or act too late, to be trusted as controls.
        Behaviour = new BehaviourPlan(this, (time, role, place, owner) => AddSource(time, role, place, owner, 0));
        Cycles = new SlowCycles(this);
        Moves = new MovePlan(network);
        Tallies = TallyPlan.All(network);
        TallyOf = Tallies.Index().ToDictionary(tally => (tally.Item.Place, tally.Item.Class), tally => tally.Index);
        Periods = network.Timetable is { } timetable ? new PeriodPlan(this, timetable) : null;
        Layout = new Layout(this, options);
        Controls = ControlPlan.Choose(this);
        Drift = DriftPlan.For(this, options);
    }

    public Network Network { get; }

    public long Seed { get; }

    public double TicksPerUnit { get; }

    public List<SourcePlan> Sources { get; } = [];

    public TracePlan Traces { get; }

    public List<VisitPlan> Visits { get; } = [];

    /// <summary>The visits to each station.</summary>
    public List<int>[] VisitsAt { get; }

    public List<StepPlan> Steps { get; } = [];

    public List<EntryPlan> Entries { get; } = [];

    /// <summary>The closed customers at each step at time 0.</summary>
    public int[] InitialCustomers { get; }

    public BehaviourPlan Behaviour { get; }

    public SlowCycles Cycles { get; }

    public MovePlan Moves { get; }

    public TallyPlan[] Tallies { get; }

    public Dictionary<(string Place, int Class), int> TallyOf { get; }

    /// <summary>Null unless there is a schedule.</summary>
    public PeriodPlan? Periods { get; }

    public Layout Layout { get; }

    public ControlPlan[] Controls { get; }

    /// <summary>Further controls, whose columns follow those of <see cref="Controls"/>.</summary>
    public DriftPlan? Drift { get; }

    /// <summary>
    /// The longest mean time left of a service, a repair or a burst, in ticks: no memory fades faster.
    /// </summary>
    public double LongestMemory
    {
        get
        {
            var times = Visits.Where(visit => IsActive(visit.Class)).Select(visit => Sources[visit.Source].Time);
            return TicksPerUnit * times.Select(MeanResidual).Append(Cycles.LongestUpset).Max();
        }
    }

    /// <summary>Whether a station can be full, and then holds up those who are bound for it.</summary>
    public static bool BlocksWhenFull(Network network, int station) =>
        network.Stations[station].WhenFull != WhenFull.Drop && network.CanTurnAway(station);

    /// <summary>Whether there are ever any customers in the chain of a class.</summary>
    public bool IsActive(int classIndex) => Network.Flows[classIndex].Chain.HasCustomers;

    /// <summary>The key of a random stream that belongs to one step alone.</summary>
    public ulong StepKey(string role, int step) => RandomStream.Key(role) ^ Steps[step].Key;

    public static double MeanResidual(Distribution time) =>
        time.Mean * (1 + (double.IsFinite(time.Scv) ? time.Scv : 1)) / 2;

    /// <summary>A chain's arrival rate, or what its bottleneck allows. It only ranks the control variates.</summary>
    private double RoughThroughput(RoutingChain chain)
    {
        if (!chain.HasCustomers)
            return 0;
        if (!chain.IsClosed)
            return chain.ArrivalRate;
        double ChainLoad(int station) => chain.Classes.Sum(member => DemandPerServer(Network.Flows[member], station));
        return 1 / Network.Graph.StationsOf(chain.Steps).Max(ChainLoad);
    }

    private double DemandPerServer(ClassFlow flow, int station)
    {
        int population = flow.IsClosed ? flow.Chain.Population : NominalOpenPopulation;
        return flow.DemandAt(station) / Math.Min(Network.Stations[station].Servers, population);
    }

    private void AddVisits(ClassFlow flow, double throughput)
    {
        foreach (int station in flow.Stations)
        {
            double load = throughput == 0 ? 0 : throughput * DemandPerServer(flow, station);
            int source = AddSource(
                flow.ServiceAt(station)!,
                "service",
                Network.Stations[station].Name,
                flow.Class.Name,
                load
            );
            visitOf[(station, flow.Index)] = Visits.Count;
            VisitsAt[station].Add(Visits.Count);
            Visits.Add(new VisitPlan(station, flow.Index, source));
        }
    }

    private void AddEntries(ClassFlow flow)
    {
        foreach (var entry in flow.Entries.Where(entry => entry.Rate > 0 && !entry.IsSaturated))
        {
            string place = Network.PlaceOf(Network.Graph.Steps[entry.Step]);
            double importance = 2 * entry.Rate / flow.Chain.ArrivalRate;
            int source = AddSource(entry.Interarrival, "interarrival", place, flow.Class.Name, importance);
            Entries.Add(new EntryPlan(entry.Step, source, entry.Batch));
        }
    }

    private void AddSteps()
    {
        var graph = Network.Graph;
        var maxVisits = graph
            .Chains.Where(chain => chain.HasCustomers)
            .ToDictionary(chain => chain, chain => chain.Steps.Max(chain.VisitsTo));

        // The steps of a class given by visits share one row, and so one table.
        var choices = graph
            .Branches.Where((row, step) => row.Length > 1 && graph.Steps[step].Kind != StepKind.Choice)
            .Distinct()
            .ToDictionary(row => row, row => new AliasTable(row.Select(branch => branch.Probability)));
        HashSet<ulong> keysInUse = [];
        foreach (var (index, step) in graph.Steps.Index())
        {
            var chain = graph.ChainOf(step.Class);
            var branches = graph.Branches[index];
            string className = Network.Classes[step.Class].Name;
            ulong key = RandomStream.Key("routing", Network.PlaceOf(step), className);

            // Steps of one class at one place, such as those of two forks' tasks, must not draw alike.
            while ((branches.Length > 1 || !step.IsStation) && !keysInUse.Add(key))
                key++;
            int visit = step.IsStation ? visitOf[(step.Station, step.Class)] : StepPlan.NoVisit;
            double importance = chain.HasCustomers ? chain.VisitsTo(index) / maxVisits[chain] : 0;
            Steps.Add(new StepPlan(visit, branches, choices.GetValueOrDefault(branches), key, importance));
        }
    }

    private int AddSource(Distribution time, string role, string place, string className, double importance)
    {
        if (!samplers.TryGetValue(time, out var sampler))
            samplers[time] = sampler = Sampler.For(time);
        ulong key = RandomStream.Key(role, place, className);
        var source = new SourcePlan(time, sampler, key, $"{role} times of {className} at {place}", importance);
        Sources.Add(source with { Trace = Traces.Add(time, Network.IndexOf(place), isService: role == "service") });
        return Sources.Count - 1;
    }
}
