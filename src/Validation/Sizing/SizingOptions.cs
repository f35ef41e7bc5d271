namespace Sojourn.Validation;

/// <summary>What <see cref="Sizing"/> looks for, and what it may spend.</summary>
public sealed record SizingOptions
{
    /// <summary>Whether to find the greatest value that meets the targets, and not the least.</summary>
    public bool Largest { get; init; }

    /// <summary>
    /// The service completions of the longest simulation of one value or plan. Unless it is set, that is 30 million for
    /// a value, four times that by the recursion engine, and 6 million for a plan.
    /// </summary>
    public long? Budget { get; init; }

    /// <summary>
    /// How each value is solved. <see cref="Best"/> stands for an exact method or else a simulation, since an
    /// approximation cannot settle a close call. A precision ends a close call before the budget does.
    /// </summary>
    public AnswerOptions Answering { get; init; } = new();
}
