using Sojourn.Analytic.Kit;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The M/G/1/K queue, by the chain of the numbers that departures leave behind. Every sum has positive terms, so a
/// tiny loss is right in relative terms.
/// </summary>
public static class EmbeddedChain
{
    private const int MaxCapacity = 10_000;

    internal static readonly Method Method = new(
        "embedded-chain",
        "Exact: one server with Poisson arrivals, any service times and limited room",
        "After Kendall's chain at departures; the loss without subtraction is Sojourn's own",
        WhyNot,
        (network, options) => SolveChecked(network, options.Cancellation)
    )
    {
        Supports = new HashSet<Feature>
        {
            Feature.OpenClasses,
            Feature.SeveralClasses,
            Feature.GeneralService,
            Feature.Loss,
            Feature.Lcfs,
            Feature.RandomOrder,
        },
    };

    /// <summary>Solves a station with limited room exactly.</summary>
    public static Solution Solve(Network network, SolveOptions? options = null) => Method.Solve(network, options);

    private static string? WhyNot(Network network) =>
        Needs.Customers(network) ?? Assumptions.OneVisit(network) ?? Needs.OfEachStation(network, LimitedRoom);

    private static string? LimitedRoom(Network network, int station)
    {
        string name = Needs.Name(network, station);
        if (!network.CanTurnAway(station))
            return $"{name} has room for everyone; needs a capacity";
        if (network.Stations[station].Capacity > MaxCapacity)
            return $"{name} has capacity {network.Stations[station].Capacity}; needs at most {MaxCapacity}";
        return Needs.OneServer(network, station);
    }

    private static Solution SolveChecked(Network network, CancellationToken cancellation)
    {
        var traffic = new Traffic(network);
        StationFlow[] flows = [.. traffic.Flows.Where(flow => flow.ExternalRate > 0)];
        var station = flows[0].Station;
        double rate = flows.Sum(flow => flow.ExternalRate);
        var service = new Mixture(
            [.. flows.Select(flow => flow.ExternalRate / rate)],
            [.. flows.Select(flow => flow.Service)]
        );

        var arrivals = new PoissonCounts(rate, station.Capacity!.Value, farTails: true, cancellation);
        var (chances, excess) = arrivals.During(service);
        double[] atLeast = SumsFromEnd(chances);
        double[] leftBehind = LeftBehind(chances[0], atLeast, cancellation);
        double lostPerService = LostPerService(leftBehind, atLeast, excess);

        // Those who are admitted find what departures leave, and Poisson arrivals find the time averages.
        double admitted = 1 / (1 + lostPerService);
        double[] present = [.. leftBehind.Append(lostPerService).Select(chance => Resolved(chance * admitted))];
        double waiting = present.Select((chance, number) => chance * Math.Max(0, number - 1)).Sum();

        var solution = new SolutionBuilder(traffic);
        solution.SetProbabilities(station.Name, present);
        foreach (var flow in flows)
        {
            var means = new FlowMeans
            {
                Throughput = flow.ExternalRate * admitted,
                Serving = flow.ExternalRate * admitted * flow.Service.Mean,
                Waiting = waiting * flow.ExternalRate / rate,
                Lost = flow.ExternalRate * present[^1],
            };
            solution.Set(flow, means);
        }

        string[] notes = present.Contains(0) ? ["a probability below 1e-250 is given as 0"] : [];
        return solution.Build(SolutionKind.Exact) with { Notes = notes };
    }

    private static double Resolved(double chance) => chance < Stationary.LeastResolved ? 0 : chance;

    private static double[] SumsFromEnd(double[] terms)
    {
        double[] sums = [.. terms];
        for (int i = sums.Length - 2; i >= 0; i--)
            sums[i] += sums[i + 1];
        return sums;
    }

    /// <summary>
    /// The chance that a departure leaves 0 to K - 1 behind. The chain steps down from a level only by a service
    /// without arrivals, and does so as often as it jumps from below to that level or beyond.
    /// </summary>
    private static double[] LeftBehind(double noArrival, double[] atLeast, CancellationToken cancellation)
    {
        double[] weights = new double[atLeast.Length - 1];
        weights[0] = 1;
        for (int level = 1; level < weights.Length; level++)
        {
            cancellation.ThrowIfCancellationRequested();
            double upward = weights[0] * atLeast[level];
            for (int from = 1; from < level; from++)
                upward += weights[from] * atLeast[level - from + 1];

            // No weight may pass 1, or an overloaded queue would overflow.
            weights[level] = upward < noArrival ? upward / noArrival : 1;
            for (int lower = 0; upward > noArrival && lower < level; lower++)
                weights[lower] = Flushed(weights[lower] * (noArrival / upward));
            weights[level] = Flushed(weights[level]);
        }

        return Tails.Normalised(weights);
    }

    /// <summary>Arithmetic on numbers that have underflowed is slow.</summary>
    private static double Flushed(double weight) => double.IsNormal(weight) ? weight : 0;

    /// <summary>The mean number of arrivals during a service beyond the places that are free at its start.</summary>
    private static double LostPerService(double[] leftBehind, double[] atLeast, double excessOverCapacity)
    {
        double[] beyondFree = SumsFromEnd([.. atLeast[1..], excessOverCapacity]);
        return leftBehind.Select((chance, left) => chance * beyondFree[leftBehind.Length - Math.Max(1, left)]).Sum();
    }
}
