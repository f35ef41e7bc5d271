using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>The rules of one move: what a customer meets on its way, and what becomes of it there.</summary>
internal sealed class MoveRules(Replication replication, NetworkTraffic traffic)
{
    /// <summary>More than any network within the simulator's limits can need.</summary>
    private const int MaxMovesAtOneInstant = 20 * Replication.MaxOpenCustomers;

    private readonly RouteMap routes = traffic.Routes;
    private readonly Travellers travellers = traffic.Travellers;
    private readonly RegionLines regions = traffic.Regions;
    private readonly StationRooms rooms = traffic.Rooms;
    private readonly ForkJoin forks = traffic.Forks;
    private int moves;

    /// <summary>Nobody else can move at this instant.</summary>
    public void NoteSettled() => moves = 0;

    /// <summary>Takes a customer to its destination, or as near as regions and room allow.</summary>
    public void Move(Traveller traveller)
    {
        while (!TryMove(traveller, routes.Resolve(traveller)))
            routes.PassOne(traveller);
    }

    /// <summary>An open customer leaves the network, and a closed one goes on from a station as if served.</summary>
    public void GoOnUnserved(Traveller traveller, RouteNode station, RouteNode? drawn)
    {
        if (station.Class.IsOpen)
        {
            Leave(traveller, station.Class, []);
            Remove(traveller);
            return;
        }

        if (station.IsReference)
            travellers.EndCycle(traveller, station.Class);
        traffic.Send(traveller, drawn ?? routes.After(station));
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
        regions.Times?.TurnAway(traveller, at);
        if (at.Class.IsOpen)
            regions.Times?.Lose(traveller);
        Leave(traveller, at.Class, RegionLines.Kept(traveller, at));
        replication.Balk(traveller.Customer, replication.Steps[at.Step]);
        if (at.Class.IsOpen && !traveller.IsTask)
        {
            at.Class.Balked++;
            replication.Times?.Lose(traveller.Customer, at.Class, hasBalked: true);
        }

        GoOnUnserved(traveller, at, drawn: null);
    }

    private bool MeetFullRegion(Traveller traveller, RouteNode to, RegionPlaces region)
    {
        if (region.Drops(to.Class))
        {
            region.CountLoss(to.Class);
            return TryDrop(traveller, to);
        }

        Leave(traveller, to.Class, RegionLines.Kept(traveller, to));
        regions.Join(traveller, region);
        return true;
    }

    private bool MeetFullStation(Traveller traveller, RouteNode to, Door door)
    {
        if (!door.Drops(traveller))
        {
            rooms.Hold(traveller, door);
            return true;
        }

        RegionLines.CountArrival(traveller, to);
        regions.Times?.TurnAway(traveller, to);
        replication.TurnAway(traveller.Customer, replication.Steps[to.Step]);
        return TryDrop(traveller, to);
    }

    private bool TryDrop(Traveller traveller, RouteNode to)
    {
        if (!to.Class.IsOpen && to.Kind != StepKind.Join)
            return false;
        regions.Times?.Lose(traveller);
        Leave(traveller, to.Class, []);
        Lose(traveller);
        return true;
    }

    /// <summary>Takes a customer from where it is, and gives it its next class and regions.</summary>
    private void Leave(Traveller traveller, ClassState customers, RegionPlaces[] kept)
    {
        if (traveller.Station is { } from)
        {
            rooms.Depart(traveller);
            if (from.IsReference)
                travellers.EndCycle(traveller, from.Class);
        }

        travellers.EndPassedCycles(traveller);
        regions.Move(traveller, customers, kept);
        travellers.ChangeClass(traveller, customers);
    }

    private void Reach(Traveller traveller, RouteNode node)
    {
        traveller.IsFromOutside = false;
        traveller.IsPlaced = false;
        switch (node.Kind)
        {
            case StepKind.Station:
                rooms.Arrive(traveller, node);
                if (node.LooksAhead)
                    LookAhead(traveller, node);
                break;
            case StepKind.Fork:
                forks.ReachFork(traveller, node);
                break;
            case StepKind.Join:
                forks.ReachJoin(traveller, node);
                break;
            default:
                travellers.CountExit(traveller, node);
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
        travellers.Release(traveller);
        if (siblings is not null)
            forks.LoseTask(siblings);
    }

    private static NoAnswerException EndlessLoop(Traveller traveller) =>
        new($"class {traveller.Class.Class.Name} is in a loop that takes no time: no station on its way lets it in")
        {
            NoSteadyState = true,
        };
}
