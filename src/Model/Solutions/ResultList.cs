using System.Collections;
using System.Runtime.CompilerServices;

namespace Sojourn.Model;

/// <summary>
/// Results in less than half the room of an array of them, since listing them is most of a quick method's time. A
/// <see cref="Solution"/> takes it without a copy, so nothing may be added after that.
/// </summary>
internal sealed class ResultList(int capacity) : IReadOnlyList<Result>
{
    private const int NoState = -1;

    /// <summary>Marks a result with more than an entry holds, which is kept whole.</summary>
    private const int KeptWhole = -2;

    private PackedResult[] entries = new PackedResult[capacity];
    private Dictionary<int, Result>? whole;

    public int Count { get; private set; }

    public Result this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));
            ref var entry = ref entries[index];
            if (entry.State == KeptWhole)
                return whole![index];
            int? state = entry.State == NoState ? null : entry.State;
            return new Result(new Measure(entry.Metric, entry.Station, entry.Class, state), entry.Value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Metric metric, string? station, string? customerClass, double value)
    {
        if (Count == entries.Length)
            Array.Resize(ref entries, (2 * Count) + 1);
        ref var entry = ref entries[Count++];
        (entry.Metric, entry.Station, entry.Class, entry.State, entry.Value) = (
            metric,
            station,
            customerClass,
            NoState,
            value
        );
    }

    public void Add(Result result)
    {
        var measure = result.Measure;
        Add(measure.Metric, measure.Station, measure.Class, result.Value);
        var plain = new Measure(measure.Metric, measure.Station, measure.Class, measure.State);
        bool isPlain = measure == plain && measure.State is null or >= 0 && result.HalfWidth is null;
        entries[Count - 1].State = isPlain ? measure.State ?? NoState : KeptWhole;
        if (!isPlain)
            (whole ??= [])[Count - 1] = result;
    }

    public void AddRange(IEnumerable<Result> results)
    {
        foreach (var result in results)
            Add(result);
    }

    public IEnumerator<Result> GetEnumerator()
    {
        for (int index = 0; index < Count; index++)
            yield return this[index];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private struct PackedResult
    {
        public Metric Metric;
        public int State;
        public string? Station;
        public string? Class;
        public double Value;
    }
}
