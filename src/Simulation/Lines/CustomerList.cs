using System.Runtime.CompilerServices;

namespace Sojourn.Simulation;

/// <summary>
/// Customers in a row, linked both ways through their own fields, so a customer is in one list at a time. The links
/// that point out of the two ends are stale, and are never followed.
/// </summary>
internal struct CustomerList
{
    private int head;
    private int tail;

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddLast(Customer[] all, int customer)
    {
        // No branch, since a line is empty at random. The first customer is linked to itself.
        int isFirst = Count == 0 ? 1 : 0;
        int ahead = tail + (isFirst * (customer - tail));
        head += isFirst * (customer - head);
        Link(all, ahead, customer);
        tail = customer;
        Count++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddFirst(Customer[] all, int customer)
    {
        if (Count == 0)
            tail = customer;
        else
            Link(all, customer, head);
        head = customer;
        Count++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TakeFirst(Customer[] all)
    {
        int first = head;
        head = all[first].Behind;
        Count--;
        return first;
    }

    /// <summary>Takes out a customer who is in this list.</summary>
    public void Remove(Customer[] all, int customer)
    {
        if (customer == head)
            head = all[customer].Behind;
        else if (customer == tail)
            tail = all[customer].Ahead;
        else
            Link(all, all[customer].Ahead, all[customer].Behind);
        Count--;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Link(Customer[] all, int ahead, int behind)
    {
        all[ahead].Behind = behind;
        all[behind].Ahead = ahead;
    }
}
