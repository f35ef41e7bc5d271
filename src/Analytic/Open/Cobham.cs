using Sojourn.Analytic.Kit;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The mean waits of an M/M/c queue with priorities, whose classes have one mean service time.</summary>
internal sealed class Cobham : AnalyticMethod
{
    internal static readonly Method Method = new Cobham().Guarded;

    public override string Name => "cobham";

    public override string Summary =>
        "Exact: several servers with priorities, Poisson arrivals and one exponential time";

    public override string Citation => "Cobham (1954), Priority Assignment in Waiting Line Problems";

    public override IReadOnlySet<Feature> Supports { get; } =
        new HashSet<Feature>
        {
            Feature.OpenClasses,
            Feature.SeveralClasses,
            Feature.SeveralServers,
            Feature.Lcfs,
            Feature.RandomOrder,
            Feature.Priorities,
            Feature.PreemptivePriorities,
            Feature.PriorityFirst,
        };

    protected override string? UnmetCondition(Network network) =>
        Assumptions.HasCustomers(network) ?? Assumptions.OneVisit(network) ?? OneMean(network);

    protected override Solution Compute(Network network, SolveOptions options) =>
        OneQueue.Solve(network, flows => flows.Select(flow => Wait(flow, flows)));

    private static string? OneMean(Network network)
    {
        var flows = OneQueue.Arriving(new Traffic(network));
        double mean = flows[0].Service.Mean;
        return flows.All(flow => Math.Abs(flow.Service.Mean - mean) <= 1e-12 * mean)
            ? null
            : $"the classes' mean service times differ at station {flows[0].Station.Name}; needs equal means";
    }

    private static double Wait(StationFlow own, StationFlow[] all)
    {
        var station = own.Station;
        bool isRanked =
            station.PriorityFirst || station.Discipline is Discipline.Priority or Discipline.PriorityPreemptive;
        int Level(StationFlow flow) => isRanked ? flow.Class.Priority.CompareTo(own.Class.Priority) : 0;
        double above = all.Where(flow => Level(flow) > 0).Sum(OneQueue.Load);
        double level = all.Where(flow => Level(flow) == 0).Sum(OneQueue.Load);
        int servers = station.Servers;

        // With preemption the classes down to any priority are an M/M/c queue of their own.
        if (station.Discipline == Discipline.PriorityPreemptive)
            return own.Service.Mean * (Waiting(servers, above + level) - Waiting(servers, above)) / level;
        double untilFree = ErlangC(servers, all.Sum(OneQueue.Load)) * own.Service.Mean / servers;
        return untilFree / (1 - (above / servers)) / (1 - ((above + level) / servers));
    }

    private static double Waiting(int servers, double load) => ErlangC(servers, load) * load / (servers - load);

    /// <summary>The chance that all servers are busy, from the recursion for Erlang's loss formula.</summary>
    private static double ErlangC(int servers, double load)
    {
        double loss = 1;
        for (int server = 1; server <= servers && loss > 0; server++)
            loss = load * loss / (server + (load * loss));
        return loss / (1 - (load / servers * (1 - loss)));
    }
}
