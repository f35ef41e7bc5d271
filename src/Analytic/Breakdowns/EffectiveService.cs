using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Solves a network with breakdowns as one without, whose service times take in the repairs.</summary>
internal static class EffectiveService
{
    private static readonly HashSet<Feature> Features =
    [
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
        Feature.ProcessorSharing,
        Feature.Lcfs,
        Feature.RandomOrder,
        Feature.Priorities,
        Feature.PreemptivePriorities,
        Feature.ClassSwitching,
        Feature.Waypoints,
        Feature.Forks,
        Feature.NestedForks,
        Feature.RandomForks,
        Feature.PartialJoins,
        Feature.ShortestQueue,
        Feature.RoundRobin,
        Feature.Regions,
        Feature.Patience,
        Feature.GeneralPatience,
        Feature.Balking,
        Feature.BatchArrivals,
        Feature.Breakdowns,
    ];

    public static readonly Method Method = Where(effective => Auto.Method.WhyNot(effective.Network));

    /// <summary>The same method, for the networks on which it is exact.</summary>
    public static readonly Method WhereExact = Where(effective =>
        ExactFormula(effective) is null
            ? "needs one server with Poisson arrivals and exponential times to failure"
            : null
    );

    /// <summary>The same method, where it needs no chain; a chain does better on the network itself.</summary>
    public static readonly Method ByFormula = Where(effective =>
        MethodRanking.BestFor(effective.Network) is null ? "no formula solves the network without breakdowns" : null
    );

    private static Method Where(Func<EffectiveNetwork, string?> unmet) =>
        new(
            "effective-service",
            "Breakdowns, as a longer and more variable service time in another method; exact for M/G/1",
            "The usual two-moment effective process time",
            network => WhyNot(network, unmet),
            Solve
        )
        {
            Supports = Features,
        };

    private static string? WhyNot(Network network, Func<EffectiveNetwork, string?> unmet)
    {
        if (!network.Features.Contains(Feature.Breakdowns))
            return "no server breaks down";
        var effective = new EffectiveNetwork(network);
        foreach (var ((station, _), time) in effective.Times)
        {
            if (!double.IsFinite(time.Variance) || time.Mean > NetworkRules.LongestMean)
                return $"service with its repairs at {Needs.Name(network, station)} has no finite variance";
        }

        return unmet(effective) is string reason ? $"with effective service times, {reason}" : null;
    }

    /// <summary>The formula for one server, if it needs no more than the two moments and those are exact.</summary>
    private static IMethod? ExactFormula(EffectiveNetwork effective)
    {
        bool KeepsItsOrder(int station) =>
            effective.Network.DisciplineInForce(station) switch
            {
                Discipline.Fcfs or Discipline.Lcfs or Discipline.Random => true,
                Discipline.Priority => effective.BreakdownsAt(station).FailsWhen == FailsWhen.Busy,
                _ => false,
            };
        bool IsExact(int station) => effective.BreakdownsAt(station).Up.IsExponential && KeepsItsOrder(station);
        IMethod[] formulas = [PollaczekKhinchine.Method, BatchQueue.Method];
        return effective.Failing.All(IsExact)
            ? formulas.FirstOrDefault(formula => formula.WhyNot(effective.Network) is null)
            : null;
    }

    private static Solution Solve(Network network, SolveOptions options)
    {
        var effective = new EffectiveNetwork(network);
        var formula = ExactFormula(effective);
        Solution inner;
        try
        {
            // Two moments do not settle a percentile, so none is asked for.
            inner = (formula ?? Auto.Method).Solve(effective.Network, options with { Metrics = [] });
        }
        catch (NoAnswerException failure) when (formula is null)
        {
            throw new NoAnswerException($"with effective service times, {failure.Message}");
        }

        var kind = formula is null ? SolutionKind.Approximate : SolutionKind.Exact;
        return new Solution("", kind, [.. effective.Restore(inner)])
        {
            Notes = [$"{inner.Method} solved the network with repairs counted in its service times"],
            Warnings = [.. inner.Warnings, .. effective.Failing.SelectMany(at => Warnings(network, effective, at))],
        };
    }

    private static IEnumerable<string> Warnings(Network network, EffectiveNetwork effective, int station)
    {
        var breakdowns = effective.BreakdownsAt(station);
        string name = Needs.Name(network, station);
        if (breakdowns.FailsWhen == FailsWhen.Always && !effective.CountsIdleFailures(station))
            yield return $"failures of idle servers at {name} are left out, so waits there come out too short";
        bool losesWork = network
            .Visitors(station)
            .Any(flow => CompletionTime.LosesWork(flow.ServiceAt(station)!, breakdowns));
        if (losesWork && !breakdowns.Up.IsExponential)
            yield return $"the work lost at {name} assumes exponential up times, so even its load may be wrong";
    }
}
