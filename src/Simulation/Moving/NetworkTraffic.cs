using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>
/// Moves the customers of a network that has junctions, regions or the rarer rules for full stations. An event starts
/// one move, and then everyone whom that sets free moves in turn. The stations' servers are the replication's own.
/// </summary>
internal sealed class NetworkTraffic
{
    /// <summary>More than any network within the simulator's limits can need.</summary>
    private const int MaxMovesAtOneInstant = 20 * Replication.MaxOpenCustomers;

    private readonly Replication replication;
    private readonly RouteMap routes;
    private readonly DeadlockSearch deadlocks;

    /// <summary>Those who are about to move, the next on top.</summary>
    private readonly Stack<Traveller> ready = [];
    private readonly SaturatedSources saturated;
    private bool sourcesAreOpen;
    private int moves;

    public NetworkTraffic(Plan plan, Replication replication)
    {
        this.replication = replication;
        Travellers = new Travellers(replication);
        Regions = new RegionLines(plan, replication);
        Rooms = new StationRooms(plan, replication, Regions);
        Forks = new ForkJoin(plan, replication, this);
        routes = new RouteMap(plan, replication, Rooms, Regions, Forks);
        RouteNode[] entrances = [.. plan.Behaviour.SaturatedSteps.Select(step => routes[step])];
        saturated = new SaturatedSources(entrances, replication, Travellers);
        deadlocks = new DeadlockSearch(plan, replication, this);
    }

    public Travellers Travellers { get; }

    public RegionLines Regions { get; }

    public StationRooms Rooms { get; }

    public ForkJoin Forks { get; }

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
            Move(traveller);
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
            Move(traveller);
        }

        Settle();
    }

    public void EndService(int customer)
    {
        var traveller = Travellers[customer];
        Rooms.EndService(traveller);
        traveller.Bound ??= routes.After(traveller.Station!);
        Move(traveller);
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
        GoOnUnserved(traveller, from, traveller.Bound);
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

    /// <summary>Ends a customer or a task that has left its last place without getting through.</summary>
    public void Lose(Traveller traveller)
    {
        if (!traveller.IsTask)
        {
            traveller.Class.Lost++;
            replication.Times?.Lose(traveller.Customer, traveller.Class, hasBalked: false);
        }

        Remove(traveller);
    }

    /// <exception cref="NoAnswerException">Some customers can never move again.</exception>
    public void CheckForDeadlock() => deadlocks.Check();

    /// <summary>Takes a customer to its destination, or as near as regions and room allow.</summary>
    private void Move(Traveller traveller)
    {
        while (!TryMove(traveller, routes.Resolve(traveller)))
            routes.PassOne(traveller);
    }

    /// <summary>False if a closed customer is dropped, and so goes on as if it had been served.</summary>
    private bool TryMove(Traveller traveller, RouteNode to)
    {
        if (++moves > MaxMovesAtOneInstant)
            throw EndlessLoop(traveller);
        if (RegionLines.FirstToRefuse(traveller, to) is { } region)
            return MeetFullRegion(traveller, to, region);
        if (to.Door is { HasRoom: false } door && traveller.Station?.Door!.Room != door.Room)
            return MeetFullStation(traveller, to, door);

        RegionLines.CountArrival(traveller, to);
        if (to.Door?.Deters(traveller) == true)
        {
            Balk(traveller, to);
            return true;
        }

        Leave(traveller, to.Class, to.Regions);
        Reach(traveller, to);
        return true;
    }

    private void Balk(Traveller traveller, RouteNode at)
    {
        Regions.Times?.TurnAway(traveller, at);
        if (at.Class.IsOpen)
            Regions.Times?.Lose(traveller);
        Leave(traveller, at.Class, RegionLines.Kept(traveller, at));
        replication.Balk(traveller.Customer, replication.Steps[at.Step]);
        if (at.Class.IsOpen && !traveller.IsTask)
        {
            at.Class.Balked++;
            replication.Times?.Lose(traveller.Customer, at.Class, hasBalked: true);
        }

        GoOnUnserved(traveller, at, drawn: null);
    }

    /// <summary>An open customer leaves the network, and a closed one goes on from a station as if served.</summary>
    private void GoOnUnserved(Traveller traveller, RouteNode station, RouteNode? drawn)
    {
        if (station.Class.IsOpen)
        {
            Leave(traveller, station.Class, []);
            Remove(traveller);
            return;
        }

        if (station.IsReference)
            Travellers.EndCycle(traveller, station.Class);
        Send(traveller, drawn ?? routes.After(station));
    }

    private bool MeetFullRegion(Traveller traveller, RouteNode to, RegionPlaces region)
    {
        if (region.Drops(to.Class))
        {
            region.CountLoss(to.Class);
            return TryDrop(traveller, to);
        }

        Leave(traveller, to.Class, RegionLines.Kept(traveller, to));
        Regions.Join(traveller, region);
        return true;
    }

    private bool MeetFullStation(Traveller traveller, RouteNode to, Door door)
    {
        if (!door.Drops(traveller))
        {
            Rooms.Hold(traveller, door);
            return true;
        }

        RegionLines.CountArrival(traveller, to);
        Regions.Times?.TurnAway(traveller, to);
        replication.TurnAway(traveller.Customer, replication.Steps[to.Step]);
        return TryDrop(traveller, to);
    }

    private bool TryDrop(Traveller traveller, RouteNode to)
    {
        if (!to.Class.IsOpen && to.Kind != StepKind.Join)
            return false;
        Regions.Times?.Lose(traveller);
        Leave(traveller, to.Class, []);
        Lose(traveller);
        return true;
    }

    /// <summary>Takes a customer from where it is, and gives it its next class and regions.</summary>
    private void Leave(Traveller traveller, ClassState customers, RegionPlaces[] regions)
    {
        if (traveller.Station is { } from)
        {
            Rooms.Depart(traveller);
            if (from.IsReference)
                Travellers.EndCycle(traveller, from.Class);
        }

        Travellers.EndPassedCycles(traveller);
        Regions.Move(traveller, customers, regions);
        Travellers.ChangeClass(traveller, customers);
    }

    private void Reach(Traveller traveller, RouteNode node)
    {
        traveller.IsFromOutside = false;
        traveller.IsPlaced = false;
        switch (node.Kind)
        {
            case StepKind.Station:
                Rooms.Arrive(traveller, node);
                if (node.LooksAhead)
                    LookAhead(traveller, node);
                break;
            case StepKind.Fork:
                Forks.ReachFork(traveller, node);
                break;
            case StepKind.Join:
                Forks.ReachJoin(traveller, node);
                break;
            default:
                Travellers.CountExit(traveller, node);
                Remove(traveller);
                break;
        }
    }

    /// <summary>The draw depends on nothing, so it can be made on arrival and not when a server is taken.</summary>
    private void LookAhead(Traveller traveller, RouteNode station)
    {
        traveller.Bound = routes.After(station);
        if (routes.Foresee(traveller).Door is { Rule: WhenFull.BlockBefore } door && door.Room != station.Door!.Room)
            door.Watch(traveller);
    }

    private void Remove(Traveller traveller)
    {
        var siblings = traveller.Siblings;
        Travellers.Release(traveller);
        if (siblings is not null)
            Forks.LoseTask(siblings);
    }

    /// <summary>Moves all who can, in the order of their claims.</summary>
    private void Settle()
    {
        while (true)
        {
            if (ready.TryPop(out var next) || Rooms.TryUnblock(out next))
                Move(next);
            else if (Forks.TryStartWaiting())
                continue;
            else if (Regions.TryAdmit(out next) || Travellers.TryGiveToken(out next))
                Move(next);
            else if (sourcesAreOpen && saturated.TryBring(out next))
                Move(next);
            else
                break;
        }

        moves = 0;
        deadlocks.CheckWhenDue();
    }

    private static NoAnswerException EndlessLoop(Traveller traveller) =>
        new($"class {traveller.Class.Class.Name} is in a loop that takes no time: no station on its way lets it in")
        {
            NoSteadyState = true,
        };
}
