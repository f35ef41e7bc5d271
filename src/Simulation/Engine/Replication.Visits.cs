using System.Runtime.CompilerServices;

namespace Sojourn.Simulation;

// What happens at a station and at the way out, whichever rules move the customers.
internal sealed partial class Replication
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long DrawService(ref Customer customer, StepState step)
    {
        long service = step.Visit.Service.Next();
        if (step.Station.KeepsCorrelation)
            customer.LastService = service;
        return service;
    }

    public void Arrive(int customer, int stepIndex)
    {
        var step = Steps[stepIndex];
        var station = step.Station;
        ref var arriving = ref Customers[customer];
        arriving.Step = stepIndex;
        arriving.ArrivedAt = Now;
        Times?.Arrive(customer);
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
        starting.HasBegun = true;
        step.Visit.Serving.Change(1, Now);
        Calendar.Add(DrawService(ref starting, step), EventKind.ServiceEnds, customer);
    }

    public void Depart(int customer, StepState step)
    {
        var station = step.Station;
        var visit = step.Visit;
        visit.Departures++;
        Times?.Depart(customer);
        visit.Response += Now - Customers[customer].ArrivedAt;
        visit.Present.Change(-1, Now);
        station.ChangePresent(-1, Now);
        if (station.Shared is { } shared)
        {
            shared.Depart(customer);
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

    /// <summary>A customer whose service has ended keeps its server for another.</summary>
    public void ServeAgain(int customer)
    {
        var step = Steps[Customers[customer].Step];
        if (step.Station.Shared is { } shared)
            shared.ServeAgain(customer);
        else
            Start(customer, ref Customers[customer], step);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CountExit(int customer, ClassState customers)
    {
        customers.Exits++;
        Times?.EndStay(customer, customers);
        customers.Wait += Customers[customer].Waited;
        customers.Response += Now - Customers[customer].EnteredAt;
        customers.Gaps.Mark(Now);
        if (Classes.Length > 1)
            ExitGaps.Mark(Now);
    }

    public void TurnAway(int customer, StepState at)
    {
        NoteArrival(ref Customers[customer], at);
        at.Visit.Lost++;
        Drift?.Lose(Array.IndexOf(Steps, at));
    }

    /// <summary>
    /// A customer refuses to join. That counts as a completion, or a run in which all do would not end.
    /// </summary>
    public void Balk(int customer, StepState at)
    {
        NoteArrival(ref Customers[customer], at);
        at.Visit.Balked++;
        Completions++;
    }

    /// <summary>A customer leaves its station unserved, which counts as a completion too.</summary>
    public void Abandon(int customer, StepState step)
    {
        long stay = Now - Customers[customer].ArrivedAt;
        Completions++;
        step.Visit.Abandoned++;
        step.Visit.Response += stay;
        step.Visit.Present.Change(-1, Now);
        step.Station.ChangePresent(-1, Now);
        if (step.Station.Shared is { } shared)
        {
            shared.Remove(customer);
            return;
        }

        step.Station.Waiting.Remove(Customers, customer);
        step.Visit.Wait += stay;
        Customers[customer].Waited += stay;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Release(int customer, ClassState customers)
    {
        customers.Present.Change(-1, Now);
        Recycle(customer);
        PopulationLimit?.Leave();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Recycle(int customer) => spare.AddFirst(Customers, customer);
}
