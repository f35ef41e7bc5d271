using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sojourn.Analytic;

/// <summary>A transition: the state at its other end, and its rate's place in a table. A chain has few distinct rates.</summary>
internal readonly record struct Transition(int State, int Rate);

/// <summary>Collects the transitions of a chain, state by state.</summary>
internal sealed class GeneratorBuilder
{
    private readonly Blocks<Transition> arcs = new();
    private readonly Blocks<int> ends = new();
    private readonly Dictionary<long, int> rateIndex = [];
    private readonly List<double> rates = [];

    public long Transitions => arcs.Count;

    /// <summary>Adds a transition out of the state being listed.</summary>
    public void Add(int to, double rate)
    {
        if (to == ends.Count || rate == 0)
            return;
        ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(
            rateIndex,
            BitConverter.DoubleToInt64Bits(rate),
            out bool known
        );
        if (!known)
        {
            index = rates.Count;
            rates.Add(rate);
        }

        arcs.Add(new Transition(to, index));
    }

    public void EndState() => ends.Add((int)arcs.Count);

    /// <summary>Turns the transitions round, since a state's balance needs those that come into it.</summary>
    public Generator Build()
    {
        int count = (int)ends.Count;
        int[] first = new int[count + 2];
        for (long arc = 0; arc < arcs.Count; arc++)
            first[arcs[arc].State + 2]++;
        for (int state = 2; state < first.Length; state++)
            first[state] += first[state - 1];
        var incoming = GC.AllocateUninitializedArray<Transition>((int)arcs.Count);
        double[] exit = new double[count];
        for (int state = 0, arc = 0; state < count; state++)
        {
            for (int end = ends[state]; arc < end; arc++)
            {
                var (to, rate) = arcs[arc];
                incoming[first[to + 1]++] = new Transition(state, rate);
                exit[state] += rates[rate];
            }
        }

        return new Generator(first, incoming, [.. rates], exit);
    }
}

/// <summary>The transition rates of a continuous-time Markov chain, stored by the state that they lead to.</summary>
internal sealed class Generator(int[] first, Transition[] incoming, double[] rates, double[] exit)
{
    public int Count => exit.Length;

    public int Transitions => incoming.Length;

    public ReadOnlySpan<Transition> Into(int state) => incoming.AsSpan(first[state], first[state + 1] - first[state]);

    public double RateOf(Transition arc) => rates[arc.Rate];

    /// <summary>One Gauss-Seidel sweep, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(double[] weights)
    {
        for (int state = 0; state < exit.Length; state++)
            weights[state] = Inflow(state, weights) / exit[state];
    }

    /// <summary>The total by which the balance equations are missed, and the total flow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Imbalance, double Flow) Residual(double[] probabilities)
    {
        double imbalance = 0,
            flow = 0;
        for (int state = 0; state < exit.Length; state++)
        {
            double outflow = probabilities[state] * exit[state];
            imbalance += Math.Abs(Inflow(state, probabilities) - outflow);
            flow += outflow;
        }

        return (imbalance, flow);
    }

    /// <summary>
    /// A state that the chain keeps coming back to, and whether every state leads to it. Searching backwards from each state
    /// not yet found, the last search starts in a closed class.
    /// </summary>
    public (int State, bool IsOnly) FindRecurrent()
    {
        bool[] found = new bool[Count];
        int root = 0;
        for (int state = 0; state < Count; state++)
        {
            if (!found[state])
                MarkSources(root = state, found);
        }

        return (root, root == 0 || MarkSources(root, new bool[Count]) == Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Inflow(int state, double[] weights)
    {
        double sum = 0;
        foreach (var arc in Into(state))
            sum += weights[arc.State] * rates[arc.Rate];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MarkSources(int root, bool[] found)
    {
        var pending = new Queue<int>([root]);
        found[root] = true;
        int marked = 0;
        for (; pending.TryDequeue(out int state); marked++)
        {
            foreach (var arc in Into(state))
            {
                if (!found[arc.State])
                {
                    found[arc.State] = true;
                    pending.Enqueue(arc.State);
                }
            }
        }

        return marked;
    }
}
