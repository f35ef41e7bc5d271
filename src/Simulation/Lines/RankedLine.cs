namespace Sojourn.Simulation;

/// <summary>
/// A line in which the lowest rank goes first, and equals in the order that they came. It is a binary heap whose
/// customers know their places; the framework's priority queue would have to search for one who leaves.
/// </summary>
/// <param name="isSecondLine">Whether its customers stand in another line at the same time.</param>
internal sealed class RankedLine(bool isSecondLine = false) : WaitingLine
{
    private Standing[] heap = [];
    private int added;

    /// <summary>The customer who is next. The line must not be empty.</summary>
    public Standing First => heap[0];

    public override void Add(Customer[] all, int customer, long rank) =>
        Add(all, new Standing(customer, rank, added++));

    /// <summary>Adds a customer who brings its own turn, such as one whose service was interrupted.</summary>
    public void Add(Customer[] all, Standing standing)
    {
        if (Count == heap.Length)
            Array.Resize(ref heap, (2 * Count) + 4);
        Put(all, SiftUp(all, Count, standing), standing);
        Count++;
    }

    public override int Take(Customer[] all)
    {
        int first = heap[0].Customer;
        Remove(all, first);
        return first;
    }

    public override void Remove(Customer[] all, int customer)
    {
        Count--;
        int hole = PlaceOf(ref all[customer]);
        if (hole == Count)
            return;
        var last = heap[Count];
        hole = SiftUp(all, hole, last);
        hole = SiftDown(all, hole, last);
        Put(all, hole, last);
    }

    /// <summary>Moves a hole up past those whom its customer precedes, and returns where it stops.</summary>
    private int SiftUp(Customer[] all, int hole, Standing standing)
    {
        while (hole > 0)
        {
            int parent = (hole - 1) / 2;
            if (!standing.Precedes(heap[parent]))
                break;
            Put(all, hole, heap[parent]);
            hole = parent;
        }

        return hole;
    }

    /// <summary>Moves a hole down past those who precede its customer, and returns where it stops.</summary>
    private int SiftDown(Customer[] all, int hole, Standing standing)
    {
        for (int child = (2 * hole) + 1; child < Count; child = (2 * hole) + 1)
        {
            if (child + 1 < Count && heap[child + 1].Precedes(heap[child]))
                child++;
            if (!heap[child].Precedes(standing))
                break;
            Put(all, hole, heap[child]);
            hole = child;
        }

        return hole;
    }

    private void Put(Customer[] all, int place, Standing standing)
    {
        heap[place] = standing;
        PlaceOf(ref all[standing.Customer]) = place;
    }

    private ref int PlaceOf(ref Customer customer) => ref isSecondLine ? ref customer.SecondPlace : ref customer.Place;
}
