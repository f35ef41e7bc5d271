namespace Sojourn.Analytic;

/// <summary>
/// A line of customers, front first, as runs: pairs of a label and how many in a row have it. A line in which all are
/// alike is one run, so its states are just its lengths.
/// </summary>
internal static class Runs
{
    public static int Count(ReadOnlySpan<int> line) => line.Length / 2;

    public static int Label(ReadOnlySpan<int> line, int run) => line[2 * run];

    public static int Size(ReadOnlySpan<int> line, int run) => line[(2 * run) + 1];

    /// <summary>The number of customers.</summary>
    public static int Length(ReadOnlySpan<int> line)
    {
        int length = 0;
        for (int run = 0; run < Count(line); run++)
            length += Size(line, run);
        return length;
    }

    /// <summary>The line with one more customer, just in front of a run.</summary>
    public static int[] Insert(ReadOnlySpan<int> line, int run, int label)
    {
        if (run < Count(line) && Label(line, run) == label)
            return Resized(line, run, 1);
        if (run > 0 && Label(line, run - 1) == label)
            return Resized(line, run - 1, 1);
        return [.. line[..(2 * run)], label, 1, .. line[(2 * run)..]];
    }

    /// <summary>The line with one fewer in a run, whose neighbours must differ from each other.</summary>
    public static int[] Remove(ReadOnlySpan<int> line, int run) =>
        Size(line, run) > 1 ? Resized(line, run, -1) : [.. line[..(2 * run)], .. line[(2 * (run + 1))..]];

    private static int[] Resized(ReadOnlySpan<int> line, int run, int change)
    {
        int[] resized = [.. line];
        resized[(2 * run) + 1] += change;
        return resized;
    }
}
