using System.Collections.ObjectModel;

namespace Sojourn.Model;

/// <summary>The order in which a station serves.</summary>
public enum Discipline
{
    /// <summary>First come, first served.</summary>
    Fcfs,

    /// <summary>Processor sharing: all present share the servers equally, each using at most one.</summary>
    Ps,

    /// <summary>Last come, first served, without preemption.</summary>
    Lcfs,

    /// <summary>A waiting customer chosen at random.</summary>
    Random,

    /// <summary>The class of largest priority first, without preemption.</summary>
    Priority,

    /// <summary>The class of largest priority first; an interrupted service resumes where it stopped.</summary>
    PriorityPreemptive,

    /// <summary>Last come, first served: an arrival interrupts the earliest in service, which later resumes.</summary>
    LcfsPreemptive,

    /// <summary>The shortest service time first, without preemption. Times are drawn on arrival.</summary>
    Sjf,

    /// <summary>The longest service time first, without preemption. Times are drawn on arrival.</summary>
    Ljf,

    /// <summary>The class of shortest mean service time first, without preemption.</summary>
    Sept,

    /// <summary>The class of longest mean service time first, without preemption.</summary>
    Lept,

    /// <summary>The shortest remaining service time first, with preemption.</summary>
    Srpt,

    /// <summary>Discriminatory sharing: each customer's share is in proportion to its class's weight.</summary>
    Dps,

    /// <summary>Generalized sharing: each class present has a share by its weight, and splits it evenly.</summary>
    Gps,
}

/// <summary>What becomes of a customer who finds no room.</summary>
public enum WhenFull
{
    /// <summary>It waits where it is; the first blocked is the first in.</summary>
    Block,

    /// <summary>It is lost.</summary>
    Drop,

    /// <summary>
    /// Its sender does not serve it while there is no room, and stops if the room is taken meanwhile.
    /// </summary>
    BlockBefore,

    /// <summary>Its sender serves it again, for the same destination.</summary>
    Repeat,
}

/// <summary>A queue with its servers.</summary>
/// <param name="Name">The name by which classes and results refer to it.</param>
/// <param name="Service">The service time; it may be left out where every visiting class gives its own.</param>
public sealed record Station(string Name, Distribution? Service = null)
{
    /// <summary>The value of <see cref="Servers"/> at a delay station.</summary>
    public const int InfiniteServers = int.MaxValue;

    /// <summary>The number of servers; 1 unless it or <see cref="ServerSpeeds"/> is set.</summary>
    public int Servers
    {
        get => ServerSpeeds.Count > 0 ? ServerSpeeds.Count : GivenServers;
        init => GivenServers = value;
    }

    /// <summary>The speed of each server, where they are unlike. A customer takes the fastest that is free.</summary>
    public IReadOnlyList<double> ServerSpeeds
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>What a server does if a schedule ends its shift while it serves.</summary>
    public WhenShiftEnds WhenShiftEnds { get; init; }

    /// <summary>How the servers fail; they never do if null.</summary>
    public Breakdowns? Breakdowns { get; init; }

    /// <summary>How long a customer waits before it gives up; for ever if null.</summary>
    public Distribution? Patience { get; init; }

    /// <summary>The chance of refusing to join with 0, 1, 2, ... present; the last value holds on.</summary>
    public IReadOnlyList<double> Balking
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>The most customers that can be here, those in service included; unlimited if null.</summary>
    public int? Capacity { get; init; }

    /// <summary>
    /// What becomes of a customer from another station when this one is full. External arrivals are lost.
    /// </summary>
    public WhenFull WhenFull { get; init; }

    /// <summary>The most customers of a class that can be here.</summary>
    public IReadOnlyDictionary<string, int> ClassCapacity
    {
        get;
        init => field = Frozen.Copy(value);
    } = ReadOnlyDictionary<string, int>.Empty;

    /// <summary>Rules for some classes in place of <see cref="WhenFull"/>.</summary>
    public IReadOnlyDictionary<string, WhenFull> ClassWhenFull
    {
        get;
        init => field = Frozen.Copy(value);
    } = ReadOnlyDictionary<string, WhenFull>.Empty;

    /// <summary>
    /// Whether a customer who has been served here and is blocked still counts against the capacity; true unless set.
    /// </summary>
    public bool BlockedKeepsPlace { get; init; } = true;

    /// <summary>The order of service.</summary>
    public Discipline Discipline { get; init; }

    /// <summary>
    /// Whether a discipline that never interrupts applies only among the classes of largest priority.
    /// </summary>
    public bool PriorityFirst { get; init; }

    /// <summary>Weights by class for sharing here, in place of the classes' own.</summary>
    public IReadOnlyDictionary<string, double> Weights
    {
        get;
        init => field = Frozen.Copy(value);
    } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>The station serves nobody while fewer than this many are here.</summary>
    public int? HaltsBelow { get; init; }

    /// <summary>
    /// The total speed with 1, 2, ... present; the last value holds on. If empty, each busy server has speed 1.
    /// </summary>
    public IReadOnlyList<double> Speed
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>Whether there is a server for everyone.</summary>
    public bool IsDelay => Servers == InfiniteServers;

    internal int GivenServers { get; private init; } = 1;

    internal bool HasOwnSpeeds => ServerSpeeds.Any(speed => speed != 1);

    /// <summary>
    /// The work that the servers do in unit time if they always have some, <see cref="Speed"/> aside.
    /// </summary>
    internal double Capability =>
        (ServerSpeeds.Count > 0 ? ServerSpeeds.Sum() : Servers) * (Breakdowns?.Efficiency ?? 1);

    /// <summary>Whether all who are present are served at once.</summary>
    internal bool Shares => Discipline is Discipline.Ps or Discipline.Dps or Discipline.Gps;

    internal bool Halts => HaltsBelow > 1;

    internal bool SharesServers => Discipline is Discipline.Ps or Discipline.Dps or Discipline.Gps;

    internal bool Preempts =>
        Discipline is Discipline.PriorityPreemptive or Discipline.LcfsPreemptive or Discipline.Srpt;

    /// <summary>A station with a server for everyone.</summary>
    public static Station Delay(string name, Distribution? service = null) =>
        new(name, service) { Servers = InfiniteServers };

    internal WhenFull WhenFullFor(CustomerClass customers) => ClassWhenFull.GetValueOrDefault(customers.Name, WhenFull);

    internal double WeightOf(CustomerClass customers) => Weights.GetValueOrDefault(customers.Name, customers.Weight);

    /// <summary>The work done per unit time with this many present and none blocked.</summary>
    internal double TotalSpeed(int present) =>
        present == 0 || present < HaltsBelow ? 0
        : Speed.Count > 0 ? Speed[Math.Min(present, Speed.Count) - 1]
        : Math.Min(present, Servers);
}
