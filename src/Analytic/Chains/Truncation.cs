using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A solved chain, and the tail of each queue that is cut off in it.</summary>
internal sealed record TruncatedChain(SolvedChain Chain, int[] Levels, QueueTail[] Tails)
{
    /// <summary>The chance that the cuts leave out.</summary>
    public double LeftOut => Tails.Sum(tail => tail.Mass);
}

/// <summary>Chooses where to cut off long queues, by solving, reading each tail's decay, and solving again.</summary>
internal sealed class Truncation
{
    /// <summary>What a tail that is cut off should add to a mean queue length, at the exact tolerance.</summary>
    private const double AimedEffect = 1e-10;

    /// <summary>What it may add in a chain that is near its limit of states.</summary>
    private const double MaxEffect = 1e-7;

    /// <summary>A chain of up to this many states is cheap enough to be taken deeper than its means need.</summary>
    private const int CheapStates = 20_000;

    /// <summary>What such a chain leaves out, so that state probabilities down to 1e-12 keep six digits.</summary>
    private const double FinestMass = 1e-19;

    /// <summary>
    /// Queues with a capacity are taken whole up to this many states, since their losses lie at the end.
    /// </summary>
    private const int WholeStates = 100_000;

    private readonly IChainModel model;
    private readonly ChainBudget budget;
    private readonly QueueExtent[] queues;

    /// <summary>A chain that may balance less closely may also leave out more.</summary>
    private readonly double slack;

    /// <summary>Where each queue is cut off.</summary>
    private int[] levels;

    private Truncation(IChainModel model, ChainBudget budget)
    {
        this.model = model;
        this.budget = budget;
        queues = model.Queues;
        slack = budget.Tolerance / Stationary.Exact;
        levels = LikelyLevels(AimedEffect);
        if (StateCount.AtLeast(model.Network, levels) >= budget.States / 10.0)
            levels = LikelyLevels(MaxEffect);
    }

    /// <summary>The chain with negligible tails; null if that has too many states.</summary>
    /// <exception cref="NoAnswerException">The network has no steady state.</exception>
    public static TruncatedChain? Solve(IChainModel model, ChainBudget budget)
    {
        var truncation = new Truncation(model, budget);
        var solved = truncation.WithWholeCapacities() ?? truncation.Deepen();
        return solved is null ? null : truncation.Sharpen(solved);
    }

    private int[] LikelyLevels(double effect) =>
        [.. queues.Select(queue => queue.LikelyLevel(effect * budget.Tolerance / Stationary.Exact))];

    private TruncatedChain? WithWholeCapacities()
    {
        int[] whole = [.. queues.Select(queue => queue.HasCapacity ? QueueExtent.Unlimited : levels[queue.Index])];
        if (whole.SequenceEqual(levels) || budget.Tolerance > Stationary.Exact)
            return null;
        var attempt = new Truncation(model, budget with { States = Math.Min(budget.States, WholeStates) });
        attempt.levels = whole;
        return attempt.Deepen();
    }

    /// <summary>
    /// Cuts deeper than the means need: for a tiny loss, and where it is cheap for tiny probabilities.
    /// </summary>
    private TruncatedChain Sharpen(TruncatedChain solved)
    {
        if (budget.Tolerance > Stationary.Exact)
            return solved;
        double forLoss = RareFigures.LeastLoss(solved.Chain.Figures) / RareFigures.Margin / 10;
        (double Mass, int States)[] aims = [(Math.Min(forLoss, FinestMass), CheapStates), (forLoss, WholeStates)];
        foreach (var (mass, states) in aims.Where(aim => solved.LeftOut > aim.Mass))
        {
            levels = DeeperLevels(solved, mass);
            var allowed = budget with { States = Math.Min(states, budget.States) };
            try
            {
                if (LikelyStates(solved, levels) <= allowed.States && SolveAtLevels(allowed) is { } deeper)
                    return deeper.LeftOut < solved.LeftOut ? deeper : solved;
            }
            catch (NoAnswerException failure) when (!failure.NoSteadyState)
            {
                // The shallower answer stands, with its own account of what it leaves out.
                break;
            }
        }

        return solved;
    }

    /// <summary>
    /// The chance of the rarest slow state of a station whose speed falls; 1 if none does. Queues may grow while it
    /// is there, so a tail is known to decay only once it is negligible beside this chance.
    /// </summary>
    private double RarestSlowdown(TruncatedChain solved)
    {
        var slowing = model.Network.Stations.Index().Where(station => RareFigures.SlowsDown(station.Item));
        var chances = slowing.SelectMany(at => solved.Chain.Lengths[at.Index].Take(at.Item.Speed.Count + 1));
        return chances.Where(chance => chance > 0).Append(1).Min();
    }

    private TruncatedChain? Deepen()
    {
        while (SolveAtLevels(budget) is { } solved)
        {
            bool isLarge = solved.Chain.States > budget.States / 10;
            if (LeavesOutAtMost(solved, isLarge ? MaxEffect : 10 * AimedEffect))
                return solved;
            if (solved.Tails.FirstOrDefault(tail => tail.GrowsWithoutEnd) is { } growing)
                throw NoAnswerException.Unstable($"the queue at {growing.Queue.Name} grows without end");

            int[] aimed = DeeperLevels(solved, AimedEffect * slack * RarestSlowdown(solved));
            int[] sufficient = DeeperLevels(solved, MaxEffect * slack * RarestSlowdown(solved) / 10);
            if (MayFit(solved, aimed))
                levels = aimed;
            else if (LeavesOutAtMost(solved, MaxEffect))
                return solved;
            else if (MayFit(solved, sufficient))
                levels = sufficient;
            else
                return null;
        }

        return null;
    }

    private TruncatedChain? SolveAtLevels(ChainBudget allowed)
    {
        if (StateCount.AtLeast(model.Network, levels) > allowed.States)
            return null;
        if (SolvedChain.Solve(model, levels, model.InitialState(), allowed) is not { } chain)
            return null;
        var cutOff = queues.Where(queue => levels[queue.Index] < chain.Lengths[queue.Index].Length);
        var tails = cutOff.Select(queue => QueueTail.Read(queue, levels[queue.Index], chain.Lengths[queue.Index]));
        return new TruncatedChain(chain, levels, [.. tails]);
    }

    private bool LeavesOutAtMost(TruncatedChain solved, double effect) =>
        solved.Tails.All(tail => tail.Effect <= effect * slack * RarestSlowdown(solved));

    private static int[] DeeperLevels(TruncatedChain solved, double effect)
    {
        int[] deeper = [.. solved.Levels];
        foreach (var tail in solved.Tails.Where(tail => tail.Effect > effect))
            deeper[tail.Queue.Index] = tail.LevelFor(effect);
        return deeper;
    }

    private bool MayFit(TruncatedChain solved, int[] deeper) => LikelyStates(solved, deeper) <= budget.States;

    /// <summary>The states grow at least in proportion to each level, so a hopeless chain is never built.</summary>
    private static double LikelyStates(TruncatedChain solved, int[] deeper)
    {
        double states = solved.Chain.States;
        foreach (var tail in solved.Tails)
            states = states * Math.Min(deeper[tail.Queue.Index], tail.Queue.Bound) / tail.Level;
        return states;
    }
}
