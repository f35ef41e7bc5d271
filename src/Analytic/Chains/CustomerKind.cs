namespace Sojourn.Analytic;

/// <summary>The customers at one step of the routing graph, whom the Markov chain does not tell apart.</summary>
internal sealed class CustomerKind
{
    /// <summary>Its place among the kinds of the whole network.</summary>
    public required int Number { get; init; }

    /// <summary>Its place among the kinds of its station.</summary>
    public required int IndexAtStation { get; init; }

    public required int Step { get; init; }

    public required int Station { get; init; }

    public required int Class { get; init; }

    public required PhaseType Service { get; init; }

    public required int Priority { get; init; }

    /// <summary>Whether its routing chain is open.</summary>
    public required bool IsOpen { get; init; }

    /// <summary>What it becomes after service, at another station or in another class; null is the way out.</summary>
    public (CustomerKind? To, double Probability)[] Onward { get; set; } = [];
}
