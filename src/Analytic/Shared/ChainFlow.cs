using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The classes of a closed chain taken as one, as product forms and mean value analysis see them.</summary>
internal sealed class ChainFlow(Network network, RoutingChain chain)
{
    public RoutingChain Chain => chain;

    public ClassFlow[] Members { get; } = [.. chain.Classes.Select(member => network.Flows[member])];

    public int Population => chain.Population;

    /// <summary>The service in one cycle, delays included.</summary>
    public double Demand => Members.Sum(flow => flow.Stations.Sum(flow.DemandAt));

    /// <summary>The closed chains that have customers.</summary>
    public static ChainFlow[] Populated(Network network) =>
        [.. network.Graph.Chains.Where(chain => chain.Population > 0).Select(chain => new ChainFlow(network, chain))];

    public double VisitsAt(int station) =>
        Members is [var only] ? only.Visits[station] : Members.Sum(flow => flow.Visits[station]);

    public double DemandAt(int station) =>
        Members is [var only] ? only.DemandAt(station) : Members.Sum(flow => flow.DemandAt(station));

    /// <summary>The mean time of a visit, over its classes.</summary>
    public double MeanServiceAt(int station)
    {
        if (Members is [var only])
            return only.MeanServiceAt(station);
        double visits = VisitsAt(station);
        return visits > 0 ? DemandAt(station) / visits : 0;
    }

    /// <summary>The part of the chain's work at a station that one of its classes brings.</summary>
    public double WorkShare(ClassFlow member, int station) =>
        member.DemandAt(station) > 0 ? member.DemandAt(station) / DemandAt(station) : 0;
}
