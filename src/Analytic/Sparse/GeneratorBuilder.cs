using System.Runtime.InteropServices;

namespace Sojourn.Analytic;

/// <summary>Collects the transitions of a chain, state by state.</summary>
internal sealed class GeneratorBuilder
{
    private const int MaxSortingThreads = 4;

    private readonly BlockList<Transition> outgoing = new();

    /// <summary>For each state that has been listed, where its outgoing transitions end.</summary>
    private readonly BlockList<int> ends = new();
    private readonly Dictionary<long, int> indexOfRate = [];
    private readonly List<double> rates = [];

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
    public Generator Build(int threads = 1)
    {
        // A counting sort. first[s + 1] is the next free place for state s, and so ends as the start of state s + 1.
        int states = (int)ends.Count;
        var blocks = new Blocks(states, threads);
        int[] first = new int[states + 2];

        // Each thread reads every transition, and takes those that lead into its own part of the states.
        int parts = Math.Min(blocks.Threads, MaxSortingThreads);
        StateRange Part(int part) => new((int)((long)states * part / parts), (int)(states * (part + 1L) / parts));
        blocks.Share(parts, part => CountInto(Part(part), first));
        for (int state = 2; state < first.Length; state++)
            first[state] += first[state - 1];

        var incoming = new TransitionTable((int)outgoing.Count, states, rates.Count);
        blocks.Share(parts, part => PlaceInto(Part(part), first, incoming));
        double[] exitRates = new double[states];
        blocks.Each(range => SumExitRates(range, exitRates));
        return new Generator(first, incoming, [.. rates], exitRates) { Blocks = blocks };
    }

    private void CountInto(StateRange targets, int[] first)
    {
        for (long next = 0; next < outgoing.Count; )
        {
            var run = outgoing.Run(next, outgoing.Count);
            next += run.Length;
            foreach (var transition in run)
            {
                if (targets.Contains(transition.State))
                    first[transition.State + 2]++;
            }
        }
    }

    private void PlaceInto(StateRange targets, int[] first, TransitionTable incoming)
    {
        int next = 0;
        for (int from = 0; from < ends.Count; from++)
        {
            for (int end = ends[from]; next < end; )
            {
                var run = outgoing.Run(next, end);
                next += run.Length;
                foreach (var (to, rateIndex) in run)
                {
                    if (targets.Contains(to))
                        incoming[first[to + 1]++] = new Transition(from, rateIndex);
                }
            }
        }
    }

    private void SumExitRates(StateRange sources, double[] exitRates)
    {
        int next = sources.Start == 0 ? 0 : ends[sources.Start - 1];
        for (int from = sources.Start; from < sources.End; from++)
        {
            double sum = 0;
            for (int end = ends[from]; next < end; next++)
                sum += rates[outgoing[next].RateIndex];
            exitRates[from] = sum;
        }
    }
}
