using System.Diagnostics;
using System.Runtime.CompilerServices;
using SimSharp;

namespace Sojourn.Simulation;

/// <summary>
/// SimSharp's simulation, made to allocate nothing. An event keeps its node in SimSharp's queue for good: the one being
/// processed stays at the head and is moved to the time of the next thing scheduled, and idle ones rest at the end of
/// time.
/// </summary>
internal sealed class Calendar : SimSharp.Simulation
{
    private const int None = -1;

    private readonly IEventTarget target;
    private ReusedEvent[] events = new ReusedEvent[16];
    private int[] idle = new int[16];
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

    public bool IsEmpty => idleCount == ScheduleQ.Count;

    /// <summary>The events that it holds, idle ones included. This never passes the most pending at once.</summary>
    public int Size => ScheduleQ.Count;

    public double NextEventAt => ElapsedBeforeWinding + Peek().Ticks;

    private double ElapsedBeforeWinding { get; set; }

    /// <summary>Schedules something. To be able to cancel it, use an <see cref="EventTimer"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EventTicket Add(long delay, EventKind kind, int subject)
    {
        int index = firing != None ? firing : TakeIdle();
        var queue = ScheduleQ;
        var reused = events[index];
        var node = reused.Node;
        var time = new DateTime(Now.Ticks + delay);
        long turn = ++scheduled;
        firing = None;
        reused.Kind = kind;
        reused.Subject = subject;
        node.InsertionIndex = turn;
        queue.UpdatePriority(node, time, RankAtOneInstant(kind));
        return new EventTicket(index, turn);
    }

    /// <summary>False once the event has fired or been cancelled, though its place may serve another by then.</summary>
    public bool IsPending(EventTicket ticket) =>
        ticket.Turn > 0 && ticket.Index != firing && events[ticket.Index].Node.InsertionIndex == ticket.Turn;

    /// <summary>Takes an event out at once, if it is still pending.</summary>
    public void Cancel(EventTicket ticket)
    {
        if (IsPending(ticket))
            Rest(ticket.Index);
    }

    public override void Step()
    {
        BeginEvent().Process();
        EndEvent();
    }

    /// <summary>Moves the clock to the next event. The caller handles it, and then calls <see cref="EndEvent"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReusedEvent BeginEvent()
    {
        var head = ScheduleQ.First;
        var due = Unsafe.As<ReusedEvent>(head.Event);
        var time = head.PrimaryPriority;
        firing = due.Index;
        Now = time;
        if (time.Ticks > TimeScale.LongestDelay)
            WindBack();
        return due;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndEvent()
    {
        if (firing == None)
            return;
        Rest(firing);
        firing = None;
    }

    /// <summary>At one instant services end before customers arrive, so that room which is freed can be used.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int RankAtOneInstant(EventKind kind) =>
        kind switch
        {
            EventKind.ServiceEnds or EventKind.SharedServiceEnds or EventKind.DistinctServiceEnds => 0,
            EventKind.ServerChanges => 1,
            EventKind.PatienceEnds => 2,
            EventKind.CustomerArrives => 3,
            _ => throw new UnreachableException("An event has no rank."),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rest(int index)
    {
        // The latest to rest is the first to be reused, and lies nearest the head.
        scheduled++;
        var node = events[index].Node;
        node.InsertionIndex = -scheduled;
        ScheduleQ.UpdatePriority(node, DateTime.MaxValue, 0);
        idle[idleCount++] = index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TakeIdle() => idleCount > 0 ? idle[--idleCount] : Create();

    private int Create()
    {
        int index = ScheduleQ.Count;
        if (index == events.Length)
            Grow();
        var created = new ReusedEvent(this, target) { Index = index };
        events[index] = created;
        created.Node = ScheduleQ.Enqueue(DateTime.MaxValue, created);
        return index;
    }

    /// <summary>
    /// SimSharp's own growth forgets the order among ties and strands the nodes that the events hold.
    /// </summary>
    private void Grow()
    {
        var old = ScheduleQ;
        ScheduleQ = new EventQueue(2 * events.Length);
        foreach (var reused in events)
        {
            var was = reused.Node;
            reused.Node = ScheduleQ.Enqueue(DateTime.MaxValue, reused);
            reused.Node.InsertionIndex = was.InsertionIndex;
            ScheduleQ.UpdatePriority(reused.Node, was.PrimaryPriority, was.SecondaryPriority);
        }

        Array.Resize(ref events, 2 * old.Count);
        Array.Resize(ref idle, events.Length);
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
