using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The scenes from which a chain starts. Closed customers come to their places one by one.</summary>
internal static class SceneStarts
{
    /// <summary>Where the simulator starts too.</summary>
    public static int Usual(SceneModel model) => Placed(model, mustBeCertain: false);

    /// <summary>The same, for figures that depend on the start, which must then leave nothing to chance.</summary>
    public static int Certain(SceneModel model) => Placed(model, mustBeCertain: true);

    private static int Placed(SceneModel model, bool mustBeCertain)
    {
        var draft = EmptyNetwork(model);
        int[] placed = Placement.Initial(model.Network);
        foreach (int step in Enumerable.Range(0, placed.Length).OrderBy(step => !model.Steps[step].IsStation))
        {
            for (int i = 0; i < placed[step]; i++)
            {
                Place(draft, step);
                if (mustBeCertain && draft.Outcomes.MoveNext())
                    throw new NotApplicableException(
                        "the state of its first customers is left to chance; use simulate"
                    );
            }
        }

        return WithSources(draft);
    }

    /// <summary>Each closed customer, in random order, at a random step with room; null if one finds none.</summary>
    public static int? Shuffled(SceneModel model, Random random)
    {
        var draft = EmptyNetwork(model);
        var chains = model.Network.Graph.Chains;
        RoutingChain[] customers = [.. chains.SelectMany(chain => Enumerable.Repeat(chain, chain.Population))];
        random.Shuffle(customers);
        bool CanStartAt(int step) =>
            model.Steps[step] is { IsTask: false } at
            && (at.Kind == StepKind.Fork || (at.IsStation && draft.Scene.HasRoom(step)));

        foreach (var chain in customers)
        {
            int[] places = [.. chain.Steps.Where(CanStartAt)];
            if (places.Length == 0)
                return null;
            Place(draft, places[random.Next(places.Length)]);
        }

        return WithSources(draft);
    }

    private static SceneDraft EmptyNetwork(SceneModel model)
    {
        var draft = new SceneDraft(model);
        foreach (var (dial, stream) in model.Streams.Index())
            draft.Scene.Dials[dial] = stream.FirstPhase;
        foreach (var conditions in model.Conditions)
            conditions?.StartAll(draft.Scene);
        return draft;
    }

    /// <summary>Saturated sources take the room that the closed customers have left.</summary>
    private static int WithSources(SceneDraft draft)
    {
        draft.Outcomes.Forget();
        draft.Admission.Settle();
        draft.Servers.EndPatienceAfterHalts();
        return draft.Model.Codes.NumberOf(draft.Scene);
    }

    /// <summary>Whatever is left to chance takes its first way.</summary>
    private static void Place(SceneDraft draft, int step)
    {
        draft.Outcomes.Forget();
        var customer = new SceneCustomer(step, SceneCustomer.None, Regions: 0);
        draft.Moves.Send(new SceneMover(customer, ComesFrom.Junction), step);
        draft.Admission.Settle(withSources: false);
        if (draft.Outcomes.Chance == 0)
            throw new NotApplicableException("its closed customers find no place to start; use simulate");
    }
}
