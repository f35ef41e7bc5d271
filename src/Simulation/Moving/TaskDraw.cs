using System.Runtime.InteropServices;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Draws the tasks of each parent at one fork. Branches that are not used cost nothing.</summary>
internal sealed class TaskDraw
{
    private readonly ForkStep fork;
    private readonly ForkBranch[] branches;
    private readonly AliasTable?[] taskCounts;
    private readonly AliasTable? sampleSize;
    private readonly Urn urn;
    private readonly bool isFixed;

    /// <summary>For each branch: the sum of -log(1 - p) over the uncertain ones up to it.</summary>
    private readonly double[] hazardThrough;

    /// <summary>For each branch: the first from it on that is always used, or the number of branches.</summary>
    private readonly int[] nextCertain;
    private readonly List<int> tasks = [];
    private RandomStream random;

    public TaskDraw(ForkStep fork, RandomStream stream)
    {
        this.fork = fork;
        random = stream;
        branches = [.. fork.Split.Branches];
        taskCounts = [.. branches.Select(branch => TableOf(branch.Tasks))];
        sampleSize = TableOf(fork.Split.Sample ?? Count.One);
        urn = new Urn(branches.Length);
        isFixed = fork.Split.IsFixed;
        hazardThrough = new double[branches.Length];
        nextCertain = new int[branches.Length];
        double hazard = 0;
        for (int branch = 0; branch < branches.Length; branch++)
            hazardThrough[branch] = hazard += IsCertain(branch) ? 0 : -Math.Log(1 - branches[branch].Probability);
        for (int branch = branches.Length - 1, certain = branches.Length; branch >= 0; branch--)
            nextCertain[branch] = certain = IsCertain(branch) ? branch : certain;
    }

    /// <summary>
    /// The first step of each task, in the order in which they are sent. It holds until the next call.
    /// </summary>
    public ReadOnlySpan<int> Next()
    {
        if (isFixed && tasks.Count > 0)
            return CollectionsMarshal.AsSpan(tasks);
        tasks.Clear();
        if (fork.Split.Sample is { } sample)
            UseSample(Draw(sample, sampleSize));
        else
            UseAll();
        var drawn = CollectionsMarshal.AsSpan(tasks);
        if (fork.Split.Shuffle)
            Urn.ShuffleFront(drawn, drawn.Length, ref random);
        return drawn;
    }

    private static AliasTable? TableOf(Count count) => count.IsConstant ? null : new AliasTable(count.Probabilities);

    private bool IsCertain(int branch) => branches[branch].Probability == 1;

    private int Draw(Count count, AliasTable? table) => count.Sizes[table?.Draw(ref random) ?? 0];

    private void UseSample(int size)
    {
        var sample = urn.Draw(size, ref random);
        sample.Sort();
        foreach (int branch in sample)
        {
            if (IsCertain(branch) || random.NextUniform() < branches[branch].Probability)
                Use(branch);
        }
    }

    private void UseAll()
    {
        for (int branch = NextUsed(0); branch < branches.Length; branch = NextUsed(branch + 1))
            Use(branch);
    }

    /// <summary>Skips the unused: the next in use is where their hazards first add up to an exponential draw.</summary>
    private int NextUsed(int from)
    {
        if (from == branches.Length || nextCertain[from] == from)
            return from;
        double goal = (from == 0 ? 0 : hazardThrough[from - 1]) - Math.Log(random.NextUniform());
        int found = Array.BinarySearch(hazardThrough, from, nextCertain[from] - from, goal);
        return found < 0 ? ~found : found;
    }

    private void Use(int branch)
    {
        if (fork.TaskSteps[branch] == Step.None)
            return;
        for (int left = Draw(branches[branch].Tasks, taskCounts[branch]); left > 0; left--)
            tasks.Add(fork.TaskSteps[branch]);
    }
}
