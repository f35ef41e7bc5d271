using System.Runtime.CompilerServices;

namespace Sojourn.Analytic;

/// <summary>The transition rates of a continuous-time Markov chain, stored by the state that they lead to.</summary>
/// <param name="first">Where the transitions into each state start.</param>
/// <param name="incoming">The transitions, each with the state that it comes from.</param>
/// <param name="rates">The distinct rates.</param>
/// <param name="exitRates">The total rate out of each state.</param>
internal sealed class Generator(int[] first, TransitionTable incoming, double[] rates, double[] exitRates)
{
    public int Count => exitRates.Length;

    public int Transitions => incoming.Count;

    /// <summary>If set, what solving this chain is charged to.</summary>
    public WorkAllowance? Work { get; set; }

    /// <summary>How work on its states is shared among threads.</summary>
    public Blocks Blocks { get; init; } = new(exitRates.Length, threads: 1);

    private StateRange[][] Order => field ??= SweepOrder.Of(this);

    public TransitionTable.Cursor Into(StateRange states) => new(incoming, first[states.Start], first[states.End]);

    public TransitionTable.Cursor Into(int state) => new(incoming, first[state], first[state + 1]);

    public double RateOf(Transition transition) => rates[transition.RateIndex];

    /// <summary>One Gauss-Seidel sweep, in place.</summary>
    public void Sweep(double[] weights)
    {
        Work?.Spend(Transitions + (4.0 * Count));
        ArgumentOutOfRangeException.ThrowIfNotEqual(weights.Length, Count);
        foreach (var pieces in Order)
            Blocks.Share(pieces.Length, lane => Sweep(weights, pieces[lane]));
    }

    /// <summary>The total by which the balance equations are missed, and the total flow.</summary>
    public (double Imbalance, double Flow) Residual(double[] probabilities) =>
        Blocks.Sum(states => Residual(probabilities, states));

    /// <summary>The difference between a state's inflow and its outflow, as a part of the larger.</summary>
    public double RelativeImbalance(int state, double[] weights)
    {
        double inflow = Inflow(state, weights);
        double outflow = weights[state] * exitRates[state];
        return Math.Abs(inflow - outflow) / Math.Max(inflow, outflow);
    }

    /// <summary>Each weight, raised by a multiple of the change that would balance its state.</summary>
    public double[] RaisedByImbalance(double[] weights, double multiple)
    {
        double[] raised = new double[Count];
        Blocks.Each(states =>
        {
            for (int state = states.Start; state < states.End; state++)
            {
                double change = (Inflow(state, weights) / exitRates[state]) - weights[state];
                raised[state] = weights[state] + (multiple * Math.Abs(change));
            }
        });
        return raised;
    }

    /// <summary>The state from which most flows into a state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StrongestSource(int state, double[] weights)
    {
        int source = incoming[first[state]].State;
        double strongest = 0;
        foreach (var transition in Into(state))
        {
            double flow = weights[transition.State] * rates[transition.RateIndex];
            if (flow > strongest)
                (source, strongest) = (transition.State, flow);
        }

        return source;
    }

    private void Sweep(double[] weights, StateRange states) =>
        incoming.Sweep(weights, rates, states.Of(weights), first.AsSpan(states.Start), states.Of(exitRates));

    private (double Imbalance, double Flow) Residual(double[] probabilities, StateRange states)
    {
        double imbalance = 0;
        double flow = 0;
        for (int state = states.Start; state < states.End; state++)
        {
            double outflow = probabilities[state] * exitRates[state];
            imbalance += Math.Abs(Inflow(state, probabilities) - outflow);
            flow += outflow;
        }

        return (imbalance, flow);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Inflow(int state, double[] weights)
    {
        double sum = 0;
        foreach (var transition in Into(state))
            sum += weights[transition.State] * rates[transition.RateIndex];
        return sum;
    }
}
