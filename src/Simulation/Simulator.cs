using System.Collections.Frozen;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>
/// Estimates the steady state of any network, or the periods of its schedule, by discrete-event simulation.
/// </summary>
public static class Simulator
{
    /// <summary>The method name that its solutions carry.</summary>
    public const string Name = "simulation";

    /// <summary>Each replication holds all of the closed customers, at about 200 bytes each.</summary>
    private const int MaxClosedCustomers = 100_000;

    /// <summary>Each replication follows every such server on its own.</summary>
    private const int MaxFailingServers = 100_000;

    /// <summary>The features that it can simulate. A network with any other is refused.</summary>
    public static IReadOnlySet<Feature> Supports { get; } =
        FrozenSet.Create([
            .. MovePlan.Features,
            Feature.OpenClasses,
            Feature.ClosedClasses,
            Feature.SeveralClasses,
            Feature.SeveralServers,
            Feature.DelayStations,
            Feature.GeneralService,
            Feature.RenewalArrivals,
            Feature.Loss,
            Feature.BlockingAfterService,
            Feature.ExternalQueue,
            Feature.LossAtPopulationLimit,
            Feature.Halting,
            Feature.LoadDependentSpeed,
            Feature.ProcessorSharing,
            Feature.Lcfs,
            Feature.RandomOrder,
            Feature.ArrivalTrace,
            Feature.ServiceTrace,
            Feature.Priorities,
            Feature.PreemptiveLcfs,
            Feature.ShortestJobFirst,
            Feature.LongestJobFirst,
            Feature.ShortestMeanFirst,
            Feature.LongestMeanFirst,
            Feature.ShortestRemainingTime,
            Feature.DiscriminatorySharing,
            Feature.GeneralizedSharing,
            Feature.PriorityFirst,
            Feature.PreemptivePriorities,
            Feature.Breakdowns,
            Feature.UnlikeServers,
            Feature.BatchArrivals,
            Feature.MarkovArrivals,
        ]);

    /// <summary>Simulates a network until its figures are as precise as asked.</summary>
    /// <exception cref="NoAnswerException">It is unstable, deadlocks, or has a loop that takes no time.</exception>
    /// <exception cref="NotApplicableException">It has an unsupported feature, or is beyond the limits.</exception>
    public static Solution Run(Network network, SimulationOptions? options = null)
    {
        options ??= new SimulationOptions();
        Check(network, options);
        return network.Schedule is null
            ? new Study(new Plan(network, options), options).Run()
            : new PeriodStudy(network, options).Run();
    }

    /// <summary>The same, but a run that is cancelled gives its estimates so far, if it has any.</summary>
    internal static (Solution Solution, bool IsFinished) RunUntilStopped(Network network, SimulationOptions options)
    {
        Check(network, options);
        if (network.Schedule is not null)
        {
            var periods = new PeriodStudy(network, options) { KeepsEstimates = true };
            return UntilStopped(periods.Run, () => periods.SoFar);
        }

        var study = new Study(new Plan(network, options), options);
        return UntilStopped(study.Run, study.SoFar);
    }

    private static (Solution Solution, bool IsFinished) UntilStopped(Func<Solution> run, Func<Solution?> soFar)
    {
        try
        {
            return (run(), true);
        }
        catch (OperationCanceledException)
        {
            if (soFar() is not { } estimates)
                throw;
            return (estimates, false);
        }
    }

    private static void Check(Network network, SimulationOptions options)
    {
        if (options.Fault is var (setting, message))
            throw new ArgumentException($"{setting} {message}", nameof(options));
        if (WhyNot(network) is string reason)
            throw new NotApplicableException(reason);
        Stability.Check(network);
    }

    internal static string? WhyNot(Network network)
    {
        if (FeatureCheck.WhyNot(network, Supports) is string unsupported)
            return unsupported;
        long failing = network.Stations.Where(its => its.Breakdowns is { Happen: true }).Sum(its => (long)its.Servers);
        if (failing > MaxFailingServers)
            return $"the network has {failing} servers that fail; the simulator's limit is {MaxFailingServers}";
        long population = network.Graph.Chains.Sum(chain => (long)chain.Population);
        return population > MaxClosedCustomers
            ? $"the network has {population} closed customers; the simulator's limit is {MaxClosedCustomers}"
            : null;
    }
}
