using Sojourn.Model;

namespace Sojourn.Analytic.Kit;

/// <summary>
/// Classes whose customers can turn into one another, and so share one population or one stream of arrivals. A class
/// that keeps to itself is a chain of its own.
/// </summary>
public sealed class ClassChain
{
    internal ClassChain(Network network, RoutingChain chain)
    {
        Classes = [.. chain.Classes.Select(member => network.Classes[member])];
        Population = chain.IsClosed ? chain.Population : null;
        ArrivalRate = chain.ArrivalRate;
        Reference =
            chain.ReferenceStation == RoutingChain.NoReference ? null : network.Stations[chain.ReferenceStation];
    }

    /// <summary>Its classes, in the network's order.</summary>
    public IReadOnlyList<CustomerClass> Classes { get; }

    /// <summary>The number of its customers; null if it is open.</summary>
    public int? Population { get; }

    /// <summary>The rate of all its external arrivals; 0 if it is closed.</summary>
    public double ArrivalRate { get; }

    /// <summary>
    /// The station at which its cycles are counted; null if it is open, or counts them at a junction.
    /// </summary>
    public Station? Reference { get; }

    /// <summary>Whether it has a fixed population.</summary>
    public bool IsClosed => Population is not null;
}
