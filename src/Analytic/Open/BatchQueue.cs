using Sojourn.Analytic.Kit;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The mean waits of an M/G/1 queue with batches: a batch waits as one customer, and is served in turn.
/// </summary>
internal static class BatchQueue
{
    public static readonly Method Method = new(
        "batch-queue",
        "Exact: one FCFS server with Poisson batches and any service times",
        "After Pollaczek and Khinchine, with a batch as one customer",
        WhyNot,
        (network, _) => OneQueue.Solve(network, Waits)
    )
    {
        Supports = new HashSet<Feature>
        {
            Feature.OpenClasses,
            Feature.SeveralClasses,
            Feature.GeneralService,
            Feature.BatchArrivals,
        },
    };

    private static string? WhyNot(Network network) =>
        (network.Features.Contains(Feature.BatchArrivals) ? null : "no class arrives in batches")
        ?? Assumptions.HasCustomers(network)
        ?? Assumptions.OneVisit(network)
        ?? Assumptions.FiniteServiceVariance(network);

    private static IEnumerable<double> Waits(StationFlow[] flows)
    {
        double workFound = flows.Sum(ResidualWork) / (1 - flows.Sum(OneQueue.Load));
        return flows.Select(flow => workFound + (AheadInBatch(flow) * flow.Service.Mean));
    }

    /// <summary>Half of the rate of batches times the second moment of a batch's work.</summary>
    private static double ResidualWork(StationFlow flow)
    {
        double squaredMean = flow.Service.Mean * flow.Service.Mean;
        return flow.ExternalRate * (((flow.Service.Variance + squaredMean) / 2) + (AheadInBatch(flow) * squaredMean));
    }

    /// <summary>The mean number of its own batch that are ahead of a customer.</summary>
    private static double AheadInBatch(StationFlow flow)
    {
        var batch = flow.Class.Batch ?? Count.One;
        return batch.Sizes.Zip(batch.Probabilities, (size, chance) => chance * size * (size - 1)).Sum()
            / (2 * batch.Mean);
    }
}
