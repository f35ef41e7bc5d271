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

    public void Arrive(int customer, int step) => Arrive<FullPath>(customer, Steps[step]);

    public void Depart(int customer, StepState step) => Depart<FullPath>(customer, step);

    public void CountExit(int customer, ClassState customers) => CountExit<FullPath>(customer, customers);

    // These read what they need before they write anything, since a read that follows a write may have to wait for it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Arrive<TPath>(int customer, StepState step)
        where TPath : struct, IEventPath
    {
        long now = Now;
        var all = Customers;
        var station = step.Station;
        var visit = step.Visit;
        ref var arriving = ref all[customer];
        arriving.Step = step.Index;
        arriving.ArrivedAt = now;
        if (TPath.HasHooks)
            Times?.Arrive(customer);
        NoteArrival<TPath>(ref arriving, station, visit, now);
        visit.Present.Change(1, now);
        station.ChangePresent(1, now);
        if (TPath.HasHooks && station.Shared is { } shared)
        {
            shared.Arrive(customer);
        }
        else if (station.FreeServers > 0)
        {
            station.FreeServers--;
            Start<TPath>(customer, ref arriving, step, now);
        }
        else if (TPath.HasHooks)
        {
            station.Waiting.Add(all, customer, step.Class.Rank);
        }
        else
        {
            station.FcfsLine!.Add(all, customer, rank: 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteArrival<TPath>(ref Customer customer, StationState station, VisitState visit, long now)
        where TPath : struct, IEventPath
    {
        visit.Arrivals++;
        if (!station.KeepsGaps)
            return;
        long gap = station.Gaps.Mark(now);
        if (TPath.HasHooks && station.KeepsCorrelation && customer.LastService >= 0)
            ServiceAndGap.Add(customer.LastService, gap);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Start<TPath>(int customer, ref Customer starting, StepState step, long now)
        where TPath : struct, IEventPath
    {
        var visit = step.Visit;
        long service = TPath.HasHooks ? DrawService(ref starting, step) : visit.Service.NextUnwatched();
        if (TPath.HasHooks)
            starting.HasBegun = true;
        visit.Serving.Change(1, now);
        Calendar.Add(service, EventKind.ServiceEnds, customer);
        visit.Service.Weigh(service, step.Station.Present);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Depart<TPath>(int customer, StepState step)
        where TPath : struct, IEventPath
    {
        long now = Now;
        var all = Customers;
        var station = step.Station;
        var visit = step.Visit;
        var line = station.Waiting;
        visit.Departures++;
        if (TPath.HasHooks)
            Times?.Depart(customer);
        visit.Response += now - all[customer].ArrivedAt;
        visit.Present.Change(-1, now);
        station.ChangePresent(-1, now);
        if (TPath.HasHooks && station.Shared is { } shared)
        {
            shared.Depart(customer);
        }
        else if (line.Count > 0)
        {
            int next = TPath.HasHooks ? line.Take(all) : station.FcfsLine!.Take(all);
            ref var starting = ref all[next];

            // Where the step is known, nothing has to wait for it to be looked up.
            var itsStep = station.HasOneStep ? step : Steps[starting.Step];
            long wait = now - starting.ArrivedAt;
            itsStep.Visit.Wait += wait;
            starting.Waited += wait;
            Start<TPath>(next, ref starting, itsStep, now);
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
            Start<FullPath>(customer, ref Customers[customer], step, Now);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CountExit<TPath>(int customer, ClassState customers)
        where TPath : struct, IEventPath
    {
        long now = Now;
        ref var leaving = ref Customers[customer];
        customers.Exits++;
        if (TPath.HasHooks)
            Times?.EndStay(customer, customers);
        customers.Wait += leaving.Waited;
        customers.Response += now - leaving.EnteredAt;
        customers.Gaps.Mark(now);
        if (Classes.Length > 1)
            ExitGaps.Mark(now);
    }

    public void TurnAway(int customer, StepState at)
    {
        NoteArrival<FullPath>(ref Customers[customer], at.Station, at.Visit, Now);
        at.Visit.Lost++;
        Drift?.Lose(at.Index);
    }

    /// <summary>
    /// A customer refuses to join. That counts as a completion, or a run in which all do would not end.
    /// </summary>
    public void Balk(int customer, StepState at)
    {
        NoteArrival<FullPath>(ref Customers[customer], at.Station, at.Visit, Now);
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
