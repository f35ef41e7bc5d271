namespace Sojourn.Simulation;

/// <summary>
/// At most one pending event, which can be moved or cancelled. A cancelled event leaves the calendar at once, so stale
/// ones never pile up. The default value is a timer that is not set.
/// </summary>
internal struct EventTimer
{
    private EventTicket ticket;

    /// <summary>Sets the timer, in place of any earlier setting.</summary>
    public void Set(Calendar calendar, long delay, EventKind kind, int subject)
    {
        calendar.Cancel(ticket);
        ticket = calendar.Add(delay, kind, subject);
    }

    /// <summary>Does nothing if the timer has fired or was never set.</summary>
    public readonly void Cancel(Calendar calendar) => calendar.Cancel(ticket);
}
