using MathNet.Numerics.Statistics;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Tells a queue that grows without end from one that is slow to settle.</summary>
internal sealed class Backlog(Plan plan)
{
    /// <summary>
    /// Growth over half of a run, in standard deviations among the replications. A stable queue that starts empty stays
    /// under 1 however slow it is, because it spreads as fast as it grows; an unstable one passes any number.
    /// </summary>
    private const double SteadyGrowth = 3;

    private readonly int[] unbounded =
    [
        .. Enumerable
            .Range(0, plan.Network.Stations.Count)
            .Where(station => plan.Network.MaxPresent(station) is null && !plan.Network.Stations[station].IsDelay),
    ];
    private double[][]? before;
    private int strikes;

    /// <summary>The places whose queues grew at the last check, more than chance would have it.</summary>
    public string Growing { get; private set; } = "";

    public static NoAnswerException Overflow(Network network, Replication replication)
    {
        var fullest = replication.Stations.MaxBy(station => station.Present)!;
        string place =
            replication.ExternalQueue.Count > fullest.Present
                ? ExternalQueue(network)
                : $"station {fullest.Station.Name}";
        return new NoAnswerException(
            $"the network is unstable, or too large to simulate: it passed {Replication.MaxOpenCustomers} customers, most of them at {place}"
        );
    }

    /// <summary>Call each time that the replications have doubled in length.</summary>
    /// <exception cref="NoAnswerException">The queues have grown steadily, twice running or at the last check of a run.</exception>
    public void Check(IReadOnlyList<Replication> replications, bool isLast = false)
    {
        double[][] now = [.. replications.Select(Queues)];
        if (before is { } earlier)
        {
            double Growth(Func<double[], double> size)
            {
                var (mean, deviation) = now.Zip(earlier, (after, prior) => size(after) - size(prior))
                    .MeanStandardDeviation();
                return mean / (deviation + 2);
            }

            double[] growth =
            [
                .. Enumerable.Range(0, unbounded.Length + 1).Select(place => Growth(queues => queues[place])),
            ];
            double highest = growth.Max();
            Growing = string.Join(
                ", ",
                growth
                    .Index()
                    .Where(place => place.Item > Math.Max(0.1, highest / 3))
                    .Take(10)
                    .Select(place =>
                        place.Index < unbounded.Length
                            ? $"station {plan.Network.Stations[unbounded[place.Index]].Name}"
                            : ExternalQueue(plan.Network)
                    )
            );
            bool pastFirstServices = replications.All(replication =>
                replication.Calendar.Elapsed > 40 * plan.LongestResidualService
            );
            strikes = highest > SteadyGrowth && pastFirstServices ? strikes + 1 : 0;
            if (strikes >= (isLast ? 1 : 2))
                throw NoAnswerException.Unstable($"the queue grows without end at {Growing}");
        }

        before = now;
    }

    private static string ExternalQueue(Network network) =>
        $"the external queue of population_limit {network.PopulationLimit} (stations {Stability.Names(network, network.Flows.Where(path => !path.Class.IsClosed).SelectMany(path => path.Stations))})";

    private double[] Queues(Replication replication) =>
        [
            .. unbounded
                .Select(index => replication.Stations[index])
                .Select(state =>
                    Math.Max(
                        0,
                        state.Present
                            - Math.Max(
                                Math.Max(state.Station.Servers, state.Station.Speed.Count),
                                state.Station.HaltsBelow ?? 0
                            )
                    )
                ),
            replication.ExternalQueue.Count,
        ];
}
