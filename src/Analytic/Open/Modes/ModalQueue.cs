using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The steady state of GI/G/c, with or without a capacity, on given products of modes. The level is the number
/// present. Probability is the first coefficient of a level, so the first column of a matrix holds its flows.
/// </summary>
internal sealed class ModalQueue
{
    private const int MaxDoublings = 30;
    private const int MaxListed = 5000;

    private readonly ModalStates states;
    private readonly int servers;
    private readonly CancellationToken cancellation;
    private readonly RateMatrix up;
    private readonly RateMatrix down;
    private readonly RateMatrix local;

    /// <summary>The chance of each level, the last with all those above it.</summary>
    private readonly double[] chances;
    private readonly (double[] First, RateMatrix Ratio)? tail;

    /// <summary>
    /// Solves the levels from <paramref name="lowest"/>, at which a server that finishes starts again.
    /// </summary>
    /// <exception cref="NoAnswerException">Its matrices are singular, or the queue does not settle.</exception>
    public ModalQueue(ModalStates states, int servers, int? capacity, int lowest, CancellationToken cancellation)
    {
        (this.states, this.servers, this.cancellation) = (states, servers, cancellation);
        (up, down, local) = (states.Arrival(servers, starts: false), states.Handover(servers), states.Local(servers));
        int top = capacity ?? servers;
        var ratio = capacity is null ? RepeatingRatio() : null;
        var (ratios, arriving, bottom) = Eliminate(lowest, top, local + (ratio is null ? up : ratio * down));

        // Each level is kept with the logarithm of its scale, since many servers would overflow.
        double[][] levels = new double[top + 1][];
        double[] logScales = [.. Enumerable.Repeat(double.NegativeInfinity, top + 1)];
        (levels[lowest], logScales[lowest]) = (bottom, 0);
        for (int level = lowest + 1; level <= top; level++)
        {
            double[] next = levels[level - 1] * ratios[level];
            double scale = next.Max(Math.Abs);
            levels[level] = [.. next.Select(value => value / scale)];
            logScales[level] = logScales[level - 1] + Math.Log(scale);
        }

        double[] atTop = levels[top];
        var ratioSum = ratio is null ? null : SignedMatrices.MinusInverse(ratio + MinusIdentity(ratio.Rows));
        levels[top] = ratioSum is null ? atTop : atTop * ratioSum;
        double[] weights = Tails.FromLogarithms(logScales);
        double total = weights.Select((weight, level) => level < lowest ? 0 : weight * levels[level][0]).Sum();
        double[] ByLevel(Func<int, double> amount) =>
            [.. weights.Select((weight, level) => level < lowest ? 0 : weight * amount(level) / total)];

        chances = ByLevel(level => levels[level][0]);
        double[] coming = ByLevel(level => levels[level].Zip(arriving[level], (share, rate) => share * rate).Sum());
        Lost = capacity is null ? 0 : coming[top];
        Throughput = coming.Take(capacity ?? top + 1).Sum();
        WaitingChance = coming.Take(capacity ?? top + 1).Skip(servers).Sum() / Throughput;
        Serving = chances.Select((chance, present) => chance * Math.Min(present, servers)).Sum();
        Waiting = chances.Skip(servers).Select((chance, waiting) => chance * waiting).Sum();
        if (ratio is null || ratioSum is null)
            return;
        Waiting = (levels[top] * ratio * ratioSum)[0] * weights[top] / total;
        tail = ([.. atTop.Select(value => value * weights[top] / total)], ratio);
    }

    public double Throughput { get; }

    /// <summary>Arrivals turned away per unit time.</summary>
    public double Lost { get; }

    public double Serving { get; }

    public double Waiting { get; }

    /// <summary>The share of those who join that have to wait.</summary>
    public double WaitingChance { get; }

    /// <summary>About the work of a solve, in the units of <see cref="WorkAllowance"/>.</summary>
    public static double Work(int products, int servers, int? capacity, int lowest) =>
        QuasiBirthDeath.WorkOfLevel(products) * (1.0 + (capacity ?? (servers + 30.0)) - lowest);

    /// <summary>The chance of 0, 1, 2, ... present. One that the truncation leaves below 0 is given as 0.</summary>
    public double[] ByNumberPresent()
    {
        List<double> listed = [.. chances];
        if (tail is var (level, ratio))
        {
            listed.RemoveAt(servers);
            for (; listed.Count < servers + MaxListed && Math.Abs(level[0]) > 1e-10; level *= ratio)
                listed.Add(level[0]);
        }

        return [.. listed.Select(chance => Math.Max(0, chance))];
    }

    private static RateMatrix MinusIdentity(int size) => RateMatrix.Of(size, size, (from, to) => from == to ? -1 : 0);

    private static double[] Flows(RateMatrix rates) =>
        [.. Enumerable.Range(0, rates.Rows).Select(row => rates[row, 0])];

    /// <summary>Sets the flows out of a level to those that leave it, or rounding would grow level by level.</summary>
    private static RateMatrix Conserving(RateMatrix rates, params RateMatrix[] leaving)
    {
        for (int row = 0; row < rates.Rows; row++)
            rates[row, 0] = -leaving.Sum(way => way[row, 0]);
        return rates;
    }

    /// <summary>R, by Bini and Meini's cyclic reduction.</summary>
    private RateMatrix RepeatingRatio()
    {
        var (rising, falling, within, withReturns) = (up, down, local, local);
        double settled = 1e-11 * Math.Abs(local[0, 0]);
        for (int doublings = 0; doublings < MaxDoublings; doublings++)
        {
            cancellation.ThrowIfCancellationRequested();
            var times = SignedMatrices.MinusInverse(within);
            var (above, below) = (rising * times, falling * times);
            var returns = above * falling;
            withReturns += returns;
            if (SignedMatrices.Largest(returns) < settled)
                return up * SignedMatrices.MinusInverse(Conserving(withReturns, down));
            within += returns + (below * rising);
            (rising, falling) = (above * rising, below * falling);
            within = Conserving(within, rising, falling);
        }

        throw new NoAnswerException("its queue does not settle, or is too near saturation");
    }

    /// <summary>Each level as a multiple of the one below, the rates of arrival in each, and the lowest.</summary>
    private (RateMatrix[] Ratios, double[][] Arriving, double[] Bottom) Eliminate(
        int lowest,
        int top,
        RateMatrix censored
    )
    {
        var ratios = new RateMatrix[top + 1];
        double[][] arriving = new double[top + 1][];
        arriving[top] = Flows(up);
        for (int level = top; level > lowest; level--)
        {
            cancellation.ThrowIfCancellationRequested();
            var (entering, leaving, below) =
                level > servers
                    ? (up, down, local)
                    : (states.Arrival(level - 1, starts: true), states.Departure(level), states.Local(level - 1));
            ratios[level] = entering * SignedMatrices.MinusInverse(Conserving(censored, leaving));
            arriving[level - 1] = Flows(entering);
            censored = below + (ratios[level] * leaving);
        }

        // The balance of probability says nothing new, so its column asks for a first coefficient of 1.
        censored += states.Handover(lowest);
        for (int row = 0; row < censored.Rows; row++)
            censored[row, 0] = row == 0 ? -1 : 0;
        return (ratios, arriving, SignedMatrices.MinusInverse(censored).Row(0).ToArray());
    }
}
