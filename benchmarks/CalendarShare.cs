using SimSharp;

namespace Sojourn.Benchmarks;

/// <summary>
/// What SimSharp's event queue costs by itself: moving the earliest of some events to a random later time.
/// </summary>
public class CalendarShare
{
    private const int Moves = 1 << 20;

    private readonly long[] delays = new long[Moves];

    [Params(2, 6, 1000)]
    public int Pending { get; set; }

    [GlobalSetup]
    public void DrawDelays()
    {
        var random = new Random(1);
        for (int i = 0; i < Moves; i++)
            delays[i] = (long)(-1e7 * Math.Log(1 - random.NextDouble()));
    }

    [Benchmark(OperationsPerInvoke = Moves)]
    public DateTime Move()
    {
        var queue = new EventQueue(Pending);
        for (int i = 0; i < Pending; i++)
            queue.Enqueue(new DateTime(delays[i]), null);
        foreach (long delay in delays)
            queue.UpdatePriority(queue.First, queue.First.PrimaryPriority.AddTicks(delay), 0);
        return queue.First.PrimaryPriority;
    }
}
