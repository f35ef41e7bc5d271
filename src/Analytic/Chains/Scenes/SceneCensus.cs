using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Counts who is where in a scene.</summary>
internal sealed class SceneCensus(SceneModel model, Scene scene, ServiceShares shares, SceneTallies tallies)
{
    private readonly int stations = model.Network.Stations.Count;

    public void Take()
    {
        foreach (var queue in model.SceneQueues)
        {
            int index = queue.Extent.Index;
            tallies.Add(
                Counted.Length,
                index,
                index < stations ? scene.Present(index) : SceneCuts.LengthOf(queue, scene)
            );
        }

        for (int station = 0; station < stations; station++)
            CountAtStation(station);
        foreach (var blocked in scene.Blocked.Where(blocked => blocked.HasNext))
            Add(Counted.Blocked, model.Steps[blocked.Step].Station, blocked.Step);
        for (int list = 0; list < scene.Lists.Length; list++)
        {
            if (model.Pools[list] is null)
                CountInNetworkAndRegions(scene.Lists[list]);
        }

        CountAtJunctions();
        CountAll(scene.ExternalQueue, Counted.QueuedOutsideStations, 0);
        for (int region = 0; region < model.Network.Regions.Count; region++)
        {
            CountAll(scene.RegionLine(region), Counted.InRegionLine, region);
            CountAll(scene.RegionLine(region), Counted.QueuedOutsideStations, 0);
        }

        tallies.EndOutcome(1);
    }

    private void Add(Counted what, int place, int step, double amount = 1) =>
        tallies.Add(what, place, model.Steps[step].Class, amount);

    private void CountAll(List<SceneCustomer> list, Counted what, int place)
    {
        for (int start = 0, run; start < list.Count; start += run)
            Add(what, place, list[start].Step, run = Scene.RunAt(list, start));
    }

    /// <summary>Where servers are shared, the part of a customer that has none counts as waiting.</summary>
    private void CountAtStation(int station)
    {
        var serving = scene.Serving(station);
        double[] shareOfEach = shares.At(station);
        for (int start = 0, run; start < serving.Count; start += run)
        {
            run = Scene.RunAt(serving, start);
            var idle = shares.IsStalled(serving[start]) ? Counted.Blocked : Counted.Waiting;
            Add(Counted.Serving, station, serving[start].Step, run * shareOfEach[start]);
            Add(idle, station, serving[start].Step, run * (1 - shareOfEach[start]));
        }

        if (model.Pools[SceneLists.Waiting(station)] is { } pool)
            CountPooled(station, pool);
        else
            CountAll(scene.Waiting(station), Counted.Waiting, station);
        if (model.Conditions[station] is { Breakdowns: not null } conditions && !IsHalted(station))
            tallies.Add(Counted.ServersUp, station, 0, conditions.UnheldAndUp(scene) + HeldAndUp(station, conditions));
    }

    private void CountPooled(int station, Branch[] pool)
    {
        foreach (var (step, share) in pool)
        {
            Add(Counted.Waiting, station, step, share * scene.Waiting(station).Count);
            Add(Counted.InNetwork, 0, step, share * scene.Waiting(station).Count);
        }
    }

    private bool IsHalted(int station) => scene.Present(station) < model.Network.Stations[station].HaltsBelow;

    private int HeldAndUp(int station, ServerConditions conditions)
    {
        bool HoldsOneThatIsUp(SceneCustomer customer) =>
            customer.HoldsServer && model.Steps[customer.Step].Station == station && conditions.IsUp(customer.Server);
        return scene.Serving(station).Count(HoldsOneThatIsUp) + scene.Blocked.Count(HoldsOneThatIsUp);
    }

    private void CountInNetworkAndRegions(List<SceneCustomer> list)
    {
        for (int start = 0, run; start < list.Count; start += run)
        {
            run = Scene.RunAt(list, start);
            var customer = list[start];
            if (!model.Steps[customer.Step].IsTask)
                Add(Counted.InNetwork, 0, customer.Step, run);
            for (int region = 0; customer.Regions >> region != 0; region++)
            {
                if (((customer.Regions >> region) & 1) == 1)
                    Add(Counted.InRegion, region, customer.Step, run);
            }
        }
    }

    private void CountAtJunctions()
    {
        foreach (var family in scene.Families)
        {
            Add(Counted.AtJunction, model.Steps[family.Step].Junction, family.Step);
            if (!model.Steps[family.Step].IsTask)
                Add(Counted.InNetwork, 0, family.Step);
        }

        foreach (int fork in model.Lists.LimitedForks)
            CountAll(scene.ForkLine(fork), Counted.AtJunction, fork);
        foreach (var task in scene.AtJoins)
            Add(Counted.AtJunction, model.Steps[task.Step].Junction, task.Step);
    }
}
