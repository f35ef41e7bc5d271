using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sojourn.Simulation;

/// <summary>
/// An array of vectors, each of which fills one line of the processor's cache. In an ordinary array nearly every one
/// would straddle two lines, and take twice as long to read or write.
/// </summary>
internal readonly struct AlignedLanes
{
    private const int LineBytes = 64;

    private readonly double[] room;
    private readonly int skipped;

    public AlignedLanes(int length)
    {
        Length = length;
        room = GC.AllocateArray<double>((length + 1) * Lane.Count, pinned: true);
        nint address = Marshal.UnsafeAddrOfPinnedArrayElement(room, 0);
        skipped = (int)(-address & (LineBytes - 1)) / sizeof(double);
    }

    public int Length { get; }

    public Span<Lanes> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ref double first = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(room), skipped);
            return MemoryMarshal.CreateSpan(ref Unsafe.As<double, Lanes>(ref first), Length);
        }
    }

    public ref Lanes this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Span[index];
    }
}
