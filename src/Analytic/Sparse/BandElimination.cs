namespace Sojourn.Analytic;

/// <summary>
/// Grassmann, Taksar and Heyman's elimination inside the band that the transitions span. It never subtracts, so it is
/// accurate however stiff the chain; it is quick where the chain is small, or long and narrow.
/// </summary>
internal sealed class BandElimination
{
    private const double Huge = 1e150;

    private readonly Generator chain;
    private readonly int[] lowest;

    public BandElimination(Generator chain)
    {
        this.chain = chain;
        lowest = [.. Enumerable.Range(0, chain.Count)];
        for (int state = 0; state < chain.Count; state++)
        {
            foreach (var arc in chain.Into(state))
                lowest[Math.Max(state, arc.State)] = Math.Min(
                    lowest[Math.Max(state, arc.State)],
                    Math.Min(state, arc.State)
                );
        }

        for (int state = chain.Count - 1; state >= 0; state--)
        {
            lowest[state] = Math.Min(lowest[state], lowest[Math.Min(state + 1, chain.Count - 1)]);
            double width = state - lowest[state];
            (Operations, Entries) = (Operations + (width * width), Entries + (2 * width) + 1);
        }
    }

    public double Operations { get; }

    public double Entries { get; }

    public double[] Solve(CancellationToken cancellation)
    {
        int count = chain.Count;
        int[] origin = new int[count];
        for (int state = 0, highest = 0, next = 0; state < count; state++)
        {
            while (highest + 1 < count && lowest[highest + 1] <= state)
                highest++;
            origin[state] = next - lowest[state];
            next += highest - lowest[state] + 1;
        }

        // The rate from i to j stands at origin[i] + j.
        double[] band = new double[(long)Entries];
        for (int state = 0; state < count; state++)
        {
            foreach (var arc in chain.Into(state))
                band[origin[arc.State] + state] += chain.RateOf(arc);
        }

        for (int state = count - 1; state > 0; state--)
        {
            cancellation.ThrowIfCancellationRequested();
            Eliminate(band, origin, state);
        }

        return Substitute(band, origin);
    }

    [System.Runtime.CompilerServices.MethodImpl(
        System.Runtime.CompilerServices.MethodImplOptions.AggressiveOptimization
    )]
    private void Eliminate(double[] band, int[] origin, int state)
    {
        int low = lowest[state];
        var down = band.AsSpan(origin[state] + low, state - low);
        double leaving = 0;
        foreach (double rate in down)
            leaving += rate;

        // In a chain numbered by distance from its first state, a row's rates lie towards one end of the band.
        int skipped = Math.Max(0, down.IndexOfAnyExcept(0.0));
        for (int from = low; from < state; from++)
        {
            if ((band[origin[from] + state] /= leaving) is > 0 and double share)
                Dense.AddScaled(
                    band.AsSpan(origin[from] + low + skipped, down.Length - skipped),
                    down[skipped..],
                    share
                );
        }
    }

    private double[] Substitute(double[] band, int[] origin)
    {
        double[] weights = new double[chain.Count];
        weights[0] = 1;
        for (int state = 1, firstLive = 0; state < weights.Length; state++)
        {
            for (int from = lowest[state]; from < state; from++)
                weights[state] += weights[from] * band[origin[from] + state];
            if (weights[state] <= Huge)
                continue;
            for (int earlier = firstLive; earlier <= state; earlier++)
                weights[earlier] /= weights[state];
            while (weights[firstLive] == 0)
                firstLive++;
        }

        return Tails.Normalised(weights);
    }
}
