namespace Sojourn.Model;

/// <summary>A whole number that may be left to chance, such as the tasks on a branch of a fork.</summary>
public sealed class Count
{
    /// <summary>The largest size.</summary>
    internal const int Largest = 10_000;

    /// <summary>A number that is always <paramref name="size"/>.</summary>
    public Count(int size)
        : this([size], [1]) { }

    /// <summary>Each of <paramref name="sizes"/> with its probability.</summary>
    public Count(IEnumerable<int> sizes, IEnumerable<double> probabilities)
    {
        int[] all = Require.Some(sizes, "sizes");
        foreach (int size in all.Where(size => size is < 0 or > Largest))
            throw Require.Fault("sizes", $"must be from 0 to {Largest}, not {size}");
        if (all.Distinct().Count() < all.Length)
            throw Require.Fault("sizes", $"names a size twice");
        var possible = all.Zip(Require.Probabilities(probabilities, all.Length)).Where(pair => pair.Second > 0);
        Sizes = [.. possible.Select(pair => pair.First)];
        Probabilities = [.. possible.Select(pair => pair.Second)];
        Mean = possible.Sum(pair => pair.First * pair.Second);
    }

    /// <summary>Always 1.</summary>
    public static Count One { get; } = new(1);

    /// <summary>The values that it can take; those of chance 0 are left out.</summary>
    public IReadOnlyList<int> Sizes { get; }

    /// <summary>The chance of each size.</summary>
    public IReadOnlyList<double> Probabilities { get; }

    internal double Mean { get; }

    internal int Min => Sizes.Min();

    internal int Max => Sizes.Max();

    internal bool IsConstant => Sizes.Count == 1;
}
