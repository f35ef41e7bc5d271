using System.Runtime.CompilerServices;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Grassmann, Taksar and Heyman's elimination inside the band that the transitions span. It never subtracts, so it is
/// accurate however stiff the chain; it is quick where the chain is small, or long and narrow.
/// </summary>
internal sealed class BandElimination
{
    /// <summary>Weights are scaled down when one passes this, so that none overflows.</summary>
    private const double MaxWeight = 1e150;

    private readonly Generator chain;

    /// <summary>The band's edge: the lowest state that is linked to each state, or to any later one.</summary>
    private readonly int[] lowest;

    public BandElimination(Generator chain)
    {
        this.chain = chain;
        lowest = FindEdge(chain);
        for (int state = chain.Count - 1; state >= 0; state--)
        {
            double width = state - lowest[state];
            Operations += width * width;
            Entries += (2 * width) + 1;
        }
    }

    /// <summary>The multiplications that it would take.</summary>
    public double Operations { get; }

    /// <summary>The numbers that it would store.</summary>
    public double Entries { get; }

    public double[] Solve(CancellationToken cancellation)
    {
        // The rate from i to j stands at band[origin[i] + j].
        int[] origin = RowOrigins();
        double[] band = new double[(long)Entries];
        for (int state = 0; state < chain.Count; state++)
        {
            foreach (var transition in chain.Into(state))
                band[origin[transition.State] + state] += chain.RateOf(transition);
        }

        for (int state = chain.Count - 1; state > 0; state--)
        {
            cancellation.ThrowIfCancellationRequested();
            Eliminate(band, origin, state);
        }

        return Substitute(band, origin);
    }

    private static int[] FindEdge(Generator chain)
    {
        int[] lowest = [.. Enumerable.Range(0, chain.Count)];
        for (int state = 0; state < chain.Count; state++)
        {
            foreach (var transition in chain.Into(state))
            {
                int lower = Math.Min(state, transition.State);
                int higher = Math.Max(state, transition.State);
                lowest[higher] = Math.Min(lowest[higher], lower);
            }
        }

        for (int state = chain.Count - 2; state >= 0; state--)
            lowest[state] = Math.Min(lowest[state], lowest[state + 1]);
        return lowest;
    }

    /// <summary>Lays the rows end to end, and gives the place that column 0 would have in each.</summary>
    private int[] RowOrigins()
    {
        int[] origin = new int[chain.Count];
        int highest = 0;
        int rowStart = 0;
        for (int state = 0; state < origin.Length; state++)
        {
            while (highest + 1 < origin.Length && lowest[highest + 1] <= state)
                highest++;
            origin[state] = rowStart - lowest[state];
            rowStart += highest - lowest[state] + 1;
        }

        return origin;
    }

    /// <summary>Takes out the highest state left, and passes each flow into it on to where it would go next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(double[] band, int[] origin, int state)
    {
        int low = lowest[state];
        var ratesDown = band.AsSpan(origin[state] + low, state - low);
        double leaving = 0;
        foreach (double rate in ratesDown)
            leaving += rate;

        // In a chain numbered by distance from its first state, a row's rates lie towards one end of the band.
        int zeros = Math.Max(0, ratesDown.IndexOfAnyExcept(0.0));
        var onward = ratesDown[zeros..];
        for (int from = low; from < state; from++)
        {
            ref double share = ref band[origin[from] + state];
            share /= leaving;
            if (share > 0)
                FixedOrderSums.AddScaled(band.AsSpan(origin[from] + low + zeros, onward.Length), onward, share);
        }
    }

    /// <summary>Puts the states back from the lowest up, each with the weight that flows into it.</summary>
    private double[] Substitute(double[] band, int[] origin)
    {
        double[] weights = new double[chain.Count];
        weights[0] = 1;
        int firstPositive = 0;
        for (int state = 1; state < weights.Length; state++)
        {
            for (int from = lowest[state]; from < state; from++)
                weights[state] += weights[from] * band[origin[from] + state];
            if (weights[state] <= MaxWeight)
                continue;

            double scale = weights[state];
            for (int earlier = firstPositive; earlier <= state; earlier++)
                weights[earlier] /= scale;
            while (weights[firstPositive] == 0)
                firstPositive++;
        }

        return Tails.Normalised(weights);
    }
}
