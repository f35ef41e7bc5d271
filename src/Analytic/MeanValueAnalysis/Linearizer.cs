using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Chandy and Neuse's Linearizer, with our own form for multi-server stations and class-dependent service.</summary>
public static class Linearizer
{
    internal static readonly Method Method = new(
        "linearizer",
        "Closed networks with multi-server stations, one class or many",
        "Chandy and Neuse (1982), Linearizer: A Heuristic Algorithm for Queueing Network Models of Computing Systems; the multi-server and class-dependent waits are ours",
        network => ClosedNetwork.WhyNot(network) ?? TooLarge(network),
        (network, options) => SolveChecked(new ClosedNetwork(network), options.Cancellation)
    )
    {
        Supports = ClosedNetwork.Supported,
    };

    private const int Rounds = 3;
    private const int WidestSpread = 10;
    private const int MaxCustomers = 5_000;
    private const int MaxWork = 200_000;

    /// <summary>Solves at the full population and with one customer fewer of each class, and corrects each by the others.</summary>
    public static Solution Solve(Network network) => Method.Solve(network);

    private static string? TooLarge(Network network) =>
        network.Classes.Sum(customers => (long)customers.Population!.Value) > MaxCustomers
            ? $"the network has over {MaxCustomers} customers; use schweitzer"
        : network.Stations.Count * Math.Pow(network.Classes.Count, 3) > MaxWork
            ? $"stations times the cube of the classes is over {MaxWork}; use schweitzer"
        : null;

    private static Solution SolveChecked(ClosedNetwork closed, CancellationToken cancellation)
    {
        int customers = (int)closed.Population.Sum();
        var full = new LinearizerEquations(closed, closed.Population, Tabulate(closed, customers, cancellation));
        var awaited = Tabulate(closed, customers - 1, cancellation);
        LinearizerEquations[] fewer =
        [
            .. Enumerable
                .Range(0, closed.Classes)
                .Select(absent => new LinearizerEquations(
                    closed,
                    [.. closed.Population.Select((count, c) => c == absent ? count - 1 : count)],
                    awaited
                )),
        ];
        var shifts = new (double Serving, double Waiting)[closed.Stations, closed.Classes, closed.Classes];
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
        var solution = closed.ToSolution(full.Throughput, full.Wait);
        return solution with { Warnings = [.. solution.Warnings, .. WideSpreads(closed).Take(1)] };
    }

    /// <summary>The fitted corrections are unreliable beyond the spread of times that they were fitted on.</summary>
    private static IEnumerable<string> WideSpreads(ClosedNetwork closed) =>
        from station in Enumerable.Range(0, closed.Stations)
        let times = closed.Service[station].Where(time => time > 0)
        where times.Any() && !Needs.IsInsensitive(closed.Network, station) && times.Max() > WidestSpread * times.Min()
        select $"the classes' mean times at {Needs.Name(closed.Network, station)} differ more than {WidestSpread}-fold, where throughputs can be 20% off or more; simulate this network";

    private static DeparturesAwaited?[] Tabulate(ClosedNetwork closed, int customers, CancellationToken cancellation)
    {
        double[] demand = new double[closed.Stations];
        for (int c = 0; c < closed.Classes; c++)
        {
            double cycle = Enumerable
                .Range(0, closed.Stations)
                .Sum(station => closed.Visits[station][c] * closed.Service[station][c]);
            for (int station = 0; station < closed.Stations; station++)
                demand[station] +=
                    closed.Population[c] * closed.Visits[station][c] * closed.Service[station][c] / cycle;
        }

        var tables = new DeparturesAwaited?[closed.Stations];
        for (int station = 0; station < closed.Stations; station++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (closed.Network.Stations[station].Servers is > 1 and int servers && servers < customers)
                tables[station] = new DeparturesAwaited(servers, customers - 1, KneeWithout(closed, demand, station));
        }

        return tables;
    }

    /// <summary>The population at which the asymptotic bounds of the other stations meet.</summary>
    private static double KneeWithout(ClosedNetwork closed, double[] demand, int left)
    {
        double total = 0,
            heaviest = 0;
        for (int station = 0; station < closed.Stations; station++)
        {
            if (station != left)
                (total, heaviest) = (
                    total + demand[station],
                    Math.Max(heaviest, demand[station] / closed.Network.Stations[station].Servers)
                );
        }

        return heaviest > 0 ? total / heaviest : 1;
    }

    /// <summary>The corrections can overshoot a saturated station's capacity; its visitors then wait there until they fit.</summary>
    private static void HoldToCapacity(ClosedNetwork closed, double[] throughput, double[][] wait)
    {
        double Load(int station) =>
            Enumerable
                .Range(0, closed.Classes)
                .Sum(c => throughput[c] * closed.Visits[station][c] * closed.Service[station][c])
            / closed.Network.Stations[station].Servers;
        foreach (int station in Enumerable.Range(0, closed.Stations).OrderByDescending(Load))
        {
            // The margin keeps rounding from leaving the load just above 1.
            double excess = Load(station) * (1 + 1e-14);
            for (int c = 0; excess > 1 && c < closed.Classes; c++)
            {
                if (closed.Visits[station][c] > 0)
                {
                    wait[station][c] += (excess - 1) * closed.Population[c] / throughput[c] / closed.Visits[station][c];
                    throughput[c] /= excess;
                }
            }
        }
    }
}
