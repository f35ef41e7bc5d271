namespace Sojourn.Analytic;

/// <summary>
/// One station by itself, moved by rates that its arcs supply for each of its states. A state is a level, the number
/// present with the feeders blocked on it, and a mode: 0, or 1 plus the index of the outgoing arc on which it is blocked.
/// The top level of an unlimited station stands for a whole geometric tail.
/// </summary>
internal sealed class StationChain
{
    /// <summary>The least chance given to a state, so that rates conditional on it stay defined.</summary>
    public const double Floor = 1e-100;

    private const int LevelsBeforeTail = 12;
    private const double LargestTailRatio = 1 - 1e-6;

    private readonly bool[] canBlock;

    public StationChain(FeedForwardNetwork nodes, int node)
    {
        (Capacity, ArrivalRate, ServiceRate) = (
            nodes.Capacity[node],
            nodes.ArrivalRate[node],
            1 / nodes.MeanService[node]
        );
        (Top, Modes) = (TopOf(nodes, node), 1 + nodes.Out[node].Length);
        canBlock = [.. nodes.Out[node].Select(arc => nodes.Capacity[arc.To] is not null)];
        ExitRate = ServiceRate * Math.Max(0, 1 - nodes.Out[node].Sum(arc => arc.Probability));
        Probability = new double[Count];
        Feeding =
        [
            .. nodes
                .In[node]
                .Select(arc => Enumerable.Repeat(0.1 * arc.Probability / nodes.MeanService[arc.From], Count).ToArray()),
        ];
        Leaving =
        [
            .. nodes
                .Out[node]
                .Select(
                    (arc, exit) =>
                        Enumerable
                            .Range(0, Count)
                            .Select(state =>
                                state % Modes == 0 ? ServiceRate * arc.Probability
                                : state % Modes == exit + 1 ? 1 / nodes.MeanService[arc.To]
                                : 0
                            )
                            .ToArray()
                ),
        ];
        Blocking = [.. nodes.Out[node].Select(_ => new double[Count])];
    }

    public int? Capacity { get; }

    public double ArrivalRate { get; }

    public double ServiceRate { get; }

    public int Top { get; }

    public int Modes { get; }

    public int Count => (Top + 1) * Modes;

    public double[] Probability { get; }

    /// <summary>By incoming arc and state: the rate at which that feeder finishes customers bound for here.</summary>
    public double[][] Feeding { get; }

    /// <summary>By outgoing arc and state: the rate at which customers leave along it.</summary>
    public double[][] Leaving { get; }

    /// <summary>By outgoing arc and state: the rate of becoming blocked on it.</summary>
    public double[][] Blocking { get; }

    /// <summary>The chance that a departure leaves the station in its tail; 0 if it is limited.</summary>
    public double TailRatio { get; private set; }

    /// <summary>Whether arrivals outrun departures however long the queue.</summary>
    public bool Overloaded => TailRatio >= LargestTailRatio;

    public double ExitRate { get; }

    /// <summary>A queue settles into its tail only once it is longer than the buffers next to it.</summary>
    public static int TopOf(FeedForwardNetwork nodes, int node) =>
        (int)
            Math.Min(
                int.MaxValue,
                nodes.Capacity[node] is int capacity
                    ? (long)capacity + nodes.In[node].Length
                    : LevelsBeforeTail
                        + ((long)nodes.Out[node].Select(arc => nodes.Capacity[arc.To] ?? 0).DefaultIfEmpty().Max())
            );

    public bool Exists(int state) => state % Modes == 0 || (state >= Modes && canBlock[(state % Modes) - 1]);

    public bool IsServing(int state) => state >= Modes && state % Modes == 0;

    public bool IsFull(int state) => state / Modes >= Capacity;

    public bool IsInTail(int state) => Capacity is null && state / Modes == Top;

    /// <summary>How many feeders are blocked on the station.</summary>
    public int Held(int state) => Math.Max(0, (state / Modes) - (Capacity ?? int.MaxValue));

    public int AfterDeparture(int state) => ((state / Modes) - 1) * Modes;

    /// <summary>The rate of arrivals from outside and along every incoming arc.</summary>
    private double Up(int state) =>
        Capacity is not null && state >= Top * Modes ? 0 : (IsFull(state) ? 0 : ArrivalRate) + Total(Feeding, state);

    /// <summary>The rate of departures from the network and along every outgoing arc.</summary>
    private double Down(int state) => state < Modes ? 0 : (state % Modes == 0 ? ExitRate : 0) + Total(Leaving, state);

    /// <summary>Solves for the present rates, and returns how far the distribution moved.</summary>
    public double Solve()
    {
        double[] weights = new double[Count];
        weights[0] = 1;
        for (int level = 1; level <= Top; level++)
        {
            double total = FillLevel(weights, level * Modes);
            for (int state = 0; total > 1e20 && state < (level + 1) * Modes; state++)
                weights[state] /= total;
        }

        Tails.Normalised(weights);
        double change = 0;
        for (int state = 0; state < Count; state++)
        {
            change += Math.Abs(weights[state] - Probability[state]);
            Probability[state] = Exists(state) ? Math.Max(Floor, weights[state]) : 0;
        }

        return Capacity is null ? change + BalanceTail() : change;
    }

    private static double Total(double[][] rates, int state)
    {
        double total = 0;
        for (int arc = 0; arc < rates.Length; arc++)
            total += rates[arc][state];
        return total;
    }

    /// <summary>Every departure ends in mode 0, so the flow across the cut below a level fixes it without subtraction.</summary>
    private double FillLevel(double[] weights, int first)
    {
        bool tail = IsInTail(first);
        double entering = weights[first - Modes] * Up(first - Modes),
            leaving = Down(first);
        for (int state = first + 1; state < first + Modes; state++)
        {
            if (!Exists(state))
                continue;
            double up = tail ? 0 : Up(state),
                down = Down(state),
                fromBelow = weights[state - Modes] * Up(state - Modes);
            entering += fromBelow * (tail ? TailRatio : up / (up + down));
            leaving += Blocking[state - first - 1][first] * down / (up + down);
            weights[state] = fromBelow;
        }

        double total = weights[first] = entering / (leaving * (tail ? 1 - TailRatio : 1));
        for (int state = first + 1; state < first + Modes; state++)
        {
            if (Exists(state))
                total += weights[state] =
                    (weights[state] + (weights[first] * Blocking[state - first - 1][first]))
                    / ((tail ? 0 : Up(state)) + Down(state));
        }

        return total;
    }

    /// <summary>Sets the ratio at which the flows into and out of the station agree; returns the mass that this moves.</summary>
    private double BalanceTail()
    {
        double up = 0,
            down = 0,
            mass = 0,
            before = TailRatio;
        for (int state = Top * Modes; state < Count; state++)
            (up, down, mass) = (
                up + (Probability[state] * Up(state)),
                down + (Probability[state] * Down(state)),
                mass + Probability[state]
            );
        TailRatio = Math.Min(LargestTailRatio, up / down);
        return mass * Math.Abs(TailRatio - before) / (1 - TailRatio);
    }
}
