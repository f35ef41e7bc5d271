using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Turns parents into tasks, and lets them go on when their joins fire.</summary>
internal sealed class ForkJoin(Plan plan, Replication replication, NetworkTraffic traffic)
{
    private readonly Dictionary<string, ForkGate> gates = plan
        .Network.Junctions.OfType<Fork>()
        .ToDictionary(fork => fork.Name, fork => new ForkGate(fork));

    /// <summary>A gate for each place that has come free while parents waited.</summary>
    private readonly Queue<ForkGate> freed = [];

    public IEnumerable<(string Name, int Count)> Lines =>
        gates.Values.Select(gate => ($"the line of fork {gate.Name}", gate.Line.Count));

    public ForkRule NewRule(int step)
    {
        var network = plan.Network;
        var fork = network.Graph.Forks[step];
        var draw = new TaskDraw(fork, replication.Stream(plan.StepKey("tasks", step)));
        return new ForkRule(gates[fork.Fork.Name], draw, fork.Quorum, network)
        {
            RegionsOfJoin = traffic.Regions.Around(network.Junctions[fork.Join].Name),
        };
    }

    public void ReachFork(Traveller parent, RouteNode fork)
    {
        var gate = fork.Fork!.Gate;
        fork.Tally!.Present.Change(1, replication.Now);
        parent.WaitsSince = replication.Now;
        if (gate.Inside < gate.Limit && gate.Line.Count == 0)
        {
            MakeTasks(parent, fork);
            return;
        }

        parent.Whereabouts = Whereabouts.InForkLine;
        gate.Line.Enqueue(parent);
    }

    /// <summary>Lets in a parent who waited at a fork that has room again.</summary>
    public bool TryStartWaiting()
    {
        while (freed.TryDequeue(out var gate))
        {
            if (gate.Inside >= gate.Limit || !gate.Line.TryDequeue(out var parent))
                continue;
            MakeTasks(parent, parent.Bound!);
            return true;
        }

        return false;
    }

    public void ReachJoin(Traveller task, RouteNode join)
    {
        var brood = task.Siblings!;
        task.Whereabouts = Whereabouts.AtJoin;
        task.WaitsSince = replication.Now;
        join.Tally!.Present.Change(1, replication.Now);
        brood.CountArrival(task.Class);
        brood.AtJoin.Add(task);
        Judge(brood);
    }

    public void LoseTask(Brood brood)
    {
        brood.CountLoss();
        Judge(brood);
    }

    private void MakeTasks(Traveller parent, RouteNode fork)
    {
        var rule = fork.Fork!;
        var firstSteps = rule.Draw.Next();
        var brood = rule.Spare.TryPop(out var spare) ? spare : new Brood(rule);
        brood.Begin(parent, firstSteps.Length);
        rule.Gate.Inside++;
        parent.Whereabouts = Whereabouts.AwaitsTasks;
        parent.Tasks = brood;
        traffic.Regions.Vacate(parent);

        // The last to be sent moves first. So a parent whose join cannot fire goes on after its tasks have set out.
        long enteredAt = replication.Customers[parent.Customer].EnteredAt;
        Judge(brood);
        for (int index = firstSteps.Length - 1; index >= 0; index--)
        {
            var first = traffic.Routes[firstSteps[index]];
            var task = traffic.Travellers.NewTask(first.Class, brood, enteredAt);
            traffic.Regions.Occupy(task, first.Class, fork.Regions);
            traffic.Send(task, first);
        }
    }

    /// <summary>Fires or fails a join once that is decided, and ends the tasks that nobody waits for.</summary>
    private void Judge(Brood brood)
    {
        bool isDecided = !brood.IsSettled && (brood.IsComplete || brood.IsHopeless);
        brood.IsSettled |= isDecided;
        if (!brood.IsSettled)
            return;
        foreach (var task in brood.AtJoin)
            End(task);
        brood.AtJoin.Clear();
        if (isDecided)
            ReleaseParent(brood);
        if (brood.OnTheirWay == 0)
            brood.Rule.Spare.Push(brood);
    }

    private void End(Traveller task)
    {
        task.Bound!.Tally!.CountDeparture(replication.Now);
        task.Bound.Tally.Times?.AddResponse(replication.Now - task.WaitsSince);
        traffic.Regions.Times?.End(task);
        traffic.Regions.Vacate(task);
        traffic.Travellers.Release(task);
    }

    private void ReleaseParent(Brood brood)
    {
        var parent = brood.Parent;
        var fork = parent.Bound!;
        var gate = brood.Rule.Gate;
        parent.Tasks = null;
        fork.Tally!.CountDeparture(replication.Now);
        if (brood.IsComplete)
            fork.Tally.Times?.AddResponse(replication.Now - parent.WaitsSince);
        else
            fork.Tally.Times?.CutShort(replication.Now - parent.WaitsSince);
        gate.Inside--;
        if (gate.Line.Count > 0)
            freed.Enqueue(gate);
        if (!brood.IsComplete && parent.Class.IsOpen)
        {
            traffic.Regions.Times?.Lose(parent);
            traffic.Rules.Lose(parent);
            return;
        }

        if (fork.IsReference)
            traffic.Travellers.EndCycle(parent, parent.Class);
        traffic.Regions.Occupy(parent, parent.Class, brood.Rule.RegionsOfJoin);
        traffic.Send(parent, traffic.Routes.After(fork));
    }
}
