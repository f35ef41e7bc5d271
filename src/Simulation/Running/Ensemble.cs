using System.Runtime.ExceptionServices;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>The replications of one simulation. Each is advanced by amounts that do not depend on the threads that run it.</summary>
internal sealed class Ensemble
{
    private const int EventsBetweenChecks = 1 << 16;

    /// <summary>Where this many events pass for each completion, nearly every arrival is lost and the run would take days.</summary>
    private const long MaxEventsPerCompletion = 20_000;

    private readonly Plan plan;
    private readonly SimulationOptions options;
    private readonly long[] events;

    public Ensemble(Plan plan, SimulationOptions options, int count)
    {
        (this.plan, this.options) = (plan, options);
        bool watchesForDeadlock = DeadlockWatch.IsNeeded(plan.Network);
        events = new long[count];
        Replications = new Replication[count];
        ForEach(number => Replications[number] = new Replication(plan, number, watchesForDeadlock));
        Harvests = [.. Replications.Select(replication => new BatchCollector(plan, replication))];
    }

    public Replication[] Replications { get; }

    public BatchCollector[] Harvests { get; }

    public int Count => Replications.Length;

    public long Completions => Replications.Sum(replication => replication.Completions);

    /// <summary>Does some work for each replication. Of several failures the first by number is thrown, so that it repeats.</summary>
    public void ForEach(Action<int> work)
    {
        var failures = new SojournException?[Count];
        int threads = Math.Min(options.Threads, Count);
        int[] taken = new int[Count];
        int firstFailed = Count;
        void Drain(int thread)
        {
            // Neighbours lie together in memory, and would share cache lines if run at once. So each thread has a block of
            // its own, and then helps the others from the far end.
            int from = thread * Count / threads,
                to = (thread + 1) * Count / threads;
            foreach (int number in Enumerable.Range(from, to - from).Concat(Enumerable.Range(0, Count).Reverse()))
            {
                if (number > Volatile.Read(ref firstFailed) || Interlocked.Exchange(ref taken[number], 1) == 1)
                    continue;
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

        if (threads == 1)
            Drain(0);
        else
            Parallel.For(0, threads, new ParallelOptions { CancellationToken = options.Cancellation }, Drain);
        if (failures.FirstOrDefault(failure => failure is not null) is { } first)
            ExceptionDispatchInfo.Throw(first);
    }

    /// <summary>Runs one replication for a number of further completions.</summary>
    public void Advance(int number, long completions)
    {
        var replication = Replications[number];
        long until = replication.Completions + completions;
        while (replication.Completions < until)
        {
            CheckAlive(number);
            events[number] += Run(replication, until);
        }
    }

    /// <summary>Runs one replication through every event up to a time, in ticks.</summary>
    public void AdvanceTo(int number, double ticks)
    {
        var calendar = Replications[number].Calendar;
        do
        {
            CheckAlive(number);
            for (int i = 0; i < EventsBetweenChecks && !calendar.IsEmpty && calendar.NextEventAt <= ticks; i++)
                calendar.Step();
        } while (calendar.IsEmpty || calendar.NextEventAt <= ticks);
    }

    private static int Run(Replication replication, long until)
    {
        var calendar = replication.Calendar;
        int steps = 0;
        for (; steps < EventsBetweenChecks && replication.Completions < until && !calendar.IsEmpty; steps++)
            calendar.Step();
        return steps;
    }

    private void CheckAlive(int number)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        var replication = Replications[number];
        string Where(Func<StationState, bool> test) =>
            Stability.Names(plan.Network, replication.Stations.Where(test).Select(station => station.Index));
        if (replication.Calendar.IsEmpty)
            throw NoAnswerException.Deadlock(
                $"nobody can be served, and the customers are stuck at {Where(station => station.Present > 0)}"
            );
        if (events[number] > MaxEventsPerCompletion * (replication.Completions + 1000))
            throw new NoAnswerException(
                $"services hardly ever end while arrivals go on; the customers are at {Where(station => station.Present > 0)}"
            );
    }
}
