using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>
/// Moves the customers of a network that has junctions, regions or the rarer rules for full stations. An event starts
/// one move, and then everyone whom that sets free moves in turn. The stations' servers are the replication's own.
/// </summary>
internal sealed class NetworkTraffic
{
    private readonly Replication replication;
    private readonly RouteMap routes;
    private readonly DeadlockSearch deadlocks;

    /// <summary>Those who are about to move, the next on top.</summary>
    private readonly Stack<Traveller> ready = [];
    private readonly SaturatedSources saturated;
    private bool sourcesAreOpen;

    public NetworkTraffic(Plan plan, Replication replication)
    {
        this.replication = replication;
        Travellers = new Travellers(replication);
        Regions = new RegionLines(plan, replication);
        Rooms = new StationRooms(plan, replication, Regions);
        Forks = new ForkJoin(plan, replication, this);
        routes = new RouteMap(plan, replication, Rooms, Regions, Forks);
        Rules = new MoveRules(replication, this);
        RouteNode[] entrances = [.. plan.Behaviour.SaturatedSteps.Select(step => routes[step])];
        saturated = new SaturatedSources(entrances, replication, Travellers);
        deadlocks = new DeadlockSearch(plan, replication, this);
    }

    public Travellers Travellers { get; }

    public RegionLines Regions { get; }

    public StationRooms Rooms { get; }

    public ForkJoin Forks { get; }

    public MoveRules Rules { get; }

    public RouteMap Routes => routes;

    /// <summary>The lines in which customers wait without queueing for a server, always in the same order.</summary>
    public IEnumerable<(string Name, int Count)> Lines => Regions.Lines.Concat(Forks.Lines).Concat(Rooms.Lines);

    /// <summary>Puts a customer at a step at time 0. If a region has no room, it starts in the line.</summary>
    public void Place(int step)
    {
        var traveller = Travellers.NewCustomer(routes[step]);
        traveller.IsPlaced = true;
        if (traveller.Class.IsOpen)
            replication.PopulationLimit?.TryEnter();
        if (RegionLines.FirstToRefuse(traveller, routes[step]) is { } region)
            Regions.Join(traveller, region);
        else
            Rules.Move(traveller);
        Settle();
    }

    /// <summary>Lets saturated sources begin, once everyone else has been placed.</summary>
    public void OpenSources()
    {
        sourcesAreOpen = true;
        Settle();
    }

    /// <summary>Stops saturated sources, when a schedule ends.</summary>
    public void CloseSources() => sourcesAreOpen = false;

    /// <summary>The number of servers on duty may have changed at some stations.</summary>
    public void NoteShifts(int[] stations)
    {
        foreach (int station in stations)
            Rooms.TellChoosers(station);
        Settle();
    }

    /// <summary>An external arrival that the population limit has not turned away.</summary>
    public void Enter(int step)
    {
        var traveller = Travellers.NewCustomer(routes[step]);
        traveller.IsFromOutside = true;
        if (replication.PopulationLimit is { } tokens && !tokens.TryEnter())
        {
            traveller.Whereabouts = Whereabouts.AwaitsToken;
            tokens.Waiting.Add(replication.Customers, traveller.Customer, traveller.Class.Rank);
        }
        else
        {
            Rules.Move(traveller);
        }

        Settle();
    }

    public void EndService(int customer)
    {
        var traveller = Travellers[customer];
        Rooms.EndService(traveller);
        traveller.Bound ??= routes.After(traveller.Station!);
        Rules.Move(traveller);
        Settle();
    }

    public void EndPatience(int customer)
    {
        var traveller = Travellers[customer];
        if (!Rooms.MayGiveUp(traveller))
            return;
        var from = traveller.Station!;
        Rooms.GiveUp(traveller);
        bool endsStay = from.Class.IsOpen && !traveller.IsTask;
        replication.Times?.Abandon(customer, endsStay);
        if (endsStay)
            from.Class.Abandoned++;
        if (from.Class.IsOpen)
            Regions.Times?.Lose(traveller);
        Rules.GoOnUnserved(traveller, from, traveller.Bound);
        Settle();
    }

    /// <summary>A server of a station has failed or been repaired.</summary>
    public void NoteBreakdown(StationState station)
    {
        Rooms.TellChoosers(station.Index);
        Settle();
    }

    /// <summary>Has a task or a parent go on from a junction, before all who were sent earlier.</summary>
    public void Send(Traveller traveller, RouteNode to)
    {
        traveller.Whereabouts = Whereabouts.Moving;
        traveller.Bound = to;
        ready.Push(traveller);
    }

    /// <exception cref="NoAnswerException">Some customers can never move again.</exception>
    public void CheckForDeadlock() => deadlocks.Check();

    /// <summary>Moves all who can, in the order of their claims.</summary>
    private void Settle()
    {
        while (true)
        {
            if (ready.TryPop(out var next) || Rooms.TryUnblock(out next))
                Rules.Move(next);
            else if (Forks.TryStartWaiting())
                continue;
            else if (Regions.TryAdmit(out next) || Travellers.TryGiveToken(out next))
                Rules.Move(next);
            else if (sourcesAreOpen && saturated.TryBring(out next))
                Rules.Move(next);
            else
                break;
        }

        Rules.NoteSettled();
        deadlocks.CheckWhenDue();
    }
}
