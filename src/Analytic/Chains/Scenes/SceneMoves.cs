using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The rules by which customers enter, pass between places, are held up and are lost. They follow docs/networks.md,
/// and are written apart from the simulator's so that each checks the other.
/// </summary>
internal sealed class SceneMoves(SceneDraft draft)
{
    private readonly SceneModel model = draft.Model;
    private readonly Network network = draft.Model.Network;
    private readonly Scene scene = draft.Scene;

    private bool HasToken => network.PopulationLimit is not int tokens || scene.TokensInUse() < tokens;

    /// <summary>A customer comes from outside.</summary>
    public void Enter(int step)
    {
        var customer = new SceneCustomer(step, SceneCustomer.None, Regions: 0);
        if (HasToken)
            Send(new SceneMover(customer, ComesFrom.Outside), step);
        else if (network.HasExternalQueue)
            scene.ExternalQueue.Add(customer);
        else
            draft.Count(Counted.LostAtOnce, 0, step);
    }

    /// <summary>The service of one of those in service at a station ends.</summary>
    public void Finish(int station, int position)
    {
        var serving = scene.Serving(station);
        var customer = Scene.Take(serving, position) with { Phase = SceneCustomer.None };
        int next = customer.HasNext ? customer.Next : draft.Routing.Onward(customer.Step);
        Send(new SceneMover(customer, ComesFrom.Server), next, position);
    }

    /// <summary>Takes a customer to a step, or as far as it gets.</summary>
    /// <param name="mover">Who moves.</param>
    /// <param name="to">The step, or the exit.</param>
    /// <param name="position">Its place among those in service, in case it is served again.</param>
    public void Send(SceneMover mover, int to, int position = 0)
    {
        while (true)
        {
            to = draft.Routing.Destination(mover, to);
            if (!draft.Outcomes.TryHop(model.Steps.Length) || TryMove(mover, to, position))
                return;
            if (model.IsOpen[to])
                break;
            to = draft.Routing.Onward(to);
        }

        Leave(mover, regionsKept: 0);
        Lose(to, mover.Who.Family, mover.From == ComesFrom.Outside ? Counted.LostAtOnce : Counted.LostLater);
    }

    /// <summary>An open customer or a task is gone without having been served to the end.</summary>
    public void Lose(int step, int family, Counted how)
    {
        if (model.Steps[step].IsTask)
            draft.Forks.LoseTask(family);
        else
            draft.Count(how, 0, step);
    }

    /// <summary>Lets in all who wait and can now go on. Each move may make room for another.</summary>
    public void Settle()
    {
        bool hasMoved = true;
        while (hasMoved && draft.Outcomes.Chance > 0)
            hasMoved = TryUnblock() || draft.Forks.TryAdmit() || TryAdmitToRegion() || TryAdmitToNetwork();
    }

    /// <summary>False if the customer is dropped.</summary>
    private bool TryMove(SceneMover mover, int to, int position)
    {
        if (to == RoutingGraph.Exit)
        {
            Leave(mover, regionsKept: 0);
            draft.Forks.LoseTask(mover.Who.Family);
            return true;
        }

        if (scene.RefusingRegion(mover.Who, to) is int region)
            return TryWaitAtRegion(mover, to, region);
        int station = model.Steps[to].Station;
        bool returns = mover.From == ComesFrom.Server && model.Steps[mover.Who.Step].Station == station;
        if (station != Step.None && !returns && !scene.HasRoom(to))
            return TryWaitForRoom(mover, to, position);

        CountByRegion(Counted.IntoRegion, model.RegionsOfStep[to] & ~mover.Who.Regions, to);
        Leave(mover, model.RegionsOfStep[to]);
        Arrive(new SceneCustomer(to, mover.Who.Family, model.RegionsOfStep[to]));
        return true;
    }

    private void Arrive(SceneCustomer customer)
    {
        var step = model.Steps[customer.Step];
        switch (step.Kind)
        {
            case StepKind.Station:
                draft.Servers.Arrive(customer);
                break;
            case StepKind.Fork:
                draft.Forks.ComeToFork(customer);
                break;
            case StepKind.Join:
                draft.Forks.ComeToJoin(customer);
                break;
            default:
                draft.Count(Counted.ThroughJunction, step.Junction, customer.Step);
                Send(new SceneMover(customer, ComesFrom.Junction), draft.Routing.Onward(customer.Step));
                break;
        }
    }

    private bool TryWaitAtRegion(SceneMover mover, int to, int region)
    {
        var rules = network.Regions[region];
        if (rules.WhenFullFor(model.ClassAt(to)) == WhenFull.Drop)
        {
            draft.Count(Counted.LostAtRegion, region, to);
            return false;
        }

        int kept = mover.Who.Regions & model.RegionsOfStep[to];
        Leave(mover, kept);
        var line = scene.RegionLine(region);
        bool IsAhead(SceneCustomer other) =>
            rules.Admission == Admission.Fcfs || model.ClassAt(other.Step).Priority >= model.ClassAt(to).Priority;
        int ifFull = mover.IsFromOutside && model.CanBeFull(to) ? RoutingGraph.Exit : SceneCustomer.Undrawn;
        line.Insert(line.FindLastIndex(IsAhead) + 1, new SceneCustomer(to, mover.Who.Family, kept, Next: ifFull));
        return true;
    }

    private bool TryWaitForRoom(SceneMover mover, int to, int position)
    {
        var (who, from) = mover;
        int station = model.Steps[to].Station;
        if (mover.IsFromOutside || model.RuleAt(to) == WhenFull.Drop)
        {
            CountByRegion(Counted.IntoRegion, model.RegionsOfStep[to] & ~who.Regions, to);
            draft.Count(Counted.LostAtStation, station, to);
            return false;
        }

        if (from != ComesFrom.Server)
            Block(new SceneCustomer(to, who.Family, who.Regions));
        else if (model.RuleAt(to) == WhenFull.Repeat)
            scene
                .Serving(model.Steps[who.Step].Station)
                .Insert(position, draft.Servers.Started(who with { Next = to }));
        else
            Block(who with { Next = to });
        return true;
    }

    /// <summary>The customer gives up its server, which takes the next, and its places in some regions.</summary>
    private void Leave(SceneMover mover, int regionsKept)
    {
        int step = mover.Who.Step;
        CountByRegion(Counted.OutOfRegion, mover.Who.Regions & ~regionsKept, step);
        if (mover.From != ComesFrom.Server)
            return;
        int station = model.Steps[step].Station;
        draft.Count(Counted.Departures, station, step);
        draft.Moved[SceneLists.Serving(station)] = true;
        draft.Servers.Refill(station);
    }

    private void CountByRegion(Counted what, int regions, int step)
    {
        for (int region = 0; regions >> region != 0; region++)
        {
            if (((regions >> region) & 1) == 1)
                draft.Count(what, region, step);
        }
    }

    /// <summary>
    /// Only through a region can those who wait for different stations compete, so that their order matters.
    /// </summary>
    private void Block(SceneCustomer customer)
    {
        bool IsAhead(SceneCustomer other) =>
            network.Regions.Count > 0 || model.Steps[other.Target].Station <= model.Steps[customer.Target].Station;
        scene.Blocked.Insert(scene.Blocked.FindLastIndex(IsAhead) + 1, customer);
    }

    private bool TryUnblock()
    {
        for (int position = 0; position < scene.Blocked.Count; position++)
        {
            if (!scene.HasRoom(scene.Blocked[position].Target))
                continue;
            var customer = draft.TakeFromLine(model.Lists.Blocked, position);
            Send(new SceneMover(customer, customer.HasNext ? ComesFrom.Server : ComesFrom.Junction), customer.Target);
            return true;
        }

        return false;
    }

    private bool TryAdmitToRegion()
    {
        for (int region = 0; region < network.Regions.Count; region++)
        {
            var line = scene.RegionLine(region);
            for (int position = 0; position < line.Count; position += Scene.RunAt(line, position))
            {
                if (!CanLeaveLine(line[position]))
                    continue;
                var customer = draft.TakeFromLine(model.Lists.RegionLine(region), position);
                Send(
                    new SceneMover(customer, customer.HasNext ? ComesFrom.OutsideAfterWait : ComesFrom.Junction),
                    customer.Step
                );
                return true;
            }
        }

        return false;
    }

    /// <summary>Every region must have room, and its station too unless that would drop it.</summary>
    private bool CanLeaveLine(SceneCustomer customer)
    {
        int step = customer.Step;
        bool waitsForStation = model.CanBeFull(step) && !customer.HasNext && model.RuleAt(step) != WhenFull.Drop;
        return (!waitsForStation || scene.HasRoom(step)) && scene.RefusingRegion(customer, step) is null;
    }

    private bool TryAdmitToNetwork()
    {
        if (scene.ExternalQueue.Count == 0 || !HasToken)
            return false;
        var customer = draft.TakeFromLine(model.Lists.ExternalQueue, 0);
        Send(new SceneMover(customer, ComesFrom.OutsideAfterWait), customer.Step);
        return true;
    }
}
