namespace Sojourn.Model;

/// <summary>A way to solve networks. Implement it to measure the error of your own approximation.</summary>
public interface IMethod
{
    /// <summary>The name used in commands, experiment files and tables.</summary>
    string Name { get; }

    /// <summary>Where it is published.</summary>
    string Citation => "";

    /// <summary>One line on what it solves.</summary>
    string Summary => "";

    /// <summary>
    /// The features that it can take into account; null if it does not say, and is given any network.
    /// </summary>
    IReadOnlySet<Feature>? Supports => null;

    /// <summary>Why the method does not apply to a network, or null if it does.</summary>
    string? WhyNot(Network network) => Supports is { } supported ? FeatureCheck.WhyNot(network, supported) : null;

    /// <summary>Solves a network.</summary>
    /// <exception cref="NotApplicableException">The method does not apply.</exception>
    /// <exception cref="NoAnswerException">There is no trustworthy answer.</exception>
    Solution Solve(Network network, SolveOptions options);
}

/// <summary>What a method may use while it solves.</summary>
public sealed record SolveOptions
{
    /// <summary>The most states that a Markov chain may have.</summary>
    public int StateLimit { get; init; } = 4_000_000;

    /// <summary>
    /// Simulates until the given measures are precise, for methods that are fed with measured values.
    /// </summary>
    public Func<Network, IReadOnlyList<Measure>, Solution>? Simulate { get; init; }

    /// <summary>Metrics to give beside the usual ones. A method leaves out those that it cannot give.</summary>
    public IReadOnlyList<MetricName> Metrics { get; init; } = [];

    /// <summary>The most threads that a large Markov chain may use. The results do not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Stops a long solve.</summary>
    public CancellationToken Cancellation { get; init; }
}
