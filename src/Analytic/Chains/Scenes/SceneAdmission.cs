using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The rules by which customers enter the network, and by which those who wait for room get it.</summary>
internal sealed class SceneAdmission(SceneDraft draft)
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
            draft.Moves.Send(new SceneMover(customer, ComesFrom.Outside), step);
        else if (network.HasExternalQueue)
            scene.ExternalQueue.Add(customer);
        else
            draft.Count(Counted.LostAtOnce, 0, step);
    }

    /// <summary>Lets in all who wait and can now go on. Each move may make room for another.</summary>
    public void Settle(bool withSources = true)
    {
        bool hasMoved = true;
        while (hasMoved && draft.Outcomes.Chance > 0)
        {
            hasMoved = TryUnblock() || draft.Forks.TryAdmit() || TryAdmitToRegion() || TryAdmitToNetwork();
            hasMoved = hasMoved || (withSources && TrySaturate());
        }
    }

    private bool TryUnblock()
    {
        for (int position = 0; position < scene.Blocked.Count; position++)
        {
            if (!scene.HasRoom(scene.Blocked[position].Target))
                continue;
            var customer = draft.TakeFromLine(model.Lists.Blocked, position);
            draft.Moves.Send(
                new SceneMover(customer, customer.HasNext ? ComesFrom.Server : ComesFrom.Junction),
                customer.Target
            );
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
                draft.Moves.Send(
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
        draft.Moves.Send(new SceneMover(customer, ComesFrom.OutsideAfterWait), customer.Step);
        return true;
    }

    private bool TrySaturate()
    {
        foreach (int step in model.SaturatedSteps)
        {
            int station = model.Steps[step].Station;
            var customer = new SceneCustomer(step, SceneCustomer.None, Regions: 0);
            bool isWanted = scene.HasIdleServer(station) && scene.Waiting(station).Count == 0;
            if (!isWanted || !scene.HasRoom(step) || scene.RefusingRegion(customer, step) is not null || !HasToken)
                continue;
            draft.CountByRegion(Counted.IntoRegion, model.RegionsOfStep[step], step);
            draft.Servers.Arrive(customer with { Regions = model.RegionsOfStep[step] });
            return true;
        }

        return false;
    }
}
