using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>One search of the scenes of a network: it counts who is where in each, and adds its events.</summary>
internal sealed class SceneWalk : IChainWalk
{
    /// <summary>
    /// The cost of one outcome, and of each list, character and customer of its scene, in the unit of the work
    /// allowance.
    /// </summary>
    private const double VisitsPerOutcome = 1000;
    private const double VisitsPerList = 50;
    private const double VisitsPerCharacter = 6;
    private const double VisitsPerCustomer = 3;

    /// <summary>The memory that scenes may take, for each state that the limit allows.</summary>
    private const long CharactersPerState = 100;

    private readonly SceneModel model;
    private readonly int[] levels;
    private readonly StateTable states;
    private readonly SceneDraft draft;
    private readonly Scene current;
    private readonly SceneCensus census;
    private readonly SceneOutcomes outcomes;
    private readonly SceneEvents events;
    private readonly int[] parts = new int[1];

    public SceneWalk(SceneModel model, int[] levels, StateTable states, TransitionQueue transitions)
    {
        (this.model, this.levels, this.states) = (model, levels, states);
        draft = new SceneDraft(model);
        current = new Scene(model);
        var shares = new ServiceShares(model, current);
        census = new SceneCensus(model, current, shares, draft.Tallies);
        outcomes = new SceneOutcomes(draft, levels, transitions);
        events = new SceneEvents(draft, current, shares, outcomes);
    }

    public int[] StartFrom(int state)
    {
        states.Read(state, parts);
        model.Codes.Read(parts[0], current);
        return parts;
    }

    public double AddTransitions()
    {
        long before = outcomes.Count;
        census.Take();
        events.AddAll();
        draft.Tallies.EndState();
        double ofScene = (VisitsPerList * model.Lists.Count) + (VisitsPerCharacter * model.Codes.LengthOf(parts[0]));
        double ofCustomers = VisitsPerCustomer * current.Lists.Sum(list => list.Count);
        return (1 + outcomes.Count - before) * (VisitsPerOutcome + ofScene + ofCustomers);
    }

    public bool TakesTooMuchMemory(int stateLimit) => model.Codes.Size > (CharactersPerState * stateLimit) + 20_000_000;

    public ChainReading Read(double[] probabilities, CancellationToken cancellation) =>
        new SceneFigures(model, draft.Tallies.Means(probabilities)).Read(levels);

    /// <summary>A queue is stuck if it has customers in a recurrent state, and nobody ever gets on from it.</summary>
    public void ThrowIfStuck(int[] state)
    {
        model.Codes.Read(state[0], current);
        int stations = model.Network.Stations.Count;
        bool IsStuck(SceneQueue queue) =>
            !draft.Moved[queue.Lists[0]]
            && (
                queue.Extent.Index < stations ? current.Present(queue.Extent.Index) : SceneCuts.LengthOf(queue, current)
            ) > 0;
        string[] stuck = [.. model.SceneQueues.Where(IsStuck).Select(queue => queue.Extent.Name)];
        if (stuck.Length > 0)
            throw NoAnswerException.Deadlock($"customers are stuck for ever at {string.Join(", ", stuck)}");
    }
}
