using System.Runtime.CompilerServices;
using SimSharp;

namespace Sojourn.Simulation;

/// <summary>What an event does. At one instant services end before customers arrive, so room that is freed can be used.</summary>
internal enum EventKind
{
    ServiceEnds,
    SharedServiceEnds,
    CustomerArrives,
}

/// <summary>A SimSharp event that is used again and again, and calls back into its replication.</summary>
internal sealed class ReusedEvent : Event
{
    private readonly Replication replication;

    public ReusedEvent(Calendar calendar, Replication replication)
        : base(calendar)
    {
        this.replication = replication;
        CallbackList = null;
    }

    public EventQueueNode Node { get; set; } = null!;

    /// <summary>The customer, station or stream that the event is about.</summary>
    public int Subject { get; set; }

    public EventKind EventKind { get; set; }

    /// <summary>This event's place in the calendar's list of all events.</summary>
    public int Index { get; init; }

    public override void Process() => replication.Handle(EventKind, Subject);
}

/// <summary>
/// SimSharp's simulation, made to allocate nothing. An event keeps its node in SimSharp's queue for good: the one being
/// processed stays at the head and is moved to the time of the next thing scheduled, and idle ones rest at the end of time.
/// </summary>
internal sealed class Calendar : SimSharp.Simulation
{
    private const int None = -1;

    private readonly Replication replication;
    private ReusedEvent[] events = new ReusedEvent[16];
    private int[] idle = new int[16];
    private int idleCount;
    private int firing = None;
    private long scheduled;
    private long woundBack;

    public Calendar(Replication replication)
        : base(DateTime.MinValue)
    {
        this.replication = replication;
        ScheduleQ = new EventQueue(events.Length);
    }

    /// <summary>Ticks since the start. It may wrap around; differences stay right.</summary>
    public long Ticks => woundBack + Now.Ticks;

    /// <summary>Ticks since the start, without wrapping but rounded.</summary>
    public double Elapsed => ElapsedBeforeWinding + Now.Ticks;

    public bool IsEmpty => idleCount == ScheduleQ.Count;

    public double NextEventAt => ElapsedBeforeWinding + Peek().Ticks;

    private double ElapsedBeforeWinding { get; set; }

    /// <summary>Schedules something, and returns the number by which it can be cancelled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(long delay, EventKind happening, int subject)
    {
        int index = firing;
        firing = None;
        if (index == None)
            index = idleCount > 0 ? idle[--idleCount] : Create();
        var reused = events[index];
        reused.EventKind = happening;
        reused.Subject = subject;
        reused.Node.InsertionIndex = scheduled++;
        ScheduleQ.UpdatePriority(
            reused.Node,
            new DateTime(Now.Ticks + delay),
            happening == EventKind.CustomerArrives ? 1 : 0
        );
        return index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cancel(int index)
    {
        // The latest to rest is the first to be reused, and lies nearest the head.
        var node = events[index].Node;
        node.InsertionIndex = -++scheduled;
        ScheduleQ.UpdatePriority(node, DateTime.MaxValue, 0);
        idle[idleCount++] = index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override void Step()
    {
        var head = ScheduleQ.First;
        Now = head.PrimaryPriority;
        if (Now.Ticks > TimeScale.LongestDelay)
            WindBack();
        var reused = Unsafe.As<ReusedEvent>(head.Event);
        firing = reused.Index;
        reused.Process();
        if (firing != None)
        {
            Cancel(firing);
            firing = None;
        }
    }

    private int Create()
    {
        int index = ScheduleQ.Count;
        if (index == events.Length)
            Grow();
        var created = events[index] = new ReusedEvent(this, replication) { Index = index };
        created.Node = ScheduleQ.Enqueue(DateTime.MaxValue, created);
        return index;
    }

    /// <summary>SimSharp's own growth forgets the order among ties and strands the nodes that the events hold.</summary>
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

    /// <summary>A DateTime ends in the year 9999, so a long run moves the present and everything pending back to the start.</summary>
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
