using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A solved chain, and the tail of each queue that is cut off in it.</summary>
internal sealed record TruncatedChain(SolvedChain Chain, QueueTail[] Tails);

/// <summary>Chooses where to cut off long queues, by solving, reading each tail's decay, and solving again.</summary>
internal sealed class Truncation
{
    /// <summary>What a tail that is cut off should add to a mean queue length, at the exact tolerance.</summary>
    private const double AimedEffect = 1e-10;

    /// <summary>What it may add in a chain that is near its limit of states.</summary>
    private const double MaxEffect = 1e-7;

    private readonly ChainModel model;
    private readonly ChainBudget budget;
    private readonly QueueExtent[] queues;

    /// <summary>A chain that may balance less closely may also leave out more.</summary>
    private readonly double slack;

    /// <summary>Where each station, and last the external queue, is cut off.</summary>
    private int[] levels;

    private Truncation(ChainModel model, ChainBudget budget)
    {
        this.model = model;
        this.budget = budget;
        queues = QueueExtent.AllOf(model.Network);
        slack = budget.Tolerance / Stationary.Exact;
        levels = LikelyLevels(AimedEffect);
        if (StateCount.AtLeast(model.Network, levels) >= budget.States / 10.0)
            levels = LikelyLevels(MaxEffect);
    }

    /// <summary>The chain with negligible tails; null if that has too many states.</summary>
    /// <exception cref="NoAnswerException">The network has no steady state.</exception>
    public static TruncatedChain? Solve(ChainModel model, ChainBudget budget) => new Truncation(model, budget).Deepen();

    private int[] LikelyLevels(double effect) =>
        [.. queues.Select(queue => queue.LikelyLevel(effect * budget.Tolerance / Stationary.Exact))];

    private TruncatedChain? Deepen()
    {
        while (SolveAtLevels() is { } solved)
        {
            bool isLarge = solved.Chain.States > budget.States / 10;
            if (LeavesOutAtMost(solved, isLarge ? MaxEffect : 10 * AimedEffect))
                return solved;
            if (solved.Tails.FirstOrDefault(tail => tail.GrowsWithoutEnd) is { } growing)
                throw NoAnswerException.Unstable($"the queue at {growing.Queue.Name} grows without end");

            int[] aimed = DeeperLevels(solved, AimedEffect * slack);
            int[] sufficient = DeeperLevels(solved, MaxEffect * slack / 10);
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

    private TruncatedChain? SolveAtLevels()
    {
        if (StateCount.AtLeast(model.Network, levels) > budget.States)
            return null;
        if (SolvedChain.Solve(model, levels, budget) is not { } chain)
            return null;
        var cutOff = queues.Where(queue => levels[queue.Index] != QueueExtent.Unlimited);
        var tails = cutOff.Select(queue => QueueTail.Read(queue, levels[queue.Index], chain.Lengths[queue.Index]));
        return new TruncatedChain(chain, [.. tails]);
    }

    private bool LeavesOutAtMost(TruncatedChain solved, double effect) =>
        solved.Tails.All(tail => tail.Effect <= effect * slack);

    private int[] DeeperLevels(TruncatedChain solved, double effect)
    {
        int[] deeper = [.. levels];
        foreach (var tail in solved.Tails.Where(tail => tail.Effect > effect))
            deeper[tail.Queue.Index] = tail.LevelFor(effect);
        return deeper;
    }

    /// <summary>The states grow at least in proportion to each level, so a hopeless chain is never built.</summary>
    private bool MayFit(TruncatedChain solved, int[] deeper)
    {
        double states = solved.Chain.States;
        foreach (var tail in solved.Tails)
            states = states * Math.Min(deeper[tail.Queue.Index], tail.Queue.Bound) / tail.Level;
        return states <= budget.States;
    }
}
