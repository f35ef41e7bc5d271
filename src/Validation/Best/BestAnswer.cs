using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>What <see cref="Best"/> answers, with the errors that it measured.</summary>
/// <param name="Solution">The figures. Its notes say how they were reached.</param>
/// <param name="Checks">Each figure beside its simulated value, if the solution is a checked approximation.</param>
public sealed record BestAnswer(Solution Solution, IReadOnlyList<FigureCheck> Checks);
