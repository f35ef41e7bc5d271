using System.Runtime.ExceptionServices;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Shares numbered work among threads. The failure of lowest number is thrown, so it repeats.</summary>
internal sealed class ReplicationLoop
{
    private readonly int count;
    private readonly int threads;
    private readonly Action<int> work;
    private readonly int[] taken;
    private readonly SojournException?[] failures;
    private int firstFailed;

    private ReplicationLoop(int count, int threads, Action<int> work)
    {
        this.count = count;
        this.threads = threads;
        this.work = work;
        taken = new int[count];
        failures = new SojournException?[count];
        firstFailed = count;
    }

    public static void Run(int count, SimulationOptions options, Action<int> work)
    {
        int threads = Math.Min(options.Threads, count);
        var loop = new ReplicationLoop(count, threads, work);
        if (threads == 1)
            loop.Drain(0);
        else
            Parallel.For(0, threads, new ParallelOptions { CancellationToken = options.Cancellation }, loop.Drain);
        if (loop.firstFailed < count)
            ExceptionDispatchInfo.Throw(loop.failures[loop.firstFailed]!);
    }

    /// <summary>
    /// Neighbours lie together in memory, and would share cache lines if run at once. So each thread has a block of its
    /// own, and then helps the others from the far end.
    /// </summary>
    private void Drain(int thread)
    {
        for (int number = thread * count / threads; number < (thread + 1) * count / threads; number++)
            RunUnlessTaken(number);
        for (int number = count - 1; number >= 0; number--)
            RunUnlessTaken(number);
    }

    private void RunUnlessTaken(int number)
    {
        if (number > Volatile.Read(ref firstFailed) || Interlocked.Exchange(ref taken[number], 1) == 1)
            return;
        try
        {
            work(number);
        }
        catch (SojournException failure)
        {
            failures[number] = failure;
            lock (failures)
                firstFailed = Math.Min(firstFailed, number);
        }
    }
}
