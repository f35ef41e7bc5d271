using System.Collections.Frozen;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>How a replication stands at time 0.</summary>
/// <param name="Name">Completes the words "a run started".</param>
/// <param name="Customers">The customers at each step, within every capacity and limit.</param>
internal sealed record StartingState(string Name, int[] Customers)
{
    /// <summary>With these, a customer can be put at any step that has room, and needs no history.</summary>
    private static readonly FrozenSet<Feature> SafeToVary = FrozenSet.Create(
        Feature.OpenClasses,
        Feature.ClosedClasses,
        Feature.SeveralClasses,
        Feature.SeveralServers,
        Feature.DelayStations,
        Feature.GeneralService,
        Feature.RenewalArrivals,
        Feature.Loss,
        Feature.BlockingAfterService,
        Feature.ExternalQueue,
        Feature.LossAtPopulationLimit,
        Feature.Halting,
        Feature.LoadDependentSpeed,
        Feature.ProcessorSharing,
        Feature.Lcfs,
        Feature.RandomOrder,
        Feature.Priorities,
        Feature.PreemptiveLcfs,
        Feature.ShortestJobFirst,
        Feature.LongestJobFirst,
        Feature.ShortestMeanFirst,
        Feature.LongestMeanFirst,
        Feature.ShortestRemainingTime,
        Feature.DiscriminatorySharing,
        Feature.GeneralizedSharing,
        Feature.PriorityFirst,
        Feature.PreemptivePriorities,
        Feature.Patience,
        Feature.GeneralPatience,
        Feature.Balking,
        Feature.UnlikeServers,
        Feature.BatchArrivals,
        Feature.ClassSwitching,
        Feature.Waypoints,
        Feature.RoundRobin
    );

    /// <summary>Whether the last class takes its places first, and the last stream wins a tie.</summary>
    public bool IsReversed { get; init; }

    /// <summary>Whether each stream of arrivals begins late, by its own fraction of a mean gap.</summary>
    public bool IsStaggered { get; init; }

    /// <summary>No open customers, and the closed ones where they are likely to be.</summary>
    public static StartingState Ordinary(Plan plan) => new("as usual", plan.InitialCustomers);

    /// <summary>Whether a network may be given any other start than the ordinary one.</summary>
    public static bool CanVary(Network network) => SafeToVary.IsSupersetOf(network.Features);

    /// <summary>Brings up to so many open and closed customers to each of some stations, as room allows.</summary>
    public static StartingState Crowded(Plan plan, string name, int[] stations, int open, int closed)
    {
        var start = Ordinary(plan);
        if (!CanVary(plan.Network))
            return start;
        int[] customers = [.. start.Customers];
        foreach (int station in stations)
        {
            Gather(plan.Network, customers, station, closed, stations);
            Admit(plan.Network, customers, station, open);
        }

        return new StartingState(name, customers);
    }

    /// <summary>The numbers below a count, in the order in which steps and streams are set up.</summary>
    public IEnumerable<int> InOrder(int count) =>
        Enumerable.Range(0, count).Select(index => IsReversed ? count - 1 - index : index);

    /// <summary>The ticks by which a stream begins late. Multiples of the golden ratio keep any two apart.</summary>
    public long Lag(Plan plan, int stream)
    {
        if (!IsStaggered)
            return 0;
        double fraction = (stream + 1) * (Math.Sqrt(5) - 1) / 2 % 1;
        return TimeScale.Round(fraction * plan.Sources[plan.Entries[stream].Source].Time.Mean * plan.TicksPerUnit);
    }

    /// <summary>Moves closed customers to a station, from any but those that are being crowded.</summary>
    private static void Gather(Network network, int[] customers, int station, int wanted, int[] crowded)
    {
        var graph = network.Graph;
        int left = Math.Min(wanted, Room(network, customers, station));
        foreach (int target in StepsAt(network, station, closed: true))
        {
            var chain = graph.ChainOf(graph.Steps[target].Class);
            var sources = chain.Steps.Where(step => !crowded.Contains(graph.StationOf(step)));
            foreach (int source in sources.OrderByDescending(step => customers[step]))
            {
                int moved = Math.Min(left, customers[source]);
                customers[source] -= moved;
                customers[target] += moved;
                left -= moved;
            }
        }
    }

    /// <summary>Adds open customers to a station, shared among the classes that come there.</summary>
    private static void Admit(Network network, int[] customers, int station, int wanted)
    {
        int[] steps = StepsAt(network, station, closed: false);
        var openSteps = network.Graph.Chains.Where(chain => !chain.IsClosed).SelectMany(chain => chain.Steps);
        int tokens = (network.PopulationLimit ?? int.MaxValue) - openSteps.Sum(step => customers[step]);
        int count = Math.Min(wanted, Math.Min(tokens, Room(network, customers, station)));
        foreach (var (position, step) in steps.Index())
            customers[step] += (count + position) / steps.Length;
    }

    private static int Room(Network network, int[] customers, int station)
    {
        int present = customers.Where((_, step) => network.Graph.StationOf(step) == station).Sum();
        return (network.Stations[station].Capacity ?? int.MaxValue) - present;
    }

    private static int[] StepsAt(Network network, int station, bool closed)
    {
        var graph = network.Graph;
        var flows = network.Visitors(station).Where(flow => flow.Chain.HasCustomers && flow.IsClosed == closed);
        var steps = flows.SelectMany(flow => flow.Steps);
        return [.. steps.Where(step => graph.StationOf(step) == station && graph.VisitsTo(step) > 0)];
    }
}
