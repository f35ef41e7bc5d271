using System.Diagnostics;
using System.Runtime.CompilerServices;
using SimSharp;

namespace Sojourn.Simulation;

/// <summary>
/// SimSharp's simulation, made to allocate nothing. While its events are few, <see cref="FewEvents"/> orders them.
/// After that an event keeps its node in SimSharp's queue for good: the one being processed stays at the head and is
/// moved to the time of the next thing scheduled, and idle ones rest at the end of time.
/// </summary>
internal sealed class Calendar : SimSharp.Simulation
{
    private const int None = -1;

    private readonly IEventTarget target;
    private ReusedEvent[] events = new ReusedEvent[FewEvents.Capacity];
    private int[] idle = new int[FewEvents.Capacity];
    private FewEvents few;
    private bool usesQueue;
    private int idleCount;
    private int firing = None;
    private long scheduled;
    private long woundBack;

    public Calendar(IEventTarget target)
        : base(DateTime.MinValue)
    {
        this.target = target;
        ScheduleQ = new EventQueue(events.Length);
    }

    /// <summary>Ticks since the start. It may wrap around; differences stay right.</summary>
    public long Ticks => woundBack + Now.Ticks;

    /// <summary>Ticks since the start, without wrapping but rounded.</summary>
    public double Elapsed => ElapsedBeforeWinding + Now.Ticks;

    public bool IsEmpty => idleCount == Size;

    /// <summary>The events that it holds, idle ones included. This never passes the most pending at once.</summary>
    public int Size { get; private set; }

    public double NextEventAt => ElapsedBeforeWinding + (usesQueue ? Peek().Ticks : few.First.Time);

    private double ElapsedBeforeWinding { get; set; }

    /// <summary>Schedules something. To be able to cancel it, use an <see cref="EventTimer"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EventTicket Add(long delay, EventKind kind, int subject)
    {
        long time = Now.Ticks + delay;
        if (firing == None || usesQueue || (ulong)time >= FewEvents.TimeLimit)
            return AddAny(time, kind, subject);
        int index = firing;
        few.ReplaceFirst(index, time, kind);
        return Assign(index, kind, subject);
    }

    /// <summary>False once the event has fired or been cancelled, though its place may serve another by then.</summary>
    public bool IsPending(EventTicket ticket) =>
        ticket.Turn > 0 && ticket.Index != firing && events[ticket.Index].Turn == ticket.Turn;

    /// <summary>Takes an event out at once, if it is still pending.</summary>
    public void Cancel(EventTicket ticket)
    {
        if (IsPending(ticket))
            Rest(ticket.Index);
    }

    public override void Step()
    {
        BeginEvent().Event.Process();
        EndEvent();
    }

    /// <summary>
    /// Moves the clock to the next event. The caller handles it, and then calls <see cref="EndEvent"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (ReusedEvent Event, EventKind Kind) BeginEvent()
    {
        if (usesQueue)
            return BeginQueuedEvent();
        var (index, time) = few.First;
        firing = index;
        Now = new DateTime(time);
        return (events[index], few.FirstKind);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndEvent()
    {
        if (firing == None)
            return;
        Rest(firing);
        firing = None;
    }

    /// <summary>
    /// At one instant services end before customers arrive, so that room which is freed can be used.
    /// <see cref="FewEvents"/> has room for eight ranks and eight kinds.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int RankAtOneInstant(EventKind kind) =>
        kind switch
        {
            EventKind.PeriodEnds => 0,
            EventKind.ServiceEnds or EventKind.SharedServiceEnds or EventKind.DistinctServiceEnds => 1,
            EventKind.ServerChanges => 2,
            EventKind.PatienceEnds => 3,
            EventKind.CustomerArrives => 4,
            _ => throw new UnreachableException("An event has no rank."),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (ReusedEvent Event, EventKind Kind) BeginQueuedEvent()
    {
        var head = ScheduleQ.First;
        var due = Unsafe.As<ReusedEvent>(head.Event);
        firing = due.Index;
        Now = head.PrimaryPriority;
        if (Now.Ticks > TimeScale.LongestDelay)
            WindBack();
        return (due, due.Kind);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private EventTicket AddAny(long time, EventKind kind, int subject)
    {
        if (!usesQueue && (ulong)time >= FewEvents.TimeLimit)
            FillQueue();
        int index = firing;
        if (index == None)
            index = idleCount > 0 ? idle[--idleCount] : Create();
        var ticket = Assign(index, kind, subject);
        if (usesQueue)
            MoveInQueue(events[index], new DateTime(time));
        else
            few.Add(index, time, kind);
        return ticket;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private EventTicket Assign(int index, EventKind kind, int subject)
    {
        var reused = events[index];
        long turn = ++scheduled;
        firing = None;
        reused.Kind = kind;
        reused.Subject = subject;
        reused.Turn = turn;
        return new EventTicket(index, turn);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveInQueue(ReusedEvent reused, DateTime time)
    {
        var node = reused.Node;
        node.InsertionIndex = reused.Turn;
        ScheduleQ.UpdatePriority(node, time, reused.Turn > 0 ? RankAtOneInstant(reused.Kind) : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rest(int index)
    {
        // The latest to rest is the first to be reused, and lies nearest the head.
        var reused = events[index];
        scheduled++;
        reused.Turn = -scheduled;
        idle[idleCount++] = index;
        if (usesQueue)
            MoveInQueue(reused, DateTime.MaxValue);
        else if (index == firing)
            few.RemoveFirst();
        else
            few.Remove(index);
    }

    private int Create()
    {
        if (Size == events.Length)
        {
            Array.Resize(ref events, 2 * Size);
            Array.Resize(ref idle, 2 * Size);
            FillQueue();
        }

        var created = new ReusedEvent(this, target) { Index = Size };
        events[Size] = created;
        if (usesQueue)
            created.Node = ScheduleQ.Enqueue(DateTime.MaxValue, created);
        else
            few.Widen();
        return Size++;
    }

    /// <summary>
    /// Puts all events in a new queue. SimSharp's own growth forgets the order among ties and strands the nodes that
    /// the events hold.
    /// </summary>
    private void FillQueue()
    {
        var made = events[..Size];
        DateTime[] times = [.. made.Select(reused => usesQueue ? reused.Node.PrimaryPriority : DateTime.MaxValue)];
        foreach (var (index, time) in usesQueue ? [] : few.Pending)
            times[index] = new DateTime(time);

        usesQueue = true;
        ScheduleQ = new EventQueue(events.Length);
        foreach (var reused in made)
        {
            reused.Node = ScheduleQ.Enqueue(DateTime.MaxValue, reused);
            MoveInQueue(reused, times[reused.Index]);
        }
    }

    /// <summary>A DateTime ends in the year 9999, so a long run moves all of its times back to the start.</summary>
    private void WindBack()
    {
        long by = Now.Ticks;
        foreach (var node in ScheduleQ.Where(node => node.PrimaryPriority != DateTime.MaxValue))
            node.PrimaryPriority = new DateTime(node.PrimaryPriority.Ticks - by);
        woundBack += by;
        ElapsedBeforeWinding += by;
        Now = DateTime.MinValue;
    }
}
