namespace Sojourn.Analytic;

/// <summary>Compares arrays of integers by their contents.</summary>
internal sealed class SameIntegers : IEqualityComparer<int[]>
{
    public static SameIntegers Comparer { get; } = new();

    public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(int[] obj)
    {
        int hash = 0;
        foreach (int value in obj)
            hash = unchecked((hash * 1_000_003) + value);
        return hash;
    }
}
