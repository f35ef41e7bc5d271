using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Chandy and Neuse's Linearizer, with our own form for multi-server stations and class-dependent service, which
/// docs/derivations/linearizer.md derives.
/// </summary>
public static class Linearizer
{
    internal static readonly Method Method = new(
        "linearizer",
        "Closed networks with multi-server stations, one class or many",
        "Chandy and Neuse (1982), Linearizer: A Heuristic Algorithm for Queueing Network Models of Computing Systems; "
            + "the multi-server and class-dependent waits are ours",
        network => ClosedNetwork.WhyNot(network) ?? TooLarge(network),
        (network, options) => SolveWith(new ClosedNetwork(network), ServiceTimePulls.Shipped, options.Cancellation)
    )
    {
        Supports = ClosedNetwork.Supported,
    };

    private const int Rounds = 3;
    private const int WidestSpread = 2;
    private const int MaxCustomers = 5_000;
    private const int MaxWork = 200_000;

    /// <summary>Keeps rounding from leaving a utilization just above 1.</summary>
    private const double CapacityMargin = 1 + 1e-14;

    /// <summary>
    /// Solves at the full population and with one customer fewer of each class, and corrects each by the others.
    /// </summary>
    public static Solution Solve(Network network) => Method.Solve(network);

    /// <inheritdoc cref="Solve(Network)"/>
    public static Solution Solve(Network network, SolveOptions options) => Method.Solve(network, options);

    /// <summary>Solves a network to which the method applies, with any values of the two fitted constants.</summary>
    internal static Solution SolveWith(ClosedNetwork closed, ServiceTimePulls pulls, CancellationToken cancellation)
    {
        int customers = (int)closed.Population.Sum();
        var awaitedAtFull = DeparturesAwaited.ByStation(closed, customers, cancellation);
        var awaitedWithFewer = DeparturesAwaited.ByStation(closed, customers - 1, cancellation);

        var full = new LinearizerEquations(closed, closed.Population, awaitedAtFull, pulls);
        var fewer = new LinearizerEquations[closed.Classes];
        for (int absent = 0; absent < closed.Classes; absent++)
        {
            double[] population = [.. closed.Population];
            population[absent]--;
            fewer[absent] = new LinearizerEquations(closed, population, awaitedWithFewer, pulls);
        }

        var shifts = new ShareShift[closed.Stations, closed.Classes, closed.Classes];
        full.Solve(shifts, cancellation);
        for (int round = 0; round < Rounds; round++)
        {
            foreach (var equations in fewer)
                equations.Solve(shifts, cancellation);
            for (int absent = 0; absent < closed.Classes; absent++)
                full.MeasureShifts(fewer[absent], absent, shifts);
            full.Solve(shifts, cancellation);
        }

        HoldToCapacity(closed, full.Throughput, full.Wait);
        var solution = closed.ToSolution(full.Throughput, (station, c) => full.Wait[station][c]);
        if (WideSpreadWarning(closed) is not string warning)
            return solution;
        return solution with { Warnings = [.. solution.Warnings, warning] };
    }

    private static string? TooLarge(Network network)
    {
        long customers = network.Graph.Chains.Sum(chain => (long)chain.Population);
        if (customers > MaxCustomers)
            return $"the network has over {MaxCustomers} customers; use schweitzer";

        double work = network.Stations.Count * Math.Pow(network.Graph.Chains.Length, 3);
        if (work > MaxWork)
            return $"stations times the cube of the classes is over {MaxWork}; use schweitzer";
        return null;
    }

    /// <summary>
    /// With unlike times in one line the arrival theorem fails, most where a class has few customers.
    /// </summary>
    private static string? WideSpreadWarning(ClosedNetwork closed)
    {
        for (int station = 0; station < closed.Stations; station++)
        {
            double[] times = [.. closed.Service[station].Where(time => time > 0)];
            if (times.Length == 0 || Needs.IsInsensitive(closed.Network, station))
                continue;
            if (times.Max() > WidestSpread * times.Min())
            {
                string name = Needs.Name(closed.Network, station);
                return $"the classes' mean times at {name} differ more than {WidestSpread}-fold, "
                    + "where throughputs can be 20% off or more; simulate this network";
            }
        }

        return null;
    }

    /// <summary>
    /// The corrections can overshoot a saturated station's capacity; its visitors then wait there until they fit.
    /// </summary>
    private static void HoldToCapacity(ClosedNetwork closed, double[] throughput, double[][] wait)
    {
        double Utilization(int station) => closed.Utilization(station, throughput);

        int[] busiestFirst = [.. Enumerable.Range(0, closed.Stations).OrderByDescending(Utilization)];
        foreach (int station in busiestFirst)
        {
            double excess = Utilization(station) * CapacityMargin;
            for (int c = 0; c < closed.Classes; c++)
            {
                double visits = closed.Visits[station][c];
                if (excess > 1 && visits > 0)
                {
                    double addedToCycle = (excess - 1) * closed.Population[c] / throughput[c];
                    wait[station][c] += addedToCycle / visits;
                    throughput[c] /= excess;
                }
            }
        }
    }
}
