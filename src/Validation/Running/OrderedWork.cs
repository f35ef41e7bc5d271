using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Sojourn.Validation;

/// <summary>Does work on several threads and hands the results over in their order, with only a bounded number waiting.</summary>
internal static class OrderedWork
{
    private const int LargestBatch = 256;
    private const int MaxWaitingPerThread = 4 * LargestBatch;
    private static readonly TimeSpan BatchTime = TimeSpan.FromSeconds(0.25);

    /// <summary>
    /// Quick items are taken in batches, to share the cost of a lock or a process; a batch never spans two
    /// <paramref name="groupOf"/> groups. The first failure in the items' order is thrown, after the results before it.
    /// </summary>
    public static void Run<TItem, TResult>(
        IEnumerable<TItem> items,
        Func<TItem, object> groupOf,
        int threads,
        Func<IReadOnlyList<TItem>, CancellationToken, TResult> work,
        Action<IReadOnlyList<TItem>, TResult> take,
        CancellationToken cancellation
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var source = items.GetEnumerator();
        var finished = new Dictionary<long, (List<TItem> Batch, TResult? Result, ExceptionDispatchInfo? Failure)>();
        var gate = new object();
        bool more = source.MoveNext();
        long issued = 0,
            waiting = 0;
        (object? Group, int Size) pace = (null, 1);

        (long Number, List<TItem> Batch)? Next()
        {
            lock (gate)
            {
                while (more && waiting > (long)MaxWaitingPerThread * threads)
                    Monitor.Wait(gate);
                if (!more)
                    return null;
                if (groupOf(source.Current) is var group && group != pace.Group)
                    pace = (group, 1);
                List<TItem> batch = [];
                for (; more && batch.Count < pace.Size && groupOf(source.Current) == group; more = source.MoveNext())
                    batch.Add(source.Current);
                waiting += batch.Count;
                return (issued++, batch);
            }
        }

        void Work()
        {
            while (Next() is var (number, batch))
            {
                long start = Stopwatch.GetTimestamp();
                (TResult? Result, ExceptionDispatchInfo? Failure) done = default;
                try
                {
                    stop.Token.ThrowIfCancellationRequested();
                    done.Result = work(batch, stop.Token);
                }
                catch (Exception failure)
                {
                    done.Failure = ExceptionDispatchInfo.Capture(failure);
                }

                lock (gate)
                {
                    finished[number] = (batch, done.Result, done.Failure);
                    more &= done.Failure is null;
                    if (groupOf(batch[0]) == pace.Group)
                        pace.Size = (int)
                            Math.Clamp(
                                batch.Count * Math.Min(2, BatchTime / Stopwatch.GetElapsedTime(start)),
                                1,
                                LargestBatch
                            );
                    Monitor.PulseAll(gate);
                }
            }
        }

        Thread[] workers = [.. Enumerable.Range(0, threads).Select(_ => new Thread(Work) { IsBackground = true })];
        Array.ForEach(workers, worker => worker.Start());
        try
        {
            for (long number = 0; ; number++)
            {
                (List<TItem> Batch, TResult? Result, ExceptionDispatchInfo? Failure) next;
                lock (gate)
                {
                    while (!finished.Remove(number, out next))
                    {
                        if (!more && number == issued)
                            return;
                        Monitor.Wait(gate);
                    }

                    waiting -= next.Batch.Count;
                    Monitor.PulseAll(gate);
                }

                next.Failure?.Throw();
                take(next.Batch, next.Result!);
            }
        }
        finally
        {
            stop.Cancel();
            lock (gate)
            {
                more = false;
                Monitor.PulseAll(gate);
            }

            Array.ForEach(workers, worker => worker.Join());
        }
    }
}
