using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Sojourn.Validation;

/// <summary>
/// Does work on several threads and hands the results over in their order, with only a bounded number waiting. Quick
/// items are taken in batches, to share the cost of a lock or a process.
/// </summary>
/// <param name="groupOf">A batch never spans two groups.</param>
/// <param name="threads">The number of workers.</param>
/// <param name="work">Gives the result of a batch.</param>
internal sealed class OrderedWork<TItem, TResult>(
    Func<TItem, object> groupOf,
    int threads,
    Func<IReadOnlyList<TItem>, CancellationToken, TResult> work
)
{
    private const int MaxBatchSize = 256;
    private const int MaxWaitingPerThread = 4 * MaxBatchSize;
    private const double SecondsPerBatch = 0.25;

    // The monitor guards every field below it, and the enumerator of the items.
    private readonly object monitor = new();
    private readonly Dictionary<long, Batch> finished = [];
    private bool hasMore;
    private long batchesIssued;
    private long itemsWaiting;
    private object? currentGroup;
    private int batchSize = 1;

    /// <summary>Runs once. The first failure in the items' order is thrown, after the results before it.</summary>
    public void Run(
        IEnumerable<TItem> items,
        Action<IReadOnlyList<TItem>, TResult> take,
        CancellationToken cancellation
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var source = items.GetEnumerator();
        hasMore = source.MoveNext();
        var workers = new Thread[threads];
        for (int i = 0; i < threads; i++)
        {
            workers[i] = new Thread(() => Work(source, stop.Token)) { IsBackground = true };
            workers[i].Start();
        }

        try
        {
            for (long number = 0; WaitFor(number) is { } batch; number++)
            {
                batch.Failure?.Throw();
                take(batch.Items, batch.Result!);
            }
        }
        finally
        {
            stop.Cancel();
            StopIssuing();
            foreach (var worker in workers)
                worker.Join();
        }
    }

    private void Work(IEnumerator<TItem> source, CancellationToken cancellation)
    {
        while (Issue(source) is { } batch)
        {
            long start = Stopwatch.GetTimestamp();
            try
            {
                cancellation.ThrowIfCancellationRequested();
                batch.Result = work(batch.Items, cancellation);
            }
            catch (Exception failure)
            {
                batch.Failure = ExceptionDispatchInfo.Capture(failure);
            }

            HandIn(batch, Stopwatch.GetElapsedTime(start));
        }
    }

    /// <summary>The next batch to work on; null when there are no more.</summary>
    private Batch? Issue(IEnumerator<TItem> source)
    {
        lock (monitor)
        {
            while (hasMore && itemsWaiting > (long)MaxWaitingPerThread * threads)
                Monitor.Wait(monitor);
            if (!hasMore)
                return null;

            object group = groupOf(source.Current);
            if (group != currentGroup)
                (currentGroup, batchSize) = (group, 1);
            var batch = new Batch(batchesIssued++);
            while (hasMore && batch.Items.Count < batchSize && groupOf(source.Current) == group)
            {
                batch.Items.Add(source.Current);
                hasMore = source.MoveNext();
            }

            itemsWaiting += batch.Items.Count;
            return batch;
        }
    }

    private void HandIn(Batch batch, TimeSpan elapsed)
    {
        lock (monitor)
        {
            finished[batch.Number] = batch;
            if (batch.Failure is not null)
                hasMore = false;
            if (groupOf(batch.Items[0]) == currentGroup)
            {
                double growth = Math.Min(2, SecondsPerBatch / elapsed.TotalSeconds);
                batchSize = (int)Math.Clamp(batch.Items.Count * growth, 1, MaxBatchSize);
            }

            Monitor.PulseAll(monitor);
        }
    }

    /// <summary>That batch, once it is finished; null if it will never be issued.</summary>
    private Batch? WaitFor(long number)
    {
        lock (monitor)
        {
            Batch? batch;
            while (!finished.Remove(number, out batch))
            {
                if (!hasMore && number == batchesIssued)
                    return null;
                Monitor.Wait(monitor);
            }

            itemsWaiting -= batch.Items.Count;
            Monitor.PulseAll(monitor);
            return batch;
        }
    }

    private void StopIssuing()
    {
        lock (monitor)
        {
            hasMore = false;
            Monitor.PulseAll(monitor);
        }
    }

    private sealed class Batch(long number)
    {
        public long Number => number;

        public List<TItem> Items { get; } = [];

        public TResult? Result { get; set; }

        public ExceptionDispatchInfo? Failure { get; set; }
    }
}
