using System.Runtime.CompilerServices;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>One independent run of a network: its state, and how that is set up.</summary>
internal sealed partial class Replication : IEventTarget, IReplication
{
    /// <summary>Keeps a runaway queue from taking the machine's memory.</summary>
    public const int MaxOpenCustomers = 250_000;

    private const int SpareCustomers = 16;

    public Customer[] Customers;
    public Gaps ExitGaps;
    public PairMoments ServiceAndGap;

    private readonly Plan plan;
    private readonly int number;
    private readonly ArrivalProcess[] arrivals;
    private readonly List<ServerLife> lives = [];
    private readonly DeadlockWatch? deadlocks;
    private readonly int closedCustomers;
    private readonly bool needsHooks;
    private CustomerList spare;
    private int made;

    public Replication(
        Plan plan,
        int number,
        bool watchesForDeadlock,
        StartingState? start = null,
        PeriodBook? book = null
    )
    {
        this.plan = plan;
        this.number = number;
        var network = plan.Network;
        Tallies = [.. plan.Tallies.Select(_ => new Tally())];
        Calendar = new Calendar(this);
        Traces = [.. plan.Traces.All.Select(trace => new TraceReader(trace.Values))];
        Sources = [.. plan.Sources.Select(NewSource)];
        Stations = [.. network.Stations.Select(NewStation)];
        Classes = [.. network.Flows.Select(flow => new ClassState(flow))];
        Visits = [.. plan.Visits.Select(visit => new VisitState(Sources[visit.Source]))];
        Steps = [.. plan.Steps.Select(NewStep)];
        foreach (var (station, steps) in Steps.Select(step => step.Station).OfType<StationState>().CountBy(its => its))
            station.HasOneStep = steps == 1;
        Clock = book is null ? null : new PeriodClock(plan, this, book);
        arrivals = [.. plan.Entries.Select(NewArrivals)];
        deadlocks = watchesForDeadlock && plan.Moves.ArePlain ? new DeadlockWatch(network, Stations) : null;
        if (network.PopulationLimit is int limit)
            PopulationLimit = new RegionState(limit, network.WhenLimitReached, new FcfsLine());
        closedCustomers = plan.InitialCustomers.Sum();
        Customers = new Customer[closedCustomers + SpareCustomers];
        Times = plan.Layout.Times is null && Clock is null ? null : new Timekeeper(plan, this);
        Traffic = plan.Moves.ArePlain ? null : new NetworkTraffic(plan, this);
        Drift = plan.Drift is { } drift ? new DriftControls(plan, drift, this) : null;
        needsHooks = NeedsHooks();

        Clock?.Begin();
        Begin(start ?? StartingState.Ordinary(plan));
    }

    public Calendar Calendar { get; }

    public TraceReader[] Traces { get; }

    public TimeSource[] Sources { get; }

    public StationState[] Stations { get; }

    public ClassState[] Classes { get; }

    public VisitState[] Visits { get; }

    public StepState[] Steps { get; }

    public Tally[] Tallies { get; }

    /// <summary>Null unless there is a schedule.</summary>
    public PeriodClock? Clock { get; }

    /// <summary>Null unless single times are wanted, for their distribution or their periods.</summary>
    public Timekeeper? Times { get; }

    /// <summary>Moves the customers, unless the network is plain and the replication does so itself.</summary>
    public NetworkTraffic? Traffic { get; }

    public DriftControls? Drift { get; }

    /// <summary>The region that holds every open customer, if their number is limited.</summary>
    public RegionState? PopulationLimit { get; }

    /// <summary>The customers who wait outside the population limit.</summary>
    public int ExternalQueue => PopulationLimit?.Waiting.Count ?? 0;

    public long Now { get; private set; }

    public long Completions { get; private set; }

    /// <summary>The lines of regions, of forks and for room at stations; a plain network lists none.</summary>
    public IEnumerable<(string Name, int Count)> OtherLines => Traffic?.Lines ?? [];

    public double Elapsed => Calendar.Elapsed;

    public int PresentAt(int station) => Stations[station].Present;

    /// <summary>The names of the stations that have customers.</summary>
    public string OccupiedStations =>
        Stability.Names(plan.Network, Stations.Where(station => station.Present > 0).Select(station => station.Index));

    public RandomStream Stream(ulong key) => new(plan.Seed, number, key);

    /// <summary>The sums of a class at a place that is no station; null if none are kept.</summary>
    public Tally? TallyAt(string place, int member) =>
        plan.TallyOf.TryGetValue((place, member), out int tally) ? Tallies[tally] : null;

    /// <summary>The life of a server that can fail. It begins with the replication.</summary>
    public ServerLife NewLife(StationState station, FailurePlan failures, int server)
    {
        lives.Add(new ServerLife(this, failures, station, server, lives.Count));
        return lives[^1];
    }

    /// <summary>Whether it uses anything that the <see cref="BarePath"/> leaves out.</summary>
    private bool NeedsHooks() =>
        Traffic is not null
        || Times is not null
        || Drift is not null
        || arrivals.Any(process => process.Batches is not null)
        || Stations.Any(station => station.Shared is not null || station.FcfsLine is null || station.KeepsCorrelation);

    private ArrivalProcess NewArrivals(EntryPlan entry, int stream)
    {
        var sizes = Stream(RandomStream.Key("batch") ^ plan.Sources[entry.Source].Key);
        var batches = entry.Batch.Sizes is [1] ? null : new BatchSizes(entry.Batch, sizes);
        var gaps = Sources[entry.Source];
        return Clock is null
            ? new RenewalProcess(entry.Step, gaps) { Batches = batches }
            : new ScheduledArrivals(entry.Step, gaps, Clock.Periods.Paces[stream], Clock)
            {
                Batches = batches,
                Lag = TraceCycles.Lag(plan, entry, Stream(RandomStream.Key("first cycle"))),
            };
    }

    private TimeSource NewSource(SourcePlan source)
    {
        if (source.Time is MarkovArrivals process)
            source = source with { Sampler = new PhaseWalk(process) };

        // Nothing is read ahead from a trace, since its next value may go to another class.
        if (source.Trace is int trace)
            return new TimeSource(source with { Sampler = Traces[trace] }, default, plan.TicksPerUnit, blockLength: 1);

        // The blocks of many sources would crowd one another out of the processor's cache.
        int blockLength = plan.Sources.Count <= 64 ? 128 : 16;
        return new TimeSource(source, Stream(source.Key), plan.TicksPerUnit, blockLength);
    }

    private StationState NewStation(Station station, int index)
    {
        var layout = plan.Layout;
        var line = WaitingLine.For(station, step => Steps[step].Class.Priority, Stream);
        bool keepsCorrelation = layout.CorrelatedStation == index;
        bool keepsStates = station.HaltsBelow > 0 || layout.Wants(Metric.Probability, station.Name);
        var state = new StationState(station, index, line)
        {
            KeepsCorrelation = keepsCorrelation,
            KeepsGaps = keepsCorrelation || layout.Wants(Metric.InterarrivalScv, station.Name),
            TimeInState = keepsStates ? [] : null,
        };
        state.Shared = StationServers.For(state, plan, this);
        return state;
    }

    private StepState NewStep(StepPlan step, int index)
    {
        var customers = Classes[plan.Network.Graph.Steps[index].Class];
        var router = step.Choice is { } choice ? new RandomRouter(step.Branches, choice, Stream(step.Key)) : null;
        return step.Visit == StepPlan.NoVisit
            ? new StepState(index, step, null!, null!, customers, router)
            : new StepState(
                index,
                step,
                Stations[plan.Visits[step.Visit].Station],
                Visits[step.Visit],
                customers,
                router
            );
    }

    private void Begin(StartingState start)
    {
        var phases = Stream(RandomStream.Key("first failures"));
        foreach (var life in lives)
        {
            life.Begin(plan, ref phases);
            Traffic?.Rooms.TellChoosers(life.Station.Index);
        }

        // Those at forks come last, or their tasks could take the room that was meant for others.
        var steps = start.InOrder(start.Customers.Length).OrderBy(step => plan.Steps[step].Visit == StepPlan.NoVisit);
        foreach (int step in steps)
        {
            for (int i = 0; i < start.Customers[step]; i++)
                Place(step);
        }

        foreach (int stream in start.InOrder(arrivals.Length))
            Calendar.Add(
                start.Lag(plan, stream) + arrivals[stream].NextGap(present: 0),
                EventKind.CustomerArrives,
                stream
            );
        Traffic?.OpenSources();
    }

    private void Place(int step)
    {
        if (Traffic is not null)
        {
            Traffic.Place(step);
            return;
        }

        if (Steps[step].Class.IsOpen)
        {
            Steps[step].Class.Present.Change(1, Now);
            PopulationLimit?.TryEnter();
        }

        Arrive(NewCustomer(), step);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NewCustomer()
    {
        int customer = spare.Count > 0 ? spare.TakeFirst(Customers) : MakeCustomer();
        ref var entering = ref Customers[customer];
        entering.EnteredAt = Now;
        entering.Waited = 0;
        entering.LastService = -1;
        return customer;
    }

    private int MakeCustomer()
    {
        int open = made - closedCustomers;
        if (open >= MaxOpenCustomers)
            throw Backlog.Overflow(plan.Network, this);
        if (made == Customers.Length)
            Array.Resize(ref Customers, closedCustomers + Math.Min((2 * open) + SpareCustomers, MaxOpenCustomers));
        return made++;
    }
}
