using System.Runtime.CompilerServices;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Chooses among the ways on from one step, during one replication.</summary>
internal abstract class Router
{
    /// <summary>A step of any class, or <see cref="RoutingGraph.Exit"/>.</summary>
    public abstract int NextStep();
}

/// <summary>
/// Takes each branch with a fixed probability. It draws one ahead, so that no move waits for its draw.
/// </summary>
internal sealed class RandomRouter : Router
{
    private readonly Branch[] branches;
    private readonly AliasTable choice;
    private RandomStream random;
    private int comingBranch;
    private int comingStep;

    /// <summary>How often each branch was taken; counted only where a control variate needs it.</summary>
    private long[]? taken;

    public RandomRouter(Branch[] branches, AliasTable choice, RandomStream stream)
    {
        this.branches = branches;
        this.choice = choice;
        random = stream;
        DrawAhead();
    }

    public WatchedBranches? Watcher { get; set; }

    public void StartCounting() => taken = new long[branches.Length];

    /// <summary>How often a branch was taken since the counting started, less how often it should have been.</summary>
    public double Excess(int branch) => taken![branch] - (taken.Sum() * branches[branch].Probability);

    public override int NextStep()
    {
        int branch = comingBranch;
        int step = comingStep;
        if (taken is not null)
            taken[branch]++;
        Watcher?.Note(branch);
        DrawAhead();
        return step;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DrawAhead()
    {
        int branch = choice.Draw(ref random);
        comingBranch = branch;
        comingStep = branches[branch].To;
    }
}
