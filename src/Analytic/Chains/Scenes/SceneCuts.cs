namespace Sojourn.Analytic;

/// <summary>
/// Keeps each queue within its level; <see cref="Truncation"/> makes that rarely needed. A task vanishes with its whole
/// family, since siblings left behind would make states that the network itself never has.
/// </summary>
internal sealed class SceneCuts(SceneDraft draft, int[] levels)
{
    private readonly SceneModel model = draft.Model;
    private readonly Scene scene = draft.Scene;

    public static int LengthOf(SceneQueue queue, Scene scene)
    {
        int length = 0;
        foreach (int list in queue.Lists)
            length += scene.Lists[list].Count;
        return length;
    }

    public void Apply()
    {
        while (draft.Outcomes.Chance > 0 && TryCutOne())
        {
            for (int station = 0; station < model.Network.Stations.Count; station++)
                draft.Servers.Refill(station);
            draft.Admission.Settle();
        }
    }

    private bool TryCutOne()
    {
        foreach (var queue in model.SceneQueues)
        {
            if (LengthOf(queue, scene) <= levels[queue.Extent.Index])
                continue;
            draft.Tallies.Mark(Counted.AtCut, queue.Extent.Index);
            for (int part = queue.Lists.Length - 1; part >= 0; part--)
            {
                if (TryRemoveLast(scene.Lists[queue.Lists[part]]))
                    return true;
            }
        }

        return false;
    }

    private bool TryRemoveLast(List<SceneCustomer> list)
    {
        int last = list.FindLastIndex(CanVanish);
        if (last < 0)
            return false;
        scene.ReleaseServer(list[last]);
        int outermost = Outermost(Scene.Take(list, last).Family);
        if (outermost == SceneCustomer.None)
            return true;
        bool IsKin(SceneCustomer customer) => Outermost(customer.Family) == outermost;
        foreach (var other in scene.Lists)
        {
            other.FindAll(IsKin).ForEach(scene.ReleaseServer);
            other.RemoveAll(IsKin);
        }

        for (int family = scene.Families.Count - 1; family >= outermost; family--)
        {
            if (Outermost(family) == outermost)
                scene.Families[family] = scene.Families[family] with { HasEnded = true };
        }

        return true;
    }

    /// <summary>A closed population must stay whole, but its late tasks are not a part of it.</summary>
    private bool CanVanish(SceneCustomer customer)
    {
        int outermost = Outermost(customer.Family);
        int step = outermost == SceneCustomer.None ? customer.Step : scene.Families[outermost].Step;
        return model.IsOpen[step] || model.Steps[step].IsTask;
    }

    private int Outermost(int family)
    {
        int outermost = SceneCustomer.None;
        for (; scene.IsAlive(family); family = scene.Families[family].Outer)
            outermost = family;
        return outermost;
    }
}
