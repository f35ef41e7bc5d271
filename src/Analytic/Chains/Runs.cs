namespace Sojourn.Analytic;

/// <summary>A line of customers as pairs of a label and how many in a row have it. A line of one label is just its length.</summary>
internal static class Runs
{
    public static int Length(ReadOnlySpan<int> runs)
    {
        int length = 0;
        for (int run = 1; run < runs.Length; run += 2)
            length += runs[run];
        return length;
    }

    /// <summary>The line with one more in front of the run at <paramref name="place"/>, an even index.</summary>
    public static int[] Insert(ReadOnlySpan<int> runs, int place, int label)
    {
        int joined =
            place < runs.Length && runs[place] == label ? place
            : place > 0 && runs[place - 2] == label ? place - 2
            : -1;
        if (joined < 0)
            return [.. runs[..place], label, 1, .. runs[place..]];
        int[] longer = [.. runs];
        longer[joined + 1]++;
        return longer;
    }

    /// <summary>The line with one fewer in the run at <paramref name="place"/>, whose neighbours must differ from each other.</summary>
    public static int[] Remove(ReadOnlySpan<int> runs, int place) =>
        runs[place + 1] == 1
            ? [.. runs[..place], .. runs[(place + 2)..]]
            : [.. runs[..(place + 1)], runs[place + 1] - 1, .. runs[(place + 2)..]];
}

/// <summary>The states of a first-in, first-out line, numbered as they are met. State 0 is the empty line.</summary>
internal sealed class LineStates
{
    private readonly Interner states = new();
    private readonly Dictionary<long, int> joined = [];
    private readonly List<int> afterLeaving = [];

    public LineStates() => Number([]);

    public int Count => states.Count;

    public int[] this[int state] => states[state];

    public int First(int state) => states[state][0];

    public int Join(int state, int label)
    {
        long key = ((long)label << 32) + (state * 31L) + label;
        return joined.TryGetValue(key, out int next)
            ? next
            : joined[key] = Number(Runs.Insert(states[state], states[state].Length, label));
    }

    public int Leave(int state) =>
        afterLeaving[state] >= 0 ? afterLeaving[state] : afterLeaving[state] = Number(Runs.Remove(states[state], 0));

    private int Number(int[] runs)
    {
        int state = states.NumberOf(runs);
        if (state == afterLeaving.Count)
            afterLeaving.Add(-1);
        return state;
    }
}
