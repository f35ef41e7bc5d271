namespace Sojourn.Analytic;

/// <summary>A list that grows by blocks, so that a very long one is never copied or held twice.</summary>
internal sealed class BlockList<T>
    where T : struct
{
    private const int BlockBits = 16;
    private const int BlockSize = 1 << BlockBits;

    /// <summary>The first block starts small, since most chains are, and grows fourfold to the full size.</summary>
    private const int FirstSize = 64;

    private readonly List<T[]> blocks = [];
    private T[] last = [];
    private int usedInLast;

    public long Count { get; private set; }

    public ref T this[long index] => ref blocks[(int)(index >> BlockBits)][index & (BlockSize - 1)];

    /// <summary>The items from one on, as far as they lie together and come before an end.</summary>
    public ReadOnlySpan<T> Run(long start, long end)
    {
        int offset = (int)(start & (BlockSize - 1));
        return blocks[(int)(start >> BlockBits)].AsSpan(offset, (int)Math.Min(end - start, BlockSize - offset));
    }

    public void Add(T item)
    {
        if (usedInLast == last.Length)
            Grow();
        last[usedInLast++] = item;
        Count++;
    }

    private void Grow()
    {
        if (blocks.Count == 1 && usedInLast < BlockSize)
        {
            Array.Resize(ref last, 4 * usedInLast);
            blocks[0] = last;
            return;
        }

        last = GC.AllocateUninitializedArray<T>(blocks.Count == 0 ? FirstSize : BlockSize);
        blocks.Add(last);
        usedInLast = 0;
    }
}
