using System.Diagnostics;
using System.Runtime.CompilerServices;
using Sojourn.Model;

namespace Sojourn.Simulation;

// The events, and the rules by which customers move in a plain network.
internal sealed partial class Replication
{
    /// <summary>
    /// Handles events until there have been so many completions in all, and says how many it handled.
    /// </summary>
    public int Run(long until, int mostEvents) =>
        needsHooks ? Run<FullPath>(until, mostEvents) : Run<BarePath>(until, mostEvents);

    public void Handle(EventKind kind, int subject) => Handle<FullPath>(kind, subject);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Run<TPath>(long until, int mostEvents)
        where TPath : struct, IEventPath
    {
        var calendar = Calendar;
        int handled = 0;
        for (; handled < mostEvents && Completions < until && !calendar.IsEmpty; handled++)
        {
            var (due, kind) = calendar.BeginEvent();
            Handle<TPath>(kind, due.Subject);
            calendar.EndEvent();
        }

        return handled;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Handle<TPath>(EventKind kind, int subject)
        where TPath : struct, IEventPath
    {
        Now = Calendar.Ticks;
        if (TPath.HasHooks)
            Drift?.Advance(Now);
        if (kind == EventKind.ServiceEnds)
            EndService<TPath>(subject);
        else if (kind == EventKind.CustomerArrives)
            Enter<TPath>(subject);
        else
            HandleBehaviour(kind, subject);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void HandleBehaviour(EventKind kind, int subject)
    {
        switch (kind)
        {
            case EventKind.SharedServiceEnds:
                MoveOn(Stations[subject].Shared!.Finish(subject));
                break;
            case EventKind.DistinctServiceEnds:
                MoveOn(Steps[Customers[subject].Step].Station.Shared!.Finish(subject));
                break;
            case EventKind.ServerChanges:
                lives[subject].Change();
                Traffic?.NoteBreakdown(lives[subject].Station);
                break;
            case EventKind.PeriodEnds:
                Clock!.EndPeriod();
                break;
            case EventKind.PatienceEnds:
                Traffic!.EndPatience(subject);
                break;
            default:
                throw new UnreachableException("An event has no handler.");
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Enter<TPath>(int stream)
        where TPath : struct, IEventPath
    {
        var process = arrivals[stream];
        var step = Steps[process.Step];
        Calendar.Add(process.NextGap(step.Class.Present.Count), EventKind.CustomerArrives, stream);
        if (TPath.HasHooks && process.Batches is { } batches)
        {
            for (int left = batches.Next(); left > 0; left--)
                EnterOne<TPath>(step);
        }
        else
        {
            EnterOne<TPath>(step);
        }
    }

    /// <summary>An external arrival: it is admitted, waits outside the population limit or is lost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EnterOne<TPath>(StepState step)
        where TPath : struct, IEventPath
    {
        var customers = step.Class;
        var limit = PopulationLimit;
        customers.Arrivals++;
        if (limit is { IsFull: true, Drops: true })
        {
            customers.Lost++;
            Times?.Refuse(customers);
            return;
        }

        if (TPath.HasHooks && Traffic is not null)
        {
            Traffic.Enter(step.Index);
            return;
        }

        int customer = NewCustomer();
        customers.Present.Change(1, Now);
        if (limit is null || limit.TryEnter())
        {
            Admit<TPath>(customer, step);
            return;
        }

        Customers[customer].Step = step.Index;
        limit.Waiting.Add(Customers, customer, customers.Rank);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Admit<TPath>(int customer, StepState step)
        where TPath : struct, IEventPath
    {
        if (step.Station.IsFull)
            Lose(customer, step);
        else
            Arrive<TPath>(customer, step);
    }

    private void AdmitWaiting<TPath>(RegionState region)
        where TPath : struct, IEventPath
    {
        while (region.TryAdmitNext(Customers, out int admitted))
        {
            Customers[admitted].Waited = Now - Customers[admitted].EnteredAt;
            Admit<TPath>(admitted, Steps[Customers[admitted].Step]);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void EndService<TPath>(int customer)
        where TPath : struct, IEventPath
    {
        var step = Steps[Customers[customer].Step];
        step.Visit.Serving.Change(-1, Now);
        MoveOn<TPath>(customer, step);
    }

    private void MoveOn(int customer) => MoveOn<FullPath>(customer, Steps[Customers[customer].Step]);

    /// <summary>A service has ended: the customer goes on, is blocked, is lost or leaves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveOn<TPath>(int customer, StepState from)
        where TPath : struct, IEventPath
    {
        Completions++;
        if (TPath.HasHooks && Traffic is not null)
        {
            Traffic.EndService(customer);
            return;
        }

        var station = from.Station;
        int next = from.Route();
        var to = next == RoutingGraph.Exit ? null : Steps[next];
        bool isRefused = to is not null && to.Station.IsFull && to.Station != station;
        if (isRefused && Blocks(to!.Station))
        {
            Block(customer, from, next);
            return;
        }

        Depart<TPath>(customer, from);
        if (to is null)
        {
            CountExit<TPath>(customer, from.Class);
            Release(customer, from.Class);
        }
        else if (isRefused)
        {
            Lose(customer, to);
        }
        else
        {
            Arrive<TPath>(customer, to);
        }

        if (station.Blocking.Count > 0)
            Unblock<TPath>(station);
        if (PopulationLimit is { Waiting.Count: > 0 } region)
            AdmitWaiting<TPath>(region);
    }

    private static bool Blocks(StationState full) =>
        full.Station.WhenFull switch
        {
            WhenFull.Block => true,
            WhenFull.Drop => false,
            _ => throw new UnreachableException("A full station has no rule."),
        };

    private void Block(int customer, StepState from, int next)
    {
        Customers[customer].Bound = next;
        from.Visit.Blocked.Change(1, Now);
        Steps[next].Station.Blocking.AddLast(Customers, customer);
        from.Station.Shared?.Reschedule();
        deadlocks?.Block(from.Station.Index, Steps[next].Station.Index);
    }

    /// <summary>The first blocked customer takes the room, which may let in another, and so on upstream.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Unblock<TPath>(StationState station)
        where TPath : struct, IEventPath
    {
        while (station.Blocking.Count > 0 && !station.IsFull)
        {
            int customer = station.Blocking.TakeFirst(Customers);
            var from = Steps[Customers[customer].Step];
            from.Visit.Blocked.Change(-1, Now);
            deadlocks?.Unblock(from.Station.Index, station.Index);
            Depart<TPath>(customer, from);
            Arrive<TPath>(customer, Steps[Customers[customer].Bound]);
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
