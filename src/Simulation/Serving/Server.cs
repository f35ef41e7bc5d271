namespace Sojourn.Simulation;

/// <summary>One of some <see cref="DistinctServers"/>.</summary>
internal sealed class Server(int index, double speed, ServerLife? life)
{
    public const int Nobody = -1;

    /// <summary>Its place in the order in which free servers are taken.</summary>
    public readonly int Index = index;
    public readonly double Speed = speed;
    public readonly ServerLife? Life = life;

    public int Customer = Nobody;

    /// <summary>Whether its customer still has work left.</summary>
    public bool HasWork;

    /// <summary>The work that it does in a tick; 0 while it does none.</summary>
    public double Rate;

    /// <summary>Whether its customer is suspended, and counted as blocked.</summary>
    public bool IsHeld;

    /// <summary>When it began to serve or to be held.</summary>
    public long Since;
    public EventTimer End;

    /// <summary>Whether it is in the heap of the free, which it leaves only from the top.</summary>
    public bool IsListed;

    public bool IsOffDuty;

    public bool IsDown => Life is { IsDown: true };

    /// <summary>What is left at some time of the work that its customer had when the server last started.</summary>
    public long WorkLeft(long work, long now) =>
        Math.Max(0, work - (Rate == 1 ? now - Since : TimeScale.Round((now - Since) * Rate)));
}

/// <summary>The servers that are free, up and on duty, the fastest first.</summary>
internal sealed class IdleServers
{
    private readonly PriorityQueue<Server, int> listed = new();

    public int Count { get; private set; }

    public void Add(Server server)
    {
        Count++;
        if (!server.IsListed)
            listed.Enqueue(server, server.Index);
        server.IsListed = true;
    }

    /// <summary>One of them has failed or left. It is passed over if it comes to the top before it is back.</summary>
    public void NoteLoss() => Count--;

    public Server Take()
    {
        Count--;
        while (true)
        {
            var server = listed.Dequeue();
            server.IsListed = false;
            if (!server.IsDown && !server.IsOffDuty)
                return server;
        }
    }
}
