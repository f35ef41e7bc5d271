using System.Diagnostics;
using System.Runtime.CompilerServices;
using Sojourn.Model;

namespace Sojourn.Simulation;

// The events, and the rules by which customers move in a plain network.
internal sealed partial class Replication
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Handle(EventKind kind, int subject)
    {
        Now = Calendar.Ticks;
        Drift?.Advance(Now);
        switch (kind)
        {
            case EventKind.ServiceEnds:
                Steps[Customers[subject].Step].Visit.Serving.Change(-1, Now);
                MoveOn(subject);
                break;
            case EventKind.CustomerArrives:
                Enter(subject);
                break;
            case EventKind.SharedServiceEnds:
                MoveOn(Stations[subject].Shared!.Finish(subject));
                break;
            default:
                HandleBehaviour(kind, subject);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void HandleBehaviour(EventKind kind, int subject)
    {
        switch (kind)
        {
            case EventKind.DistinctServiceEnds:
                MoveOn(Steps[Customers[subject].Step].Station.Shared!.Finish(subject));
                break;
            case EventKind.ServerChanges:
                lives[subject].Change();
                Traffic?.NoteBreakdown(lives[subject].Station);
                break;
            case EventKind.PatienceEnds:
                Traffic!.EndPatience(subject);
                break;
            default:
                throw new UnreachableException("An event has no handler.");
        }
    }

    private void Enter(int stream)
    {
        var process = arrivals[stream];
        Calendar.Add(process.NextGap(), EventKind.CustomerArrives, stream);
        for (int left = process.Batches?.Next() ?? 1; left > 0; left--)
            EnterOne(process);
    }

    /// <summary>An external arrival: it is admitted, waits outside the population limit or is lost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EnterOne(ArrivalProcess process)
    {
        var customers = Steps[process.Step].Class;
        customers.Arrivals++;
        if (PopulationLimit is { IsFull: true, Drops: true })
        {
            customers.Lost++;
            return;
        }

        if (Traffic is not null)
        {
            Traffic.Enter(process.Step);
            return;
        }

        int customer = NewCustomer();
        customers.Present.Change(1, Now);
        if (PopulationLimit is null || PopulationLimit.TryEnter())
        {
            Admit(customer, process.Step);
            return;
        }

        Customers[customer].Step = process.Step;
        PopulationLimit.Waiting.Add(Customers, customer, customers.Rank);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Admit(int customer, int step)
    {
        if (Steps[step].Station.IsFull)
            Lose(customer, Steps[step]);
        else
            Arrive(customer, step);
    }

    private void AdmitWaiting(RegionState region)
    {
        while (region.TryAdmitNext(Customers, out int admitted))
        {
            Customers[admitted].Waited = Now - Customers[admitted].EnteredAt;
            Admit(admitted, Customers[admitted].Step);
        }
    }

    /// <summary>A service has ended: the customer goes on, is blocked, is lost or leaves.</summary>
    private void MoveOn(int customer)
    {
        Completions++;
        if (Traffic is not null)
        {
            Traffic.EndService(customer);
            return;
        }

        var from = Steps[Customers[customer].Step];
        int next = from.Route();
        if (next == RoutingGraph.Exit)
        {
            Depart(customer, from);
            CountExit(customer, from.Class);
            Release(customer, from.Class);
        }
        else if (Steps[next] is var to && (!to.Station.IsFull || to.Station == from.Station))
        {
            Depart(customer, from);
            Arrive(customer, next);
        }
        else if (to.Station.Station.WhenFull == WhenFull.Block)
        {
            Block(customer, from, next);
            return;
        }
        else if (to.Station.Station.WhenFull == WhenFull.Drop)
        {
            Depart(customer, from);
            Lose(customer, to);
        }
        else
        {
            throw new UnreachableException("A full station has no rule.");
        }

        if (from.Station.Blocking.Count > 0)
            Unblock(from.Station);
        if (PopulationLimit is { } region)
            AdmitWaiting(region);
    }

    private void Block(int customer, StepState from, int next)
    {
        Customers[customer].Bound = next;
        from.Visit.Blocked.Change(1, Now);
        Steps[next].Station.Blocking.AddLast(Customers, customer);
        from.Station.Shared?.Reschedule();
        deadlocks?.Block(from.Station.Index, Steps[next].Station.Index);
    }

    /// <summary>The first blocked customer takes the room, which may let in another, and so on upstream.</summary>
    private void Unblock(StationState station)
    {
        while (station.Blocking.Count > 0 && !station.IsFull)
        {
            int customer = station.Blocking.TakeFirst(Customers);
            var from = Steps[Customers[customer].Step];
            from.Visit.Blocked.Change(-1, Now);
            deadlocks?.Unblock(from.Station.Index, station.Index);
            Depart(customer, from);
            Arrive(customer, Customers[customer].Bound);
            station = from.Station;
        }
    }

    private void Lose(int customer, StepState at)
    {
        TurnAway(customer, at);
        at.Class.Lost++;
        Release(customer, at.Class);
    }
}
