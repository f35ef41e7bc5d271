using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>How a model is solved at each value of its parameters.</summary>
public sealed record AnswerOptions
{
    /// <summary>The method; <see cref="Best"/> unless it is set.</summary>
    public IMethod Method { get; init; } = Best.Method;

    /// <summary>Whether to simulate every point, in place of <see cref="Method"/>.</summary>
    public bool AlwaysSimulate { get; init; }

    /// <summary>The further metrics, the state limit and the cancellation.</summary>
    public SolveOptions Solving { get; init; } = new();

    /// <summary>The precision, the engine, and the seed, which all points share.</summary>
    public BestOptions Simulating { get; init; } = new();

    /// <summary>Is told the fraction done.</summary>
    public IProgress<double>? Progress { get; init; }
}
