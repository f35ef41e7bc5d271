namespace Sojourn.Formats;

/// <summary>Finds where the customers of a JSIM model go in the long run, and which classes they can have.</summary>
internal sealed class JsimTraffic(JsimFile file, Faults faults)
{
    private readonly JsimWalk walk = new(file);
    private readonly OrderedDictionary<JmtClass, JsimClass> classes = [];

    /// <summary>The arrivals at nodes that the customers of each class can come to, in whatever class.</summary>
    private readonly OrderedDictionary<JsimClass, int[]> reach = [];

    public IEnumerable<JsimClass> Classes => classes.Values;

    /// <summary>Tells each node who comes, and gives the model its classes.</summary>
    public void Follow()
    {
        foreach (var (part, customers) in file.Sim.All("userClass").Zip(file.Classes))
        {
            classes[customers] = new JsimClass(part, customers, file);
            faults.Try(classes[customers].Read);
        }

        JsimClass[] filled = [.. Classes.Where(origin => origin.HasOwnCustomers)];
        foreach (var origin in filled)
            faults.Try(() => Follow(origin));
        HashSet<JmtClass> present = [.. Reached().Select(number => walk[number].Class)];
        foreach (var origin in Classes.Except(filled).Where(origin => !present.Contains(origin.Customers)))
            FollowEmpty(origin);

        int[] reached = Reached();
        walk.Record(reached, faults);
        JsimArrival[] arrivals = [.. reached.Select(number => walk[number])];
        ListClasses(arrivals);
        if (faults.Count == 0)
            EndTasksWithoutJoin(arrivals);
    }

    /// <summary>
    /// Tells each node how many can be there. Tasks have no bound, since late ones outlive their parents.
    /// </summary>
    public void BoundPopulations(double openLimit)
    {
        foreach (var (origin, arrivals) in reach)
        {
            foreach (var atNode in arrivals.Select(number => walk[number]).GroupBy(arrival => arrival.Node))
            {
                bool hasTasks = atNode.Any(arrival => arrival.Parent is not null);
                atNode.Key.MaxPresent += hasTasks ? double.PositiveInfinity : MostOf(origin, openLimit);
            }
        }
    }

    private static double MostOf(JsimClass origin, double openLimit) =>
        origin.Sources.Count > 0 ? openLimit : origin.Population;

    private int[] Reached() => [.. reach.Values.SelectMany(arrivals => arrivals).Distinct().Order()];

    private int[] StartsOf(JsimClass origin) =>
        [.. origin.Starts.Select(node => walk.NumberOf(new JsimArrival(node, origin.Customers)))];

    private void Follow(JsimClass origin)
    {
        int[] all = reach[origin] = walk.From(StartsOf(origin));
        if (origin.Reference is null || all.Any(walk.IsRefused))
            return;
        int[] cycle = CycleOf(origin, all);
        JsimArrival[] recurring = [.. cycle.Select(number => walk[number]).Where(arrival => arrival.Parent is null)];
        if (recurring.All(arrival => arrival.Class != origin.Customers))
            origin = HandOver(origin, classes[recurring[0].Class]);
        reach[origin] = [.. reach.GetValueOrDefault(origin, []).Intersect(cycle).Union(cycle)];
        if (!recurring.Any(arrival => arrival.Node == classes[arrival.Class].Reference))
            MoveReference(origin, recurring);
    }

    /// <summary>The arrivals that a closed class keeps coming back to, wherever it starts.</summary>
    private int[] CycleOf(JsimClass origin, int[] all)
    {
        bool IsOwn(int number) => walk[number].Parent is null;
        int home = StartsOf(origin)[0];
        int[] cycle;
        while (true)
        {
            cycle = walk.From([home]);
            int[] beyond = [.. cycle.Where(IsOwn).Except(walk.LeadingTo(home, cycle))];
            if (beyond.Length == 0)
                break;
            home = beyond[^1];
        }

        if (walk[home].Node is { Role: JsimRole.Sink } sink)
            throw origin.Refuse($"is closed, but its customers can leave by the sink {sink.Name}");
        if (
            all.Where(IsOwn).Except(walk.LeadingTo(home, all)).Select(number => walk[number]).FirstOrDefault() is
            { } apart
        )
            throw origin.Refuse($"has customers at {apart.Node.Name} who never come to {walk[home].Node.Name}");
        if (!all.Any(number => walk[number].Node == origin.Reference || IsAtReference(walk[number])))
        {
            throw origin.Refuse(
                $"starts customers at {origin.Starts[0].Name}, "
                    + $"from where they never come to its reference station {origin.Reference!.Name}"
            );
        }

        return cycle;
    }

    private bool IsAtReference(JsimArrival arrival) => arrival.Node == classes[arrival.Class].Reference;

    /// <summary>Customers who leave their class for good are, in the long run, those of another.</summary>
    private JsimClass HandOver(JsimClass origin, JsimClass heir)
    {
        file.Note(
            $"the customers of class {origin.Customers.Name} leave it for good, and start in {heir.Customers.Name}"
        );
        heir.Population += origin.Population;
        heir.Reference ??= origin.Reference;
        origin.Population = 0;
        reach.Remove(origin);
        return heir;
    }

    private void MoveReference(JsimClass origin, JsimArrival[] recurring)
    {
        var own = recurring.Where(arrival => arrival.Class == origin.Customers).Select(arrival => arrival.Node);
        var counter = own.OrderBy(node => !node.IsFork).ThenBy(node => node.Role != JsimRole.Station).First();
        file.Note(
            $"class {origin.Customers.Name} does not keep coming back to its reference station "
                + $"{origin.Reference!.Name}, unless as tasks, so its cycles are counted at {counter.Name}"
        );
        origin.Reference = counter;
    }

    /// <summary>A closed class of no customers is kept if it stands by itself, since a what-if may fill it.</summary>
    private void FollowEmpty(JsimClass origin)
    {
        int[] all = walk.From(StartsOf(origin));
        bool IsPlain(int number) =>
            !walk.IsRefused(number) && walk[number].Class == origin.Customers && walk[number].Parent is null;
        if (all.Length > 0 && all.All(IsPlain) && walk.LeadingTo(StartsOf(origin)[0], all).Count == all.Length)
            reach[origin] = all;
    }

    private void ListClasses(JsimArrival[] arrivals)
    {
        HashSet<JmtClass> present = [.. arrivals.Select(arrival => arrival.Class)];
        foreach (var arrival in arrivals.Where(arrival => arrival.Parent is null && IsAtReference(arrival)))
            arrival.Node.Counts = true;
        foreach (var origin in Classes)
        {
            if (reach.ContainsKey(origin) && origin.Sources.Count == 0)
                origin.Customers.Population = origin.Population;
            if (present.Contains(origin.Customers))
                file.Model.Classes.Add(origin.Customers);
            else
                file.Note($"class {origin.Customers.Name} is left out, since nobody ever has it");
        }

        if (present.Count == 0 && faults.Count == 0 && !file.Graph.Nodes.Any(node => node.IsPetri))
            faults.Try(() => throw Classes.First().Refuse("has no customers, and no source gives it arrivals"));
    }

    private void EndTasksWithoutJoin(JsimArrival[] arrivals)
    {
        var families = arrivals.Where(arrival => arrival.Parent is not null).GroupBy(arrival => arrival.Parent!);
        foreach (var tasks in families.Where(tasks => !tasks.Any(task => task.Node.IsJoin)))
        {
            var fork = tasks.Key.Fork;
            if (tasks.Key.Outer is not null || JsimFork.LimitOf(fork) is not null)
                faults.Try(() => throw fork.Lacks("a fork without a join, if it has a limit or lies inside another,"));
            file.Note(
                $"{fork.Name} has no join, so a customer leaves the network with its last task; JMT counts no exit"
            );
            foreach (var task in tasks.Where(task => task.Node.Role == JsimRole.Sink))
                task.Node.EndsTasks = true;
        }
    }
}
