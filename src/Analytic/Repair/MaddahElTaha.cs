using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Analytic;

/// <summary>
/// Maddah and El-Taha's exact solution of the machine repair model with spares, M/G/1//N+Y. With
/// <see cref="Station.HaltsBelow"/> on the floor it gives the availability of a K-out-of-N system.
/// </summary>
public static class MaddahElTaha
{
    private const string Citation = "Maddah and El-Taha (2017), Computers & Industrial Engineering 110, 297-306";
    private const int MaxMachines = 2_000;
    private const double LeastResolved = 1e-18;

    private static readonly IReadOnlySet<Feature> Supported = new HashSet<Feature>
    {
        Feature.ClosedClasses,
        Feature.GeneralService,
        Feature.Lcfs,
        Feature.RandomOrder,
        // Only on the floor.
        Feature.SeveralServers,
        Feature.DelayStations,
        Feature.Halting,
        Feature.LoadDependentSpeed,
        Feature.ProcessorSharing,
    };

    internal static readonly Method[] Variants =
    [
        Variant("maddah-el-taha", "Exact: exponential machines with spares and one general repairer", SolveExactly),
        Variant("maddah-el-taha-lower", "Lemma 3.1's lower bound on that throughput", (loop, _) => LowerBound(loop)),
        Variant("maddah-el-taha-upper", "Lemma 3.1's upper bound on it", (loop, _) => UpperBound(loop)),
        Variant(
            "maddah-el-taha-limit",
            "Lemma 3.2's limit of it as a balanced hyperexponential repair's variance grows",
            InfiniteVarianceLimit
        ),
    ];

    /// <summary>Solves the model exactly, for any repair time.</summary>
    public static Solution Solve(Network network) => Variants[0].Solve(network);

    /// <inheritdoc cref="Solve(Network)"/>
    public static Solution Solve(Network network, SolveOptions options) => Variants[0].Solve(network, options);

    /// <summary>The base model of the paper as a network with stations floor and repair.</summary>
    /// <param name="working">N: the machines in use when there are enough.</param>
    /// <param name="spares">Y: the machines that stand by, and do not fail meanwhile.</param>
    /// <param name="failureRate">
    /// The failure rate of a machine in use. For a cluster of c machines it is c times a machine's.
    /// </param>
    /// <param name="repair">
    /// The repair time. For a cluster it is the <see cref="Sum"/> of inspection and repair.
    /// </param>
    /// <param name="needed">K: failures stop while fewer machines than this are up.</param>
    public static Network Shop(int working, int spares, double failureRate, Distribution repair, int? needed = null) =>
        new(
            [
                new Station("floor", Exponential.WithRate(failureRate)) { Servers = working, HaltsBelow = needed },
                new Station("repair", repair),
            ],
            [CustomerClass.Closed("machines", working + spares, "floor", "repair")]
        );

    private static Method Variant(
        string name,
        string summary,
        Func<TwoStationLoop, CancellationToken, Solution> solve
    ) =>
        new(name, summary, Citation, WhyNot, (network, options) => solve(Loop(network), options.Cancellation))
        {
            Supports = Supported,
        };

    private static string? WhyNot(Network network) =>
        TwoStationLoop.WhyNot(network, Needs.ExponentialService) ?? Loop(network).TooManyCustomers(MaxMachines);

    /// <summary>The loop's server is the repairer, and its other station is the floor.</summary>
    private static TwoStationLoop Loop(Network network) => TwoStationLoop.Recognise(network, Needs.ExponentialService);

    /// <summary>The failure rate with 0, 1, ... machines down, for as long as it is positive.</summary>
    private static double[] FailureRates(TwoStationLoop loop)
    {
        var floor = loop.Network.Stations[loop.Other];
        double RateWith(int down) => floor.TotalSpeed(loop.Population - down) / loop.OtherService.Mean;

        double[] rates = [.. Enumerable.Range(0, loop.Population).Select(RateWith).TakeWhile(rate => rate > 0)];
        if (rates.Length > 0)
            return rates;
        throw NoAnswerException.Deadlock(
            $"station {floor.Name} halts below {floor.HaltsBelow}, and there are only {loop.Population} customers"
        );
    }

    /// <summary>Equation (6), from the chance that a repair leaves nobody behind.</summary>
    private static double ThroughputGiven(TwoStationLoop loop, double leavesNone) =>
        1 / ((leavesNone / FailureRates(loop)[0]) + loop.Service.Mean);

    /// <summary>A solution that gives only the throughput, of the network and of both stations.</summary>
    private static Solution Throughput(Network network, SolutionKind kind, double throughput)
    {
        string?[] places = [null, .. network.Flows[0].Stops.Select(station => network.Stations[station].Name)];
        var results = places.Select(place => new Result(new Measure(Metric.Throughput, place), throughput));
        return FewResults.OfOneClass(network, kind, results);
    }

    /// <summary>Lemma 3.1: at worst, every repair leaves the repairer idle.</summary>
    private static Solution LowerBound(TwoStationLoop loop) =>
        Throughput(loop.Network, SolutionKind.Bound, ThroughputGiven(loop, leavesNone: 1));

    /// <summary>Lemma 3.1: at best, none does.</summary>
    private static Solution UpperBound(TwoStationLoop loop) =>
        Throughput(loop.Network, SolutionKind.Bound, ThroughputGiven(loop, leavesNone: 0));

    /// <summary>Lemma 3.2: the chain tends to that of exponential repairs at twice the rate.</summary>
    private static Solution InfiniteVarianceLimit(TwoStationLoop loop, CancellationToken cancellation)
    {
        var twiceAsFast = Exponential.WithMean(loop.Service.Mean / 2);
        var chain = new RepairChain(FailureRates(loop), twiceAsFast, cancellation);
        return Throughput(loop.Network, SolutionKind.Approximate, ThroughputGiven(loop, chain.LeftBehind[0]));
    }

    private static Solution SolveExactly(TwoStationLoop loop, CancellationToken cancellation)
    {
        double[] rates = FailureRates(loop);
        var chain = new RepairChain(rates, loop.Service, cancellation);
        double throughput = ThroughputGiven(loop, chain.LeftBehind[0]);
        double[] down = ChancesDown(loop.Population, rates, chain, throughput);
        double[] up = [.. Enumerable.Reverse(down)];

        var floor = loop.Network.Stations[loop.Other];
        int Working(int present) => floor.TotalSpeed(present) > 0 ? Math.Min(present, floor.Servers) : 0;
        double inRepair = throughput * loop.Service.Mean;
        double awaitingRepair = Mean(down, present => Math.Max(0, present - 1));
        double working = Mean(up, Working);
        double standingBy = Mean(up, present => present - Working(present));

        var means = new MeanValues(loop.Network);
        means[loop.Server, 0] = new Occupancy(throughput, inRepair, awaitingRepair);
        means[loop.Other, 0] = new Occupancy(throughput, working, standingBy);
        means.SetProbabilities(loop.Server, down);
        means.SetProbabilities(loop.Other, up);
        var solution = means.ToSolution(SolutionKind.Exact);
        return rates.Length > RepairChain.MachinesWithFarTails ? WithRarestBounded(solution) : solution;
    }

    /// <summary>Without the far tails, the rarest states are known only to be rare.</summary>
    private static Solution WithRarestBounded(Solution solution)
    {
        static bool IsUnresolved(Result result) =>
            result is { Measure.Metric: Metric.Probability, Value: < LeastResolved };
        static Result Bounded(Result result) =>
            IsUnresolved(result) ? result with { Value = 0, HalfWidth = LeastResolved } : result;

        if (!solution.Results.Any(IsUnresolved))
            return solution;
        return new Solution(solution.Method, solution.Kind, [.. solution.Results.Select(Bounded)])
        {
            Notes = [Invariant($"a state probability below {LeastResolved:0e0} is given as 0, with that half-width")],
        };
    }

    /// <summary>Lemma 2.5: the share of the time for which 0, 1, ... machines are down.</summary>
    private static double[] ChancesDown(int machines, double[] failureRates, RepairChain chain, double throughput)
    {
        double[] down = new double[machines + 1];
        for (int count = 0; count < failureRates.Length; count++)
            down[count] = throughput * chain.LeftBehind[count] / failureRates[count];
        down[failureRates.Length] = throughput * chain.TimeWithoutFailuresPerRepair;

        double total = down.Sum();
        if (Math.Abs(total - 1) < 1e-9)
            return down;
        throw new NoAnswerException(
            Invariant($"the state probabilities add up to {total:R}, so they cannot be trusted")
        );
    }

    private static double Mean(double[] chances, Func<int, int> quantity) =>
        chances.Select((chance, present) => quantity(present) * chance).Sum();
}
