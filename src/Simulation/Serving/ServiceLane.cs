namespace Sojourn.Simulation;

/// <summary>Customers in service who all advance alike, so that one virtual clock measures their work.</summary>
internal sealed class ServiceLane(double weight = 1)
{
    private readonly RankedLine byEnd = new();
    private double workRate;

    /// <summary>The weight of its class, where the servers are shared by weight.</summary>
    public double Weight { get; } = weight;

    public int Count => byEnd.Count;

    /// <summary>The part of a server that each of its customers has.</summary>
    public double Share { get; set; }

    /// <summary>Advances by the work done on each customer. It may wrap around.</summary>
    public long WorkClock { get; private set; }

    /// <summary>Advances by the server's time that each customer has.</summary>
    public long ServerClock { get; private set; }

    public void Add(Customer[] all, int customer)
    {
        ref var starting = ref all[customer];
        starting.Work += WorkClock;
        starting.Served -= ServerClock;
        byEnd.Add(all, customer, starting.Work);
    }

    public void Remove(Customer[] all, int customer)
    {
        byEnd.Remove(all, customer);
        ref var stopping = ref all[customer];
        stopping.Work = Math.Max(0, stopping.Work - WorkClock);
        stopping.Served += ServerClock;
    }

    public void Advance(long elapsed)
    {
        WorkClock += Scale(elapsed, workRate);
        ServerClock += Scale(elapsed, Share);
    }

    /// <summary>Returns the ticks until its first service ends, or the largest number if none will.</summary>
    public long SetSpeed(double speedOfServer)
    {
        if (speedOfServer == 0 || Count == 0)
            Share = 0;
        workRate = Share * speedOfServer;
        return workRate > 0 ? Scale(Math.Max(0, byEnd.First.Rank - WorkClock), 1 / workRate) : long.MaxValue;
    }

    /// <summary>Returns the customer who ends first, and rids the clock of its rounding.</summary>
    public int ReachFirstEnd()
    {
        WorkClock = byEnd.First.Rank;
        return byEnd.First.Customer;
    }

    private static long Scale(long ticks, double factor) => factor == 1 ? ticks : TimeScale.Round(ticks * factor);
}
