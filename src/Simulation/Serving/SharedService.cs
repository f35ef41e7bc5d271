using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>
/// The servers of a station where a service can be interrupted or change its speed, or where the order depends on the
/// service times. It works under every discipline. Customers who advance alike form a <see cref="ServiceLane"/>, and
/// one timer marks the first service to end.
/// </summary>
internal abstract class SharedService(StationState state, Replication replication) : StationServers(state, replication)
{
    private long updatedAt;
    private ServiceLane? endsFirst;
    private EventTimer nextEnd;

    /// <summary>The servers that are neither broken nor off duty.</summary>
    public int WorkingServers { get; private set; } = state.Station.Servers;

    protected List<ServiceLane> Lanes { get; } = [];

    /// <summary>Those who have been served and have not left. Each holds one server.</summary>
    protected int Finished { get; private set; }

    /// <summary>Whether any service is advancing.</summary>
    protected bool IsServing { get; private set; }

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

    public override void Arrive(int customer, bool isSuspended = false)
    {
        Advance();
        var step = Replication.Steps[Customers[customer].Step];
        step.Visit.Lane ??= LaneFor(step);
        Register(customer, isSuspended);
        Admit(customer);
        Reschedule();
    }

    public override int Finish(int subject)
    {
        Advance();
        int customer = endsFirst!.ReachFirstEnd();
        Withdraw(customer);
        CountWait(customer);
        Finished++;
        return customer;
    }

    public override void Depart(int customer)
    {
        Advance();
        Finished--;
        Reschedule();
    }

    public override void ServeAgain(int customer)
    {
        Advance();
        Finished--;
        DrawWork(customer);
        Seat(customer);
        Reschedule();
    }

    public override void Remove(int customer)
    {
        Advance();
        Withdraw(customer);
        CountWait(customer);
        Reschedule();
    }

    public override void ChangeShift(int onDuty)
    {
        OnDuty = onDuty;
        SetWorkingServers(onDuty);
    }

    public override void Advance()
    {
        long elapsed = Replication.Now - updatedAt;
        if (elapsed == 0)
            return;
        updatedAt = Replication.Now;
        foreach (var lane in Lanes)
            lane.Advance(elapsed);
    }

    public override void Reschedule()
    {
        Advance();
        Allocate();
        double speedOfServer = TakePace();
        long soonest = long.MaxValue;
        foreach (var lane in Lanes)
        {
            long delay = lane.SetSpeed(speedOfServer);
            if (delay < soonest)
                (soonest, endsFirst) = (delay, lane);
        }

        IsServing = soonest < long.MaxValue;
        if (IsServing)
            nextEnd.Set(Replication.Calendar, soonest, EventKind.SharedServiceEnds, State.Index);
        else
            nextEnd.Cancel(Replication.Calendar);
    }

    /// <summary>Changes the number of servers at work. Services that lose their server resume later.</summary>
    protected void SetWorkingServers(int servers)
    {
        Advance();
        WorkingServers = servers;
        Reschedule();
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
        NoteSeated(customer);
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
        NoteUnseated(customer);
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

    protected override void SetSuspended(int customer, bool isSuspended)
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
