using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The rules inside a station: who takes a server, who is interrupted, and who waits where.</summary>
internal sealed class SceneServers
{
    private readonly SceneDraft draft;
    private readonly SceneModel model;
    private readonly Scene scene;
    private readonly Discipline[] disciplines;

    /// <summary>By step: those of a larger rank are served first.</summary>
    private readonly (int Priority, double ByMean)[] ranks;

    /// <summary>By step: whether its destination may block it before service, and so is drawn at the start.</summary>
    private readonly bool[] drawsAhead;

    public SceneServers(SceneDraft draft)
    {
        this.draft = draft;
        (model, scene) = (draft.Model, draft.Scene);
        disciplines = [.. model.Network.Stations.Select((_, station) => model.Network.DisciplineInForce(station))];
        ranks = [.. model.Steps.Select(step => step.IsStation ? RankOf(step) : default)];
        drawsAhead = [.. model.Steps.Select((_, step) => ServiceShares.CanStall(model.Network, step))];
    }

    /// <summary>A newcomer starts at once, or interrupts another, or waits.</summary>
    public void Arrive(SceneCustomer customer)
    {
        int station = model.Steps[customer.Step].Station;
        if (
            model.Patience[customer.Step] is { } patience
            && (model.Network.Stations[station] is { Shares: true } or { Halts: true } || MustWait())
        )
            customer = customer with { Patience = draft.Outcomes.Draw(patience.Starts) };
        bool MustWait() => !HasFreeServer(station) && Victim(station, customer) is null;

        if (HasFreeServer(station))
        {
            scene.Serving(station).Add(Seated(customer, station));
        }
        else if (Victim(station, customer) is int position)
        {
            Interrupt(station, position, customer);
        }
        else
        {
            if (model.Pools[SceneLists.Waiting(station)] is { } pool)
                customer = customer with { Step = pool[0].To };
            Enqueue(customer, aheadOfEquals: disciplines[station] is Discipline.Lcfs or Discipline.LcfsPreemptive);
        }
    }

    /// <summary>
    /// Free servers take those who wait. Where it matters, those in service stay in order of arrival.
    /// </summary>
    public void Refill(int station)
    {
        var (serving, waiting) = (scene.Serving(station), scene.Waiting(station));
        while (waiting.Count > 0 && HasFreeServer(station))
        {
            int next = disciplines[station] == Discipline.Random ? DrawFrom(waiting) : 0;
            int position = disciplines[station] == Discipline.LcfsPreemptive ? 0 : serving.Count;
            serving.Insert(position, Seated(LeaveLine(station, next), station));
        }
    }

    /// <summary>One who could not interrupt while the server was down does so when it is up.</summary>
    public void YieldAfterRepair(int station)
    {
        var waiting = scene.Waiting(station);
        if (waiting.Count > 0 && Victim(station, waiting[0]) is int position)
            Interrupt(station, position, LeaveLine(station, 0));
    }

    /// <summary>Those who took a server during a halt begin their service when it ends, and then stay.</summary>
    public void EndPatienceAfterHalts()
    {
        for (int station = 0; station < disciplines.Length; station++)
        {
            var place = model.Network.Stations[station];
            if (!place.Halts || place.Shares || scene.Present(station) < place.HaltsBelow)
                continue;
            var serving = scene.Serving(station);
            for (int position = 0; position < serving.Count; position++)
                serving[position] = serving[position] with { Patience = SceneCustomer.None };
        }
    }

    /// <summary>Takes a customer out of a list at a station. One from a pooled line learns its class.</summary>
    public SceneCustomer TakeFrom(int list, int position)
    {
        var customer = Scene.Take(scene.Lists[list], position);
        return model.Pools[list] is { } pool ? customer with { Step = draft.Outcomes.Draw(pool) } : customer;
    }

    /// <summary>Resumes a service, or begins one.</summary>
    public SceneCustomer Started(SceneCustomer customer)
    {
        if (customer.Phase == SceneCustomer.None)
            customer = customer with { Phase = draft.Outcomes.Draw(model.Service[customer.Step]!.Starts) };
        if (drawsAhead[customer.Step] && !customer.HasNext)
            customer = customer with { Next = draft.Routing.PastFixedJunctions(draft.Routing.Onward(customer.Step)) };
        return customer;
    }

    private (int Priority, double ByMean) RankOf(Step step)
    {
        var discipline = disciplines[step.Station];
        bool byPriority =
            discipline is Discipline.Priority or Discipline.PriorityPreemptive
            || model.Network.Stations[step.Station].PriorityFirst;
        double mean = model.Network.Flows[step.Class].MeanServiceAt(step.Station);
        double byMean = discipline switch
        {
            Discipline.Sept => -mean,
            Discipline.Lept => mean,
            _ => 0,
        };
        return (byPriority ? model.Network.Classes[step.Class].Priority : 0, byMean);
    }

    private bool HasFreeServer(int station) =>
        ServiceShares.IsShared(disciplines[station]) || scene.HasIdleServer(station);

    private SceneCustomer Seated(SceneCustomer customer, int station)
    {
        if (model.Conditions[station] is { } conditions && !ServiceShares.IsShared(disciplines[station]))
            customer = customer with { Server = conditions.TakeFastest(scene) };
        return Started(customer);
    }

    private SceneCustomer LeaveLine(int station, int position)
    {
        var customer = TakeFrom(SceneLists.Waiting(station), position);
        return model.Network.Stations[station].Halts ? customer : customer with { Patience = SceneCustomer.None };
    }

    private void Interrupt(int station, int position, SceneCustomer newcomer)
    {
        var victim = Scene.Take(scene.Serving(station), position);
        Enqueue(Interrupted(victim) with { Server = SceneCustomer.None }, aheadOfEquals: true);
        scene.Serving(station).Add(Started(newcomer with { Server = victim.Server }));
    }

    private bool CanBeInterrupted(SceneCustomer customer) =>
        !customer.HoldsServer || model.Conditions[model.Steps[customer.Step].Station]!.IsUp(customer.Server);

    /// <summary>A service of one phase may as well start anew, which saves states.</summary>
    private SceneCustomer Interrupted(SceneCustomer customer) =>
        model.Service[customer.Step]!.Count == 1 ? customer with { Phase = SceneCustomer.None } : customer;

    /// <summary>The earliest in service under LCFS; the latest of the lowest priority under priorities.</summary>
    private int? Victim(int station, SceneCustomer newcomer)
    {
        var serving = scene.Serving(station);
        if (disciplines[station] == Discipline.LcfsPreemptive)
            return serving.FindIndex(CanBeInterrupted) is >= 0 and int earliest ? earliest : null;
        if (disciplines[station] != Discipline.PriorityPreemptive)
            return null;
        int? victim = null;
        int lowest = ranks[newcomer.Step].Priority;
        for (int position = serving.Count - 1; position >= 0; position--)
        {
            if (ranks[serving[position].Step].Priority < lowest && CanBeInterrupted(serving[position]))
                (victim, lowest) = (position, ranks[serving[position].Step].Priority);
        }

        return victim;
    }

    private void Enqueue(SceneCustomer customer, bool aheadOfEquals)
    {
        var waiting = scene.Waiting(model.Steps[customer.Step].Station);
        bool Passes(SceneCustomer other) =>
            ranks[customer.Step].CompareTo(ranks[other.Step]) >= (aheadOfEquals ? 0 : 1);
        int position = waiting.Count;
        while (position > 0 && Passes(waiting[position - 1]))
            position--;
        waiting.Insert(position, customer);
    }

    /// <summary>Any of those of the largest rank. One of a run stands for all of it.</summary>
    private int DrawFrom(List<SceneCustomer> waiting)
    {
        int highest = waiting.Max(customer => ranks[customer.Step].Priority);
        double[] weights = new double[waiting.Count];
        for (int start = 0, run; start < waiting.Count; start += run)
        {
            run = Scene.RunAt(waiting, start);
            weights[start] = ranks[waiting[start].Step].Priority == highest ? run : 0;
        }

        return draft.Outcomes.Draw(weights);
    }
}
