namespace Sojourn.Model;

/// <summary>
/// Follows every customer from where it starts, and numbers the steps in the order in which it meets them.
/// </summary>
internal sealed class StepExplorer(Network network)
{
    private readonly ClassPositions?[] positions = new ClassPositions?[network.Classes.Count];
    private readonly bool[] isClosed = new bool[network.Classes.Count];
    private readonly Dictionary<(int Class, int Position, int MadeAt), int> numbers = [];
    private readonly Dictionary<(Branch[] Row, int Class, int MadeAt), Branch[]> sharedRows = [];
    private readonly Dictionary<int, Queue<int>> pending = [];

    public List<Step> Steps { get; } = [];

    /// <summary>Each step's position among those of its class.</summary>
    public List<int> Positions { get; } = [];

    public List<Branch[]> Branches { get; } = [];

    public Dictionary<int, ForkStep> Forks { get; } = [];

    /// <summary>The step at which a class comes to a place, with all that can follow it explored.</summary>
    /// <exception cref="InvalidModelException">A fork has no one join, or there are too many steps.</exception>
    public int Start(int member, string place)
    {
        int step = StepAt(member, PositionsOf(member, network.Classes[member].IsClosed).Entering(place), Step.None);
        Explore(Step.None);
        return step;
    }

    /// <summary>The places that a closed class writes, in order.</summary>
    public IEnumerable<string> PlacesOf(int member)
    {
        var written = PositionsOf(member, closed: true);
        return written.Written.Select(written.PlaceOf);
    }

    private ClassPositions PositionsOf(int member, bool closed)
    {
        if (positions[member] is { } known)
            return known;
        var customers = network.Classes[member];
        isClosed[member] = customers.IsClosed || (closed && customers.Arrivals.Count == 0);
        return positions[member] = new ClassPositions(network, customers, isClosed[member]);
    }

    private int StepAt(int member, int position, int madeAt)
    {
        if (numbers.TryGetValue((member, position, madeAt), out int known))
            return known;
        if (Steps.Count >= NetworkRules.MaxStepsInAll)
            throw Fault(["classes"], $"have more than {NetworkRules.MaxStepsInAll} steps, those of tasks included");
        string place = positions[member]!.PlaceOf(position);
        var step = new Step(network.IndexOf(place), member)
        {
            Kind = KindOf(network.FindJunction(place), isTask: madeAt != Step.None),
            Junction = network.IndexOfJunction(place),
            MadeAt = madeAt,
        };
        Steps.Add(step);
        Positions.Add(position);
        Branches.Add([]);
        pending.TryAdd(madeAt, []);
        pending[madeAt].Enqueue(Steps.Count - 1);
        return numbers[(member, position, madeAt)] = Steps.Count - 1;
    }

    private static StepKind KindOf(Junction? junction, bool isTask) =>
        junction switch
        {
            null => StepKind.Station,
            Choice => StepKind.Choice,
            Fork => StepKind.Fork,
            Join when isTask => StepKind.Join,
            Sink => StepKind.Sink,
            Join or ClassSwitch or Waypoint => StepKind.Pass,
            _ => throw new ArgumentOutOfRangeException(nameof(junction), junction, "It has no kind of step."),
        };

    /// <summary>Finds the ways on from every step of one fork's tasks, or of those that are no tasks.</summary>
    private void Explore(int madeAt)
    {
        while (pending.TryGetValue(madeAt, out var steps) && steps.TryDequeue(out int step))
        {
            var ways = WaysOn(step);
            Branches[step] = ways;
        }
    }

    private Branch[] WaysOn(int number)
    {
        var step = Steps[number];
        if (step.Kind is StepKind.Join or StepKind.Sink)
            return [new Branch(RoutingGraph.Exit, 1)];
        return (step.IsStation ? null : network.Junctions[step.Junction]) switch
        {
            Choice choice => WaysOfChoice(number, choice),
            Fork fork => WaysAfterJoin(number, fork),
            ClassSwitch classSwitch => WaysOfSwitch(number, classSwitch),
            _ => Follow(positions[step.Class]!.RowOf(Positions[number]), step.Class, step.MadeAt),
        };
    }

    /// <summary>Positions that shared a row share it as steps, which keeps a class of many visits small.</summary>
    private Branch[] Follow(Branch[] row, int member, int madeAt)
    {
        Branch ToStep(Branch branch) =>
            branch.To == RoutingGraph.Exit ? branch : branch with { To = StepAt(member, branch.To, madeAt) };
        if (!sharedRows.TryGetValue((row, member, madeAt), out var ways))
            sharedRows[(row, member, madeAt)] = ways = [.. row.Select(ToStep)];
        return ways;
    }

    private Branch[] WaysOfChoice(int number, Choice choice)
    {
        var step = Steps[number];
        int StepTo(string place) =>
            StepAt(step.Class, positions[step.Class]!.SentTo(place, Positions[number]), step.MadeAt);
        return [.. choice.Among.Select((place, index) => new Branch(StepTo(place), choice.NominalShare(index)))];
    }

    private Branch[] WaysOfSwitch(int number, ClassSwitch classSwitch)
    {
        var step = Steps[number];
        List<Branch> ways = [];
        foreach (var (member, chance) in NewClasses(classSwitch, step.Class))
        {
            var its = PositionsOf(member, isClosed[step.Class]);
            var row = member == step.Class ? its.RowOf(Positions[number]) : its.RowAfterSwitch(classSwitch.Name);
            var onward = Follow(row, member, step.MadeAt);
            ways.AddRange(onward.Select(way => way with { Probability = chance * way.Probability }));
        }

        var merged = ways.GroupBy(way => way.To, (to, same) => new Branch(to, same.Sum(way => way.Probability)));
        return [.. merged.OrderBy(way => way.To == RoutingGraph.Exit)];
    }

    private IEnumerable<(int Class, double Chance)> NewClasses(ClassSwitch classSwitch, int member)
    {
        string name = network.Classes[member].Name;
        Move[] changes = [.. classSwitch.Changes.Where(move => move.From == name && move.Probability > 0)];
        double sum = changes.Sum(move => move.Probability);
        if (sum >= 1 - Require.SumTolerance)
            return changes.Select(move => (network.IndexOfClass(move.To), move.Probability / sum));
        return changes.Select(move => (network.IndexOfClass(move.To), move.Probability)).Append((member, 1 - sum));
    }

    private Branch[] WaysAfterJoin(int number, Fork fork)
    {
        var step = Steps[number];
        string parentClass = network.Classes[step.Class].Name;
        CheckNotRecursive(number, fork);
        var split = fork.SplitFor(parentClass);
        int[] taskSteps = [.. split.Branches.Select(branch => FirstStepOfTasks(number, split, branch))];
        Explore(number);

        int[] ends = [.. Enumerable.Range(number, Steps.Count - number).Where(task => EndsTaskOf(task, number))];
        var join = OnlyJoin(fork, parentClass, ends);
        Forks[number] = new ForkStep(fork, split, taskSteps, Steps[ends[0]].Junction, join.QuorumFor(parentClass));
        int own = ends.FirstOrDefault(end => Steps[end].Class == step.Class, Step.None);
        var its = positions[step.Class]!;
        var row = own == Step.None ? its.RowAfter(join.Name, Positions[number]) : its.RowOf(Positions[own]);
        return Follow(row, step.Class, step.MadeAt);
    }

    private bool EndsTaskOf(int task, int fork) => Steps[task].Kind == StepKind.Join && Steps[task].MadeAt == fork;

    private int FirstStepOfTasks(int fork, Split split, ForkBranch branch)
    {
        if (split.MeanTasksOn(branch) == 0)
            return Step.None;
        int parent = Steps[fork].Class;
        int member = branch.Class is null ? parent : network.IndexOfClass(branch.Class);
        var its = PositionsOf(member, isClosed[parent]);
        return StepAt(
            member,
            member == parent ? its.SentTo(branch.To, Positions[fork]) : its.Entering(branch.To),
            fork
        );
    }

    private void CheckNotRecursive(int number, Fork fork)
    {
        int depth = 0;
        for (int outer = Steps[number].MadeAt; outer != Step.None; outer = Steps[outer].MadeAt)
        {
            if (Steps[outer].Junction == Steps[number].Junction && Steps[outer].Class == Steps[number].Class)
                throw Fault(["junctions", fork.Name], $"is reached again by its own tasks before they come to a join");
            if (++depth >= NetworkRules.MaxForkDepth)
                throw Fault(["junctions", fork.Name], $"is inside {depth} other forks; the limit is {depth - 1}");
        }
    }

    private Join OnlyJoin(Fork fork, string parentClass, int[] ends)
    {
        Join[] joins =
        [
            .. ends.Select(end => Steps[end].Junction).Distinct().Select(at => (Join)network.Junctions[at]),
        ];
        if (joins.Length == 1)
            return joins[0];
        string where =
            joins.Length == 0 ? "no join" : "different joins, " + string.Join(" and ", joins.Select(join => join.Name));
        throw Fault(
            ["junctions", fork.Name],
            $"sends the tasks of class {parentClass} to {where}, so its join can never fire; route them all to one join"
        );
    }

    private static InvalidModelException Fault(string[] at, FormattableString message) =>
        new([new ModelFault(at, FormattableString.Invariant(message))]);
}
