namespace Sojourn.Analytic;

/// <summary>Turns what the rules have left in a draft into transitions of the chain.</summary>
internal sealed class SceneOutcomes(SceneDraft draft, int[] levels, TransitionQueue transitions)
{
    private readonly SceneCuts cuts = new(draft, levels);
    private readonly FirstWaits? firstWaits = draft.Model.CountsWaits ? new(draft) : null;

    /// <summary>The outcomes that have been worked out so far.</summary>
    public long Count { get; private set; }

    /// <summary>Adds the outcome to the generator, and tells whether its event has another.</summary>
    public bool Commit(double rateOfEvent)
    {
        if (Complete(rateOfEvent) is int scene)
            AddTransition(scene, rateOfEvent * draft.Outcomes.Chance);
        return draft.Outcomes.MoveNext();
    }

    /// <summary>Does all that follows at once, and gives the number of the scene; null if it has no chance.</summary>
    public int? Complete(double rateOfEvent)
    {
        draft.Admission.Settle();
        cuts.Apply();
        if (draft.Model.HasPatience)
            draft.Servers.EndPatienceAfterHalts();
        firstWaits?.Count();
        double rate = rateOfEvent * draft.Outcomes.Chance;
        draft.Tallies.EndOutcome(rate);
        Count++;
        return rate > 0 ? draft.Model.Codes.NumberOf(draft.Scene) : null;
    }

    public void AddTransition(int scene, double rate)
    {
        if (rate > 0)
            transitions.Add([scene], rate);
    }
}
