namespace Sojourn.Validation;

/// <summary>The part of a run that takes one case in <c>Count</c>, from case <c>Index</c> counted from 0.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public const int MaxShards = 10_000;

    public bool IsValid => Index >= 0 && Index < Count && Count <= MaxShards;

    public bool Holds(long position) => position % Count == Index;

    public override string ToString() => $"{Index}/{Count}";
}
