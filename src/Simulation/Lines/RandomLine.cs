namespace Sojourn.Simulation;

/// <summary>A line in which everyone is as likely to be next.</summary>
internal sealed class RandomLine(RandomStream stream) : WaitingLine
{
    private int[] pool = [];
    private RandomStream random = stream;

    public override void Add(Customer[] all, int customer, long rank)
    {
        if (Count == pool.Length)
            Array.Resize(ref pool, (2 * Count) + 4);
        Put(all, customer, Count);
        Count++;
    }

    public override int Take(Customer[] all)
    {
        int customer = pool[random.NextIndex(Count)];
        Remove(all, customer);
        return customer;
    }

    public override void Remove(Customer[] all, int customer)
    {
        Count--;
        Put(all, pool[Count], all[customer].Place);
    }

    private void Put(Customer[] all, int customer, int place)
    {
        pool[place] = customer;
        all[customer].Place = place;
    }
}
