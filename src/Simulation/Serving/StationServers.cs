using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>The servers of a station that does more than serve each customer to the end at speed 1.</summary>
internal abstract class StationServers(StationState state, Replication replication)
{
    /// <summary>Those who took a server while the station was halted.</summary>
    private readonly HashSet<int>? awaitingStart = state.Station.Halts ? [] : null;
    private int arrivals;

    /// <summary>Whether a newcomer would find a server that is free and up.</summary>
    public abstract bool HasFreeServer { get; }

    /// <summary>The servers that the present shift has, whether up or down.</summary>
    public int OnDuty { get; protected set; } = state.Station.Servers;

    protected StationState State { get; } = state;

    protected Replication Replication { get; } = replication;

    protected Customer[] Customers => Replication.Customers;

    /// <summary>Null where the replication can serve the customers itself.</summary>
    public static StationServers? For(StationState state, Plan plan, Replication replication)
    {
        var station = state.Station;
        var failures = plan.Behaviour.Failures[state.Index];
        if (station.SharesServers && failures is not null)
            return new FailingSharedServer(state, replication, failures);
        if (failures is not null || station.HasOwnSpeeds)
            return new DistinctServers(state, replication, failures);
        bool isShared =
            SharedService.IsNeeded(station)
            || (station.SharesServers && plan.VisitsAt[state.Index].Any(plan.Behaviour.GivesUp))
            || plan.Traces.MustDealOnArrival(state.Index)
            || plan.Periods?.StationsWithShifts.Contains(state.Index) == true
            || plan.Moves.StopsServices(state.Index);
        return isShared ? SharedService.For(state, replication) : null;
    }

    /// <summary>Draws a newcomer's service time, and serves it or makes it wait.</summary>
    public abstract void Arrive(int customer, bool isSuspended = false);

    /// <summary>
    /// Ends the service that an event is about, and returns its customer. That one holds its server until
    /// <see cref="Depart"/> or <see cref="ServeAgain"/>; if neither follows at once, <see cref="Reschedule"/> must.
    /// </summary>
    public abstract int Finish(int subject);

    /// <summary>A finished customer gives up its server.</summary>
    public abstract void Depart(int customer);

    /// <summary>A customer who has just finished keeps its server, for a new service time.</summary>
    public abstract void ServeAgain(int customer);

    /// <summary>
    /// Stops the work on an unfinished customer, who keeps its standing: one who waits still gets a server in its turn.
    /// While it has a server it counts as blocked. Where servers are shared it has no share.
    /// </summary>
    public void Suspend(int customer) => SetSuspended(customer, true);

    /// <summary>Lets a suspended customer's service go on from where it stopped.</summary>
    public void Resume(int customer) => SetSuspended(customer, false);

    /// <summary>Takes out an unfinished customer, wherever it is. The station must already count one fewer.</summary>
    public abstract void Remove(int customer);

    /// <summary>Brings any virtual clocks up to the present.</summary>
    public virtual void Advance() { }

    /// <summary>Gives out the servers among those now present, and times their services.</summary>
    public abstract void Reschedule();

    /// <summary>Begins a shift of so many servers.</summary>
    public abstract void ChangeShift(int onDuty);

    /// <summary>One of its servers has just failed or been repaired.</summary>
    public virtual void NoteBreakdown(ServerLife life) { }

    protected abstract void SetSuspended(int customer, bool isSuspended);

    protected VisitState VisitOf(int customer) => Replication.Steps[Customers[customer].Step].Visit;

    protected void Register(int customer, bool isSuspended)
    {
        DrawWork(customer);
        ref var arriving = ref Customers[customer];
        arriving.Served = 0;
        arriving.Turn = arrivals++;
        arriving.IsSuspended = isSuspended;
    }

    protected void DrawWork(int customer)
    {
        ref var drawing = ref Customers[customer];
        drawing.Work = Replication.DrawService(ref drawing, Replication.Steps[drawing.Step]);
    }

    /// <summary>Counts as waiting all of a stay so far in which the customer was neither served nor held.</summary>
    protected void CountWait(int customer)
    {
        ref var counted = ref Customers[customer];
        long wait = Math.Max(0, Replication.Now - counted.ArrivedAt - counted.Served);
        VisitOf(customer).Wait += wait;
        counted.Waited += wait;
        counted.Served += wait;
    }

    protected void NoteSeated(int customer)
    {
        Customers[customer].Stage = ServiceStage.Seated;
        if (awaitingStart is null)
            Customers[customer].HasBegun = true;
        else
            awaitingStart.Add(customer);
    }

    protected void NoteUnseated(int customer) => awaitingStart?.Remove(customer);

    /// <summary>
    /// The speed that the number present gives to each server, however many are on duty. All who have one begin
    /// unless it is 0.
    /// </summary>
    protected double TakePace()
    {
        double speed = State.Station.TotalSpeed(State.Present);
        if (speed == 0)
            return 0;
        if (awaitingStart is { Count: > 0 })
        {
            foreach (int customer in awaitingStart)
                Customers[customer].HasBegun = true;
            awaitingStart.Clear();
        }

        return speed / Math.Min(State.Present, State.Station.Servers);
    }

    /// <summary>The time in which the station is halted is counted apart, for all of its servers.</summary>
    protected void CountDown(int servers)
    {
        int counted = State.Present < State.Station.HaltsBelow ? 0 : servers;
        if (counted != State.Down.Count)
            State.Down.Change(counted - State.Down.Count, Replication.Now);
    }

    /// <summary>A customer's claim to keep or regain a server.</summary>
    protected Standing StandingOf(int customer)
    {
        int turn = Customers[customer].Turn;
        bool lastIsFirst = State.Station.Discipline == Discipline.LcfsPreemptive;
        return new(customer, State.Station.Preempts ? Rank(customer) : 0, lastIsFirst ? -turn : turn);
    }

    protected long Rank(int customer)
    {
        ref var ranked = ref Customers[customer];
        var step = Replication.Steps[ranked.Step];
        return State.Station.Discipline switch
        {
            Discipline.Priority or Discipline.PriorityPreemptive => step.Class.Rank,
            Discipline.Sjf or Discipline.Srpt => ranked.Work,
            Discipline.Ljf => -ranked.Work,
            Discipline.Sept => step.Visit.Service.MeanTicks,
            Discipline.Lept => -step.Visit.Service.MeanTicks,
            _ => 0,
        };
    }
}
