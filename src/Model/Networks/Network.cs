namespace Sojourn.Model;

/// <summary>A queueing network. It is immutable, and valid once built.</summary>
public sealed class Network
{
    private readonly Dictionary<string, int> stationIndex = [];
    private readonly Dictionary<string, int> junctionIndex = [];
    private readonly Dictionary<string, int> classIndex = [];
    private readonly ClassFlow[][] visitors;
    private readonly int?[] maxVisitors;
    private readonly Lazy<Inflows> inflows;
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
        : this(
            new NetworkParts
            {
                Stations = [.. stations],
                Classes = [.. classes],
                PopulationLimit = populationLimit,
                WhenLimitReached = whenLimitReached,
                Name = name,
            }
        ) { }

    /// <summary>Builds and checks a network that may have junctions and regions.</summary>
    /// <exception cref="InvalidModelException">The parts do not make a network; it lists every fault.</exception>
    public Network(NetworkParts parts)
    {
        parts = ScheduleEnvelope.Apply(parts);
        Parts = parts with
        {
            Stations = [.. parts.Stations],
            Classes = [.. parts.Classes],
            Junctions = [.. parts.Junctions],
            Regions = [.. parts.Regions],
        };
        Number(Stations.Select(station => station.Name), stationIndex);
        Number(Junctions.Select(junction => junction.Name), junctionIndex);
        Number(Classes.Select(customers => customers.Name), classIndex);

        NetworkRules.CheckParts(this);
        Graph = new RoutingGraph(this);
        Flows = [.. Classes.Select((_, index) => new ClassFlow(this, index))];
        visitors = [.. Stations.Select((_, station) => Flows.Where(flow => flow.GoesTo(station)).ToArray())];
        maxVisitors = VisitorBounds.Of(this);
        Timetable = Schedule is null ? null : new Timetable(this, Schedule);
        RoutingRules.Check(this);

        inflows = new(() => new Inflows(this));
        rulesInUse = new(() => [.. FeatureRules.All.Where(rule => rule.FirstUse(this) is not null)]);
    }

    /// <summary>What it was built from. Change a copy of these to build a variant.</summary>
    public NetworkParts Parts { get; }

    /// <summary>The title, if it has one.</summary>
    public string? Name => Parts.Name;

    /// <summary>The stations.</summary>
    public IReadOnlyList<Station> Stations => Parts.Stations;

    /// <summary>The kinds of customer.</summary>
    public IReadOnlyList<CustomerClass> Classes => Parts.Classes;

    /// <summary>Forks, joins, choices, class switches and the like.</summary>
    public IReadOnlyList<Junction> Junctions => Parts.Junctions;

    /// <summary>Groups of stations that hold only so many.</summary>
    public IReadOnlyList<Region> Regions => Parts.Regions;

    /// <summary>
    /// Its periods; null if it has none. With them, its stations have their most servers, and its streams their mean
    /// rates.
    /// </summary>
    public Schedule? Schedule => Parts.Schedule;

    /// <summary>The number of tokens that open customers share; unlimited if null.</summary>
    public int? PopulationLimit => Parts.PopulationLimit;

    /// <summary>Whether an arrival that finds no token waits in an external queue or is lost.</summary>
    public WhenFull WhenLimitReached => Parts.WhenLimitReached;

    /// <summary>What it has beyond the plainest kind of network. A method must support every one of these.</summary>
    public IReadOnlySet<Feature> Features => RulesInUse.Select(rule => rule.Feature).ToHashSet();

    /// <summary>The rules of its features, in the order in which refusals name them.</summary>
    internal FeatureRule[] RulesInUse => rulesInUse.Value;

    /// <summary>Its schedule by number; null if it has none.</summary>
    internal Timetable? Timetable { get; }

    /// <summary>How all customers move.</summary>
    internal RoutingGraph Graph { get; }

    /// <summary>Each class's part of the graph, in the order of <see cref="Classes"/>.</summary>
    internal IReadOnlyList<ClassFlow> Flows { get; }

    internal bool IsClosed => Classes.All(customers => customers.Arrivals.Count == 0);

    internal bool IsOpen => Classes.All(customers => !customers.IsClosed);

    internal bool HasExternalQueue => PopulationLimit is not null && WhenLimitReached == WhenFull.Block;

    /// <summary>The names of its stations and junctions.</summary>
    internal IEnumerable<string> PlaceNames => stationIndex.Keys.Concat(junctionIndex.Keys);

    /// <summary>The service time of a class at a station; null where it never goes there.</summary>
    public Distribution? ServiceTime(string station, string customerClass) =>
        FlowOf(customerClass).ServiceAt(Known(station));

    /// <summary>
    /// Mean visits of a class to a station: per cycle if closed, per arrival if open, with no losses counted.
    /// </summary>
    public double VisitRatio(string station, string customerClass) => FlowOf(customerClass).Visits[Known(station)];

    /// <summary>The position of a station in <see cref="Stations"/>, or -1.</summary>
    internal int IndexOf(string station) => stationIndex.GetValueOrDefault(station, -1);

    /// <summary>The position of a junction in <see cref="Junctions"/>, or -1.</summary>
    internal int IndexOfJunction(string junction) => junctionIndex.GetValueOrDefault(junction, -1);

    /// <summary>The position of a class in <see cref="Classes"/>, or -1.</summary>
    internal int IndexOfClass(string customerClass) => classIndex.GetValueOrDefault(customerClass, -1);

    internal Junction? FindJunction(string name) => junctionIndex.TryGetValue(name, out int at) ? Junctions[at] : null;

    /// <summary>The name of a step's station or junction.</summary>
    internal string PlaceOf(Step step) => step.IsStation ? Stations[step.Station].Name : Junctions[step.Junction].Name;

    /// <summary>The classes that can come to a station.</summary>
    internal ClassFlow[] Visitors(int station) => visitors[station];

    internal bool IsVisited(int station) => visitors[station].Length > 0;

    /// <summary>The most customers that populations and tokens can bring to a station; null if unbounded.</summary>
    internal int? MaxVisitors(int station) => maxVisitors[station];

    /// <summary>The most customers that can be at a station; null if there is no bound.</summary>
    internal int? MaxPresent(int station)
    {
        if (!CanTurnAway(station))
            return MaxVisitors(station);
        var limited = Stations[station];
        if (limited.BlockedKeepsPlace)
            return limited.Capacity;
        return limited.IsDelay ? MaxVisitors(station) : limited.Capacity + limited.Servers;
    }

    /// <summary>Whether a customer can ever find the station full to its capacity.</summary>
    internal bool CanTurnAway(int station) =>
        Stations[station].Capacity is int capacity && !(MaxVisitors(station) <= capacity);

    /// <summary>Whether everyone who comes to the station finds a server at once.</summary>
    internal bool NeverQueues(int station)
    {
        var place = Stations[station];
        bool canLackServers = place.Breakdowns is { Happen: true } || Timetable?.HasShifts(station) == true;
        return place.IsDelay || (MaxPresent(station) <= place.Servers && !canLackServers);
    }

    /// <summary>The patience of a class at a station; null where it never gives up.</summary>
    internal Distribution? PatienceOf(CustomerClass customers, int station)
    {
        var place = Stations[station];
        var patience = customers.Patience.GetValueOrDefault(place.Name) ?? place.Patience;
        bool canRunOut = place.Shares || place.Halts || !NeverQueues(station);
        return canRunOut && patience is { Mean: < double.PositiveInfinity } ? patience : null;
    }

    /// <summary>
    /// The chances that a class balks at a station with 0, 1, 2, ... present; empty if it never does.
    /// </summary>
    internal IReadOnlyList<double> BalkingOf(CustomerClass customers, int station)
    {
        var chances = customers.Balking.GetValueOrDefault(Stations[station].Name) ?? Stations[station].Balking;
        return chances.Any(chance => chance > 0) ? chances : [];
    }

    /// <summary>Whether a customer who finds the station full can be lost. One from outside always is.</summary>
    internal bool CanLoseAt(int station) =>
        CanTurnAway(station) && (inflows.Value.FromOutside[station] || HasRule(station, WhenFull.Drop));

    /// <summary>Whether a customer from another station can be made to wait there for room after its service.</summary>
    internal bool CanBlockAt(int station) => CanApply(station, WhenFull.Block);

    /// <summary>Whether a customer from another station can find the station full and meet a rule.</summary>
    internal bool CanApply(int station, WhenFull rule) =>
        CanTurnAway(station) && inflows.Value.FromInside[station] && HasRule(station, rule);

    /// <summary>Whether the station's capacity, or its rule for being full, differs by class.</summary>
    internal bool HasRulesByClass(int station)
    {
        var place = Stations[station];
        bool IsLimited(ClassFlow flow) =>
            place.ClassCapacity.TryGetValue(flow.Class.Name, out int room) && !(MaxVisitors(station) <= room);
        bool HasOwnRule(ClassFlow flow) => CanTurnAway(station) && place.WhenFullFor(flow.Class) != place.WhenFull;
        return visitors[station].Any(flow => IsLimited(flow) || HasOwnRule(flow));
    }

    /// <summary>A station's discipline, or first come, first served where that would serve in the same order.</summary>
    internal Discipline DisciplineInForce(int station)
    {
        var written = Stations[station].Discipline;
        bool byPriority = written is Discipline.Priority or Discipline.PriorityPreemptive;
        return NeverQueues(station) || (byPriority && AllRankAlike(station)) ? Discipline.Fcfs : written;
    }

    internal bool AllRankAlike(int station) => visitors[station].DistinctBy(flow => flow.Class.Priority).Count() <= 1;

    private static void Number(IEnumerable<string> names, Dictionary<string, int> index)
    {
        foreach (var (position, name) in names.Index().Where(name => name.Item is not null))
            index.TryAdd(name, position);
    }

    private bool HasRule(int station, WhenFull rule) =>
        visitors[station].Any(flow => Stations[station].WhenFullFor(flow.Class) == rule);

    private int Known(string station) =>
        IndexOf(station) is >= 0 and int index
            ? index
            : throw new ArgumentException($"The network has no station '{station}'.", nameof(station));

    private ClassFlow FlowOf(string customerClass) =>
        Flows.FirstOrDefault(flow => flow.Class.Name == customerClass)
        ?? throw new ArgumentException($"The network has no class '{customerClass}'.", nameof(customerClass));
}
