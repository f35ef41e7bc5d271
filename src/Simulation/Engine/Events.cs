using SimSharp;

namespace Sojourn.Simulation;

/// <summary>What an event does. A kind needs a rank in the calendar and a case in the replication.</summary>
internal enum EventKind
{
    /// <summary>Its subject is a customer.</summary>
    ServiceEnds,

    /// <summary>Its subject is a station.</summary>
    SharedServiceEnds,

    /// <summary>Its subject is a customer at one of some <see cref="DistinctServers"/>.</summary>
    DistinctServiceEnds,

    /// <summary>A failure or a repair. Its subject is a <see cref="ServerLife"/>.</summary>
    ServerChanges,

    /// <summary>Its subject is a customer.</summary>
    PatienceEnds,

    /// <summary>Its subject is a stream of arrivals.</summary>
    CustomerArrives,

    /// <summary>A period of the schedule ends. It has no subject.</summary>
    PeriodEnds,
}

/// <summary>What a calendar calls when an event is due.</summary>
internal interface IEventTarget
{
    void Handle(EventKind kind, int subject);
}

/// <summary>Names one use of a <see cref="ReusedEvent"/>. Turns count from 1, so the default names none.</summary>
internal readonly record struct EventTicket(int Index, long Turn);

/// <summary>A SimSharp event that is used again and again.</summary>
internal sealed class ReusedEvent : Event
{
    private readonly IEventTarget target;

    public ReusedEvent(Calendar calendar, IEventTarget target)
        : base(calendar)
    {
        this.target = target;
        CallbackList = null;
    }

    /// <summary>Set once the calendar uses SimSharp's queue.</summary>
    public EventQueueNode Node { get; set; } = null!;

    /// <summary>Counts up with each event that is scheduled, and is negative while this one is idle.</summary>
    public long Turn { get; set; }

    public EventKind Kind { get; set; }

    /// <summary>The customer, station or stream that the event is about.</summary>
    public int Subject { get; set; }

    /// <summary>This event's place in the calendar's list of all events.</summary>
    public int Index { get; init; }

    public override void Process() => target.Handle(Kind, Subject);
}
