using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The rules by which customers pass between places, are held up and are lost. They follow docs/networks.md and
/// docs/behaviour.md, and are written apart from the simulator's so that each checks the other.
/// </summary>
internal sealed class SceneMoves(SceneDraft draft)
{
    private readonly SceneModel model = draft.Model;
    private readonly Network network = draft.Model.Network;
    private readonly Scene scene = draft.Scene;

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
            var result = draft.Outcomes.TryHop(model.Steps.Length) ? Move(mover, to, position) : MoveResult.Done;
            if (result == MoveResult.Done)
                return;
            if (model.IsOpen[to])
            {
                Leave(mover, regionsKept: 0);
                LoseOnTheWay(mover, to, result);
                return;
            }

            if (result == MoveResult.Balked)
                mover = WithoutServer(mover, to);
            to = draft.Routing.Onward(to);
        }
    }

    /// <summary>The patience of one of those in a list at a station runs out.</summary>
    public void GiveUp(int list, int position)
    {
        var customer = draft.Servers.TakeFrom(list, position);
        int step = customer.Step;
        int station = model.Steps[step].Station;
        draft.Count(Counted.GaveUpAtStation, station, step);
        draft.Moved[list] |= scene.Finished(station) == 0;
        scene.ReleaseServer(customer);
        draft.Servers.Refill(station);
        var mover = new SceneMover(new SceneCustomer(step, customer.Family, customer.Regions), ComesFrom.Junction);
        if (model.IsOpen[step])
        {
            Leave(mover, regionsKept: 0);
            Lose(step, customer.Family, Counted.GaveUp);
        }
        else
        {
            Send(mover, customer.HasNext ? customer.Next : draft.Routing.Onward(step));
        }
    }

    /// <summary>An open customer or a task is gone without having been served to the end.</summary>
    public void Lose(int step, int family, Counted how)
    {
        if (model.Steps[step].IsTask)
            draft.Forks.LoseTask(family);
        else
            draft.Count(how, 0, step);
    }

    private MoveResult Move(SceneMover mover, int to, int position)
    {
        if (to == RoutingGraph.Exit)
        {
            Leave(mover, regionsKept: 0);
            draft.Forks.LoseTask(mover.Who.Family);
            return MoveResult.Done;
        }

        if (scene.RefusingRegion(mover.Who, to) is int region)
            return TryWaitAtRegion(mover, to, region) ? MoveResult.Done : MoveResult.Dropped;
        int station = model.Steps[to].Station;
        bool returns = mover.From == ComesFrom.Server && model.Steps[mover.Who.Step].Station == station;
        if (station != Step.None && !returns && !scene.HasRoom(to))
            return TryWaitForRoom(mover, to, position) ? MoveResult.Done : MoveResult.Dropped;

        draft.CountByRegion(Counted.IntoRegion, model.RegionsOfStep[to] & ~mover.Who.Regions, to);
        if (Balks(to))
            return MoveResult.Balked;
        Leave(mover, model.RegionsOfStep[to]);
        Arrive(new SceneCustomer(to, mover.Who.Family, model.RegionsOfStep[to]));
        return MoveResult.Done;
    }

    private bool Balks(int step)
    {
        var chances = model.Balking[step];
        int station = model.Steps[step].Station;
        if (chances.Count == 0 || !draft.Outcomes.Happens(chances[Math.Min(scene.Present(station), chances.Count - 1)]))
            return false;
        draft.Count(Counted.BalkedAtStation, station, step);
        return true;
    }

    /// <summary>A closed customer that balks has left the place from which it came.</summary>
    private SceneMover WithoutServer(SceneMover mover, int step)
    {
        int kept = mover.Who.Regions & model.RegionsOfStep[step];
        Leave(mover, kept);
        return new SceneMover(new SceneCustomer(step, mover.Who.Family, kept), ComesFrom.Junction);
    }

    private void LoseOnTheWay(SceneMover mover, int step, MoveResult result)
    {
        var how = (result, mover.From) switch
        {
            (MoveResult.Balked, ComesFrom.Outside) => Counted.BalkedAtOnce,
            (MoveResult.Balked, _) => Counted.BalkedLater,
            (_, ComesFrom.Outside) => Counted.LostAtOnce,
            _ => Counted.LostLater,
        };
        Lose(step, mover.Who.Family, how);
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
            draft.CountByRegion(Counted.IntoRegion, model.RegionsOfStep[to] & ~who.Regions, to);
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
            Block(who with { Next = to, Patience = SceneCustomer.None });
        return true;
    }

    /// <summary>The customer gives up its server, which takes the next, and its places in some regions.</summary>
    private void Leave(SceneMover mover, int regionsKept)
    {
        int step = mover.Who.Step;
        draft.CountByRegion(Counted.OutOfRegion, mover.Who.Regions & ~regionsKept, step);
        if (mover.From != ComesFrom.Server)
            return;
        int station = model.Steps[step].Station;
        draft.Count(Counted.Departures, station, step);
        draft.Moved[SceneLists.Serving(station)] = true;
        scene.ReleaseServer(mover.Who);
        draft.Servers.Refill(station);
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
}
