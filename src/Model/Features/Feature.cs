namespace Sojourn.Model;

/// <summary>
/// Something that a network may have beyond the plainest kind, which is one class moving by fixed probabilities among
/// single first-come-first-served servers, with exponential times and room for everyone. A setting counts only where it
/// can have an effect: a capacity that is never reached is no feature, and nor is the discipline of a delay station.
/// </summary>
public enum Feature
{
    /// <summary>A class arrives from outside and leaves again.</summary>
    OpenClasses,

    /// <summary>A class has a fixed population.</summary>
    ClosedClasses,

    /// <summary>The network has more than one class.</summary>
    SeveralClasses,

    /// <summary>A station has more than one server, and not one for everyone.</summary>
    SeveralServers,

    /// <summary>A station has a server for everyone.</summary>
    DelayStations,

    /// <summary>A service time is not exponential.</summary>
    GeneralService,

    /// <summary>The times between arrivals are independent, but not exponential.</summary>
    RenewalArrivals,

    /// <summary>A full station turns customers away, and they are lost.</summary>
    Loss,

    /// <summary>A customer whose next station is full keeps its server until there is room.</summary>
    BlockingAfterService,

    /// <summary>Arrivals beyond the population limit wait outside the network.</summary>
    ExternalQueue,

    /// <summary>Arrivals beyond the population limit are lost.</summary>
    LossAtPopulationLimit,

    /// <summary>A station serves nobody while too few are present.</summary>
    Halting,

    /// <summary>A station's speed depends on the number present.</summary>
    LoadDependentSpeed,

    /// <summary>A station shares its servers equally among all who are present.</summary>
    ProcessorSharing,

    /// <summary>A station serves the last to come first, without preemption.</summary>
    Lcfs,

    /// <summary>A station serves those who wait in random order.</summary>
    RandomOrder,

    /// <summary>A station serves classes of unlike priority, without preemption.</summary>
    Priorities,

    /// <summary>A station serves classes of unlike priority, and interrupts the lower.</summary>
    PreemptivePriorities,

    /// <summary>Customers change class at a switch, or a fork makes tasks of another class.</summary>
    ClassSwitching,

    /// <summary>Customers pass a junction that only routes or counts them.</summary>
    Waypoints,

    /// <summary>Customers fork into tasks, which meet at a join.</summary>
    Forks,

    /// <summary>Tasks fork again.</summary>
    NestedForks,

    /// <summary>The tasks that a fork makes, or their order, are left to chance.</summary>
    RandomForks,

    /// <summary>A join waits for a quorum of tasks, and not for all.</summary>
    PartialJoins,

    /// <summary>A fork limits the parents between it and its join.</summary>
    ForkLimit,

    /// <summary>Customers go to the shortest of several queues, or of a sample of them.</summary>
    ShortestQueue,

    /// <summary>Customers go to several places in turn.</summary>
    RoundRobin,

    /// <summary>Customers are routed by what has been measured so far, or by another rule of the state.</summary>
    AdaptiveRouting,

    /// <summary>A group of stations holds only so many customers.</summary>
    Regions,

    /// <summary>A customer is not served while its next station is full.</summary>
    BlockingBeforeService,

    /// <summary>A customer whose next station is full is served again.</summary>
    RepeatedService,

    /// <summary>A blocked customer holds its server, but does not count against its station's capacity.</summary>
    BlockedFreesPlace,

    /// <summary>A station's capacity, or its rule for being full, differs by class.</summary>
    ClassCapacity,

    /// <summary>A closed customer who finds a station full goes on as if it had been served.</summary>
    ClosedLoss,

    /// <summary>A station serves the last to come first, and interrupts the others.</summary>
    PreemptiveLcfs,

    /// <summary>A station serves the shortest service time first.</summary>
    ShortestJobFirst,

    /// <summary>A station serves the longest service time first.</summary>
    LongestJobFirst,

    /// <summary>A station serves the class of shortest mean service time first.</summary>
    ShortestMeanFirst,

    /// <summary>A station serves the class of longest mean service time first.</summary>
    LongestMeanFirst,

    /// <summary>A station serves the shortest remaining time first, and interrupts the others.</summary>
    ShortestRemainingTime,

    /// <summary>A station shares its servers among customers by their classes' weights.</summary>
    DiscriminatorySharing,

    /// <summary>A station shares its servers among classes by their weights.</summary>
    GeneralizedSharing,

    /// <summary>A station orders by priority, and then by another discipline.</summary>
    PriorityFirst,

    /// <summary>The times between arrivals are replayed in order.</summary>
    ArrivalTrace,

    /// <summary>Service times are replayed in order.</summary>
    ServiceTrace,

    /// <summary>Customers give up after waiting for some time.</summary>
    Patience,

    /// <summary>A patience is not exponential.</summary>
    GeneralPatience,

    /// <summary>Customers may refuse to join a station, by the number present.</summary>
    Balking,

    /// <summary>Servers fail and are repaired.</summary>
    Breakdowns,

    /// <summary>A station's servers have speeds of their own.</summary>
    UnlikeServers,

    /// <summary>Customers arrive in groups.</summary>
    BatchArrivals,

    /// <summary>Arrivals come from a Markovian arrival process, so their gaps are correlated.</summary>
    MarkovArrivals,

    /// <summary>A station always has a customer for each free server.</summary>
    SaturatedSource,

    /// <summary>Periods repeat for ever, and the figures are those of the periodic steady state.</summary>
    RepeatingSchedule,

    /// <summary>Periods run once from a given start.</summary>
    EndingSchedule,

    /// <summary>A station's number of servers changes between periods.</summary>
    Shifts,
}
