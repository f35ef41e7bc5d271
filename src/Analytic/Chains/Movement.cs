using System.Runtime.CompilerServices;

namespace Sojourn.Analytic;

/// <summary>
/// The rules by which customers enter, pass between stations, are blocked and are lost. They are the simulator's rules,
/// written apart from it so that each checks the other. <see cref="ServiceRules"/> has those inside a station.
/// </summary>
/// <param name="model">The network.</param>
/// <param name="levels">Where each station, and last the external queue, is cut off.</param>
/// <param name="draft">The transition that the moves belong to.</param>
internal sealed class Movement(ChainModel model, int[] levels, TransitionDraft draft)
{
    private readonly int[] capacity = [.. model.Network.Stations.Select(station => station.Capacity ?? int.MaxValue)];

    /// <summary>A customer comes from outside.</summary>
    public void Enter(CustomerKind kind)
    {
        if (draft.FreeTokens > 0)
            Admit(kind);
        else if (model.ExternalQueue is not { } queue)
            draft.Lose(kind, LossCause.PopulationLimit);
        else if (queue.Length(draft.Next) < levels[^1])
            queue.Join(draft.Next, kind.Number);
    }

    /// <summary>A customer has been served, and is bound for another step; or for the way out, if null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveOn(CustomerKind from, CustomerKind? to)
    {
        if (to is null)
        {
            LeaveNetwork(from);
        }
        else if (to.Station == from.Station || HasRoom(to.Station))
        {
            Transfer(from, to);
        }
        else if (model.BlockedLines[to.Station] is { } blocked)
        {
            blocked.Join(draft.Next, model.BlockedLabel(from, to));
            return;
        }
        else
        {
            LeaveNetwork(from);
            draft.Lose(to, LossCause.FullStation);
        }

        Unblock(from.Station);
        AdmitFromExternalQueue();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasRoom(int station) => draft.Present(station) < capacity[station];

    private void Admit(CustomerKind kind)
    {
        if (!HasRoom(kind.Station))
        {
            draft.Lose(kind, LossCause.FullStation);
            return;
        }

        draft.FreeTokens--;
        Arrive(kind);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Transfer(CustomerKind from, CustomerKind to)
    {
        draft.Depart(from);
        Arrive(to);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LeaveNetwork(CustomerKind kind)
    {
        draft.Depart(kind);
        draft.FreeTokens++;
    }

    /// <summary>An open customer beyond the cut-off vanishes; <see cref="Truncation"/> makes that rare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Arrive(CustomerKind kind)
    {
        if (kind.IsOpen && draft.Present(kind.Station) >= levels[kind.Station])
            draft.FreeTokens++;
        else
            draft.Arrive(kind);
    }

    /// <summary>A freed place goes to the customer blocked longest, which frees a place upstream in turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Unblock(int freed)
    {
        while (model.BlockedLines[freed] is { } blocked && blocked.HasCustomers(draft.Next) && HasRoom(freed))
        {
            var (from, to) = model.BlockedMove(blocked.TakeFirst(draft.Next));
            Transfer(from, to);
            freed = from.Station;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AdmitFromExternalQueue()
    {
        while (model.ExternalQueue is { } queue && queue.HasCustomers(draft.Next) && draft.FreeTokens > 0)
            Admit(model.Kinds[queue.TakeFirst(draft.Next)]);
    }
}
