using System.Runtime.CompilerServices;

namespace Sojourn.Simulation;

/// <summary>A line that is served from its head, and in which nobody changes place.</summary>
internal abstract class LinkedLine : WaitingLine
{
    private protected CustomerList list;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public sealed override int Take(Customer[] all)
    {
        Count--;
        return list.TakeFirst(all);
    }

    public sealed override void Remove(Customer[] all, int customer)
    {
        Count--;
        list.Remove(all, customer);
    }
}

/// <summary>First come, first served.</summary>
internal sealed class FcfsLine : LinkedLine
{
    public override bool AllowsOvertaking => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override void Add(Customer[] all, int customer, long rank)
    {
        Count++;
        list.AddLast(all, customer);
    }
}

/// <summary>Last come, first served.</summary>
internal sealed class LcfsLine : LinkedLine
{
    public override void Add(Customer[] all, int customer, long rank)
    {
        Count++;
        list.AddFirst(all, customer);
    }
}
