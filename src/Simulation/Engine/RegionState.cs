using System.Diagnostics;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>A part of the network that holds only so many customers, during one replication.</summary>
internal sealed class RegionState(int limit, WhenFull whenFull, WaitingLine waiting)
{
    private int inside;

    /// <summary>Those who were refused and wait outside.</summary>
    public WaitingLine Waiting { get; } = waiting;

    /// <summary>Whether a refused customer is lost, in place of waiting.</summary>
    public bool Drops { get; } =
        whenFull switch
        {
            WhenFull.Drop => true,
            WhenFull.Block => false,
            _ => throw new UnreachableException("A full region has no rule."),
        };

    public bool IsFull => inside >= limit;

    /// <summary>Counts a customer in, if there is room.</summary>
    public bool TryEnter()
    {
        if (IsFull)
            return false;
        inside++;
        return true;
    }

    public void Leave() => inside--;

    /// <summary>Counts in the first who waits, if there is one and there is room.</summary>
    public bool TryAdmitNext(Customer[] all, out int customer)
    {
        bool admits = Waiting.Count > 0 && TryEnter();
        customer = admits ? Waiting.Take(all) : -1;
        return admits;
    }
}
