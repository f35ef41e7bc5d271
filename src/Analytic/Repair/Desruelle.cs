using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Desruelle's approximation for the wait at a general single server in a closed loop with a delay station.</summary>
public static class Desruelle
{
    private const string Citation =
        "Desruelle (1994), An Analytical Model for Closed Networks with a General Single Server Queue and an Infinite Server Station";

    internal static readonly Method[] Variants =
    [
        new(
            "desruelle",
            "A general server in a loop with a delay station; finds the load and the arrival scv itself",
            Citation,
            WhyNot,
            (network, _) => SolveAlone(Loop(network))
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

    /// <summary>The paper's mean wait, (20) and (21), for a known load and arrival scv; (25) where the load is 1.</summary>
    public static double MeanWait(
        int population,
        double meanService,
        double serviceScv,
        double meanDelay,
        double load,
        double arrivalScv
    )
    {
        if (population == 1)
            return 0;
        double seen = FactorK(population, meanService, meanDelay) * (population - 1) / population;
        if (load >= 1)
            return meanService / ((1 / seen) - 1);
        double openWait = new SingleServer(load / meanService, arrivalScv, meanService, serviceScv).KingmanWait;
        return Correction(seen, openWait, meanService) * openWait;
    }

    /// <summary>The factor k of (10), by the mean value analysis of (A.5).</summary>
    internal static double FactorK(int population, double meanService, double meanDelay)
    {
        double queue = 0,
            withOneFewer = 0;
        for (int n = 1; n <= population; n++)
            (withOneFewer, queue) = (queue, n * meanService * (1 + queue) / ((meanService * (1 + queue)) + meanDelay));
        return withOneFewer / (population - 1) / (queue / population);
    }

    internal static string? NeedsDelay(Network network, int station) =>
        network.NeverQueues(station)
            ? null
            : $"customers can queue at {Needs.Name(network, station)}; needs a delay station";

    private static string? WhyNot(Network network) =>
        TwoStationLoop.WhyNot(network, NeedsDelay)
        ?? (double.IsFinite(Loop(network).Service.Variance) ? null : "the service time has infinite variance");

    private static TwoStationLoop Loop(Network network) => TwoStationLoop.Recognise(network, NeedsDelay);

    /// <summary>The correction f of (21), where <paramref name="seen"/> is k(N-1)/N.</summary>
    private static double Correction(double seen, double openWait, double meanService) =>
        seen / (1 + (openWait / meanService * (1 - seen)));

    /// <summary>
    /// Ours, since the paper leaves it out. Departures have the scv of an M/G/1 queue's, and the delay draws that towards
    /// 1: not at all if it is constant, half of the way if it is exponential.
    /// </summary>
    private static double ArrivalScv(double load, double serviceScv, double delayScv) =>
        1 + (load * load * (serviceScv - 1) / (1 + delayScv));

    /// <summary>Finds the load at which the wait satisfies Little's law around the loop.</summary>
    private static Solution SolveAlone(TwoStationLoop loop)
    {
        var (service, delay) = (loop.Service, loop.OtherService);
        double WaitAt(double load) =>
            MeanWait(
                loop.Population,
                service.Mean,
                service.Scv,
                delay.Mean,
                load,
                ArrivalScv(load, service.Scv, delay.Scv)
            );
        double Excess(double load) =>
            load - (loop.Population * service.Mean / (WaitAt(load) + service.Mean + delay.Mean));
        double highest = Math.Min(1, loop.Population * service.Mean / (service.Mean + delay.Mean));
        double found = Excess(highest) <= 0 ? highest : SignChange(Excess, highest);
        double throughput = found / service.Mean;

        // Near saturation the wait is too steep in the load to be read from the formula, and Little's law gives it better.
        double wait =
            found < 0.999 ? WaitAt(found) : Math.Max(0, (loop.Population / throughput) - service.Mean - delay.Mean);
        var means = new MeanValues(loop.Network);
        means[loop.Server, 0] = new Occupancy(throughput, found, throughput * wait);
        means[loop.Other, 0] = new Occupancy(throughput, throughput * delay.Mean, 0);
        means.Add(Metric.InterarrivalScv, loop.Server, ArrivalScv(found, service.Scv, delay.Scv));
        return means.ToSolution(SolutionKind.Approximate);
    }

    /// <summary>Bisection from 0. The library's insists on a small value, which a function that jumps at saturation never takes.</summary>
    private static double SignChange(Func<double, double> rising, double high)
    {
        for (double low = 0; high - low > 1e-15 * high; )
        {
            double middle = (low + high) / 2;
            (low, high) = rising(middle) < 0 ? (middle, high) : (low, middle);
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
        double Wait(double[] x) => MeanWait(loop.Population, x[0], x[1], loop.OtherService.Mean, x[2], x[3]);
        var solution = FewResults.OfOneClass(
            loop.Network,
            SolutionKind.Approximate,
            FewResults.Propagate(new Measure(Metric.WaitingTime), Wait, inputs),
            FewResults.Propagate(new Measure(Metric.WaitingTime, server), Wait, inputs),
            FewResults.Propagate(new Measure(Metric.ResponseTime, server), x => Wait(x) + x[0], inputs)
        );
        return solution with { Warnings = simulated.Warnings };
    }
}
