using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>
/// The servers of a station where a service's speed can change: processor sharing, preemption, load dependence,
/// halting. All who are being served advance alike, so one virtual clock measures their work and one timer marks the
/// first to end.
/// </summary>
internal sealed class SharedService(StationState state, Replication replication)
{
    private readonly PriorityQueue<int, Deadline> served = new();
    private readonly Station station = state.Station;
    private long started;
    private long updatedAt;
    private long workClock;
    private double workRate;
    private double serverShare;
    private int blocked;
    private EventTimer nextEnd;

    /// <summary>Advances by the share of a server that each customer in service has.</summary>
    public long ServerClock { get; private set; }

    public static bool IsNeeded(Station station) =>
        station.Halts
        || station.Speed.Count > 0
        || (!station.IsDelay && station.Discipline is Discipline.Ps or Discipline.PriorityPreemptive);

    public void Arrive(int customer)
    {
        Advance();
        ref var arriving = ref replication.Customers[customer];
        var step = replication.Steps[arriving.Step];
        arriving.Work = Replication.DrawService(ref arriving, step);
        arriving.Served = 0;
        if (state.FreeServers <= 0 && station.Discipline == Discipline.PriorityPreemptive)
            InterruptBelow(step.Class.Priority);
        if (state.FreeServers > 0 || station.Discipline == Discipline.Ps)
            Start(customer);
        else
            state.Waiting.Add(replication.Customers, customer, step.Class.Rank);
        Reschedule();
    }

    /// <summary>Takes out the customer whose service has just ended. It holds its server until it departs.</summary>
    public int Finish()
    {
        Advance();
        int customer = served.Dequeue();
        ref var finished = ref replication.Customers[customer];
        workClock = finished.Work;
        var visit = Stop(ref finished);
        long wait = Math.Max(0, replication.Now - finished.ArrivedAt - finished.Served);
        visit.Wait += wait;
        finished.Waited += wait;
        blocked++;
        return customer;
    }

    public void Depart()
    {
        Advance();
        blocked--;
        state.FreeServers++;
        if (state.Waiting.Count > 0)
            Start(state.Waiting.Take(replication.Customers));
        Reschedule();
    }

    public void Advance()
    {
        long elapsed = replication.Now - updatedAt;
        updatedAt = replication.Now;
        workClock += Scale(elapsed, workRate);
        ServerClock += Scale(elapsed, serverShare);
    }

    /// <summary>Sets the rates for those now present, and the timer for the first of them to end.</summary>
    public void Reschedule()
    {
        double speed = station.TotalSpeed(state.Present);
        bool isServing = speed > 0 && served.Count > 0;
        serverShare = isServing ? Math.Min(1, (double)(station.Servers - blocked) / served.Count) : 0;
        workRate = serverShare == 0 ? 0 : serverShare * (speed / Math.Min(state.Present, station.Servers));
        if (workRate > 0 && served.TryPeek(out _, out var first))
        {
            long workLeft = Math.Max(0, first.Work - workClock);
            nextEnd.Set(replication.Calendar, Scale(workLeft, 1 / workRate), EventKind.SharedServiceEnds, state.Index);
        }
        else
        {
            nextEnd.Cancel(replication.Calendar);
        }
    }

    private static long Scale(long ticks, double factor) => factor == 1 ? ticks : TimeScale.Round(ticks * factor);

    private void Start(int customer)
    {
        ref var starting = ref replication.Customers[customer];
        state.FreeServers--;
        starting.Work += workClock;
        starting.Served -= ServerClock;
        replication.Steps[starting.Step].Visit.Serving.Change(1, ServerClock);
        served.Enqueue(customer, new Deadline(starting.Work, started++));
    }

    private VisitState Stop(ref Customer customer)
    {
        var visit = replication.Steps[customer.Step].Visit;
        visit.Serving.Change(-1, ServerClock);
        customer.Served += ServerClock;
        customer.Work = Math.Max(0, customer.Work - workClock);
        return visit;
    }

    /// <summary>Interrupts the lowest priority, if it is below the newcomer's; of equals, the latest to come.</summary>
    private void InterruptBelow(int priority)
    {
        int victim = -1;
        (int Priority, long Age) weakest = (priority, long.MinValue);
        foreach (var (customer, _) in served.UnorderedItems)
        {
            ref var candidate = ref replication.Customers[customer];
            var standing = (replication.Steps[candidate.Step].Class.Priority, replication.Now - candidate.ArrivedAt);
            if (standing.CompareTo(weakest) < 0)
                (victim, weakest) = (customer, standing);
        }

        if (victim < 0)
            return;
        served.Remove(victim, out _, out _);
        Stop(ref replication.Customers[victim]);
        state.FreeServers++;
        long rank = replication.Steps[replication.Customers[victim].Step].Class.Rank;
        ((RankedLine)state.Waiting).AddAheadOfEquals(replication.Customers, victim, rank);
    }

    /// <summary>Compared by difference, because the virtual clock may wrap around.</summary>
    private readonly record struct Deadline(long Work, long Turn) : IComparable<Deadline>
    {
        public int CompareTo(Deadline other) => Math.Sign(Work != other.Work ? Work - other.Work : Turn - other.Turn);
    }
}
