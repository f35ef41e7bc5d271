namespace Sojourn.Analytic;

/// <summary>
/// One finite station of Lee and Pollock's decomposition: a birth and death process whose states past the capacity
/// count the upstream servers that it blocks.
/// </summary>
internal sealed class MergeQueue
{
    private readonly double[] loads;
    private readonly double[] states;
    private readonly int capacity;

    /// <summary>Equations (3.12) and (3.14).</summary>
    /// <param name="capacity">The most customers at the station.</param>
    /// <param name="externalRate">The rate of external arrivals.</param>
    /// <param name="unblockedRates">The rate from each upstream station while this one does not block it.</param>
    /// <param name="clearance">The mean time from the start of a service until the customer leaves.</param>
    public MergeQueue(int capacity, double externalRate, IEnumerable<double> unblockedRates, double clearance)
    {
        this.capacity = capacity;
        loads = [.. unblockedRates.Select(rate => rate * clearance)];
        double logLoad = Math.Log((externalRate * clearance) + loads.Sum());
        double[] orderings = Orderings(leftOut: null);
        double[] logWeights = new double[capacity + loads.Length + 1];
        for (int state = 1; state < logWeights.Length; state++)
        {
            int present = Math.Min(state, capacity);
            logWeights[state] = (present * logLoad) + Math.Log(orderings[state - present]);
        }

        states = Tails.FromLogarithms(logWeights);
    }

    /// <summary>Equation (3.1).</summary>
    public double Full => states.Skip(capacity).Sum();

    /// <summary>One less <see cref="Full"/>, without the cancellation.</summary>
    public double NotFull => states.Take(capacity).Sum();

    /// <summary>The chance of each number present, with the blocking states folded into the last.</summary>
    public double[] Occupancy => [.. states.Take(capacity), Full];

    /// <summary>The mean number who wait for the server.</summary>
    public double Waiting => Occupancy.Select((chance, present) => Math.Max(0, present - 1) * chance).Sum();

    /// <summary>
    /// What one upstream station meets: the chance that it is not blocked, which is 1 - Σb of (3.16), and the mean
    /// number of clearance times that its customers wait, the sum of (3.7) with α from (3.17).
    /// </summary>
    public (double NotBlocked, double ClearancesAwaited) SeenBy(int upstream)
    {
        // P(N+n) - b(n) is the weight of the orderings that leave this station out.
        double[] without = Orderings(upstream);
        double notBlocked = NotFull + (states[capacity] * without.Sum());
        double awaited = without.Select((weight, blockedAhead) => (blockedAhead + 1) * weight).Sum();
        return (notBlocked, states[capacity] * awaited / notBlocked);
    }

    /// <summary>n! Ωn for each n: the summed weights of the orders in which n feeders can be blocked.</summary>
    private double[] Orderings(int? leftOut)
    {
        double[] weights = new double[loads.Length + 1];
        weights[0] = 1;
        for (int upstream = 0; upstream < loads.Length; upstream++)
        {
            if (upstream == leftOut)
                continue;
            for (int n = upstream + 1; n > 0; n--)
                weights[n] += n * loads[upstream] * weights[n - 1];
        }

        return weights;
    }
}
