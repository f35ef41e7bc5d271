using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// A search of the states of a <see cref="ChainModel"/>. <see cref="ChainEvents"/> says where each leads.
/// </summary>
internal sealed class PackedWalk : IChainWalk
{
    private readonly ChainModel model;
    private readonly StateTable states;
    private readonly TransitionQueue transitions;
    private readonly TransitionDraft draft;
    private readonly ChainEvents events;

    public PackedWalk(ChainModel model, int[] levels, StateTable states, TransitionQueue transitions)
    {
        (this.model, this.states, this.transitions) = (model, states, transitions);
        draft = new TransitionDraft(model, states, transitions);
        events = new ChainEvents(model, draft, new Movement(model, levels, draft));
    }

    public int[] StartFrom(int state)
    {
        draft.StartFrom(state);
        return draft.Current;
    }

    public double AddTransitions()
    {
        long before = transitions.Transitions;
        events.AddTransitions();
        return WorkAllowance.VisitsPerTransitionFound * (1 + transitions.Transitions - before);
    }

    public bool TakesTooMuchMemory(int stateLimit) =>
        model.Stations.Sum(station => (long)station.Count) > (stateLimit / 3) + 10_000;

    public ChainReading Read(double[] probabilities, CancellationToken cancellation)
    {
        var marginals = new ChainMarginals(model, states, draft.Losses, probabilities, cancellation);
        return new ChainReading(marginals.ToMeans().ToSolution(SolutionKind.Exact), marginals.Lengths);
    }

    /// <summary>A station is stuck if it has customers in a recurrent state, and never serves one again.</summary>
    public void ThrowIfStuck(int[] state)
    {
        bool IsStuck(int station) => !events.Completes[station] && model.Stations[station].Present(state[station]) > 0;
        bool IsBlocking(int station) => model.BlockedLines[station] is { } line && line.HasCustomers(state);

        int[] stuck = [.. Enumerable.Range(0, model.Stations.Length).Where(IsStuck)];
        if (stuck.Length == 0)
            return;
        int[] blocking = [.. stuck.Where(IsBlocking)];
        throw NoAnswerException.Deadlock(
            blocking.Length > 1
                ? $"stations {Stability.Names(model.Network, blocking)} become full and block one another"
                : $"nobody can be served, and the customers are stuck at {Stability.Names(model.Network, stuck)}"
        );
    }
}
