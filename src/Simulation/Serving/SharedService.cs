using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>
/// The servers of a station where a service can be interrupted or change its speed, or where the order depends on the
/// service times. It works under every discipline. Customers who advance alike form a <see cref="ServiceLane"/>, and
/// one timer marks the first service to end.
/// </summary>
internal abstract class SharedService(StationState state, Replication replication)
{
    private long updatedAt;
    private int arrivals;
    private ServiceLane? endsFirst;
    private EventTimer nextEnd;

    /// <summary>The servers that are neither broken nor off duty.</summary>
    public int WorkingServers { get; private set; } = state.Station.Servers;

    protected StationState State { get; } = state;

    protected Replication Replication { get; } = replication;

    protected List<ServiceLane> Lanes { get; } = [];

    /// <summary>Those who have been served and have not left. Each holds one server.</summary>
    protected int Finished { get; private set; }

    protected Customer[] Customers => Replication.Customers;

    public static bool IsNeeded(Station station)
    {
        bool onlyOrdersALine =
            station.Discipline is Discipline.Fcfs or Discipline.Lcfs or Discipline.Random or Discipline.Priority;
        return station.Halts
            || station.Speed.Count > 0
            || (!station.IsDelay && (station.PriorityFirst || !onlyOrdersALine));
    }

    public static SharedService For(StationState state, Replication replication) =>
        state.Station.SharesServers ? new DividedServers(state, replication) : new WholeServers(state, replication);

    /// <summary>Draws a newcomer's service time, and serves it or makes it wait.</summary>
    public void Arrive(int customer, bool isSuspended = false)
    {
        Advance();
        ref var arriving = ref Customers[customer];
        var step = Replication.Steps[arriving.Step];
        step.Visit.Lane ??= LaneFor(step);
        arriving.Work = Replication.DrawService(ref arriving, step);
        arriving.Served = 0;
        arriving.Turn = arrivals++;
        arriving.IsSuspended = isSuspended;
        Admit(customer);
        Reschedule();
    }

    /// <summary>
    /// Takes out the customer whose service has just ended. It holds its server until <see cref="Depart"/> or
    /// <see cref="ServeAgain"/>; if neither follows at once, <see cref="Reschedule"/> must.
    /// </summary>
    public int Finish()
    {
        Advance();
        int customer = endsFirst!.ReachFirstEnd();
        Withdraw(customer);
        ref var finished = ref Customers[customer];
        long wait = Math.Max(0, Replication.Now - finished.ArrivedAt - finished.Served);
        VisitOf(customer).Wait += wait;
        finished.Waited += wait;
        finished.Served += wait;
        Finished++;
        return customer;
    }

    /// <summary>A finished customer gives up its server.</summary>
    public void Depart()
    {
        Advance();
        Finished--;
        Reschedule();
    }

    /// <summary>A customer who has just finished keeps its server, for a new service time.</summary>
    public void ServeAgain(int customer)
    {
        Advance();
        Finished--;
        ref var repeating = ref Customers[customer];
        repeating.Work = Replication.DrawService(ref repeating, Replication.Steps[repeating.Step]);
        Seat(customer);
        Reschedule();
    }

    /// <summary>
    /// Stops the work on an unfinished customer, who keeps its standing: one who waits still gets a server in its turn.
    /// While it has a server it counts as blocked. Where servers are shared it has no share.
    /// </summary>
    public void Suspend(int customer) => SetSuspended(customer, true);

    /// <summary>Lets a suspended customer's service go on from where it stopped.</summary>
    public void Resume(int customer) => SetSuspended(customer, false);

    /// <summary>Takes out an unfinished customer, wherever it is. The station must already count one fewer.</summary>
    public void Remove(int customer)
    {
        Advance();
        Withdraw(customer);
        Reschedule();
    }

    /// <summary>Changes the number of servers at work. Services that lose their server resume later.</summary>
    public void SetWorkingServers(int servers)
    {
        Advance();
        WorkingServers = servers;
        Reschedule();
    }

    /// <summary>Brings the clocks of the lanes up to the present.</summary>
    public void Advance()
    {
        long elapsed = Replication.Now - updatedAt;
        if (elapsed == 0)
            return;
        updatedAt = Replication.Now;
        foreach (var lane in Lanes)
            lane.Advance(elapsed);
    }

    /// <summary>Gives out the servers among those now present, and sets the timer for the first to end.</summary>
    public void Reschedule()
    {
        Advance();
        Allocate();
        var station = State.Station;
        double speed = station.TotalSpeed(State.Present);
        double speedOfServer = speed == 0 ? 0 : speed / Math.Min(State.Present, station.Servers);
        long soonest = long.MaxValue;
        foreach (var lane in Lanes)
        {
            long delay = lane.SetSpeed(speedOfServer);
            if (delay < soonest)
                (soonest, endsFirst) = (delay, lane);
        }

        if (soonest < long.MaxValue)
            nextEnd.Set(Replication.Calendar, soonest, EventKind.SharedServiceEnds, State.Index);
        else
            nextEnd.Cancel(Replication.Calendar);
    }

    /// <summary>The lane of a class, which is asked for when its first customer comes.</summary>
    protected abstract ServiceLane LaneFor(StepState step);

    /// <summary>Takes in a newcomer.</summary>
    protected abstract void Admit(int customer);

    /// <summary>Decides who is served, and each lane's share of a server.</summary>
    protected abstract void Allocate();

    /// <summary>Puts a customer at a server.</summary>
    protected virtual void Seat(int customer)
    {
        ref var seated = ref Customers[customer];
        var visit = VisitOf(customer);
        seated.Stage = ServiceStage.Seated;
        if (seated.IsSuspended)
        {
            seated.Served -= Replication.Now;
            visit.Blocked.Change(1, Replication.Now);
        }
        else
        {
            visit.Lane!.Add(Customers, customer);
            visit.Serving.Change(1, visit.Lane.ServerClock);
        }
    }

    /// <summary>Takes a customer from its server, or from where it waits.</summary>
    protected virtual void Withdraw(int customer)
    {
        ref var leaving = ref Customers[customer];
        var visit = VisitOf(customer);
        if (leaving.IsSuspended)
        {
            leaving.Served += Replication.Now;
            visit.Blocked.Change(-1, Replication.Now);
        }
        else
        {
            visit.Lane!.Remove(Customers, customer);
            visit.Serving.Change(-1, visit.Lane.ServerClock);
        }
    }

    private VisitState VisitOf(int customer) => Replication.Steps[Customers[customer].Step].Visit;

    private void SetSuspended(int customer, bool isSuspended)
    {
        ref var changed = ref Customers[customer];
        if (changed.Stage != ServiceStage.Seated || changed.IsSuspended == isSuspended)
        {
            changed.IsSuspended = isSuspended;
            return;
        }

        Advance();
        Withdraw(customer);
        changed.IsSuspended = isSuspended;
        Seat(customer);
        Reschedule();
    }
}
