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

    /// <summary>Names are kept once for each run of results, since storing a reference is slow.</summary>
    private readonly List<(string? Station, string? Class)> places = new((capacity / 4) + 1);
    private PackedResult[] entries = GC.AllocateUninitializedArray<PackedResult>(capacity);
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
            var (station, customerClass) = places[entry.Place];
            return new Result(new Measure(entry.Metric, station, customerClass, state), entry.Value);
        }
    }

    public void Add(Metric metric, string? station, string? customerClass, double value) =>
        AddPlace(station, customerClass, [metric], [value]);

    /// <summary>Adds several figures of one class at one station.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddPlace(string? station, string? className, ReadOnlySpan<Metric> metrics, ReadOnlySpan<double> values)
    {
        if (
            places is not [.., var last]
            || !ReferenceEquals(last.Station, station)
            || !ReferenceEquals(last.Class, className)
        )
            places.Add((station, className));
        if (Count + metrics.Length > entries.Length)
            Array.Resize(ref entries, 2 * (Count + metrics.Length));
        int place = places.Count - 1;
        var added = entries.AsSpan(Count, metrics.Length);
        for (int i = 0; i < added.Length; i++)
            added[i] = new PackedResult
            {
                Metric = metrics[i],
                State = NoState,
                Place = place,
                Value = values[i],
            };
        Count += added.Length;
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
        public int Place;
        public double Value;
    }
}
