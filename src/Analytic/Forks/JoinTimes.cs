using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The times that the tasks of one branch take to their join.</summary>
/// <param name="Branch">The branch.</param>
/// <param name="OfOne">The time of a task that is alone.</param>
/// <param name="LastOf">The time of the last of so many.</param>
/// <param name="MeanOfTask">The mean over all its tasks.</param>
internal sealed record BranchTime(ForkBranch Branch, double[] OfOne, Func<int, double[]> LastOf, double MeanOfTask)
{
    /// <summary>The numbers of tasks, with their chances.</summary>
    public IEnumerable<(int Tasks, double Chance)> Counts =>
        Branch
            .Tasks.Sizes.Zip(Branch.Tasks.Probabilities, (size, chance) => (size, chance * Branch.Probability))
            .Append((0, 1 - Branch.Probability));

    public double MeanTasks => Branch.Probability * Branch.Tasks.Mean;
}

/// <summary>When a join of independent branches fires, and how long its tasks wait there in all.</summary>
internal static class JoinTimes
{
    public static double[] Longest(double[] time, int copies) =>
        copies == 1 ? time : Masses([.. Cumulative(time).Select(chance => Math.Pow(chance, copies))]);

    public static (double[] Time, double AtJoin) OfAll(TimeGrid grid, BranchTime[] branches, Count? sample)
    {
        double[][] done = [.. branches.Select(branch => AllDone(grid, branch))];
        double[] Fired(double[][] of) =>
            Masses([
                .. Enumerable
                    .Range(0, grid.Count)
                    .Select(point => sample is null ? Product(of, point) : MeanProduct(of, point, sample)),
            ]);
        double[] time = Fired(done);

        // A parent with more tasks waits longer, so the tasks of a branch see the join given that they exist.
        double atJoin = 0;
        double used = sample is null ? 1 : sample.Mean / branches.Length;
        foreach (var (position, branch) in branches.Index().Where(branch => branch.Item.MeanTasks > 0))
        {
            bool isFixed = sample is not null || (branch.Branch.Probability == 1 && branch.Branch.Tasks.IsConstant);
            double[] seen = isFixed
                ? time
                : Fired([.. done[..position], AllDone(grid, branch, byTask: true), .. done[(position + 1)..]]);
            atJoin += used * branch.MeanTasks * (grid.Moment(seen) - branch.MeanOfTask);
        }

        return (time, Math.Max(0, atJoin));
    }

    public static (double[] Time, double AtJoin) OfQuorum(TimeGrid grid, BranchTime[] branches, int needed)
    {
        double[][] cumulative = [.. branches.Select(branch => Cumulative(branch.OfOne))];
        double[] fired = new double[grid.Count];
        double[] unspent = new double[grid.Count];
        for (int point = 0; point < grid.Count; point++)
        {
            double[] come = new double[needed];
            come[0] = 1;
            foreach (var (position, branch) in branches.Index())
                come = WithBranch(come, branch, cumulative[position][point]);
            fired[point] = 1 - come.Sum();
            unspent[point] = come.Select((chance, tasks) => chance * tasks).Sum();
        }

        // The integral of the number who wait, by parts.
        return (Masses(fired), -grid.Moment(Masses(unspent)));
    }

    /// <summary>
    /// The chances of each number short of the quorum, once the tasks of one more branch are counted.
    /// </summary>
    private static double[] WithBranch(double[] come, BranchTime branch, double each)
    {
        double[] mixed = new double[come.Length];
        foreach (var (tasks, chance) in branch.Counts)
        {
            double[] with = [.. come];
            for (int task = 0; task < tasks; task++)
            {
                for (int count = with.Length - 1; count >= 0; count--)
                    with[count] = (with[count] * (1 - each)) + (count > 0 ? with[count - 1] * each : 0);
            }

            FixedOrderSums.AddScaled(mixed, with, chance);
        }

        return mixed;
    }

    private static double[] AllDone(TimeGrid grid, BranchTime branch, bool byTask = false)
    {
        double[] masses = new double[grid.Count];
        foreach (var (tasks, chance) in branch.Counts.Where(count => count.Chance > 0))
            FixedOrderSums.AddScaled(
                masses,
                tasks == 0 ? grid.Constant(0) : branch.LastOf(tasks),
                byTask ? chance * tasks / branch.MeanTasks : chance
            );
        return Cumulative(masses);
    }

    private static double Product(double[][] done, int point) =>
        done.Aggregate(1.0, (all, branch) => all * branch[point]);

    /// <summary>The mean of the product over the samples of the branches.</summary>
    private static double MeanProduct(double[][] done, int point, Count sample)
    {
        double[] bySize = new double[sample.Max + 1];
        bySize[0] = 1;
        for (int seen = 1; seen <= done.Length; seen++)
        {
            for (int size = Math.Min(seen, sample.Max); size > 0; size--)
                bySize[size] = double.Lerp(bySize[size], bySize[size - 1] * done[seen - 1][point], (double)size / seen);
        }

        return sample.Sizes.Zip(sample.Probabilities, (size, chance) => chance * bySize[size]).Sum();
    }

    private static double[] Cumulative(double[] masses)
    {
        double total = masses.Sum();
        double soFar = 0;
        return [.. masses.Select(mass => (soFar += mass) / total)];
    }

    private static double[] Masses(double[] cumulative) =>
        [.. cumulative.Select((chance, point) => point == 0 ? chance : chance - cumulative[point - 1])];
}
