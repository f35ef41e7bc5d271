namespace Sojourn.Analytic;

/// <summary>One station by itself, moved by the rates that clusters supply for each of its arcs and states.</summary>
internal sealed class StationChain
{
    /// <summary>The least chance given to a state, so that rates conditional on it stay defined.</summary>
    public const double Floor = 1e-100;

    private const double LargestTailRatio = 1 - 1e-6;

    /// <summary>A level that weighs more is scaled back to 1, with all below it, so that nothing overflows.</summary>
    private const double LargestWeight = 1e20;

    /// <summary>The iteration starts as if each feeder were serving for this share of the time.</summary>
    private const double StartingUtilization = 0.1;

    public StationChain(FeedForwardNetwork nodes, int node)
    {
        States = new NodeStates(nodes, node);
        ArrivalRate = nodes.ArrivalRate[node];
        ServiceRate = 1 / nodes.MeanService[node];
        ExitRate = ServiceRate * Math.Max(0, 1 - nodes.Out[node].Sum(arc => arc.Probability));
        Probability = new double[States.Count];
        Feeding = [.. nodes.In[node].Select(arc => StartingFeeding(nodes, arc))];
        Leaving = [.. nodes.Out[node].Select(arc => StartingLeaving(nodes, arc))];
        Blocking = [.. nodes.Out[node].Select(_ => new double[States.Count])];
    }

    public NodeStates States { get; }

    public double ArrivalRate { get; }

    public double ServiceRate { get; }

    /// <summary>The rate of services after which the customer leaves the network.</summary>
    public double ExitRate { get; }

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

    public double ChanceOf(Func<int, bool> holds) => Probability.Where((_, state) => holds(state)).Sum();

    /// <summary>Solves for the present rates, and returns how far the distribution moved.</summary>
    public double Solve()
    {
        double[] weights = new double[States.Count];
        weights[0] = 1;
        for (int level = 1; level <= States.Top; level++)
        {
            double total = FillLevel(weights, States.FirstOfLevel(level));
            if (total > LargestWeight)
            {
                foreach (ref double weight in weights.AsSpan(0, States.FirstOfLevel(level + 1)))
                    weight /= total;
            }
        }

        Tails.Normalised(weights);
        double change = 0;
        for (int state = 0; state < weights.Length; state++)
        {
            change += Math.Abs(weights[state] - Probability[state]);
            Probability[state] = States.Exists(state) ? Math.Max(Floor, weights[state]) : 0;
        }

        return States.IsLimited ? change : change + BalanceTail();
    }

    private static double Total(double[][] rates, int state)
    {
        double total = 0;
        for (int arc = 0; arc < rates.Length; arc++)
            total += rates[arc][state];
        return total;
    }

    private double[] StartingFeeding(FeedForwardNetwork nodes, Arc arc) =>
        States.Tabulate(_ => StartingUtilization * arc.Probability / nodes.MeanService[arc.From]);

    /// <summary>At the start nobody becomes blocked, and a block would last for one service of the receiver.</summary>
    private double[] StartingLeaving(FeedForwardNetwork nodes, Arc arc)
    {
        int exit = nodes.ExitOf(arc);
        double RateIn(int state)
        {
            if (!States.IsBlocked(state))
                return ServiceRate * arc.Probability;
            return States.IsBlockedOn(state, exit) ? 1 / nodes.MeanService[arc.To] : 0;
        }

        return States.Tabulate(RateIn);
    }

    /// <summary>The rate of arrivals from outside and along every incoming arc.</summary>
    private double Up(int state)
    {
        if (States.IsLimited && States.LevelOf(state) == States.Top)
            return 0;
        double external = States.IsFull(state) ? 0 : ArrivalRate;
        return external + Total(Feeding, state);
    }

    /// <summary>The rate of departures from the network and along every outgoing arc.</summary>
    private double Down(int state)
    {
        if (States.IsEmpty(state))
            return 0;
        double exiting = States.IsBlocked(state) ? 0 : ExitRate;
        return exiting + Total(Leaving, state);
    }

    /// <summary>
    /// Weighs the states of a level from those of the level below, and returns their total. Every departure ends in a
    /// state that is not blocked, so the flow across the cut between the two fixes the level without subtraction.
    /// </summary>
    private double FillLevel(double[] weights, int serving)
    {
        bool isTail = States.IsInTail(serving);
        double FromBelow(int state) => weights[States.Below(state)] * Up(States.Below(state));
        double UpAndOut(int state) => isTail ? 0 : Up(state);

        // The flow up the cut that must return by way of the serving state, and the rate at which that returns it.
        double entering = FromBelow(serving);
        double leaving = Down(serving);
        for (int exit = 0; exit < States.Exits; exit++)
        {
            if (!States.CanBlockOn(exit))
                continue;
            int blocked = States.AfterBlocking(serving, exit);
            double up = UpAndOut(blocked);
            double down = Down(blocked);
            entering += FromBelow(blocked) * (isTail ? TailRatio : up / (up + down));
            leaving += Blocking[exit][serving] * down / (up + down);
        }

        double chanceOfFalling = isTail ? 1 - TailRatio : 1;
        weights[serving] = entering / (leaving * chanceOfFalling);

        // Each blocked state then follows from its own balance.
        double total = weights[serving];
        for (int exit = 0; exit < States.Exits; exit++)
        {
            if (!States.CanBlockOn(exit))
                continue;
            int blocked = States.AfterBlocking(serving, exit);
            double inflow = FromBelow(blocked) + (weights[serving] * Blocking[exit][serving]);
            weights[blocked] = inflow / (UpAndOut(blocked) + Down(blocked));
            total += weights[blocked];
        }

        return total;
    }

    /// <summary>Sets the ratio at which the flows in and out agree, and returns the mass that this moves.</summary>
    private double BalanceTail()
    {
        double up = 0;
        double down = 0;
        double mass = 0;
        for (int state = States.FirstOfLevel(States.Top); state < States.Count; state++)
        {
            up += Probability[state] * Up(state);
            down += Probability[state] * Down(state);
            mass += Probability[state];
        }

        double before = TailRatio;
        TailRatio = Math.Min(LargestTailRatio, up / down);
        return mass * Math.Abs(TailRatio - before) / (1 - TailRatio);
    }
}
