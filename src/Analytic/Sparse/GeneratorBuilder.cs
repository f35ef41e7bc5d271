using System.Runtime.InteropServices;

namespace Sojourn.Analytic;

/// <summary>Collects the transitions of a chain, state by state.</summary>
internal sealed class GeneratorBuilder
{
    private readonly BlockList<Transition> outgoing = new();

    /// <summary>For each state that has been listed, where its outgoing transitions end.</summary>
    private readonly BlockList<int> ends = new();
    private readonly Dictionary<long, int> indexOfRate = [];
    private readonly List<double> rates = [];

    public long Transitions => outgoing.Count;

    /// <summary>Adds a transition out of the state being listed. One back to that state changes nothing.</summary>
    public void Add(int to, double rate)
    {
        if (to == ends.Count || rate == 0)
            return;
        long bits = BitConverter.DoubleToInt64Bits(rate);
        ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(indexOfRate, bits, out bool known);
        if (!known)
        {
            index = rates.Count;
            rates.Add(rate);
        }

        outgoing.Add(new Transition(to, index));
    }

    public void EndState() => ends.Add((int)outgoing.Count);

    /// <summary>Sorts the transitions by target, since a state's balance needs those that come into it.</summary>
    public Generator Build()
    {
        // A counting sort. first[s + 1] is the next free place for state s, and so ends as the start of state s + 1.
        int states = (int)ends.Count;
        int[] first = new int[states + 2];
        for (long i = 0; i < outgoing.Count; i++)
            first[outgoing[i].State + 2]++;
        for (int state = 2; state < first.Length; state++)
            first[state] += first[state - 1];

        var incoming = GC.AllocateUninitializedArray<Transition>((int)outgoing.Count);
        double[] exitRates = new double[states];
        int start = 0;
        for (int from = 0; from < states; from++)
        {
            int end = ends[from];
            for (int i = start; i < end; i++)
            {
                var (to, rateIndex) = outgoing[i];
                incoming[first[to + 1]++] = new Transition(from, rateIndex);
                exitRates[from] += rates[rateIndex];
            }

            start = end;
        }

        return new Generator(first, incoming, [.. rates], exitRates);
    }
}
