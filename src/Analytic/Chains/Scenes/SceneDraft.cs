namespace Sojourn.Analytic;

/// <summary>The outcome that is being worked out, and the sets of rules that work on it.</summary>
internal sealed class SceneDraft
{
    public SceneDraft(SceneModel model)
    {
        Model = model;
        Scene = new Scene(model);
        Moved = new bool[model.Lists.Count];
        Routing = new SceneRouting(this);
        Servers = new SceneServers(this);
        Forks = new SceneForks(this);
        Breakdowns = new SceneBreakdowns(this);
        Admission = new SceneAdmission(this);
        Moves = new SceneMoves(this);
    }

    public SceneModel Model { get; }

    public Scene Scene { get; }

    public OutcomeTree Outcomes { get; } = new();

    public SceneTallies Tallies { get; } = new();

    /// <summary>By list: whether anyone has been seen to get on from it.</summary>
    public bool[] Moved { get; }

    public SceneRouting Routing { get; }

    public SceneServers Servers { get; }

    public SceneForks Forks { get; }

    public SceneBreakdowns Breakdowns { get; }

    public SceneAdmission Admission { get; }

    public SceneMoves Moves { get; }

    /// <summary>Counts one customer, of the class that it has at a step.</summary>
    public void Count(Counted what, int place, int step) => Tallies.Add(what, place, Model.Steps[step].Class);

    public void CountByRegion(Counted what, int regions, int step)
    {
        for (int region = 0; regions >> region != 0; region++)
        {
            if (((regions >> region) & 1) == 1)
                Count(what, region, step);
        }
    }

    /// <summary>Takes a customer who gets on out of its line.</summary>
    public SceneCustomer TakeFromLine(int list, int position)
    {
        Moved[list] = true;
        return Scene.Take(Scene.Lists[list], position);
    }
}
