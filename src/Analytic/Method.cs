using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A built-in method. Its solver is only ever given a stable network to which it applies.</summary>
internal sealed class Method(
    string name,
    string summary,
    string citation,
    Func<Network, string?> whyNot,
    Func<Network, SolveOptions, Solution> solve
) : IMethod
{
    private static readonly SolveOptions Defaults = new();

    public string Name => name;

    public string Summary => summary;

    public string Citation => citation;

    /// <summary>Whether it is fed with simulated values, and so has their cost and their noise.</summary>
    public bool NeedsSimulation { get; init; }

    /// <summary>Whether it hands the network to another method, whose name the solution keeps.</summary>
    public bool Delegates { get; init; }

    /// <summary>The features that it takes into account. A network with any other is refused.</summary>
    public required IReadOnlySet<Feature> Supports { get; init; }

    public string? WhyNot(Network network) => FeatureCheck.WhyNot(network, Supports) ?? whyNot(network);

    public Solution Solve(Network network, SolveOptions? options = null)
    {
        options ??= Defaults;
        options.Cancellation.ThrowIfCancellationRequested();
        if (WhyNot(network) is string reason)
            throw new NotApplicableException(reason);
        if (NeedsSimulation && options.Simulate is null)
            throw new NotApplicableException("it is fed with simulated values, and SolveOptions.Simulate is not set");
        Stability.Check(network);
        var solution = DerivedMetrics.AddTo(solve(network, options), network, options.Metrics);
        return Delegates ? solution : solution with { Method = name };
    }
}
