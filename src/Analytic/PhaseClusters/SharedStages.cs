namespace Sojourn.Analytic;

/// <summary>Numbers the joint states of some stages alike in every cluster that holds them.</summary>
internal sealed class SharedStages(Stage[] stages)
{
    private readonly Dictionary<int[], int> firstOfFrame = new(SameIntegers.Comparer);
    private readonly Dictionary<PhaseChain, int[]> known = [];

    /// <summary>The number of joint states met so far.</summary>
    public int Count { get; private set; }

    /// <summary>The joint state in each state of a cluster.</summary>
    public int[] In(PhaseChain chain)
    {
        if (known.TryGetValue(chain, out int[]? numbers))
            return numbers;
        numbers = known[chain] = new int[chain.Space.Count];
        var frames = chain.Frames;
        int[] members = [.. stages.Select(stage => Array.IndexOf(frames.Members, stage))];
        for (int frame = 0; frame < frames.Count; frame++)
        {
            int[] key = new int[2 * members.Length];
            int[] sizes = new int[members.Length];
            foreach (var (i, member) in members.Index())
            {
                (key[2 * i], key[(2 * i) + 1]) = (frames.Level(frame, member), frames.Blocked(frame, member));
                sizes[i] = chain.Space.Phases[member][frames.Busy(frame, member)].Length;
            }

            if (firstOfFrame.TryAdd(key, Count))
                Count += sizes.Aggregate(1, (product, size) => product * size);
            int first = firstOfFrame[key];
            chain.Space.ForEachState(frame, (state, _, spreads) =>
                numbers[state] = first + Offset(spreads, members, sizes)
            );
        }

        return numbers;
    }

    private static int Offset(int[] spreads, int[] members, int[] sizes)
    {
        int offset = 0;
        for (int i = 0; i < members.Length; i++)
            offset = (offset * sizes[i]) + spreads[members[i]];
        return offset;
    }
}
