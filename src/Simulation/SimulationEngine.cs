namespace Sojourn.Simulation;

/// <summary>How to simulate. The engines estimate the same figures, from different random numbers.</summary>
public enum SimulationEngine
{
    /// <summary>
    /// The recursion where it gives all that is asked for and is the quicker, and otherwise SimSharp.
    /// </summary>
    Auto,

    /// <summary>A calendar of events, for every network.</summary>
    SimSharp,

    /// <summary>A recursion for the departures of a line or a cycle. Any other network is refused.</summary>
    Recursion,
}
