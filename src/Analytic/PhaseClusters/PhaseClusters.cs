using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Analytic;

/// <summary>
/// Approximates closed networks and buffered lines with general times by overlapping chains on fitted phases. The
/// equations are derived in docs/derivations/phase-clusters.md.
/// </summary>
internal static class PhaseClusters
{
    private const int UsualStates = 50_000;
    private const int MostStates = 300_000;
    private const double CloseEnough = 1.5e-3;
    private const double LeastScvOfSource = 0.02;
    private const double LargeCorrection = 0.05;
    private const double MostSeconds = 4;

    public static readonly Method Method = new(
        "phase-clusters",
        "One class with general times, closed or in a buffered line: overlapping chains on fitted phases, "
            + "with the error of the fit extrapolated away",
        "After Brandwajn and Jow (1988), An Approximation Method for Tandem Queues with Blocking, and Marie (1979); "
            + "the phases, the closed networks and the extrapolation are Sojourn's",
        StageNeeds.WhyNot,
        Solve
    )
    {
        Supports = new HashSet<Feature>
        {
            Feature.OpenClasses,
            Feature.ClosedClasses,
            Feature.SeveralServers,
            Feature.DelayStations,
            Feature.GeneralService,
            Feature.RenewalArrivals,
            Feature.SaturatedSource,
            Feature.Loss,
            Feature.BlockingAfterService,
            Feature.Breakdowns,
            Feature.ProcessorSharing,
            Feature.Lcfs,
            Feature.RandomOrder,
        },
    };

    private static Solution Solve(Network network, SolveOptions options)
    {
        var stages = new StageNetwork(network);
        TransformFit[] fits = [.. stages.Stages.Select(stage => new TransformFit(stage.Time, CloseEnough))];
        var plan = PhasePlan.For(stages, fits, UsualStates, MostStates)
            ?? throw new NotApplicableException(
                Invariant($"its pairs of stations, with their phases, have more than {MostStates:N0} states")
            );
        var work = new WorkAllowance(MostSeconds * WorkAllowance.VisitsPerSecond);
        ClusterAgreement? last = null;
        ClusterMeans MeansWith(StagedTime[] times)
        {
            last = new ClusterAgreement(stages, plan.Clusters, times, last);
            last.Solve(work, options.Cancellation);
            return ClusterMeans.Of(last);
        }

        bool areClose = fits.Index().All(fit => fit.Item.Misfit(plan.Phases[fit.Index]) <= CloseEnough);
        var coarse = areClose
            ? null
            : MeansWith([.. fits.Zip(plan.Phases, (fit, phases) => fit.Exaggerated(phases, 2))]);
        var fine = MeansWith([.. fits.Zip(plan.Phases, (fit, phases) => fit.Within(phases))]);
        var means = coarse is null ? fine : FitExtrapolation.Of(fine, coarse, Steps(stages, fits, plan), stages.Limit);
        return means.ToSolution(stages) with
        {
            Notes = [Describe(plan, means.Throughput / fine.Throughput)],
            Warnings =
            [
                .. StageNeeds.Warnings(network),
                .. Warnings(stages, means.Throughput / fine.Throughput, last!.Imbalance),
            ],
        };
    }

    private static double Steps(StageNetwork network, TransformFit[] fits, PhasePlan plan)
    {
        double Sum(Func<Stage, double> scv) =>
            network.Stages.Sum(stage => PhasePlan.Importance(network, stage) * scv(stage));

        // A source loses customers even if no time varies, so its line need not reach the limit.
        double variance = Sum(stage =>
            stage.Flow is null ? Math.Max(LeastScvOfSource, stage.Time.Scv) : stage.Time.Scv
        );
        double excess = Sum(stage => fits[stage.Index].ExcessScv(plan.Phases[stage.Index]));

        // Routing by chance varies the flows as much as exponential times would.
        double ofRouting = Sum(stage => stage.Next.Sum(way => way.Chance * (1 - way.Chance)));
        return FitExtrapolation.Steps(variance + ofRouting, excess);
    }

    private static string Describe(PhasePlan plan, double correction)
    {
        string chains =
            plan.Clusters.Length == 1
                ? "one chain of all the stations"
                : $"{plan.Clusters.Length} chains of {plan.Clusters[0].Width} neighbours";
        string size = Invariant($"{plan.States:N0} states and up to {plan.Phases.Max()} phases a time");
        return Invariant($"{chains}, with {size}; extrapolation moved the throughput by {100 * (correction - 1):F1}%");
    }

    private static IEnumerable<string> Warnings(StageNetwork network, double correction, double imbalance)
    {
        if (imbalance > ClusterAgreement.UsualImbalance)
            yield return Invariant(
                $"the clusters differ on the throughput by {100 * imbalance:F1}%; the mean is given"
            );
        if (Math.Abs(correction - 1) > LargeCorrection)
            yield return "the times are far more regular than their phases, so the extrapolation is long; "
                + "waits and blocking may be far off";
        if (network.Stages[0] is { Flow: null, Time.Scv: < LeastScvOfSource })
            yield return "the arrivals are nearly constant, so losses may depend on a rhythm that phases do not keep";
    }
}
