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
    /// <summary>With more branches than this, their luck is not kept.</summary>
    public const int MostCounted = 24;

    private readonly Branch[] branches;
    private readonly AliasTable choice;
    private RandomStream random;
    private int comingBranch;
    private int comingStep;

    /// <summary>How often each branch was taken, unless there are too many.</summary>
    private readonly long[] taken;

    public RandomRouter(Branch[] branches, AliasTable choice, RandomStream stream)
    {
        this.branches = branches;
        this.choice = choice;
        random = stream;
        taken = branches.Length <= MostCounted ? new long[branches.Length] : [];
        DrawAhead();
    }

    public WatchedBranches? Watcher { get; set; }

    /// <summary>Adds to each step how often it was drawn since the last call, less how often it should be.</summary>
    public void MoveLuckTo(double[] byStep)
    {
        long draws = taken.Sum();
        for (int branch = 0; branch < taken.Length; branch++)
        {
            if (branches[branch].To != RoutingGraph.Exit)
                byStep[branches[branch].To] += taken[branch] - (draws * branches[branch].Probability);
        }

        Array.Clear(taken);
    }

    public override int NextStep()
    {
        int branch = comingBranch;
        int step = comingStep;
        if ((uint)branch < (uint)taken.Length)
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
