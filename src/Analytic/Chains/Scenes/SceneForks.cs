using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The rules by which parents make tasks, and go on or are lost when those have come or cannot.</summary>
internal sealed class SceneForks(SceneDraft draft)
{
    private readonly SceneModel model = draft.Model;
    private readonly Network network = draft.Model.Network;
    private readonly Scene scene = draft.Scene;

    public void ComeToFork(SceneCustomer parent)
    {
        int junction = model.Steps[parent.Step].Junction;
        if (
            network.Graph.Forks[parent.Step].Fork.Limit is null
            || (scene.ForkLine(junction).Count == 0 && HasRoom(junction))
        )
            MakeTasks(parent);
        else
            scene.ForkLine(junction).Add(parent);
    }

    /// <summary>Lets in one parent who waits at a fork that has room; false if there is none.</summary>
    public bool TryAdmit()
    {
        foreach (int junction in model.Lists.LimitedForks)
        {
            if (scene.ForkLine(junction).Count == 0 || !HasRoom(junction))
                continue;
            MakeTasks(draft.TakeFromLine(model.Lists.ForkLine(junction), 0));
            return true;
        }

        return false;
    }

    public void ComeToJoin(SceneCustomer task)
    {
        draft.Count(Counted.ThroughJunction, model.Steps[task.Step].Junction, task.Step);
        if (!scene.IsAlive(task.Family))
            return;
        scene.AtJoins.Add(task);
        Review(task.Family, isLost: false);
    }

    /// <summary>A customer has left the network, which matters if a parent waits for it.</summary>
    public void LoseTask(int family)
    {
        if (scene.IsAlive(family))
            Review(family, isLost: true);
    }

    private bool HasRoom(int junction) =>
        scene.Families.Count(family => !family.HasEnded && model.Steps[family.Step].Junction == junction)
        < ((Fork)network.Junctions[junction]).Limit;

    private void MakeTasks(SceneCustomer parent)
    {
        var fork = network.Graph.Forks[parent.Step];
        double[] unsent = DrawTasks(fork);
        int tasks = (int)unsent.Sum();
        int family = scene.Families.Count;
        bool areTooFew = tasks < (fork.Quorum.Tasks ?? 1);
        scene.Families.Add(new SceneFamily(parent.Step, parent.Family, tasks, HasEnded: areTooFew));
        for (; tasks > 0; tasks--)
        {
            int branch = fork.Split.Shuffle ? draft.Outcomes.Draw(unsent) : Array.FindIndex(unsent, left => left > 0);
            unsent[branch]--;
            var task = new SceneCustomer(fork.TaskSteps[branch], family, parent.Regions);
            draft.Moves.Send(new SceneMover(task, ComesFrom.Junction), task.Step);
        }

        if (areTooFew)
            End(family, fires: false);
    }

    /// <summary>
    /// The tasks on each branch. A branch is in the sample with the chance of the places still to fill.
    /// </summary>
    private double[] DrawTasks(ForkStep fork)
    {
        var branches = fork.Split.Branches;
        double[] tasks = new double[branches.Count];
        int wanted = fork.Split.Sample is { } sample ? draft.Outcomes.Draw(sample) : branches.Count;
        for (int branch = 0; branch < tasks.Length; branch++)
        {
            if (!draft.Outcomes.Happens((double)wanted / (tasks.Length - branch)))
                continue;
            wanted--;
            if (draft.Outcomes.Happens(branches[branch].Probability))
                tasks[branch] = draft.Outcomes.Draw(branches[branch].Tasks);
        }

        return tasks;
    }

    /// <summary>One task has come or is lost. Ends its family if the join fires, or never can.</summary>
    private void Review(int index, bool isLost)
    {
        var family = scene.Families[index];
        scene.Families[index] = family = family with { Travelling = family.Travelling - 1 };
        var quorum = network.Graph.Forks[family.Step].Quorum;
        if (quorum.IsAll)
        {
            if (isLost || family.Travelling == 0)
                End(index, fires: !isLost);
            return;
        }

        int[] come = [.. scene.AtJoins.Where(task => task.Family == index).Select(task => task.Step)];
        bool HasCome(KeyValuePair<string, int> wanted) =>
            come.Count(step => model.ClassAt(step).Name == wanted.Key) >= wanted.Value;
        if (come.Length >= (quorum.Tasks ?? 1) && quorum.ByClass.All(HasCome))
            End(index, fires: true);
        else if (family.Travelling == 0 || come.Length + family.Travelling < quorum.Tasks)
            End(index, fires: false);
    }

    private void End(int index, bool fires)
    {
        var (step, outer, _, _) = scene.Families[index];
        scene.Families[index] = scene.Families[index] with { HasEnded = true };
        scene.AtJoins.RemoveAll(task => task.Family == index);
        draft.Count(Counted.ThroughJunction, model.Steps[step].Junction, step);
        if (!fires && model.IsOpen[step])
        {
            draft.Moves.Lose(step, outer, Counted.LostLater);
            return;
        }

        int regions = model.RegionsAround(network.Junctions[network.Graph.Forks[step].Join].Name);
        var parent = new SceneMover(new SceneCustomer(step, outer, regions), ComesFrom.Junction);
        draft.Moves.Send(parent, draft.Routing.Onward(step));
    }
}
