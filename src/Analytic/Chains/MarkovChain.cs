using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Analytic;

/// <summary>Builds and solves the continuous-time Markov chain of any network that is small enough.</summary>
public static class MarkovChain
{
    /// <summary>A finer fit is worth a second or so, but not the whole of the state limit.</summary>
    private const int StatesForFinerFit = 150_000;

    private const int MaxKinds = 10_000;

    internal static readonly Method Method = new(
        "markov-chain",
        "Any network with few enough states; exact if its times are made of exponential phases",
        "Grassmann, Taksar and Heyman (1985), Regenerative Analysis and Steady State Distributions for Markov Chains",
        WhyNot,
        (network, options) =>
            TrySolve(network, ChainBudget.Of(options), PhaseFit.Ladder)
            ?? throw new NotApplicableException(
                $"its chain has more than the limit of {options.StateLimit} states; raise the state limit, or use {Auto.Alternative(network)}"
            )
    )
    {
        Supports = new HashSet<Feature>
        {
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
            Feature.Priorities,
            Feature.PreemptivePriorities,
        },
    };

    /// <summary>Solves a network, within <see cref="SolveOptions.StateLimit"/>.</summary>
    public static Solution Solve(Network network, SolveOptions? options = null) => Method.Solve(network, options);

    /// <summary>Whether every time is made of phases, so that the chain is the network itself.</summary>
    internal static bool IsExact(Network network) => Times(network).All(time => PhaseFit.HasPhases(time.Time));

    /// <summary>The solution with the finest of some fits that has few enough states; null if none has.</summary>
    internal static Solution? TrySolve(Network network, ChainBudget budget, IReadOnlyList<PhaseFit> fits)
    {
        var unphased = Times(network).Where(time => !PhaseFit.HasPhases(time.Time)).ToArray();
        PhaseFit[] distinct =
        [
            .. fits.Reverse()
                .DistinctBy(fit => string.Join(' ', unphased.Select(time => fit.Fit(time.Time).Count)))
                .Reverse(),
        ];
        foreach (var fit in distinct)
        {
            var allowed =
                unphased.Length == 0
                    ? budget
                    : budget with
                    {
                        Tolerance = 1e3 * budget.Tolerance,
                        States = fit == distinct[^1] ? budget.States : Math.Min(budget.States, StatesForFinerFit),
                    };
            var truncation = new Truncation(network, allowed);
            if (truncation.Solve(new ChainModel(network, fit.Fit), allowed) is not var (chain, cutOff))
                continue;
            return chain.Means.ToSolution(unphased.Length == 0 ? SolutionKind.Exact : SolutionKind.Approximate) with
            {
                Notes =
                [
                    Invariant(
                        $"the chain has {chain.States} states, and balances to {Math.Max(chain.Residual, 1e-16):0e0} of its flow"
                    ),
                    .. truncation.CutQueues.Any()
                        ?
                        [
                            Invariant(
                                $"{string.Join(", ", truncation.CutQueues.Select(queue => $"{truncation.Name(queue)} is cut off at {truncation.Levels[queue]}"))}, which leaves out a chance of about {cutOff:0e0}"
                            ),
                        ]
                        : (string[])[],
                    .. unphased.Select(time => $"{time.Place} is fitted with {fit.Fit(time.Time).Count} phases"),
                ],
                Warnings =
                [
                    .. unphased
                        .Where(time => !fit.KeepsVariance(time.Time))
                        .Select(time =>
                            $"{time.Place} varies less than {fit.Stages} phases can, so the fit adds variance to it"
                        ),
                    .. KeepsItsOrder(network)
                        ?
                        [
                            "customers never overtake here, so the answer is that of the order in which they start: class by class",
                        ]
                        : (string[])[],
                ],
            };
        }

        return null;
    }

    private static IEnumerable<(string Place, Distribution Time)> Times(Network network) =>
        network
            .Flows.Where(ChainModel.IsActive)
            .SelectMany(path =>
                path.Stations.Select(station =>
                        (Place: $"service at {network.Stations[station].Name}", Time: path.ServiceAt(station)!)
                    )
                    .Concat(
                        path.Entries.Where(entry => entry.Rate > 0)
                            .Select(entry => ($"the time between arrivals of {path.Class.Name}", entry.Interarrival))
                    )
            )
            .Distinct();

    private static bool KeepsItsOrder(Network network) =>
        network.IsClosed
        && network.Classes.Count(customers => customers.Population > 0) > 1
        && network.Classes.Sum(customers => customers.Population) > 3
        && network.Flows.All(path => path.Class.Route.Count > 0 && path.Stops.SequenceEqual(network.Flows[0].Stops))
        && network
            .Flows[0]
            .Stops.All(station => network.Stations[station] is { Servers: 1, Discipline: Discipline.Fcfs });

    private static string? WhyNot(Network network) =>
        Times(network)
            .Select(time =>
                time.Time.Mean == 0 ? $"{time.Place} takes no time; needs positive times"
                : double.IsInfinity(time.Time.Variance) ? $"{time.Place} has infinite variance"
                : null
            )
            .FirstOrDefault(reason => reason is not null)
        ?? (
            network.Flows.Sum(path => path.Stops.Length) > MaxKinds
                ? $"its classes have more than {MaxKinds} steps in all"
                : null
        )
        ?? Needs.OfEachStation(network, ClearVictim);

    /// <summary>The chain does not know which of several services began last, so that must not matter.</summary>
    private static string? ClearVictim(Network network, int station)
    {
        var visits = network
            .Visitors(station)
            .SelectMany(path => path.Stops.Where(at => at == station).Select(_ => path))
            .ToArray();
        int highest = visits.Max(path => path.Class.Priority);
        return
            network.Stations[station] is { Discipline: Discipline.PriorityPreemptive, Servers: > 1 }
            && !network.NeverQueues(station)
            && visits
                .Where(path => path.Class.Priority < highest)
                .GroupBy(path => path.Class.Priority)
                .Any(level => level.Count() > 1 || !level.First().ServiceAt(station)!.IsExponential)
            ? $"{Needs.Name(network, station)} preempts on several servers; needs one exponential class at each lower priority"
            : null;
    }
}
