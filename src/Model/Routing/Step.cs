namespace Sojourn.Model;

/// <summary>What happens to a customer at a step.</summary>
internal enum StepKind
{
    /// <summary>It is served at a station.</summary>
    Station,

    /// <summary>
    /// It goes straight on by the step's branches: at a switch, a waypoint, or a join if it is no task.
    /// </summary>
    Pass,

    /// <summary>It leaves the network by a way that has a name.</summary>
    Sink,

    /// <summary>It takes the branch that a rule picks. The branches are in the order of the choice's places.</summary>
    Choice,

    /// <summary>It makes tasks and waits. The step's branches are its ways on after the join.</summary>
    Fork,

    /// <summary>It is a task, and ends here. The step's one branch is the exit.</summary>
    Join,
}

/// <summary>
/// A stay of a class at a station or a junction. A route that names a station twice has two steps there, and the tasks
/// of each fork have steps of their own.
/// </summary>
/// <param name="Station">The station; <see cref="None"/> at a junction.</param>
/// <param name="Class">The class that the customer has when it comes.</param>
internal readonly record struct Step(int Station, int Class)
{
    public const int None = -1;

    public StepKind Kind { get; init; }

    /// <summary>The junction's position in the network; <see cref="None"/> at a station.</summary>
    public int Junction { get; init; } = None;

    /// <summary>The step of the fork that made the customer; <see cref="None"/> if it is no task.</summary>
    public int MadeAt { get; init; } = None;

    public bool IsStation => Kind == StepKind.Station;

    public bool IsTask => MadeAt != None;

    /// <summary>
    /// Whether a customer passes while it is still at its sender, which is held if the way is blocked.
    /// </summary>
    public bool IsTransparent => Kind is StepKind.Pass or StepKind.Choice;
}

/// <summary>A way on from a step, to another step or to <see cref="RoutingGraph.Exit"/>.</summary>
internal readonly record struct Branch(int To, double Probability);

/// <summary>A stream of external arrivals to a step.</summary>
internal readonly record struct Entry(int Step, Distribution Interarrival)
{
    /// <summary>The customers in each arrival.</summary>
    public Count Batch { get; init; } = Count.One;

    /// <summary>
    /// The customers that a saturated source would bring in unit time if nothing held its station up.
    /// </summary>
    public double SaturatedRate { get; init; }

    public bool IsSaturated => Interarrival is Saturated;

    /// <summary>The customers in unit time, all of a batch counted.</summary>
    public double Rate =>
        Interarrival switch
        {
            Saturated => SaturatedRate,
            Exponential exponential => Batch.Mean * exponential.Rate,
            _ => Batch.Mean / Interarrival.Mean,
        };
}

/// <summary>What one class does at one fork.</summary>
/// <param name="Fork">The junction.</param>
/// <param name="Split">The tasks that the class makes there.</param>
/// <param name="TaskSteps">The first step of each branch; <see cref="Step.None"/> where it never makes a task.</param>
/// <param name="Join">The position in the network of the join that its tasks come to.</param>
/// <param name="Quorum">The tasks that a parent waits for there.</param>
internal sealed record ForkStep(Fork Fork, Split Split, int[] TaskSteps, int Join, Quorum Quorum)
{
    public long MaxTasks => Split.MaxTasks(_ => true);

    /// <summary>The mean number of tasks that one parent sends to the first step of each branch.</summary>
    public IEnumerable<(int Step, double Mean)> MeanTasks =>
        TaskSteps.Zip(Split.Branches.Select(Split.MeanTasksOn)).Where(tasks => tasks.First != Step.None);
}
