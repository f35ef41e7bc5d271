namespace Sojourn.Model;

/// <summary>A quantity in the steady state or over a schedule, at a station or for the whole network.</summary>
public enum Metric
{
    /// <summary>
    /// Departures per unit time. For the network: at the reference station if closed, served customers leaving if open.
    /// </summary>
    Throughput,

    /// <summary>
    /// The fraction of servers serving, blocked time left out; at a delay station the mean number served.
    /// </summary>
    Utilization,

    /// <summary>
    /// The fraction of servers held by a blocked customer; at a delay station the mean number blocked.
    /// </summary>
    Blocked,

    /// <summary>
    /// The mean number present. A blocked customer counts where it sits; the network includes its external queue.
    /// </summary>
    Population,

    /// <summary>Time queueing: per visit at a station, and in all for the network.</summary>
    WaitingTime,

    /// <summary>
    /// Per visit, arrival to departure. For the network: arrival to exit if open, one cycle if closed.
    /// </summary>
    ResponseTime,

    /// <summary>The fraction of time that <see cref="Measure.State"/> customers are present.</summary>
    Probability,

    /// <summary>The fraction of arrivals that are lost: at a station, or anywhere in the network.</summary>
    LossProbability,

    /// <summary>The fraction of time that a station is not halted.</summary>
    Availability,

    /// <summary>The scv of the times between arrivals at a station.</summary>
    InterarrivalScv,

    /// <summary>The variance of the times between exits from the network.</summary>
    InterdepartureVariance,

    /// <summary>
    /// The mean of the service times that a simulation drew at a station. Reported only when asked for.
    /// </summary>
    ServiceTime,

    /// <summary>
    /// The scv of the service times that a simulation drew at a station. Reported only when asked for.
    /// </summary>
    ServiceScv,

    /// <summary>
    /// The correlation of a customer's service time at a station with the interarrival time that ends when it next
    /// comes there. Reported only when asked for, and for one station at a time.
    /// </summary>
    ServiceArrivalCorrelation,

    /// <summary>
    /// The time spent at a place over all visits, per arrival to the class's chain or per cycle of it. On request.
    /// </summary>
    ResidenceTime,

    /// <summary>Arrivals per unit time, the lost included. For the network: those from outside. On request.</summary>
    ArrivalRate,

    /// <summary>Customers lost per unit time. On request.</summary>
    DropRate,

    /// <summary>The share of those who join that have to wait. On request.</summary>
    WaitingProbability,

    /// <summary>The share of all arrivals that give up while they wait.</summary>
    AbandonmentProbability,

    /// <summary>The share of all arrivals that refuse to join.</summary>
    BalkingProbability,

    /// <summary>The wait that <see cref="Measure.Level"/> percent of the served do not exceed. On request.</summary>
    WaitingTimePercentile,

    /// <summary>The same for the response time. On request.</summary>
    ResponseTimePercentile,

    /// <summary>The share of all arrivals that start service within <see cref="Measure.Level"/>. On request.</summary>
    WaitingTimeWithin,

    /// <summary>The share of all arrivals that finish within <see cref="Measure.Level"/>. On request.</summary>
    ResponseTimeWithin,

    /// <summary>The mean number present at the end of a period of a schedule.</summary>
    FinalPopulation,
}
