using System.Diagnostics;
using System.Runtime.CompilerServices;
using Sojourn.Model;

namespace Sojourn.Simulation;

// The rules by which customers move.
internal sealed partial class Replication
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Handle(EventKind kind, int subject)
    {
        Now = Calendar.Ticks;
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
                MoveOn(Stations[subject].Shared!.Finish());
                break;
            default:
                throw new UnreachableException("An event has no handler.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long DrawService(ref Customer customer, StepState step)
    {
        long service = step.Visit.Service.Next();
        if (step.Station.KeepsCorrelation)
            customer.LastService = service;
        return service;
    }

    /// <summary>An external arrival: it is admitted, waits outside the population limit or is lost.</summary>
    private void Enter(int stream)
    {
        var process = arrivals[stream];
        Calendar.Add(process.NextGap(), EventKind.CustomerArrives, stream);
        var customers = Steps[process.Step].Class;
        customers.Arrivals++;
        if (PopulationLimit is { IsFull: true, Drops: true })
        {
            customers.Lost++;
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
        var from = Steps[Customers[customer].Step];
        int next = from.Route();
        if (next == RoutingGraph.Exit)
        {
            Depart(customer, from);
            Exit(customer, from.Class);
        }
        else if (Steps[next] is var to && (!to.Station.IsFull || to.Station == from.Station))
        {
            Depart(customer, from);
            ChangeClass(from.Class, to.Class);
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
            ChangeClass(from.Class, to.Class);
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

    /// <summary>A step may lead to one of another class, and the customer is then counted there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ChangeClass(ClassState from, ClassState to)
    {
        if (from == to || !from.IsOpen)
            return;
        from.Present.Change(-1, Now);
        to.Present.Change(1, Now);
    }

    private void Arrive(int customer, int stepIndex)
    {
        var step = Steps[stepIndex];
        var station = step.Station;
        ref var arriving = ref Customers[customer];
        arriving.Step = stepIndex;
        arriving.ArrivedAt = Now;
        NoteArrival(ref arriving, step);
        step.Visit.Present.Change(1, Now);
        station.ChangePresent(1, Now);
        if (station.Shared is { } shared)
        {
            shared.Arrive(customer);
        }
        else if (station.FreeServers > 0)
        {
            station.FreeServers--;
            Start(customer, ref arriving, step);
        }
        else
        {
            station.Waiting.Add(Customers, customer, step.Class.Rank);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteArrival(ref Customer customer, StepState step)
    {
        step.Visit.Arrivals++;
        if (!step.Station.KeepsGaps)
            return;
        long gap = step.Station.Gaps.Mark(Now);
        if (step.Station.KeepsCorrelation && customer.LastService >= 0)
            ServiceAndGap.Add(customer.LastService, gap);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Start(int customer, ref Customer starting, StepState step)
    {
        step.Visit.Serving.Change(1, Now);
        Calendar.Add(DrawService(ref starting, step), EventKind.ServiceEnds, customer);
    }

    private void Depart(int customer, StepState step)
    {
        var station = step.Station;
        var visit = step.Visit;
        visit.Departures++;
        visit.Response += Now - Customers[customer].ArrivedAt;
        visit.Present.Change(-1, Now);
        station.ChangePresent(-1, Now);
        if (station.Shared is { } shared)
        {
            shared.Depart();
        }
        else if (station.Waiting.Count > 0)
        {
            int next = station.Waiting.Take(Customers);
            ref var starting = ref Customers[next];
            var itsStep = Steps[starting.Step];
            long wait = Now - starting.ArrivedAt;
            itsStep.Visit.Wait += wait;
            starting.Waited += wait;
            Start(next, ref starting, itsStep);
        }
        else
        {
            station.FreeServers++;
        }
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
            int next = Customers[customer].Bound;
            ChangeClass(from.Class, Steps[next].Class);
            Arrive(customer, next);
            station = from.Station;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Exit(int customer, ClassState customers)
    {
        customers.Exits++;
        customers.Wait += Customers[customer].Waited;
        customers.Response += Now - Customers[customer].EnteredAt;
        customers.Gaps.Mark(Now);
        if (Classes.Length > 1)
            ExitGaps.Mark(Now);
        Release(customer, customers);
    }

    private void Lose(int customer, StepState at)
    {
        NoteArrival(ref Customers[customer], at);
        at.Visit.Lost++;
        at.Class.Lost++;
        Release(customer, at.Class);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Release(int customer, ClassState customers)
    {
        customers.Present.Change(-1, Now);
        spare.AddFirst(Customers, customer);
        PopulationLimit?.Leave();
    }
}
