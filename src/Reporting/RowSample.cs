using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>Keeps about one case in <see cref="Stride"/>, and the worst rows of all.</summary>
internal sealed class RowSample(string? groupBy)
{
    /// <summary>A larger experiment is drawn from an even sample of its cases; its summary is still of all.</summary>
    private const int MaxRows = 6_000;
    private const int WorstKept = 100;

    private readonly List<(ulong Lot, ErrorRow Row)> kept = [];
    private readonly PriorityQueue<ErrorRow, (double Size, long Age)> worst = new();
    private long count;

    public int Stride { get; private set; } = 1;

    public ErrorDigest Digest { get; } = new(groupBy);

    public ErrorRow[] Rows => [.. kept.Select(entry => entry.Row)];

    public ErrorRow[] Worst =>
        [.. worst.UnorderedItems.OrderByDescending(entry => entry.Priority).Select(entry => entry.Element)];

    public void Add(ErrorRow row)
    {
        Digest.Add(row);
        double size = double.IsNaN(row.RelativeError) ? double.PositiveInfinity : Math.Abs(row.RelativeError);
        worst.Enqueue(row, (size, -count));
        count++;
        if (worst.Count > WorstKept)
            worst.Dequeue();

        // Drawing lots, unlike taking every n-th case, cannot fall in step with a grid. The first case always stays.
        ulong lot = kept.Count == 0 || kept[0].Row.Case == row.Case ? 0 : Draws.Key(0, row.Case);
        if (lot % (ulong)Stride == 0)
            kept.Add((lot, row));
        if (kept.Count > MaxRows && kept[^1].Lot != 0 && Stride < 1 << 30)
        {
            Stride *= 2;
            kept.RemoveAll(entry => entry.Lot % (ulong)Stride != 0);
        }
    }
}
