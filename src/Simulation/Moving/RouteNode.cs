using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>A step of the routing graph, or a class's way out, with all that a customer meets there.</summary>
internal sealed class RouteNode(int step, StepKind kind, ClassState customers)
{
    /// <summary>Its number in the graph, or <see cref="RoutingGraph.Exit"/>.</summary>
    public readonly int Step = step;
    public readonly StepKind Kind = kind;
    public readonly ClassState Class = customers;

    public bool IsReference { get; init; }

    /// <summary>The regions that it lies in, in the order of the model.</summary>
    public RegionPlaces[] Regions { get; init; } = [];

    /// <summary>Set at a station.</summary>
    public Door? Door { get; init; }

    /// <summary>Whether a service here may need room at its destination.</summary>
    public bool LooksAhead { get; init; }

    /// <summary>Set at a choice.</summary>
    public Chooser? Chooser { get; init; }

    /// <summary>Set at a fork.</summary>
    public ForkRule? Fork { get; init; }

    /// <summary>Set at a fork, a join and a sink that has a name.</summary>
    public Tally? Tally { get; init; }

    /// <summary>Set at a switch from which customers can leave: draws the class that they leave in.</summary>
    public Router? ExitClass { get; init; }
}
