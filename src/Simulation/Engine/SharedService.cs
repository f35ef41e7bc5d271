using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>
/// The servers of a station where a service's speed can change: processor sharing, preemption, load dependence, halting.
/// All who are being served advance alike, so one virtual clock measures their work and one event marks the first to end.
/// </summary>
internal sealed class SharedService(StationState state, Replication replication)
{
    private const int NoEvent = -1;

    private readonly PriorityQueue<int, Deadline> served = new();
    private readonly Station station = state.Station;
    private long started;
    private long updatedAt;
    private long workClock;
    private double workRate;
    private double serverShare;
    private int blocked;
    private int timer = NoEvent;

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
            replication.Enqueue(customer, step);
        Reschedule();
    }

    /// <summary>Takes out the customer whose service has just ended. It holds its server until it departs.</summary>
    public int Finish()
    {
        timer = NoEvent;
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
        if (replication.TryDequeue(state, out int next))
            Start(next);
        Reschedule();
    }

    public void Advance()
    {
        long elapsed = replication.Now - updatedAt;
        updatedAt = replication.Now;
        workClock += Scale(elapsed, workRate);
        ServerClock += Scale(elapsed, serverShare);
    }

    public void Reschedule()
    {
        if (timer != NoEvent)
            replication.Calendar.Cancel(timer);
        timer = NoEvent;
        double speed = station.TotalSpeed(state.Present);
        serverShare =
            speed == 0 || served.Count == 0 ? 0 : Math.Min(1, (double)(station.Servers - blocked) / served.Count);
        workRate = serverShare == 0 ? 0 : serverShare * (speed / Math.Min(state.Present, station.Servers));
        if (workRate > 0 && served.TryPeek(out _, out var first))
            timer = replication.Calendar.Add(
                Scale(Math.Max(0, first.Work - workClock), 1 / workRate),
                EventKind.SharedServiceEnds,
                state.Index
            );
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

    /// <summary>Interrupts the service of lowest priority, if that is below the newcomer's; of equals, the latest to arrive.</summary>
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
        state.Ordered!.AddInterrupted(victim, weakest.Priority);
    }

    /// <summary>Compared by difference, because the virtual clock may wrap around.</summary>
    private readonly record struct Deadline(long Work, long Turn) : IComparable<Deadline>
    {
        public int CompareTo(Deadline other) => Math.Sign(Work != other.Work ? Work - other.Work : Turn - other.Turn);
    }
}
