using System.Runtime.InteropServices;

namespace Sojourn.Analytic;

/// <summary>One state of a network, customer by customer, in a form that the rules can change.</summary>
internal sealed class Scene(SceneModel model)
{
    /// <summary>Every customer is in one of these; <see cref="SceneLists"/> says which is which.</summary>
    public List<SceneCustomer>[] Lists { get; } =
    [.. Enumerable.Range(0, model.Lists.Count).Select(_ => new List<SceneCustomer>())];

    public List<SceneFamily> Families { get; } = [];

    /// <summary>
    /// What belongs to no customer: the phase of each stream of arrivals, round robin's pointers, and the
    /// free servers of stations with <see cref="ServerConditions"/>.
    /// </summary>
    public int[] Dials { get; } = new int[model.Dials];

    public List<SceneCustomer> ExternalQueue => Lists[model.Lists.ExternalQueue];

    /// <summary>Those who wait for room at a station, the first blocked first.</summary>
    public List<SceneCustomer> Blocked => Lists[model.Lists.Blocked];

    /// <summary>The tasks that wait for their siblings.</summary>
    public List<SceneCustomer> AtJoins => Lists[model.Lists.AtJoins];

    public List<SceneCustomer> Serving(int station) => Lists[SceneLists.Serving(station)];

    /// <summary>In the order in which they will be served.</summary>
    public List<SceneCustomer> Waiting(int station) => Lists[SceneLists.Waiting(station)];

    public List<SceneCustomer> RegionLine(int region) => Lists[model.Lists.RegionLine(region)];

    public List<SceneCustomer> ForkLine(int junction) => Lists[model.Lists.ForkLine(junction)];

    /// <summary>How many from one place on are alike.</summary>
    public static int RunAt(List<SceneCustomer> list, int start)
    {
        var customers = CollectionsMarshal.AsSpan(list);
        int end = start + 1;
        while (end < customers.Length && customers[end] == customers[start])
            end++;
        return end - start;
    }

    public static SceneCustomer Take(List<SceneCustomer> list, int position)
    {
        var customer = list[position];
        list.RemoveAt(position);
        return customer;
    }

    public bool IsAlive(int family) => family != SceneCustomer.None && !Families[family].HasEnded;

    /// <summary>Those who are being served or wait at a station: of one class, or of all if it is null.</summary>
    public int Unfinished(int station, int? member = null) =>
        member is int wanted
            ? CountOf(Serving(station), wanted) + CountOf(Waiting(station), wanted)
            : Serving(station).Count + Waiting(station).Count;

    /// <summary>Those who have been served at a station, and hold its servers for want of room elsewhere.</summary>
    public int Finished(int station, int? member = null)
    {
        int finished = 0;
        foreach (var blocked in Blocked)
        {
            var step = model.Steps[blocked.Step];
            if (blocked.HasNext && step.Station == station && (member ?? step.Class) == step.Class)
                finished++;
        }

        return finished;
    }

    public int Present(int station, int? member = null) => Unfinished(station, member) + Finished(station, member);

    /// <summary>Whether a station has a server that is up, and that nobody holds or has a share of.</summary>
    public bool HasIdleServer(int station) =>
        Serving(station).Count + Finished(station) < model.OnDuty[station]
        && model.Conditions[station]?.UnheldAndUp(this) is not 0;

    /// <summary>Gives back the server of a customer who has been taken out of its list.</summary>
    public void ReleaseServer(SceneCustomer customer)
    {
        if (customer.HoldsServer)
            model.Conditions[model.Steps[customer.Step].Station]!.Unheld(this)[customer.Server]++;
    }

    /// <summary>Whether the station of a step has room for one more of its class.</summary>
    public bool HasRoom(int step)
    {
        var (index, member) = model.Steps[step];
        var station = model.Network.Stations[index];
        int Counted(int? of) => station.BlockedKeepsPlace ? Present(index, of) : Unfinished(index, of);
        return (station.Capacity is not int capacity || Counted(null) < capacity)
            && (model.ClassCapacity[step] is not int ofClass || Counted(member) < ofClass);
    }

    /// <summary>The first region that a customer would enter at a step, and that has no room; null if none.</summary>
    public int? RefusingRegion(SceneCustomer customer, int step)
    {
        int entered = model.RegionsOfStep[step] & ~customer.Regions;
        for (int region = 0; entered >> region != 0; region++)
        {
            if (((entered >> region) & 1) == 1 && !Fits(region, model.Steps[step].Class))
                return region;
        }

        return null;
    }

    /// <summary>Open customers inside the network; tasks share the token of their parent.</summary>
    public int TokensInUse()
    {
        bool HasToken(int step) => model.IsOpen[step] && !model.Steps[step].IsTask;
        int customers = Lists.Sum(list => list.Count(customer => HasToken(customer.Step))) - ExternalQueue.Count;
        return customers + Families.Count(family => !family.HasEnded && HasToken(family.Step));
    }

    public void CopyFrom(Scene other)
    {
        for (int list = 0; list < Lists.Length; list++)
        {
            Lists[list].Clear();
            Lists[list].AddRange(other.Lists[list]);
        }

        Families.Clear();
        Families.AddRange(other.Families);
        other.Dials.CopyTo(Dials, 0);
    }

    private int CountOf(List<SceneCustomer> list, int member) =>
        list.Count(customer => model.Steps[customer.Step].Class == member);

    private bool Fits(int region, int member)
    {
        foreach (var (limit, weights) in model.RegionLimits[region])
        {
            if (weights[member] > 0 && Taken(region, weights) + weights[member] > limit)
                return false;
        }

        return true;
    }

    private long Taken(int region, int[] weights)
    {
        long taken = 0;
        foreach (var list in Lists)
        {
            foreach (var customer in CollectionsMarshal.AsSpan(list))
                taken += ((customer.Regions >> region) & 1) * weights[model.Steps[customer.Step].Class];
        }

        return taken;
    }
}
