namespace Sojourn.Simulation;

/// <summary>Draws some of the numbers below a count without replacement, at a cost for each one drawn.</summary>
internal sealed class Urn(int count)
{
    private readonly int[] numbers = [.. Enumerable.Range(0, count)];

    /// <summary>Brings a random sample to the front, in random order, by Fisher and Yates's shuffle.</summary>
    public static void ShuffleFront(Span<int> items, int size, ref RandomStream random)
    {
        for (int place = 0; place < size; place++)
        {
            int other = place + random.NextIndex(items.Length - place);
            (items[place], items[other]) = (items[other], items[place]);
        }
    }

    /// <summary>A sample in random order. It may be reordered, and holds until the next call.</summary>
    public Span<int> Draw(int size, ref RandomStream random)
    {
        ShuffleFront(numbers, size, ref random);
        return numbers.AsSpan(0, size);
    }
}
