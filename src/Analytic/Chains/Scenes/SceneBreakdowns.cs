using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The rules by which servers fail and are repaired.</summary>
internal sealed class SceneBreakdowns(SceneDraft draft)
{
    private readonly SceneModel model = draft.Model;
    private readonly Scene scene = draft.Scene;

    /// <summary>A phase ends for the server of one of the customers in a list.</summary>
    public void ChangeHeld(int list, int position)
    {
        var customer = scene.Lists[list][position];
        var conditions = model.Conditions[model.Steps[customer.Step].Station]!;
        customer = customer with { Server = conditions.After(customer.Server, draft.Outcomes) };
        bool isFinished = list == model.Lists.Blocked;
        scene.Lists[list][position] = isFinished ? customer : Affected(customer, conditions, customer.Server);
        draft.Servers.YieldAfterRepair(model.Steps[customer.Step].Station);
    }

    /// <summary>A phase ends for a server that is free or shared.</summary>
    public void ChangeUnheld(int station, int condition)
    {
        var conditions = model.Conditions[station]!;
        int next = conditions.After(condition, draft.Outcomes);
        conditions.Unheld(scene)[condition]--;
        conditions.Unheld(scene)[next]++;
        if (model.Network.Stations[station].Shares)
        {
            var serving = scene.Serving(station);
            for (int position = 0; position < serving.Count; position++)
                serving[position] = Affected(serving[position], conditions, next);
        }

        draft.Servers.Refill(station);
    }

    /// <summary>A service that must begin again has no phase until the repair ends, which saves states.</summary>
    private SceneCustomer Affected(SceneCustomer customer, ServerConditions conditions, int condition)
    {
        if (conditions.IsUp(condition))
            return draft.Servers.Started(customer);
        bool restarts = conditions.Breakdowns!.AfterRepair == AfterRepair.Restart;
        return restarts ? customer with { Phase = SceneCustomer.None } : customer;
    }
}
