using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Nelson and Tantawi's scaling of the exact response time of two branches.</summary>
internal static class NelsonTantawi
{
    private const int MostBranchesClaimed = 32;

    internal static readonly Method Method = new(
        "nelson-tantawi",
        "A Poisson stream that forks to alike exponential servers; exact for two",
        "Nelson and Tantawi (1988), IEEE Transactions on Computers 37",
        BasicFork.WhyNot,
        (network, _) => Solve(new BasicFork(network))
    )
    {
        Supports = BasicFork.Supported,
    };

    /// <summary>The method where it is exact, for the ranking of exact methods.</summary>
    internal static readonly Method OfTwoBranches = new(
        Method.Name,
        Method.Summary,
        Method.Citation,
        network => BasicFork.WhyNot(network) ?? (new BasicFork(network).Branches == 2 ? null : "needs two branches"),
        (network, _) => Solve(new BasicFork(network))
    )
    {
        Supports = BasicFork.Supported,
    };

    private static Solution Solve(BasicFork fork)
    {
        double stretch = Scaling(fork.Branches, fork.Load) * StretchOfTwo(fork.Load);
        var solution = fork.ToSolution(stretch, fork.Branches == 2 ? SolutionKind.Exact : SolutionKind.Approximate);
        if (fork.Branches <= MostBranchesClaimed)
            return solution;
        return solution with { Warnings = [$"the formula is claimed only for up to {MostBranchesClaimed} branches"] };
    }

    private static double StretchOfTwo(double load) => (12 - load) / 8;

    private static double Scaling(int branches, double load)
    {
        double whenIdle = BasicFork.Harmonic(branches) / BasicFork.Harmonic(2);
        return whenIdle + (4.0 / 11 * (1 - whenIdle) * load);
    }
}
