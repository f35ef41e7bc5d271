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
}
