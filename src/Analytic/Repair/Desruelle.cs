using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Desruelle's approximation for the wait at a general single server in a closed loop with a delay station.
/// </summary>
public static class Desruelle
{
    private const string Citation =
        "Desruelle (1994), An Analytical Model for Closed Networks "
        + "with a General Single Server Queue and an Infinite Server Station";

    /// <summary>From this load on, the wait is too steep in the load to be read from the formula.</summary>
    private const double NearSaturation = 0.999;

    internal static readonly Method[] Variants =
    [
        new(
            "desruelle",
            "A general server in a loop with a delay station; finds the load and the arrival scv itself",
            Citation,
            WhyNot,
            (network, options) => SolveAlone(Loop(network), options.Cancellation)
        )
        {
            Supports = TwoStationLoop.FeaturesWithDelay,
        },
        new(
            "desruelle-measured",
            "The same as in the paper: fed with the simulated load and arrival scv",
            Citation,
            WhyNot,
            (network, options) => SolveMeasured(Loop(network), options)
        )
        {
            NeedsSimulation = true,
            Supports = TwoStationLoop.FeaturesWithDelay,
        },
    ];

    /// <summary>Solves the loop with no simulated inputs.</summary>
    public static Solution Solve(Network network) => Variants[0].Solve(network);

    /// <inheritdoc cref="Solve(Network)"/>
    public static Solution Solve(Network network, SolveOptions options) => Variants[0].Solve(network, options);

    /// <summary>
    /// The paper's mean wait, (20) and (21), for a known load and arrival scv; (25) where the load is 1.
    /// </summary>
    public static double MeanWait(
        int population,
        double meanService,
        double serviceScv,
        double meanDelay,
        double load,
        double arrivalScv
    )
    {
        double? seen = ShareSeen(population, meanService, meanDelay, CancellationToken.None);
        return WaitGiven(seen, meanService, serviceScv, load, arrivalScv);
    }

    /// <summary>The factor k of (10), by the mean value analysis of (A.5).</summary>
    internal static double FactorK(
        int population,
        double meanService,
        double meanDelay,
        CancellationToken cancellation = default
    )
    {
        double queue = 0;
        double withOneFewer = 0;
        for (int n = 1; n <= population; n++)
        {
            cancellation.ThrowIfCancellationRequested();
            withOneFewer = queue;
            double cycle = (meanService * (1 + withOneFewer)) + meanDelay;
            queue = n * meanService * (1 + withOneFewer) / cycle;
        }

        return withOneFewer / (population - 1) / (queue / population);
    }

    private static string? WhyNot(Network network)
    {
        if (TwoStationLoop.WhyNot(network, TwoStationLoop.NeedsDelay) is string reason)
            return reason;
        return double.IsFinite(Loop(network).Service.Variance) ? null : "the service time has infinite variance";
    }

    private static TwoStationLoop Loop(Network network) => TwoStationLoop.Recognise(network, TwoStationLoop.NeedsDelay);

    /// <summary>k(N-1)/N: the part of the mean queue that an arrival sees. Null if nobody else is there.</summary>
    private static double? ShareSeen(
        int population,
        double meanService,
        double meanDelay,
        CancellationToken cancellation
    )
    {
        if (population == 1)
            return null;
        return FactorK(population, meanService, meanDelay, cancellation) * (population - 1) / population;
    }

    /// <summary>Equation (20), the open queue's wait times a correction; (25) where the load is 1.</summary>
    private static double WaitGiven(
        double? shareSeen,
        double meanService,
        double serviceScv,
        double load,
        double arrivalScv
    )
    {
        if (shareSeen is not double seen)
            return 0;
        if (load >= 1)
            return meanService / ((1 / seen) - 1);

        double openWait = new SingleServer(load / meanService, arrivalScv, meanService, serviceScv).KingmanWait;
        return Correction(seen, openWait, meanService) * openWait;
    }

    /// <summary>The correction f of (21).</summary>
    private static double Correction(double seen, double openWait, double meanService) =>
        seen / (1 + (openWait / meanService * (1 - seen)));

    /// <summary>
    /// Ours, since the paper leaves it out. Departures have the scv of an M/G/1 queue's, and the delay draws that
    /// towards 1: not at all if it is constant, half of the way if it is exponential.
    /// </summary>
    private static double ArrivalScv(double load, double serviceScv, double delayScv) =>
        1 + (load * load * (serviceScv - 1) / (1 + delayScv));

    /// <summary>Finds the load at which the wait satisfies Little's law around the loop.</summary>
    private static Solution SolveAlone(TwoStationLoop loop, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var service = loop.Service;
        var delay = loop.OtherService;
        double? seen = ShareSeen(loop.Population, service.Mean, delay.Mean, cancellation);

        double ArrivalScvAt(double trial) => ArrivalScv(trial, service.Scv, delay.Scv);
        double WaitAt(double trial) => WaitGiven(seen, service.Mean, service.Scv, trial, ArrivalScvAt(trial));
        double LoadWith(double anyWait) => loop.Population * service.Mean / (anyWait + service.Mean + delay.Mean);
        double Excess(double trial) => trial - LoadWith(WaitAt(trial));

        double highest = Math.Min(1, LoadWith(0));
        double load = Excess(highest) <= 0 ? highest : SignChange(Excess, highest);
        double throughput = load / service.Mean;
        double waitByLittle = Math.Max(0, (loop.Population / throughput) - service.Mean - delay.Mean);
        double wait = load < NearSaturation ? WaitAt(load) : waitByLittle;

        var means = new MeanValues(loop.Network);
        means[loop.Server, 0] = new Occupancy(throughput, load, throughput * wait);
        means[loop.Other, 0] = new Occupancy(throughput, throughput * delay.Mean, Waiting: 0);
        means.Add(Metric.InterarrivalScv, loop.Server, ArrivalScvAt(load));
        return means.ToSolution(SolutionKind.Approximate);
    }

    /// <summary>
    /// Bisection from 0. The library's insists on a small value, which a function that jumps at saturation never takes.
    /// </summary>
    private static double SignChange(Func<double, double> rising, double high)
    {
        double low = 0;
        while (high - low > 1e-15 * high)
        {
            double middle = (low + high) / 2;
            if (rising(middle) < 0)
                low = middle;
            else
                high = middle;
        }

        return high;
    }

    /// <summary>As section 4.1 does, this reads the service time's mean and scv from the simulation too.</summary>
    private static Solution SolveMeasured(TwoStationLoop loop, SolveOptions options)
    {
        string server = loop.Network.Stations[loop.Server].Name;
        Measure[] needed =
        [
            new(Metric.ServiceTime, server),
            new(Metric.ServiceScv, server),
            new(Metric.Utilization, server),
            new(Metric.InterarrivalScv, server),
        ];
        var simulated = options.Simulate!(loop.Network, needed);
        Result[] inputs = [.. needed.Select(measure => simulated.Find(measure)!.Value)];

        double Wait(double[] measured)
        {
            var (meanService, serviceScv, load, arrivalScv) = (measured[0], measured[1], measured[2], measured[3]);
            double? seen = ShareSeen(loop.Population, meanService, loop.OtherService.Mean, options.Cancellation);
            return WaitGiven(seen, meanService, serviceScv, load, arrivalScv);
        }

        double Response(double[] measured) => Wait(measured) + measured[0];

        var solution = FewResults.OfOneClass(
            loop.Network,
            SolutionKind.Approximate,
            FewResults.Propagate(new Measure(Metric.WaitingTime), Wait, inputs),
            FewResults.Propagate(new Measure(Metric.WaitingTime, server), Wait, inputs),
            FewResults.Propagate(new Measure(Metric.ResponseTime, server), Response, inputs)
        );
        return solution with { Warnings = simulated.Warnings };
    }
}
