namespace Sojourn.Model;

/// <summary>Checks that every customer can be served wherever it goes, and can get where it must.</summary>
internal sealed class RoutingRules
{
    private const string FractionHint = "(fractions such as 1/3 are allowed)";

    private readonly Network network;
    private readonly RoutingGraph graph;
    private readonly ModelFaults faults = new();

    private RoutingRules(Network network)
    {
        this.network = network;
        graph = network.Graph;
    }

    /// <exception cref="InvalidModelException">The routing is not valid; it lists every fault.</exception>
    public static void Check(Network network) => new RoutingRules(network).CheckAll();

    private void CheckAll()
    {
        foreach (var chain in graph.Chains)
        {
            foreach (int member in chain.Classes)
                CheckServiceTimes(network.Flows[member]);
            CheckWays(chain);
        }

        faults.ThrowIfAny();
        foreach (var chain in graph.Chains.Where(chain => chain.IsClosed))
            CheckRoom(chain);
        faults.ThrowIfAny();
    }

    private void CheckServiceTimes(ClassFlow flow)
    {
        foreach (int station in flow.Stations.Where(station => flow.ServiceAt(station) is null))
        {
            faults.Add(
                ["stations", network.Stations[station].Name],
                $"has no service time for class {flow.Class.Name}; give service on the station or on the class"
            );
        }
    }

    private void CheckWays(RoutingChain chain)
    {
        int[] exits = [.. chain.Steps.Where(step => graph.Branches[step][^1].To == RoutingGraph.Exit)];
        if (!chain.IsClosed)
        {
            CheckNobodyIsTrapped(chain, exits, "out of the network");
            return;
        }

        foreach (int step in exits)
            ReportLeak(step);
        if (exits.Length > 0)
            return;
        if (!chain.Steps.Any(step => graph.StationOf(step) == chain.ReferenceStation))
            faults.Add(At(chain.Steps[0], "reference"), $"is a station that the class never visits");
        CheckNobodyIsTrapped(chain, [chain.Steps[0]], $"back to {StationName(chain.Steps[0])}");
    }

    private void ReportLeak(int step)
    {
        double sum = 1 - graph.Branches[step][^1].Probability;
        faults.Add(
            At(step, "routing", StationName(step)),
            $"adds up to {sum:G10}; a closed class cannot leave, so it must add up to 1 {FractionHint}"
        );
    }

    /// <summary>Only a routing table can trap anyone: a route and a list of visits always lead on.</summary>
    private void CheckNobodyIsTrapped(RoutingChain chain, int[] goals, string way)
    {
        if (chain.Classes.All(member => network.Classes[member].Routing.Count == 0))
            return;
        var predecessors = chain
            .Steps.SelectMany(step => graph.Successors(step).Select(next => (From: step, To: next)))
            .ToLookup(arc => arc.To, arc => arc.From);
        int[] trapped = [.. chain.Steps.Except(Graphs.Reachable(goals, step => predecessors[step]))];
        if (trapped.Length == 0)
            return;
        string places = string.Join(", ", trapped.Select(StationName));
        faults.Add(At(trapped[0], "routing"), $"gives customers at {places} no way {way}");
    }

    private void CheckRoom(RoutingChain chain)
    {
        int first = chain.Steps[0];
        int[] stations = [.. chain.Steps.Select(graph.StationOf).Distinct()];
        long room = stations.Sum(station => (long)(network.Stations[station].Capacity ?? int.MaxValue));
        if (room < chain.Population)
            faults.Add(At(first, "population"), $"is {chain.Population}, but its stations have room for {room}");
        foreach (int station in stations.Where(network.CanTurnAway))
        {
            if (network.Stations[station] is not { WhenFull: WhenFull.Drop } dropping)
                continue;
            faults.Add(
                ["stations", dropping.Name, "when_full"],
                $"is drop, which would empty the closed class {ClassName(first)}; use block"
            );
        }
    }

    private string StationName(int step) => network.Stations[graph.StationOf(step)].Name;

    private string ClassName(int step) => network.Classes[graph.Steps[step].Class].Name;

    private string[] At(int step, params string[] keys) => ["classes", ClassName(step), .. keys];
}
