using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Rhee and Perros's interpolation, between simulations of the two bounding queues.</summary>
internal static class RheePerrosSimulated
{
    private static readonly Measure Wait = new(Metric.WaitingTime);
    private static readonly Measure Variance = new(Metric.InterdepartureVariance);

    public static Solution Solve(Network network, SolveOptions options)
    {
        var line = TokenTandem.Reduce(network);
        Solution Simulate(int servers, double service)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            return options.Simulate!(BoundingQueue(network, servers, service), [Wait, Variance]);
        }

        // By Theorem 3 the K queues of the lower bound are one station with K servers.
        var paced = Simulate(1, line.Pace);
        var parallel = line.HasEnoughTokens ? paced : Simulate(line.Tokens, line.Total);
        double weight = new RheePerrosFormulas(line, RheePerrosVariant.Standard).Weight;
        Result Between(Measure measure) =>
            FewResults.Propagate(
                measure,
                ends => double.Lerp(ends[0], ends[1], weight),
                parallel.Find(measure)!.Value,
                paced.Find(measure)!.Value
            );

        Result[] results = [.. TokenTandem.FromWait(network, Between(Wait)), Between(Variance)];
        var solution = FewResults.OfOneClass(network, SolutionKind.Approximate, results);
        return solution with { Warnings = [.. parallel.Warnings.Union(paced.Warnings)] };
    }

    /// <summary>Keeping the line's names gives the queue the same random arrivals as the line itself.</summary>
    private static Network BoundingQueue(Network network, int servers, double service)
    {
        var customers = network.Classes[0];
        var (entrance, interarrival) = customers.Arrivals.Single();
        var station = new Station(entrance, new Deterministic(service)) { Servers = servers };
        return new Network([station], [CustomerClass.Open(customers.Name, interarrival, entrance)]);
    }
}
