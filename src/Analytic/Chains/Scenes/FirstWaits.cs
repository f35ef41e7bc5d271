using System.Runtime.InteropServices;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Counts each customer once, when it first has to wait during a visit, and marks it as counted.</summary>
internal sealed class FirstWaits(SceneDraft draft)
{
    private readonly SceneModel model = draft.Model;
    private readonly ServiceShares shares = new(draft.Model, draft.Scene);

    public void Count()
    {
        for (int station = 0; station < model.Network.Stations.Count; station++)
        {
            foreach (ref var customer in CollectionsMarshal.AsSpan(draft.Scene.Waiting(station)))
                Mark(ref customer, SceneLists.Waiting(station));
            if (CanWaitAfterStart(station))
                CountInService(station);
            else
                ClearMarks(draft.Scene.Serving(station));
        }

        ClearMarks(draft.Scene.Blocked);
    }

    /// <summary>A mark that can make no difference would only add states.</summary>
    private static void ClearMarks(List<SceneCustomer> list)
    {
        foreach (ref var customer in CollectionsMarshal.AsSpan(list))
            customer = customer with { HasWaited = false };
    }

    private bool CanWaitAfterStart(int station) =>
        model.Network.Stations[station] is { Shares: true } or { Halts: true } or { Breakdowns.Happen: true }
        || model.Network.DisciplineInForce(station) is Discipline.PriorityPreemptive or Discipline.LcfsPreemptive;

    private void CountInService(int station)
    {
        var serving = CollectionsMarshal.AsSpan(draft.Scene.Serving(station));
        double[] shareOfEach = shares.At(station);
        for (int position = 0; position < serving.Length; position++)
        {
            if (shareOfEach[position] < 1 - 1e-12 && !shares.IsStalled(serving[position]))
                Mark(ref serving[position], SceneLists.Serving(station));
        }
    }

    private void Mark(ref SceneCustomer customer, int list)
    {
        if (customer.HasWaited)
            return;
        customer = customer with { HasWaited = true };
        foreach (var (step, share) in model.StepsOf(customer, list))
            draft.Tallies.Add(Counted.FirstWaits, model.Steps[step].Station, model.Steps[step].Class, share);
    }
}
