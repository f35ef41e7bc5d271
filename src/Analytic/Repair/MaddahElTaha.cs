using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Maddah and El-Taha's exact solution of the machine repair model with spares, M/G/1//N+Y. With
/// <see cref="Station.HaltsBelow"/> on the floor it gives the availability of a K-out-of-N system.
/// </summary>
public static class MaddahElTaha
{
    private const string Citation = "Maddah and El-Taha (2017), Computers & Industrial Engineering 110, 297-306";
    private const int MaxMachines = 2_000;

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

    /// <summary>The base model of the paper as a network with stations floor and repair.</summary>
    /// <param name="working">N: the machines in use when there are enough.</param>
    /// <param name="spares">Y: the machines that stand by, and do not fail meanwhile.</param>
    /// <param name="failureRate">The failure rate of a machine in use. For a cluster of c machines it is c times a machine's.</param>
    /// <param name="repair">The repair time. For a cluster it is the <see cref="Sum"/> of inspection and repair.</param>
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

    private static string? NeedsOfFloor(Network network, int station) => Needs.ExponentialService(network, station);

    private static string? WhyNot(Network network) =>
        TwoStationLoop.WhyNot(network, NeedsOfFloor)
        ?? (
            network.Classes[0].Population > MaxMachines
                ? $"the population is {network.Classes[0].Population}; the limit is {MaxMachines}"
                : null
        );

    private static TwoStationLoop Loop(Network network) => TwoStationLoop.Recognise(network, NeedsOfFloor);

    /// <summary>The failure rate with 0, 1, ... machines down, for as long as it is positive.</summary>
    private static double[] FailureRates(TwoStationLoop loop)
    {
        var floor = loop.Network.Stations[loop.Other];
        double[] rates =
        [
            .. Enumerable
                .Range(0, loop.Population)
                .Select(down => floor.TotalSpeed(loop.Population - down) / loop.OtherService.Mean)
                .TakeWhile(rate => rate > 0),
        ];
        return rates.Length > 0
            ? rates
            : throw NoAnswerException.Deadlock(
                $"station {floor.Name} halts below {floor.HaltsBelow}, and there are only {loop.Population} customers"
            );
    }

    /// <summary>Equation (6), from the chance that a repair leaves nobody behind.</summary>
    private static double ThroughputGiven(TwoStationLoop loop, double leavesNone) =>
        1 / ((leavesNone / FailureRates(loop)[0]) + loop.Service.Mean);

    private static Solution Throughput(Network network, SolutionKind kind, double throughput) =>
        FewResults.OfOneClass(
            network,
            kind,
            network
                .Flows[0]
                .Stops.Select(station => network.Stations[station].Name)
                .Prepend(null)
                .Select(name => new Result(new Measure(Metric.Throughput, name), throughput))
        );

    /// <summary>Lemma 3.1: at worst, every repair leaves the repairer idle.</summary>
    private static Solution LowerBound(TwoStationLoop loop) =>
        Throughput(loop.Network, SolutionKind.Bound, ThroughputGiven(loop, leavesNone: 1));

    /// <summary>Lemma 3.1: at best, none does.</summary>
    private static Solution UpperBound(TwoStationLoop loop) =>
        Throughput(loop.Network, SolutionKind.Bound, ThroughputGiven(loop, leavesNone: 0));

    /// <summary>Lemma 3.2: the chain at repair completions tends to that of exponential repairs at twice the rate.</summary>
    private static Solution InfiniteVarianceLimit(TwoStationLoop loop, CancellationToken cancellation)
    {
        var chain = new RepairChain(FailureRates(loop), Exponential.WithMean(loop.Service.Mean / 2), cancellation);
        return Throughput(loop.Network, SolutionKind.Approximate, ThroughputGiven(loop, chain.LeftBehind[0]));
    }

    /// <summary>Lemma 2.5, and the measures that follow it.</summary>
    private static Solution SolveExactly(TwoStationLoop loop, CancellationToken cancellation)
    {
        double[] rates = FailureRates(loop);
        var chain = new RepairChain(rates, loop.Service, cancellation);
        double throughput = ThroughputGiven(loop, chain.LeftBehind[0]);
        double[] down = new double[loop.Population + 1];
        for (int i = 0; i < rates.Length; i++)
            down[i] = throughput * chain.LeftBehind[i] / rates[i];
        down[rates.Length] = throughput * chain.TimeWithoutFailuresPerRepair;
        if (!(Math.Abs(down.Sum() - 1) < 1e-9))
            throw new NoAnswerException(
                FormattableString.Invariant(
                    $"the state probabilities add up to {down.Sum():R}, so they cannot be trusted"
                )
            );

        double[] up = [.. Enumerable.Reverse(down)];
        var floor = loop.Network.Stations[loop.Other];
        int Working(int present) => floor.TotalSpeed(present) > 0 ? Math.Min(present, floor.Servers) : 0;
        var means = new MeanValues(loop.Network);
        means[loop.Server, 0] = new Occupancy(
            throughput,
            throughput * loop.Service.Mean,
            down.Index().Sum(state => Math.Max(0, state.Index - 1) * state.Item)
        );
        means[loop.Other, 0] = new Occupancy(
            throughput,
            up.Index().Sum(state => Working(state.Index) * state.Item),
            up.Index().Sum(state => (state.Index - Working(state.Index)) * state.Item)
        );
        means.SetProbabilities(loop.Server, down);
        means.SetProbabilities(loop.Other, up);
        return means.ToSolution(SolutionKind.Exact);
    }
}
