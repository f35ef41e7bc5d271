using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Says from the model alone what can happen, so that a run which never sees it does not call it 0.</summary>
internal sealed class Possibilities(Plan plan)
{
    private readonly Network network = plan.Network;
    private readonly RoutingGraph graph = plan.Network.Graph;
    private readonly HashSet<Step> entrances =
    [
        .. plan
            .Network.Graph.Stops(plan.Entries.Select(entry => entry.Step))
            .Select(step => plan.Network.Graph.Steps[step]),
    ];

    /// <summary>Whether a stay or a cycle can end in a class.</summary>
    public bool EndIn(ClassFlow flow)
    {
        if (flow.Chain.Classes.Length == 1)
            return true;
        if (flow.IsClosed)
            return flow.Steps.Any(flow.Chain.IsReference);
        bool LeavesAs(int step) =>
            plan.Moves.ExitClasses(step)?.Any(exit => exit.To == flow.Index) ?? graph.Steps[step].Class == flow.Index;
        return flow.Chain.Steps.Any(step => !graph.Steps[step].IsTask && graph.CanExitFrom(step) && LeavesAs(step));
    }

    /// <summary>Whether an open chain can lose customers, as it may when their tasks balk or give up.</summary>
    public bool Lose(RoutingChain chain) =>
        Losses.ArePossible(network, chain) || chain.Steps.Any(step => graph.Steps[step].IsTask && LeaveAt(step));

    public bool Queue(RoutingChain chain) =>
        network.HasExternalQueue
        || network.Regions.Count > 0
        || !graph.StationsOf(chain.Steps).All(network.NeverQueues);

    public bool BeBlocked(VisitPlan visit)
    {
        if (!plan.Moves.CanHoldUp)
            return false;
        bool Blocks(int next) =>
            graph.StationOf(next) != visit.Station
            && plan.Moves.RuleWhenFull(next) switch
            {
                WhenFull.Block or WhenFull.BlockBefore => true,
                WhenFull.Repeat => plan.Sources[visit.Source].Time.Mean == 0,
                _ => false,
            };
        return Graphs.Reachable(StepsOf(visit).SelectMany(graph.Successors), PassedOn).Any(Blocks);
    }

    public bool BeLost(VisitPlan visit) =>
        StepsOf(visit)
            .Any(step =>
                plan.Moves.RuleWhenFull(step) is { } rule
                && (rule == WhenFull.Drop || entrances.Contains(graph.Steps[step]))
            );

    private bool LeaveAt(int step) =>
        plan.Steps[step].Visit is not StepPlan.NoVisit and int visit
        && (plan.Behaviour.GivesUp(visit) || plan.Behaviour.Balks(visit));

    private IEnumerable<int> StepsOf(VisitPlan visit) =>
        network.Flows[visit.Class].Steps.Where(step => graph.StationOf(step) == visit.Station);

    /// <summary>The ways on from a step that a customer can pass while it is still at its sender.</summary>
    private IEnumerable<int> PassedOn(int step)
    {
        bool mayBeDropped = plan.Moves.RuleWhenFull(step) == WhenFull.Drop || network.Regions.Count > 0;
        bool passes =
            graph.Steps[step].IsTransparent || (mayBeDropped && graph.ChainOf(graph.Steps[step].Class).IsClosed);
        return passes ? graph.Successors(step) : [];
    }
}
