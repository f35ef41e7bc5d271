namespace Sojourn.Model;

/// <summary>A way on from a step, to another step or to <see cref="ClassPath.Exit"/>.</summary>
internal readonly record struct Branch(int To, double Probability);

/// <summary>A stream of external arrivals to a step.</summary>
internal readonly record struct Entry(int Step, Distribution Interarrival)
{
    public double Rate => Interarrival is Exponential exponential ? exponential.Rate : 1 / Interarrival.Mean;
}

/// <summary>
/// How one class moves, as a Markov chain over steps. Routes, routing and visits all become this one form. A step is a
/// stay at a station, so a route that names a station twice has two steps there.
/// </summary>
internal sealed class ClassPath
{
    public const int Exit = -1;

    private readonly Distribution?[] service;
    private readonly bool[] visited;
    private readonly Lazy<double[]> stepVisits;
    private readonly Lazy<double[]> visits;

    public ClassPath(Network network, CustomerClass customers)
    {
        Class = customers;
        var (names, branches) =
            customers.Route.Count > 0 ? FromRoute(customers)
            : customers.Visits.Count > 0 ? FromVisits(customers)
            : FromRouting(customers);
        Entry[] entries =
        [
            .. customers.Arrivals.Select(stream => new Entry(Array.IndexOf(names, stream.Key), stream.Value)),
        ];

        // Steps that nobody can reach are dropped, so that a routing table may carry rows that this class never uses.
        int[] kept = Reachable(branches, customers.IsClosed ? [0] : entries.Select(entry => entry.Step));
        int[] renumbered = new int[names.Length];
        for (int step = 0; step < kept.Length; step++)
            renumbered[kept[step]] = step;
        StationOf = [.. kept.Select(step => network.IndexOf(names[step]))];
        Branches =
            kept.Length == names.Length
                ? branches
                :
                [
                    .. kept.Select(step =>
                        branches[step].Select(b => b.To == Exit ? b : b with { To = renumbered[b.To] }).ToArray()
                    ),
                ];
        Entries = [.. entries.Select(entry => entry with { Step = renumbered[entry.Step] })];
        ReferenceStation =
            !customers.IsClosed ? -1
            : customers.Reference is null ? StationOf[0]
            : network.IndexOf(customers.Reference);

        service = new Distribution?[network.Stations.Count];
        visited = new bool[service.Length];
        foreach (int station in StationOf)
        {
            visited[station] = true;
            service[station] = customers.Service.GetValueOrDefault(network.Stations[station].Name)
                ?? network.Stations[station].Service;
        }

        stepVisits = new(() => TrafficEquations.VisitsByStep(this));
        visits = new(SumVisitsByStation);
    }

    public CustomerClass Class { get; }

    /// <summary>The station of each step.</summary>
    public int[] StationOf { get; }

    /// <summary>The ways on from each step; their probabilities are positive and add up to 1.</summary>
    public Branch[][] Branches { get; }

    public Entry[] Entries { get; }

    /// <summary>Where a closed class's cycles are counted; -1 for an open class.</summary>
    public int ReferenceStation { get; }

    public double ArrivalRate => Entries.Sum(entry => entry.Rate);

    /// <summary>Mean visits by step: per visit to the reference station if closed, per arrival if open.</summary>
    public double[] StepVisits => stepVisits.Value;

    /// <summary>The same by station.</summary>
    public double[] Visits => visits.Value;

    public bool GoesTo(int station) => visited[station];

    public Distribution? ServiceAt(int station) => service[station];

    public double MeanServiceAt(int station) => service[station]?.Mean ?? 0;

    /// <summary>The mean service that one cycle or one arrival needs from a station.</summary>
    public double DemandAt(int station) => Visits[station] * MeanServiceAt(station);

    /// <summary>The steps that can be reached from <paramref name="starts"/>, in increasing order.</summary>
    public static int[] Reachable(Branch[][] branches, IEnumerable<int> starts)
    {
        var seen = new HashSet<int>(starts);
        var pending = new Stack<int>(seen);
        while (pending.TryPop(out int step))
        {
            foreach (var branch in branches[step])
            {
                if (branch.To != Exit && seen.Add(branch.To))
                    pending.Push(branch.To);
            }
        }

        return [.. seen.Order()];
    }

    private static (string[] Names, Branch[][] Branches) FromRoute(CustomerClass customers)
    {
        int last = customers.Route.Count - 1;
        int afterLast = customers.IsClosed ? 0 : Exit;
        return (
            [.. customers.Route],
            [.. customers.Route.Select((_, step) => new[] { new Branch(step < last ? step + 1 : afterLast, 1) })]
        );
    }

    private static (string[] Names, Branch[][] Branches) FromVisits(CustomerClass customers)
    {
        string[] names = [.. customers.Visits.Where(visit => visit.Value > 0).Select(visit => visit.Key)];
        double total = customers.Visits.Values.Sum();
        Branch[] onward = WithExit(
            names.Select(
                (name, step) => new Branch(step, (customers.Visits[name] - ArrivalShare(customers, name)) / total)
            )
        );
        return (names, [.. names.Select(_ => onward)]);
    }

    private static (string[] Names, Branch[][] Branches) FromRouting(CustomerClass customers)
    {
        string[] names =
        [
            .. customers
                .Routing.SelectMany(move => new[] { move.From, move.To })
                .Concat(customers.Arrivals.Keys)
                .Distinct(),
        ];
        var stepOf = names.Index().ToDictionary(step => step.Item, step => step.Index);
        var rows = customers.Routing.ToLookup(move => move.From);
        return (
            names,
            [
                .. names.Select(name =>
                    WithExit(rows[name].Select(move => new Branch(stepOf[move.To], move.Probability)))
                ),
            ]
        );
    }

    /// <summary>The part of a class's external arrivals that comes to one station.</summary>
    public static double ArrivalShare(CustomerClass customers, string station)
    {
        double total = customers.Arrivals.Values.Sum(time => 1 / time.Mean);
        return !customers.Arrivals.TryGetValue(station, out var here) ? 0
            : total > 0 ? 1 / here.Mean / total
            : 1.0 / customers.Arrivals.Count;
    }

    private static Branch[] WithExit(IEnumerable<Branch> onward)
    {
        Branch[] branches = [.. onward.Where(branch => branch.Probability > 0)];
        double sum = branches.Sum(branch => branch.Probability);
        return sum < 1 - Require.SumTolerance
            ? [.. branches, new Branch(Exit, 1 - sum)]
            : [.. branches.Select(branch => branch with { Probability = branch.Probability / sum })];
    }

    private double[] SumVisitsByStation()
    {
        double[] byStation = new double[service.Length];
        for (int step = 0; step < StationOf.Length; step++)
            byStation[StationOf[step]] += StepVisits[step];
        return byStation;
    }
}
