using System.Runtime.CompilerServices;

namespace Sojourn.Analytic;

/// <summary>
/// Sets the factors of one crossing. Given the state of the stages that the cluster shares with the neighbours that
/// hold the cause of the move, the factors have the mean that those neighbours see.
/// </summary>
internal sealed class CrossingSupply
{
    /// <summary>A shared state with less chance than this tells nothing.</summary>
    private const double Unseen = 1e-200;

    private readonly PhaseChain chain;
    private readonly Crossing crossing;
    private readonly int[] sharedStates;
    private readonly Witness[] witnesses;
    private readonly double[] wanted;
    private readonly double[] mass;
    private readonly double[] sum;

    public CrossingSupply(
        PhaseChain chain,
        Crossing crossing,
        SharedStages shared,
        IEnumerable<(PhaseChain Neighbour, Stage Cause)> causes
    )
    {
        this.chain = chain;
        this.crossing = crossing;
        sharedStates = shared.In(chain);
        witnesses = [.. causes.Select(cause => WitnessOf(cause.Neighbour, cause.Cause, shared))];
        wanted = new double[shared.Count];
        mass = new double[shared.Count];
        sum = new double[shared.Count];
    }

    /// <summary>The states that one update visits.</summary>
    public int Work => (2 * sharedStates.Length) + witnesses.Sum(witness => witness.SharedStates.Length);

    private Stage Stage => chain.Frames.Members[crossing.Member];

    /// <param name="rest">The stages outside, if the network is closed: they say how the factors vary with the
    /// total.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(RestOfNetwork? rest)
    {
        Array.Clear(wanted);
        foreach (var witness in witnesses)
            Hear(witness);

        double[] factors = crossing.Factors;
        double[]? byTotal = rest?.Shape(chain.Frames, crossing);
        for (int frame = 0; frame < chain.Frames.Count; frame++)
        {
            bool isSure = crossing.Kind == CrossingKind.Block && chain.Frames.Blocked(frame, crossing.Member) > 0;
            double shape = byTotal is null || isSure ? 1 : byTotal[chain.Totals[frame]];
            factors.AsSpan(chain.Space.StatesOf(frame)).Fill(crossing.IsPossible[frame] ? shape : 0);
        }

        Tally(chain.Probabilities, sharedStates, factors);
        for (int shared = 0; shared < wanted.Length; shared++)
            wanted[shared] *= sum[shared] > Unseen ? Math.Min(1e9, mass[shared] / sum[shared]) : 1;
        for (int state = 0; state < factors.Length; state++)
            factors[state] *= wanted[sharedStates[state]];
    }

    private Witness WitnessOf(PhaseChain neighbour, Stage cause, SharedStages shared)
    {
        int member = Array.IndexOf(neighbour.Frames.Members, cause);
        bool isArrival = crossing.Kind == CrossingKind.Arrival;
        var witness = new Witness(
            neighbour,
            member,
            shared.In(neighbour),
            isArrival ? neighbour.FinishRates[member] : new double[neighbour.Space.Count],
            isArrival ? cause.ChanceOf(Stage) : 1,
            crossing.Kind is CrossingKind.Pass or CrossingKind.Block ? 0.5 : cause.Servers / cause.Time.Mean
        );
        if (crossing.Kind is not (CrossingKind.Pass or CrossingKind.Block))
            return witness;
        for (int frame = 0; frame < neighbour.Frames.Count; frame++)
        {
            if (neighbour.Frames.IsFull(frame, member) == (crossing.Kind == CrossingKind.Block))
                witness.Values.AsSpan(neighbour.Space.StatesOf(frame)).Fill(1);
        }

        return witness;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Hear(Witness witness)
    {
        if (crossing.Kind == CrossingKind.Release)
            NoteDepartures(witness);
        Tally(witness.Chain.Probabilities, witness.SharedStates, witness.Values);
        for (int shared = 0; shared < wanted.Length; shared++)
            wanted[shared] += witness.Share * (mass[shared] > Unseen ? sum[shared] / mass[shared] : witness.Guess);
    }

    /// <summary>
    /// The rate at which customers leave the neighbour's last member, each of whom frees a place there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void NoteDepartures(Witness witness)
    {
        double[] finishRates = witness.Chain.FinishRates[witness.Member];
        finishRates.CopyTo(witness.Values, 0);
        if (!witness.Chain.Frames.IsBlockedFromOutside)
            return;
        double[] passes = witness.Chain.Crossings.Single(other => other.Kind == CrossingKind.Pass).Factors;
        double[] releases = witness.Chain.Crossings.Single(other => other.Kind == CrossingKind.Release).Factors;
        for (int state = 0; state < finishRates.Length; state++)
            witness.Values[state] = (finishRates[state] * passes[state]) + releases[state];
    }

    /// <summary>Adds up, for each shared state, its chance and the values weighted by their chances.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tally(double[] chances, int[] shared, double[] values)
    {
        Array.Clear(mass);
        Array.Clear(sum);
        for (int state = 0; state < chances.Length; state++)
        {
            mass[shared[state]] += chances[state];
            sum[shared[state]] += chances[state] * values[state];
        }
    }

    /// <summary>
    /// A neighbour's view of the move: a value in each of its states, and a guess for those that it lacks.
    /// </summary>
    private sealed record Witness(
        PhaseChain Chain,
        int Member,
        int[] SharedStates,
        double[] Values,
        double Share,
        double Guess
    );
}
