using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>The nodes of one replication, and the ways from each to the next.</summary>
internal sealed class RouteMap
{
    private readonly Plan plan;
    private readonly Replication replication;
    private readonly RouteNode[] nodes;
    private readonly RouteNode[] exits;

    public RouteMap(Plan plan, Replication replication, StationRooms rooms, RegionLines regions, ForkJoin forks)
    {
        this.plan = plan;
        this.replication = replication;
        var choosers = new Choosers(plan, replication, rooms);
        var graph = plan.Network.Graph;
        RouteNode NewNode(Step step, int index) =>
            new(index, step.Kind, replication.Classes[step.Class])
            {
                IsReference = graph.ChainOf(step.Class).IsReference(index),
                Regions = regions.Around(plan.Network.PlaceOf(step)),
                Door = step.IsStation ? rooms.Doors[plan.Steps[index].Visit] : null,
                LooksAhead = plan.Moves.LooksAhead(index),
                Chooser = step.Kind == StepKind.Choice ? choosers.For(step) : null,
                Fork = step.Kind == StepKind.Fork ? forks.NewRule(index) : null,
                Tally = replication.TallyAt(plan.Network.PlaceOf(step), step.Class),
                ExitClass = NewExitClass(index),
            };

        nodes = [.. graph.Steps.Select(NewNode)];
        exits =
        [
            .. replication.Classes.Select(customers => new RouteNode(RoutingGraph.Exit, StepKind.Sink, customers)),
        ];
    }

    public RouteNode this[int step] => nodes[step];

    /// <summary>Draws the way on from a node.</summary>
    public RouteNode After(RouteNode node)
    {
        if (node.Chooser is { } chooser)
            return nodes[plan.Steps[node.Step].Branches[chooser.Choose()].To];
        int next = replication.Steps[node.Step].Route();
        return next != RoutingGraph.Exit ? nodes[next] : exits[node.ExitClass?.NextStep() ?? node.Class.Index];
    }

    /// <summary>Takes a customer's destination one node further.</summary>
    public void PassOne(Traveller traveller)
    {
        var passed = traveller.Bound!;
        if (passed.IsReference)
            traveller.PassedReferences.Add(passed);
        traveller.Bound = After(passed);
    }

    /// <summary>Takes a customer's destination as far as it can be known ahead, which is up to any choice.</summary>
    public RouteNode Foresee(Traveller traveller)
    {
        while (traveller.Bound!.Kind == StepKind.Pass)
            PassOne(traveller);
        return traveller.Bound;
    }

    /// <summary>Takes a customer's destination to where it can come to rest.</summary>
    public RouteNode Resolve(Traveller traveller)
    {
        while (traveller.Bound!.Kind is StepKind.Pass or StepKind.Choice)
            PassOne(traveller);
        return traveller.Bound;
    }

    private RandomRouter? NewExitClass(int step)
    {
        if (plan.Moves.ExitClasses(step) is not { } classes)
            return null;
        var table = new AliasTable(classes.Select(member => member.Probability));
        return new RandomRouter(classes, table, replication.Stream(plan.StepKey("exit", step)));
    }
}
