using MathNet.Numerics.Statistics;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Tells a queue that grows without end from one that is slow to settle.</summary>
internal sealed class Backlog(Plan plan)
{
    /// <summary>
    /// Growth over half of a run, in standard deviations among the replications. A stable queue that starts empty
    /// stays under 1 however slow it is, because it spreads as fast as it grows; an unstable one passes any number.
    /// </summary>
    private const double SteadyGrowth = 3;

    private const int MaxPlacesNamed = 10;

    private readonly int[] unbounded = UnboundedQueues(plan.Network);
    private readonly bool isStable = ProvenStability.Holds(plan.Network);

    /// <summary>False where populations and tokens bound every line. They do not bound late tasks.</summary>
    private readonly bool linesCanGrow = plan.Visits.Any(visit => plan.Network.MaxVisitors(visit.Station) is null);
    private double[][]? before;
    private int strikes;

    /// <summary>The places whose queues grew at the last check, more than chance would have it.</summary>
    public string Growing { get; private set; } = "";

    public static NoAnswerException Overflow(Network network, Replication replication)
    {
        var fullest = replication.Stations.MaxBy(station => station.Present)!;
        bool mostAreOutside = replication.ExternalQueue > fullest.Present;
        string place = mostAreOutside ? ExternalQueue(network) : $"station {fullest.Station.Name}";
        var longest = replication.OtherLines.DefaultIfEmpty().MaxBy(line => line.Count);
        if (longest.Count > Math.Max(replication.ExternalQueue, fullest.Present))
            place = longest.Name;
        string verdict = ProvenStability.Holds(network) ? "stable but" : "unstable, or";
        return new NoAnswerException(
            $"the network is {verdict} too large to simulate: "
                + $"it passed {Replication.MaxOpenCustomers} customers, most of them at {place}"
        );
    }

    /// <summary>Call each time that the replications have doubled in length.</summary>
    /// <exception cref="NoAnswerException">A queue has grown steadily, twice running or at the last check.</exception>
    public void Check(IReadOnlyList<IReplication> replications, bool isLast = false)
    {
        if (isStable)
            return;
        double[][]? earlier = before;
        double[][] now = [.. replications.Select(Queues)];
        before = now;
        if (earlier is null)
            return;

        int[] places = [.. Enumerable.Range(0, now[0].Length)];
        double[] growth = [.. places.Select(place => Growth(earlier, now, place))];
        double highest = growth.Max();
        var growing = places.Where(place => growth[place] > Math.Max(0.1, highest / 3));
        Growing = string.Join(", ", growing.Take(MaxPlacesNamed).Select(place => NameOf(place, replications[0])));

        // A queue grows steadily until the first of those in it give up.
        var patience = plan.Behaviour.Patience.OfType<int>().Select(source => plan.Sources[source].Time.Mean);
        double firstServices = Math.Max(40 * plan.LongestMemory, 8 * plan.TicksPerUnit * patience.Append(0).Max());
        bool pastFirstServices = replications.All(replication => replication.Elapsed > firstServices);
        strikes = highest > SteadyGrowth && pastFirstServices ? strikes + 1 : 0;
        if (strikes >= (isLast ? 1 : 2))
            throw NoAnswerException.Unstable($"the queue grows without end at {Growing}");
    }

    public static int[] UnboundedQueues(Network network)
    {
        bool IsUnbounded(int station) =>
            network.MaxPresent(station) is null
            && !network.Stations[station].IsDelay
            && !LimitsItself(network, station);
        return [.. Enumerable.Range(0, network.Stations.Count).Where(IsUnbounded)];
    }

    /// <summary>Whether every class keeps away from a long queue at a station, so that no load is too much.</summary>
    public static bool LimitsItself(Network network, int station)
    {
        // Those who have been interrupted stay, and under preemption they can pile up.
        bool GivesUp(ClassFlow flow) =>
            network.PatienceOf(flow.Class, station) is not null && !network.Stations[station].Preempts;
        var visitors = network.Visitors(station);
        return visitors.Length > 0
            && visitors.All(flow => GivesUp(flow) || network.BalkingOf(flow.Class, station) is [.., 1]);
    }

    private static double Growth(double[][] earlier, double[][] now, int place)
    {
        var changes = now.Zip(earlier, (after, prior) => after[place] - prior[place]);
        var (mean, deviation) = changes.MeanStandardDeviation();
        return mean / (deviation + 2);
    }

    private static string ExternalQueue(Network network)
    {
        var stations = network.Flows.Where(flow => !flow.IsClosed).SelectMany(flow => flow.Stations);
        string names = Stability.Names(network, stations);
        return $"the external queue of population_limit {network.PopulationLimit} (stations {names})";
    }

    /// <summary>The customers beyond those that a station needs to work at its final speed.</summary>
    private double Excess(int index, int present)
    {
        var station = plan.Network.Stations[index];
        int needed = Math.Max(Math.Max(station.Servers, station.Speed.Count), station.HaltsBelow ?? 0);
        int beforeLastBalking = plan.VisitsAt[index]
            .Select(visit => plan.Behaviour.Balking[visit].Count)
            .Append(0)
            .Max();
        return Math.Max(0, present - Math.Max(needed, beforeLastBalking));
    }

    /// <summary>The queue at each place: the unbounded stations, the external queue, and any other lines.</summary>
    private double[] Queues(IReplication replication) =>
        [
            .. unbounded.Select(station => Excess(station, replication.PresentAt(station))),
            replication.ExternalQueue,
            .. replication.OtherLines.Where(_ => linesCanGrow).Select(line => (double)line.Count),
        ];

    private string NameOf(int place, IReplication replication) =>
        (place - unbounded.Length) switch
        {
            < 0 => $"station {plan.Network.Stations[unbounded[place]].Name}",
            0 => ExternalQueue(plan.Network),
            int line => replication.OtherLines.ElementAt(line - 1).Name,
        };
}
