using System.Runtime.CompilerServices;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>One independent run of a network: its state, and how that is set up.</summary>
internal sealed partial class Replication
{
    /// <summary>Keeps a runaway queue from taking the machine's memory.</summary>
    public const int MaxOpenCustomers = 250_000;

    public Customer[] Customers;
    public Line ExternalQueue;
    public Gaps ExitGaps;
    public PairMoments ServiceAndGap;

    private readonly Plan plan;
    private readonly (int Step, TimeSource Interarrival)[] entries;
    private readonly DeadlockWatch? deadlocks;
    private readonly bool dropsAtLimit;
    private readonly int closedCustomers;
    private Line spare;
    private int made;
    private int tokens;

    public Replication(Plan plan, int number, bool watchesForDeadlock)
    {
        this.plan = plan;
        var network = plan.Network;
        RandomStream Stream(ulong key) => new(plan.Seed, number, key);
        Calendar = new Calendar(this);
        Sources =
        [
            .. plan.Sources.Select(source => new TimeSource(
                source,
                Stream(source.Key),
                plan.TicksPerUnit,
                plan.Sources.Count <= 64 ? 128 : 16
            )),
        ];
        Stations =
        [
            .. network.Stations.Select(
                (station, index) => NewStation(station, index, Stream(RandomStream.Key("order", station.Name)))
            ),
        ];
        Classes = [.. network.Classes.Select(customers => new ClassState(customers.Priority))];
        Visits = [.. plan.Visits.Select(visit => new VisitState(Sources[visit.Source]))];
        Steps =
        [
            .. plan.Steps.Select(step => new StepState(
                step,
                Stations[plan.Visits[step.Visit].Station],
                Visits[step.Visit],
                Classes[plan.Visits[step.Visit].Class],
                Stream(step.Key)
            )),
        ];
        foreach (var control in plan.Controls.Where(control => control.Kind == ControlKind.Branch))
            Steps[control.Owner].Taken = new long[plan.Steps[control.Owner].Onward.Length];
        entries = [.. plan.Entries.Select(entry => (entry.Step, Sources[entry.Source]))];
        deadlocks = watchesForDeadlock ? new DeadlockWatch(network, Stations) : null;
        dropsAtLimit = network.WhenLimitReached == WhenFull.Drop;
        tokens = network.PopulationLimit ?? int.MaxValue;
        closedCustomers = plan.InitialCustomers.Sum();
        Customers = new Customer[closedCustomers + 16];

        foreach (var (step, count) in plan.InitialCustomers.Index())
        {
            for (int i = 0; i < count; i++)
                Arrive(NewCustomer(), step);
        }

        for (int entry = 0; entry < entries.Length; entry++)
            Calendar.Add(entries[entry].Interarrival.Next(), EventKind.CustomerArrives, entry);
    }

    public Calendar Calendar { get; }

    public TimeSource[] Sources { get; }

    public StationState[] Stations { get; }

    public ClassState[] Classes { get; }

    public VisitState[] Visits { get; }

    public StepState[] Steps { get; }

    public long Now { get; private set; }

    public long Completions { get; private set; }

    private StationState NewStation(Station station, int index, RandomStream order)
    {
        var state = new StationState(station, index)
        {
            Ordered = station.Discipline is Discipline.Fcfs or Discipline.Ps
                ? null
                : new OrderedLine(station.Discipline, order),
            KeepsCorrelation = plan.Layout.CorrelatedStation == index,
            KeepsGaps =
                plan.Layout.CorrelatedStation == index || plan.Layout.Wants(Metric.InterarrivalScv, station.Name),
            TimeInState = station.HaltsBelow > 0 || plan.Layout.Wants(Metric.Probability, station.Name) ? [] : null,
        };
        state.Shared = SharedService.IsNeeded(station) ? new SharedService(state, this) : null;
        return state;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NewCustomer()
    {
        int customer = spare.Count > 0 ? spare.TakeFirst(Customers) : MakeCustomer();
        ref var entering = ref Customers[customer];
        (entering.EnteredAt, entering.Waited, entering.LastService) = (Now, 0, -1);
        return customer;
    }

    private int MakeCustomer()
    {
        if (made - closedCustomers >= MaxOpenCustomers)
            throw Backlog.Overflow(plan.Network, this);
        if (made == Customers.Length)
            Array.Resize(
                ref Customers,
                Math.Min(made + 16 + made - closedCustomers, closedCustomers + MaxOpenCustomers)
            );
        return made++;
    }
}
