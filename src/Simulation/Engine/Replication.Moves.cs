using System.Runtime.CompilerServices;
using Sojourn.Model;

namespace Sojourn.Simulation;

// The rules by which customers move.
internal sealed partial class Replication
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Handle(EventKind happening, int subject)
    {
        Now = Calendar.Ticks;
        if (happening == EventKind.ServiceEnds)
        {
            Steps[Customers[subject].Step].Visit.Serving.Change(-1, Now);
            MoveOn(subject);
        }
        else if (happening == EventKind.CustomerArrives)
        {
            Enter(subject);
        }
        else
        {
            MoveOn(Stations[subject].Shared!.Finish());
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enqueue(int customer, StepState step)
    {
        if (step.Station.Ordered is { } ordered)
            ordered.Add(customer, step.Class.Priority);
        else
            step.Station.Waiting.AddLast(Customers, customer);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryDequeue(StationState station, out int customer)
    {
        customer =
            station.Waiting.Count > 0 ? station.Waiting.TakeFirst(Customers)
            : station.Ordered is { Count: > 0 } ordered ? ordered.Take()
            : -1;
        return customer >= 0;
    }

    /// <summary>An external arrival: it takes a token, waits for one or is lost.</summary>
    private void Enter(int entry)
    {
        var (step, interarrival) = entries[entry];
        Calendar.Add(interarrival.Next(), EventKind.CustomerArrives, entry);
        var customers = Steps[step].Class;
        customers.Arrivals++;
        if (tokens == 0 && dropsAtLimit)
        {
            customers.Lost++;
            return;
        }

        int customer = NewCustomer();
        customers.Present.Change(1, Now);
        if (tokens > 0)
        {
            Admit(customer, step);
            return;
        }

        Customers[customer].Step = step;
        ExternalQueue.AddLast(Customers, customer);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Admit(int customer, int step)
    {
        tokens--;
        if (Steps[step].Station.IsFull)
            Lose(customer, Steps[step]);
        else
            Arrive(customer, step);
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
        else if (Steps[next].Station is var to && (!to.IsFull || to == from.Station))
        {
            Depart(customer, from);
            Arrive(customer, next);
        }
        else if (to.Station.WhenFull == WhenFull.Block)
        {
            Block(customer, from, next);
            return;
        }
        else
        {
            Depart(customer, from);
            Lose(customer, Steps[next]);
        }

        if (from.Station.Blocking.Count > 0)
            Unblock(from.Station);
        while (ExternalQueue.Count > 0 && tokens > 0)
        {
            int admitted = ExternalQueue.TakeFirst(Customers);
            Customers[admitted].Waited = Now - Customers[admitted].EnteredAt;
            Admit(admitted, Customers[admitted].Step);
        }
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
            Enqueue(customer, step);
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
        else if (TryDequeue(station, out int next))
        {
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

    /// <summary>The first blocked customer takes the room, which may let in one blocked behind it, and so on upstream.</summary>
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
        tokens++;
    }
}
