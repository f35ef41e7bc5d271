using System.Runtime.CompilerServices;

namespace Sojourn.Analytic;

/// <summary>The Markov chain of a cluster, whose crossings have rates that its neighbours supply.</summary>
internal sealed class PhaseChain
{
    // The transitions into state s are those from first[s] up to first[s + 1].
    private readonly int[] first;
    private readonly int[] sources;
    private readonly double[] rates;
    private readonly double[] fixedExitRates;
    private readonly double[] stays;
    private readonly (int Place, int From, double Rate)[][] varying;

    public PhaseChain(ClusterSpace space)
    {
        Space = space;
        var moves = new PhaseMoves(space);
        Crossings = moves.Crossings;
        Probabilities = new double[space.Count];
        FrameChances = new double[Frames.Count];
        Totals = [.. Enumerable.Range(0, Frames.Count).Select(Frames.Total)];
        FinishRates = [.. Frames.Members.Select(_ => new double[space.Count])];
        space.ForEachState(NoteFinishRates);

        first = new int[space.Count + 1];
        sources = new int[moves.All.Count];
        rates = new double[moves.All.Count];
        int[] places = SortByTarget(moves.All);
        varying =
        [
            .. Crossings.Select(crossing =>
                crossing
                    .Transitions.Select(move => (places[move], moves.All[move].From, moves.All[move].Rate))
                    .ToArray()
            ),
        ];
        foreach (var (place, _, _) in varying.SelectMany(ofCrossing => ofCrossing))
            rates[place] = 0;
        stays = new double[space.Count];
        fixedExitRates = new double[space.Count];
        for (int place = 0; place < rates.Length; place++)
            fixedExitRates[sources[place]] += rates[place];
        ApplyFactors();
    }

    public ClusterSpace Space { get; }

    public ClusterFrames Frames => Space.Frames;

    public Crossing[] Crossings { get; }

    public double[] Probabilities { get; }

    /// <summary>The chance of each frame, as of the last call of <see cref="Normalise"/>.</summary>
    public double[] FrameChances { get; }

    /// <summary>By frame: the sum of the levels.</summary>
    public int[] Totals { get; }

    /// <summary>By member and state: the rate at which services end.</summary>
    public double[][] FinishRates { get; }

    public int Transitions => rates.Length;

    /// <summary>Starts from given weights of the frames, with the phases independent.</summary>
    public void Start(double[] frameWeights)
    {
        Space.ForEachState(
            (state, frame, spreads) =>
            {
                Probabilities[state] = frameWeights[frame];
                for (int member = 0; member < spreads.Length; member++)
                    Probabilities[state] *= Space.SpreadOf(frame, member, spreads).Chance;
            }
        );
        Normalise();
    }

    /// <summary>Takes the crossings' present factors into the rates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ApplyFactors()
    {
        fixedExitRates.CopyTo(stays, 0);
        for (int crossing = 0; crossing < varying.Length; crossing++)
        {
            double[] factors = Crossings[crossing].Factors;
            foreach (var (place, from, rate) in varying[crossing])
                stays[from] += rates[place] = rate * factors[from];
        }

        for (int state = 0; state < stays.Length; state++)
            stays[state] = stays[state] > 0 ? 1 / stays[state] : 0;
    }

    /// <summary>One sweep of Gauss and Seidel, slightly damped so that it cannot go round a ring for ever.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep()
    {
        const double Kept = 0.03;
        double[] chances = Probabilities;
        int place = 0;
        for (int state = 0; state < chances.Length; state++)
        {
            double inflow = 0;
            for (int end = first[state + 1]; place < end; place++)
                inflow += chances[sources[place]] * rates[place];
            chances[state] = (Kept * chances[state]) + ((1 - Kept) * inflow * stays[state]);
        }
    }

    /// <summary>Makes the chances add up to 1, after weighing each by exp(tilt × the sum of its levels).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Normalise(double tilt = 0)
    {
        double Weight(int frame) => tilt == 0 ? 1 : Math.Exp(tilt * Totals[frame]);
        double total = 0;
        for (int frame = 0; frame < FrameChances.Length; frame++)
        {
            double sum = 0;
            foreach (double chance in Probabilities.AsSpan(Space.StatesOf(frame)))
                sum += chance;
            total += FrameChances[frame] = sum * Weight(frame);
        }

        for (int frame = 0; frame < FrameChances.Length; frame++)
        {
            double scale = Weight(frame) / total;
            FrameChances[frame] /= total;
            foreach (ref double chance in Probabilities.AsSpan(Space.StatesOf(frame)))
                chance *= scale;
        }
    }

    private void NoteFinishRates(int state, int frame, int[] spreads)
    {
        for (int member = 0; member < spreads.Length; member++)
            FinishRates[member][state] = Space.SpreadOf(frame, member, spreads).FinishRate;
    }

    /// <summary>A counting sort, which returns the place of each transition.</summary>
    private int[] SortByTarget(List<(int From, int To, double Rate)> moves)
    {
        foreach (var move in moves)
            first[move.To + 1]++;
        for (int state = 1; state < first.Length; state++)
            first[state] += first[state - 1];
        int[] free = [.. first];
        int[] places = new int[moves.Count];
        for (int move = 0; move < places.Length; move++)
        {
            int place = places[move] = free[moves[move].To]++;
            (sources[place], _, rates[place]) = moves[move];
        }

        return places;
    }
}
