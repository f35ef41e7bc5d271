namespace Sojourn.Model;

/// <summary>A queueing network. It is immutable, and valid once built.</summary>
public sealed class Network
{
    private readonly Dictionary<string, int> stationIndex = [];
    private readonly ClassFlow[][] visitors;
    private readonly int?[] maxVisitors;
    private readonly Lazy<bool[]> fedFromInside;
    private readonly Lazy<FeatureRule[]> rulesInUse;

    /// <summary>Builds and checks a network.</summary>
    /// <param name="stations">The stations, in any order.</param>
    /// <param name="classes">The kinds of customer.</param>
    /// <param name="populationLimit">The number of tokens that open customers share; unlimited if null.</param>
    /// <param name="whenLimitReached">Whether an arrival that finds no token waits outside or is lost.</param>
    /// <param name="name">A title.</param>
    /// <exception cref="InvalidModelException">The parts do not make a network; it lists every fault.</exception>
    public Network(
        IEnumerable<Station> stations,
        IEnumerable<CustomerClass> classes,
        int? populationLimit = null,
        WhenFull whenLimitReached = WhenFull.Block,
        string? name = null
    )
    {
        Stations = [.. stations];
        Classes = [.. classes];
        PopulationLimit = populationLimit;
        WhenLimitReached = whenLimitReached;
        Name = name;
        for (int i = 0; i < Stations.Count; i++)
            stationIndex.TryAdd(Stations[i].Name, i);

        NetworkRules.CheckParts(this);
        Graph = new RoutingGraph(this);
        Flows = [.. Classes.Select((_, index) => new ClassFlow(this, index))];
        visitors = [.. Stations.Select((_, station) => Flows.Where(flow => flow.GoesTo(station)).ToArray())];
        maxVisitors = [.. visitors.Select(CountVisitors)];
        RoutingRules.Check(this);

        fedFromInside = new(FindStationsFedFromInside);
        rulesInUse = new(() => [.. FeatureRules.All.Where(rule => rule.FirstUse(this) is not null)]);
    }

    /// <summary>The title, if it has one.</summary>
    public string? Name { get; }

    /// <summary>The stations.</summary>
    public IReadOnlyList<Station> Stations { get; }

    /// <summary>The kinds of customer.</summary>
    public IReadOnlyList<CustomerClass> Classes { get; }

    /// <summary>The number of tokens that open customers share; unlimited if null.</summary>
    public int? PopulationLimit { get; }

    /// <summary>Whether an arrival that finds no token waits in an external queue or is lost.</summary>
    public WhenFull WhenLimitReached { get; }

    /// <summary>What it has beyond the plainest kind of network. A method must support every one of these.</summary>
    public IReadOnlySet<Feature> Features => RulesInUse.Select(rule => rule.Feature).ToHashSet();

    /// <summary>The rules of its features, in the order in which refusals name them.</summary>
    internal FeatureRule[] RulesInUse => rulesInUse.Value;

    /// <summary>How all customers move.</summary>
    internal RoutingGraph Graph { get; }

    /// <summary>Each class's part of the graph, in the order of <see cref="Classes"/>.</summary>
    internal IReadOnlyList<ClassFlow> Flows { get; }

    internal bool IsClosed => Classes.All(customers => customers.IsClosed);

    internal bool IsOpen => Classes.All(customers => !customers.IsClosed);

    internal bool HasExternalQueue => PopulationLimit is not null && WhenLimitReached == WhenFull.Block;

    /// <summary>The service time of a class at a station; null where it never goes there.</summary>
    public Distribution? ServiceTime(string station, string customerClass) =>
        FlowOf(customerClass).ServiceAt(Known(station));

    /// <summary>
    /// Mean visits of a class to a station: per cycle if closed, per arrival if open, with no losses counted.
    /// </summary>
    public double VisitRatio(string station, string customerClass) => FlowOf(customerClass).Visits[Known(station)];

    /// <summary>The position of a station in <see cref="Stations"/>, or -1.</summary>
    internal int IndexOf(string station) => stationIndex.GetValueOrDefault(station, -1);

    /// <summary>The classes that can come to a station.</summary>
    internal ClassFlow[] Visitors(int station) => visitors[station];

    internal bool IsVisited(int station) => visitors[station].Length > 0;

    /// <summary>The most customers that populations and tokens can bring to a station; null if unbounded.</summary>
    internal int? MaxVisitors(int station) => maxVisitors[station];

    /// <summary>The most customers that can be at a station; null if there is no bound.</summary>
    internal int? MaxPresent(int station) => CanTurnAway(station) ? Stations[station].Capacity : MaxVisitors(station);

    /// <summary>Whether a customer can ever find the station full.</summary>
    internal bool CanTurnAway(int station) =>
        Stations[station].Capacity is int capacity && !(MaxVisitors(station) <= capacity);

    /// <summary>Whether everyone who comes to the station finds a server at once.</summary>
    internal bool NeverQueues(int station) =>
        Stations[station].IsDelay || MaxPresent(station) <= Stations[station].Servers;

    /// <summary>Whether a customer who finds the station full can be lost. One from outside always is.</summary>
    internal bool CanLoseAt(int station) =>
        CanTurnAway(station) && (Stations[station].WhenFull == WhenFull.Drop || IsEnteredFromOutside(station));

    /// <summary>Whether a customer from another station can be made to wait there for room.</summary>
    internal bool CanBlockAt(int station) =>
        CanTurnAway(station) && Stations[station].WhenFull == WhenFull.Block && fedFromInside.Value[station];

    /// <summary>A station's discipline, or first come, first served where that would serve in the same order.</summary>
    internal Discipline DisciplineInForce(int station)
    {
        var written = Stations[station].Discipline;
        bool byPriority = written is Discipline.Priority or Discipline.PriorityPreemptive;
        bool allRankAlike = byPriority && visitors[station].DistinctBy(flow => flow.Class.Priority).Count() <= 1;
        return NeverQueues(station) || allRankAlike ? Discipline.Fcfs : written;
    }

    private bool IsEnteredFromOutside(int station) =>
        visitors[station].Any(flow => flow.Entries.Any(entry => Graph.StationOf(entry.Step) == station));

    private bool[] FindStationsFedFromInside()
    {
        bool[] fed = new bool[Stations.Count];
        for (int step = 0; step < Graph.Steps.Length; step++)
        {
            foreach (int next in Graph.Successors(step))
                fed[Graph.StationOf(next)] |= Graph.StationOf(next) != Graph.StationOf(step);
        }

        return fed;
    }

    private int? CountVisitors(ClassFlow[] flows)
    {
        var chains = flows.Select(flow => flow.Chain).Distinct().ToArray();
        int closed = chains.Sum(chain => chain.Population);
        return chains.All(chain => chain.IsClosed) ? closed : closed + PopulationLimit;
    }

    private int Known(string station) =>
        IndexOf(station) is >= 0 and int index
            ? index
            : throw new ArgumentException($"The network has no station '{station}'.", nameof(station));

    private ClassFlow FlowOf(string customerClass) =>
        Flows.FirstOrDefault(flow => flow.Class.Name == customerClass)
        ?? throw new ArgumentException($"The network has no class '{customerClass}'.", nameof(customerClass));
}
