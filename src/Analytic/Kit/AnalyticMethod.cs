using Sojourn.Model;

namespace Sojourn.Analytic.Kit;

/// <summary>
/// The base of a method that is guarded as the built-in ones are. Its formulas are given only a network whose features
/// it supports, that meets its further conditions, and that is not known to be unstable.
/// </summary>
public abstract class AnalyticMethod : IMethod
{
    /// <inheritdoc/>
    public abstract string Name { get; }

    /// <inheritdoc/>
    public virtual string Summary => "";

    /// <inheritdoc/>
    public virtual string Citation => "";

    /// <summary>
    /// The features that it takes into account. List them one by one, so that those of a later release are refused.
    /// </summary>
    public abstract IReadOnlySet<Feature> Supports { get; }

    /// <summary>The same method in the form that the catalogue holds, which does the guarding.</summary>
    internal Method Guarded =>
        field ??= new Method(Name, Summary, Citation, UnmetCondition, Compute) { Supports = Supports };

    /// <inheritdoc/>
    public string? WhyNot(Network network) => Guarded.WhyNot(network);

    /// <inheritdoc/>
    public Solution Solve(Network network, SolveOptions? options = null) => Guarded.Solve(network, options);

    /// <summary>Why it does not apply to a network whose features it supports; null if it does.</summary>
    protected virtual string? UnmetCondition(Network network) => null;

    /// <summary>Solves a network to which it applies. The solution is then given the method's name.</summary>
    /// <exception cref="NoAnswerException">There is no trustworthy answer.</exception>
    protected abstract Solution Compute(Network network, SolveOptions options);
}
