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
        new JunctionFlowRules(network, faults).Check();
        faults.ThrowIfAny();
        foreach (var chain in graph.Chains)
        {
            foreach (int member in chain.Classes)
                CheckServiceTimes(network.Flows[member]);
            CheckWays(chain);
        }

        faults.ThrowIfAny();
        foreach (var chain in graph.Chains.Where(chain => chain.IsClosed))
            CheckRoom(chain);
        foreach (var region in network.Regions)
            CheckEveryoneFits(region);
        SaturationRules.Check(network, faults);
        ScheduleRules.CheckInitial(network, faults);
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
        int[] ends = [.. chain.Steps.Where(graph.CanExitFrom)];
        if (!chain.IsClosed)
        {
            CheckNobodyIsTrapped(chain, ends, "out of the network");
            return;
        }

        int[] leaks = [.. ends.Where(step => graph.Steps[step].Kind != StepKind.Join)];
        foreach (int step in leaks)
            ReportLeak(step);
        if (leaks.Length > 0)
            return;
        if (chain.Start == Step.None)
        {
            faults.Add(At(chain.Steps[0], "population"), $"is 0, and no class with customers leads to it");
            return;
        }

        if (!chain.Steps.Any(chain.IsReference))
            faults.Add(At(chain.Start, "reference"), $"is a station that the class never visits{Outside(chain)}");
        CheckNobodyIsTrapped(chain, [chain.Start, .. ends], $"back to {StationName(chain.Start)}");
    }

    private string Outside(RoutingChain chain) => chain.Steps.Any(graph.Forks.ContainsKey) ? " outside its forks" : "";

    private void ReportLeak(int step)
    {
        if (!graph.Steps[step].IsStation)
        {
            faults.Add(
                ["junctions", StationName(step)],
                $"leaves closed customers of class {ClassName(step)} stranded; the routing from it must add up to 1"
            );
            return;
        }

        double sum = 1 - graph.Branches[step][^1].Probability;
        faults.Add(
            At(step, "routing", StationName(step)),
            $"adds up to {sum:G10}; a closed class cannot leave, so it must add up to 1 {FractionHint}"
        );
    }

    /// <summary>Only a routing table or a junction can trap anyone: a route and visits always lead on.</summary>
    private void CheckNobodyIsTrapped(RoutingChain chain, int[] goals, string way)
    {
        if (network.Junctions.Count == 0 && chain.Classes.All(member => network.Classes[member].Routing.Count == 0))
            return;
        var predecessors = chain
            .Steps.SelectMany(step => graph.Successors(step).Select(next => (From: step, To: next)))
            .ToLookup(arc => arc.To, arc => arc.From);
        int[] trapped = [.. chain.Steps.Except(Graphs.Reachable(goals, step => predecessors[step]))];
        if (trapped.Length == 0)
            return;
        string places = string.Join(", ", trapped.Select(StationName).Distinct());
        faults.Add(At(trapped[0], "routing"), $"gives customers at {places} no way {way}");
    }

    private void CheckRoom(RoutingChain chain)
    {
        if (chain.Steps.Any(graph.Forks.ContainsKey))
            return;
        long room = graph.StationsOf(chain.Steps).Sum(station => RoomFor(chain, station));
        if (room < chain.Population)
            faults.Add(At(chain.Start, "population"), $"is {chain.Population}, but its stations have room for {room}");
    }

    private long RoomFor(RoutingChain chain, int index)
    {
        var station = network.Stations[index];
        var coming = network.Visitors(index).Where(flow => flow.Chain == chain);
        long byClass = coming.Sum(flow => (long)station.ClassCapacity.GetValueOrDefault(flow.Class.Name, int.MaxValue));
        return Math.Min(byClass, station.Capacity ?? int.MaxValue);
    }

    private void CheckEveryoneFits(Region region)
    {
        var inside = graph.Steps.Where(step => region.Stations.Contains(network.PlaceOf(step)));
        var constraints = region.Constraints(network.Classes);
        foreach (int member in inside.Select(step => step.Class).Distinct())
        {
            if (constraints.Any(constraint => constraint.Weights[member] > constraint.Limit))
                faults.Add(
                    ["regions", region.Name],
                    $"has no room for even one of class {network.Classes[member].Name}"
                );
        }
    }

    private string StationName(int step) => network.PlaceOf(graph.Steps[step]);

    private string ClassName(int step) => network.Classes[graph.Steps[step].Class].Name;

    private string[] At(int step, params string[] keys) => ["classes", ClassName(step), .. keys];
}
