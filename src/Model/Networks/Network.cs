namespace Sojourn.Model;

/// <summary>A queueing network. It is immutable, and valid once built.</summary>
public sealed class Network
{
    private readonly Dictionary<string, int> stationIndex = [];
    private readonly ClassPath[][] visitors;
    private readonly int?[] maxVisitors;

    /// <summary>Builds and checks a network.</summary>
    /// <param name="stations">The stations, in any order.</param>
    /// <param name="classes">The kinds of customer.</param>
    /// <param name="populationLimit">The number of tokens that open customers share; unlimited if null.</param>
    /// <param name="whenLimitReached">Whether an arrival that finds no token waits in an external queue or is lost.</param>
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

        var rules = new NetworkRules(this);
        rules.CheckParts();
        Paths = [.. Classes.Select(customers => new ClassPath(this, customers))];
        visitors = [.. Stations.Select((_, station) => Paths.Where(path => path.GoesTo(station)).ToArray())];
        maxVisitors =
        [
            .. visitors.Select(paths =>
                paths.Sum(path => path.Class.Population ?? 0)
                + (paths.All(path => path.Class.IsClosed) ? 0 : populationLimit)
            ),
        ];
        rules.CheckPaths();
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

    /// <summary>How each class moves, in the order of <see cref="Classes"/>.</summary>
    internal IReadOnlyList<ClassPath> Paths { get; }

    internal bool IsClosed => Classes.All(customers => customers.IsClosed);

    internal bool IsOpen => Classes.All(customers => !customers.IsClosed);

    internal bool HasExternalQueue => PopulationLimit is not null && WhenLimitReached == WhenFull.Block;

    /// <summary>The service time of a class at a station; null where it never goes there.</summary>
    public Distribution? ServiceTime(string station, string customerClass) =>
        PathOf(customerClass).ServiceAt(Known(station));

    /// <summary>Mean visits of a class to a station: per cycle if closed, per arrival if open, with no losses counted.</summary>
    public double VisitRatio(string station, string customerClass) => PathOf(customerClass).Visits[Known(station)];

    /// <summary>The position of a station in <see cref="Stations"/>, or -1.</summary>
    internal int IndexOf(string station) => stationIndex.GetValueOrDefault(station, -1);

    /// <summary>The classes that can come to a station.</summary>
    internal ClassPath[] Visitors(int station) => visitors[station];

    internal bool IsVisited(int station) => visitors[station].Length > 0;

    /// <summary>The most customers that the populations and the tokens can bring to a station; null if there is no bound.</summary>
    internal int? MaxVisitors(int station) => maxVisitors[station];

    /// <summary>The most customers that can be at a station; null if there is no bound.</summary>
    internal int? MaxPresent(int station) => CanTurnAway(station) ? Stations[station].Capacity : MaxVisitors(station);

    /// <summary>Whether a customer can ever find the station full.</summary>
    internal bool CanTurnAway(int station) =>
        Stations[station].Capacity is int capacity && !(MaxVisitors(station) <= capacity);

    /// <summary>Whether everyone who comes to the station finds a server at once.</summary>
    internal bool NeverQueues(int station) =>
        Stations[station].IsDelay || MaxPresent(station) <= Stations[station].Servers;

    private int Known(string station) =>
        IndexOf(station) is >= 0 and int index
            ? index
            : throw new ArgumentException($"The network has no station '{station}'.", nameof(station));

    private ClassPath PathOf(string customerClass) =>
        Paths.FirstOrDefault(path => path.Class.Name == customerClass)
        ?? throw new ArgumentException($"The network has no class '{customerClass}'.", nameof(customerClass));
}
