using Sojourn.Model;

namespace Sojourn.Analytic.Kit;

/// <summary>
/// Where a network's customers go and how often, in one form however its routing was written. No losses are counted.
/// </summary>
public sealed class Traffic
{
    private readonly Dictionary<(int Station, int Class), StationFlow> flowAt = [];

    /// <summary>Lays out the traffic of a network. Switches, waypoints and sinks are looked through.</summary>
    /// <exception cref="NotApplicableException">The network has a fork, or a choice by its state.</exception>
    public Traffic(Network network)
    {
        foreach (var step in network.Graph.Steps.Where(step => step.Kind is StepKind.Fork or StepKind.Choice))
            throw new NotApplicableException($"junction {network.PlaceOf(step)} does not route by fixed probabilities");
        Network = network;
        Passages = new Passages(network.Graph);
        var chains = network.Graph.Chains.ToDictionary(chain => chain, chain => new ClassChain(network, chain));
        Chains = [.. network.Graph.Chains.Select(chain => chains[chain])];

        List<StationFlow> flows = [];
        foreach (var ofClass in network.Flows)
        {
            foreach (int station in ofClass.Stations)
            {
                var flow = new StationFlow(this, ofClass, station, chains[ofClass.Chain]);
                flowAt[(station, ofClass.Index)] = flow;
                flows.Add(flow);
            }
        }

        Flows = [.. flows];
    }

    /// <summary>The network.</summary>
    public Network Network { get; }

    /// <summary>A flow for each class at each station that it can reach, class by class.</summary>
    public IReadOnlyList<StationFlow> Flows { get; }

    /// <summary>The groups of classes between which no customer passes.</summary>
    public IReadOnlyList<ClassChain> Chains { get; }

    internal Passages Passages { get; }

    /// <summary>The flows through a station, in the order of their classes; none if nobody comes there.</summary>
    /// <exception cref="ArgumentException">The network has no such station.</exception>
    public IReadOnlyList<StationFlow> At(string station)
    {
        int index = IndexOf(station);
        return [.. Network.Visitors(index).Select(visitor => flowAt[(index, visitor.Index)])];
    }

    internal int IndexOf(string station)
    {
        int index = Network.IndexOf(station);
        return index >= 0
            ? index
            : throw new ArgumentException($"The network has no station '{station}'.", nameof(station));
    }

    internal StationFlow FlowOf(Step step) => flowAt[(step.Station, step.Class)];
}
