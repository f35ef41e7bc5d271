using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>What a method gave for one case, or why it gave nothing.</summary>
internal readonly record struct Outcome(Solution? Solution, string? Failure)
{
    /// <summary>How long it took, or would have taken without the store.</summary>
    public TimeSpan? Time { get; init; }

    public static Outcome Failed(string why) => new(null, why);

    public static Outcome Approximate(string method, IEnumerable<Result> results) =>
        new(new Solution(method, SolutionKind.Approximate, [.. results]), null);

    public static Outcome Of(Func<Solution> solve)
    {
        try
        {
            return new(solve(), null);
        }
        catch (NotApplicableException refusal)
        {
            return Failed($"does not apply: {refusal.Message}");
        }
        catch (NoAnswerException failure)
        {
            return Failed(failure.Message);
        }
    }
}
