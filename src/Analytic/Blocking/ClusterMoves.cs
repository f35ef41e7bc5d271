using System.Runtime.CompilerServices;

namespace Sojourn.Analytic;

/// <summary>A transition, whose rate is the product of two entries of a <see cref="ClusterRateTable"/>.</summary>
internal readonly record struct ClusterMove(int From, int To, int Rate, int Factor);

/// <summary>In some state, a member blocked on another is let in, at the rate in an entry of the table.</summary>
internal readonly record struct ClusterRelease(int State, int Member, int Rate);

/// <summary>The rules of movement in a cluster, followed from the empty state to find every state and move.</summary>
internal sealed class ClusterMoves
{
    private readonly ClusterStates states;
    private readonly ClusterRateTable table;
    private readonly List<ClusterMove> moves = [];
    private readonly List<ClusterRelease> releases = [];

    /// <summary>The members in the state whose moves are being listed.</summary>
    private readonly MemberState[] now;

    /// <summary>The members after the move in hand; the same as <see cref="now"/> between moves.</summary>
    private readonly MemberState[] next;
    private int current;

    private ClusterMoves(ClusterStates states, ClusterRateTable table)
    {
        this.states = states;
        this.table = table;
        now = new MemberState[states.Members.Length];
        next = new MemberState[states.Members.Length];
    }

    /// <summary>Adds every state that can be reached to <paramref name="states"/>, and lists the moves.</summary>
    public static (List<ClusterMove> Moves, List<ClusterRelease> Releases) Explore(
        FeedForwardNetwork nodes,
        ClusterStates states,
        ClusterRateTable table,
        ArcRates[] boundary,
        CancellationToken cancellation
    )
    {
        var crossings = boundary.Select(
            (rates, index) =>
                new BoundaryArc(index, rates.AtSender, nodes.ExitOf(rates.Arc), states.MembersOf(rates.Given))
        );
        var explorer = new ClusterMoves(states, table);
        explorer.VisitAll([.. crossings], cancellation);
        return (explorer.moves, explorer.releases);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void VisitAll(BoundaryArc[] crossings, CancellationToken cancellation)
    {
        states.FindOrAdd(new MemberState[now.Length]);
        for (current = 0; current < states.Count; current++)
        {
            cancellation.ThrowIfCancellationRequested();
            states[current].CopyTo(now);
            states[current].CopyTo(next);
            for (int member = 0; member < now.Length; member++)
            {
                AddArrival(member);
                AddServices(member);
            }

            foreach (var crossing in crossings)
            {
                int context = states.Context(current, crossing.Given);
                if (crossing.LeadsOut)
                    AddMovesOut(crossing, context);
                else
                    AddMoveIn(crossing, context);
            }
        }
    }

    private NodeStates StatesOf(int member) => states.Stations[member].States;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddArrival(int member)
    {
        if (states.Stations[member].ArrivalRate > 0 && !StatesOf(member).IsFull(now[member].State))
        {
            Join(member);
            Finish(table.Arrival(member));
        }
    }

    /// <summary>The services after which the customer leaves the network or is bound for another member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddServices(int member)
    {
        var own = StatesOf(member);
        if (!own.IsServing(now[member].State))
            return;
        if (states.Stations[member].ExitRate > 0)
            AddDeparture(member, table.Exit(member));
        for (int exit = 0; exit < own.Exits; exit++)
        {
            int target = states.TargetOf(member, exit);
            if (target == ClusterStates.Outside)
                continue;
            Join(target);
            if (StatesOf(target).IsFull(now[target].State))
            {
                int lastPlace = StatesOf(target).BlockedFeeders(next[target].State);
                next[member] = new MemberState(own.AfterBlocking(now[member].State, exit), lastPlace);
                Finish(table.Service(member, exit));
            }
            else
            {
                AddDeparture(member, table.Service(member, exit));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddMoveIn(BoundaryArc crossing, int context)
    {
        int freeFeeders = states.FreeFeeders(now, crossing.Member);
        if (freeFeeders > 0)
        {
            Join(crossing.Member);
            Finish(table.Moving(crossing.Index, context), factor: freeFeeders);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddMovesOut(BoundaryArc crossing, int context)
    {
        var own = StatesOf(crossing.Member);
        int state = now[crossing.Member].State;
        bool serving = own.IsServing(state);
        if (serving || own.IsBlockedOn(state, crossing.Exit))
            AddDeparture(crossing.Member, table.Moving(crossing.Index, context));
        if (serving && own.CanBlockOn(crossing.Exit))
        {
            next[crossing.Member].State = own.AfterBlocking(state, crossing.Exit);
            Finish(table.Blocking(crossing.Index, context));
        }
    }

    /// <summary>A departure lets in the first feeder blocked there, which is a departure in its turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddDeparture(int member, int rate)
    {
        var own = StatesOf(member);
        next[member].State = own.AfterDeparture(now[member].State);
        if (AdvanceBlockedFeeders(member) is int released)
        {
            releases.Add(new ClusterRelease(current, released, rate));
            AddDeparture(released, rate);
        }
        else if (own.IsInTail(now[member].State))
        {
            Record(rate, table.LeaveTail(member));
            next[member].State = own.FirstOfLevel(own.Top);
            Finish(rate, table.StayInTail(member));
        }
        else
        {
            Finish(rate);
        }
    }

    /// <summary>Moves the members that are blocked on one up a place, and returns any that is thereby let in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int? AdvanceBlockedFeeders(int member)
    {
        int? released = null;
        for (int feeder = 0; feeder < member; feeder++)
        {
            if (!states.IsBlockedOn(now, feeder, member))
                continue;
            next[feeder].Place--;
            if (next[feeder].Place == 0)
                released = feeder;
        }

        return released;
    }

    private void Join(int member) => next[member].State = StatesOf(member).AfterArrival(now[member].State);

    /// <summary>Records the move in hand, and clears the way for the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Finish(int rate, int factor = ClusterRateTable.One)
    {
        Record(rate, factor);
        now.AsSpan().CopyTo(next);
    }

    private void Record(int rate, int factor)
    {
        int to = states.FindOrAdd(next);
        if (to != current)
            moves.Add(new ClusterMove(current, to, rate, factor));
    }

    /// <summary>An arc that crosses the cluster's boundary.</summary>
    /// <param name="Index">Its position among those arcs.</param>
    /// <param name="LeadsOut">Whether its sender is the end inside.</param>
    /// <param name="Exit">Its position among its sender's arcs.</param>
    /// <param name="Given">The members on whose states its rates depend; the first is the end inside.</param>
    private sealed record BoundaryArc(int Index, bool LeadsOut, int Exit, int[] Given)
    {
        public int Member => Given[0];
    }
}
