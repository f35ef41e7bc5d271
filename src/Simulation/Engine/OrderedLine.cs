using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>The waiting line of a station that does not serve in order of arrival.</summary>
internal sealed class OrderedLine(Discipline discipline, RandomStream stream)
{
    private readonly PriorityQueue<int, (long Rank, long Turn)> ranked = new();
    private readonly List<int> pool = [];
    private RandomStream random = stream;
    private long added;

    public int Count => ranked.Count + pool.Count;

    public void Add(int customer, int priority)
    {
        if (discipline == Discipline.Random)
            pool.Add(customer);
        else
            ranked.Enqueue(customer, discipline == Discipline.Lcfs ? (0, -++added) : (-(long)priority, ++added));
    }

    /// <summary>Puts a customer whose service was interrupted ahead of all others of its priority.</summary>
    public void AddInterrupted(int customer, int priority) => ranked.Enqueue(customer, (-(long)priority, -++added));

    public int Take()
    {
        if (discipline != Discipline.Random)
            return ranked.Dequeue();
        int place = random.NextIndex(pool.Count),
            customer = pool[place];
        pool[place] = pool[^1];
        pool.RemoveAt(pool.Count - 1);
        return customer;
    }
}
