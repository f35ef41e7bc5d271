using Sojourn.Analytic;
using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>How much is spent on one network.</summary>
internal enum JudgingEffort
{
    /// <summary>A small chain, or one short simulation.</summary>
    Glance,

    /// <summary>Any affordable exact method, or one short simulation.</summary>
    Rough,

    /// <summary>Any affordable exact method, or simulations that leave a close call open.</summary>
    Brief,

    /// <summary>Any affordable exact method, or as much simulation as the decision takes.</summary>
    Full,
}

/// <summary>Holds a network against the targets: exactly where that is affordable, and else by simulation.</summary>
internal sealed class TargetJudge
{
    private const int StatesOfGlance = 20_000;

    private readonly TargetFigures figures;
    private readonly AnswerOptions options;
    private readonly SolveOptions solving;

    /// <param name="model">The model at any valid value, for the names of its parts.</param>
    /// <param name="targets">The targets.</param>
    /// <param name="options">How to solve.</param>
    /// <param name="limits">Where a close call is given up.</param>
    public TargetJudge(
        Network model,
        IReadOnlyList<SizingTarget> targets,
        AnswerOptions options,
        CloseCallLimits limits
    )
    {
        ArgumentOutOfRangeException.ThrowIfZero(targets.Count);
        figures = new TargetFigures(model, targets);
        this.options = options;
        solving = options.Solving with { Metrics = [.. options.Solving.Metrics.Union(figures.Metrics)] };
        Test = new SequentialTest(figures, options.Simulating.ForSimulation(solving), limits);
    }

    public SequentialTest Test { get; }

    /// <summary>False where an exact method is known to be out of reach.</summary>
    public bool TriesExact { get; set; } = true;

    /// <param name="value">The value that the trial is known by.</param>
    /// <param name="build">Makes the network, or throws if it is not valid.</param>
    /// <param name="effort">What to spend.</param>
    /// <param name="questions">What a simulation must decide; see <see cref="SequentialTest.Run"/>.</param>
    public SizingTrial Judge(double value, Func<Network> build, JudgingEffort effort, int[][]? questions = null)
    {
        solving.Cancellation.ThrowIfCancellationRequested();
        TargetCheck[] checks = [];
        Solution Solve()
        {
            var network = build();
            var analytic = options.AlwaysSimulate ? null : Analytic(network, effort);
            (var solution, checks) = analytic is null
                ? Test.Run(network, effort, questions)
                : (analytic, figures.Check(network, analytic));
            return solution;
        }

        var point = SweepPoint.Of([Cells.Number(value)], Solve);
        return new SizingTrial(value, point, checks);
    }

    /// <summary>Null where it takes a simulation.</summary>
    private Solution? Analytic(Network network, JudgingEffort effort)
    {
        var limited =
            effort == JudgingEffort.Glance
                ? solving with
                {
                    StateLimit = Math.Min(solving.StateLimit, StatesOfGlance),
                }
                : solving;
        if (options.Method != Best.Method)
            return options.Method.Solve(network, limited);
        if (Simulator.WhyNot(network) is not null)
            return Auto.Solve(network, limited);

        Stability.Check(network);
        if (!TriesExact || Auto.SolveExactlyIfAffordable(network, limited) is not { } exact)
            return null;
        exact = DerivedMetrics.AddTo(exact, network, solving.Metrics);
        return exact.Kind == SolutionKind.Exact && figures.AreAllIn(exact) ? exact : null;
    }
}
