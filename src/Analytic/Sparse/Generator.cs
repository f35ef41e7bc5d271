using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sojourn.Analytic;

/// <summary>The state at a transition's other end, and its rate's place in a table of the few distinct ones.</summary>
internal readonly record struct Transition(int State, int RateIndex);

/// <summary>The transition rates of a continuous-time Markov chain, stored by the state that they lead to.</summary>
/// <param name="first">Where the transitions into each state start.</param>
/// <param name="incoming">The transitions, each with the state that it comes from.</param>
/// <param name="rates">The distinct rates.</param>
/// <param name="exitRates">The total rate out of each state.</param>
internal sealed class Generator(int[] first, Transition[] incoming, double[] rates, double[] exitRates)
{
    public int Count => exitRates.Length;

    public int Transitions => incoming.Length;

    /// <summary>If set, what solving this chain is charged to.</summary>
    public WorkAllowance? Work { get; set; }

    public ReadOnlySpan<Transition> Into(int state) => incoming.AsSpan(first[state], first[state + 1] - first[state]);

    public double RateOf(Transition transition) => rates[transition.RateIndex];

    /// <summary>One Gauss-Seidel sweep, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(double[] weights)
    {
        Work?.Spend(Transitions + (4.0 * Count));
        ArgumentOutOfRangeException.ThrowIfNotEqual(weights.Length, Count);

        // Most of a large solve is spent here. Every transition names a state and a rate, so bounds need no check.
        ref double weight = ref MemoryMarshal.GetArrayDataReference(weights);
        ref double rate = ref MemoryMarshal.GetArrayDataReference(rates);
        ref var transition = ref MemoryMarshal.GetArrayDataReference(incoming);
        var ends = first.AsSpan(1, weights.Length);
        var exits = exitRates.AsSpan(0, weights.Length);
        nint next = 0;
        for (int state = 0; state < weights.Length; state++)
        {
            double inflow = 0;
            for (nint end = ends[state]; next < end; next++)
            {
                ref var into = ref Unsafe.Add(ref transition, next);
                inflow += Unsafe.Add(ref weight, into.State) * Unsafe.Add(ref rate, into.RateIndex);
            }

            weights[state] = inflow / exits[state];
        }
    }

    /// <summary>The total by which the balance equations are missed, and the total flow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Imbalance, double Flow) Residual(double[] probabilities)
    {
        double imbalance = 0;
        double flow = 0;
        for (int state = 0; state < exitRates.Length; state++)
        {
            double outflow = probabilities[state] * exitRates[state];
            imbalance += Math.Abs(Inflow(state, probabilities) - outflow);
            flow += outflow;
        }

        return (imbalance, flow);
    }

    /// <summary>The difference between a state's inflow and its outflow, as a part of the larger.</summary>
    public double RelativeImbalance(int state, double[] weights)
    {
        double inflow = Inflow(state, weights);
        double outflow = weights[state] * exitRates[state];
        return Math.Abs(inflow - outflow) / Math.Max(inflow, outflow);
    }

    /// <summary>Each weight, raised by a multiple of the change that would balance its state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] RaisedByImbalance(double[] weights, double multiple)
    {
        double[] raised = new double[Count];
        for (int state = 0; state < raised.Length; state++)
        {
            double change = (Inflow(state, weights) / exitRates[state]) - weights[state];
            raised[state] = weights[state] + (multiple * Math.Abs(change));
        }

        return raised;
    }

    /// <summary>The state from which most flows into a state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StrongestSource(int state, double[] weights)
    {
        int source = Into(state)[0].State;
        double strongest = 0;
        foreach (var transition in Into(state))
        {
            double flow = weights[transition.State] * rates[transition.RateIndex];
            if (flow > strongest)
                (source, strongest) = (transition.State, flow);
        }

        return source;
    }

    /// <summary>
    /// A state that the chain keeps coming back to, and whether every state leads to it. Searching backwards from each
    /// state not yet found, the last search starts in a closed class.
    /// </summary>
    public (int State, bool IsOnly) FindRecurrent()
    {
        bool[] found = new bool[Count];
        int root = 0;
        for (int state = 0; state < Count; state++)
        {
            if (found[state])
                continue;
            root = state;
            MarkSources(root, found);
        }

        bool allLeadToRoot = root == 0 || MarkSources(root, new bool[Count]) == Count;
        return (root, allLeadToRoot);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Inflow(int state, double[] weights)
    {
        double sum = 0;
        foreach (var transition in Into(state))
            sum += weights[transition.State] * rates[transition.RateIndex];
        return sum;
    }

    /// <summary>Marks the states not yet found that lead to one, and counts them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MarkSources(int root, bool[] found)
    {
        var pending = new Queue<int>([root]);
        found[root] = true;
        int marked = 0;
        while (pending.TryDequeue(out int state))
        {
            marked++;
            foreach (var transition in Into(state))
            {
                if (found[transition.State])
                    continue;
                found[transition.State] = true;
                pending.Enqueue(transition.State);
            }
        }

        return marked;
    }
}
