using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Sojourn.Validation;

/// <summary>Shares a list among threads.</summary>
internal static class Workers
{
    /// <summary>Starts the items in their order. The first failure is thrown as it is, without a wrapper.</summary>
    public static void Each<T>(IReadOnlyList<T> items, int threads, Action<T> work, CancellationToken cancellation)
    {
        var oneAtATime = Partitioner.Create(items, EnumerablePartitionerOptions.NoBuffering);
        try
        {
            Parallel.ForEach(
                oneAtATime,
                new() { MaxDegreeOfParallelism = threads, CancellationToken = cancellation },
                work
            );
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
