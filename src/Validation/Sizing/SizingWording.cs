using Sojourn.Formats;
using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Validation;

/// <summary>The phrases that a search for one value and a staffing plan share.</summary>
internal static class SizingWording
{
    private const int MaxListed = 3;

    public static string Figure(TargetCheck check)
    {
        var (_, value, halfWidth) = check.Figure;
        if (halfWidth > 0 || !double.IsFinite(value))
            return Digits.WithInterval(value, halfWidth);

        // A figure that just misses its limit must not be rounded onto it.
        bool IsDistinct(int digits) =>
            Digits.Significant(value, digits) != Digits.Significant(check.Target.Limit, digits);
        return Digits.Significant(value, Enumerable.Range(6, 5).FirstOrDefault(IsDistinct, 6));
    }

    /// <summary>What keeps a trial from meeting the targets.</summary>
    public static string Obstacles(SizingTrial trial)
    {
        if (!trial.HasFigures)
            return trial.Point.Reason.ReplaceLineEndings("; ");
        string[] each =
        [
            .. trial.Obstacles.Select(check =>
                $"{check.Figure.Measure} is {Figure(check)}, and must be {check.Target.Condition}"
            ),
        ];
        string more = each.Length > MaxListed ? Invariant($"; and {each.Length - MaxListed} more") : "";
        return string.Join("; ", each.Take(MaxListed)) + more;
    }

    public static string Intervals(SequentialTest test, SizingOptions options) =>
        Invariant($"Intervals are {100 * test.Confidence:G6}%, to allow for the repeated looks at the simulations ")
        + Invariant($"(seed {options.Answering.Simulating.Seed}).");

    public static string Unchecked(Solution approximation) =>
        $"{approximation.Method} is not exact, and its error is unchecked, so the true answer may differ; "
        + "without --method an exact method or a simulation decides";

    /// <summary>
    /// Whether an error as small as <see cref="Best.Tolerance"/> would overturn an approximate trial.
    /// </summary>
    public static bool IsCloseForApproximation(SizingTrial trial)
    {
        static bool IsClose(TargetCheck check) =>
            Math.Abs(check.Margin) <= Best.Tolerance * Math.Abs(check.Figure.Value);
        return trial.IsApproximate
            && (trial.Verdict == TargetVerdict.Meets ? trial.Checks.Any(IsClose) : trial.Obstacles.All(IsClose));
    }

    public static Tree AsTree(TargetCheck check) =>
        new()
        {
            { "figure", check.Figure.Measure.ToString() },
            { "target", check.Target.Condition },
            { "value", check.Figure.Value },
            { "half_width", check.Figure.HalfWidth },
            { "verdict", Keyword.Of(check.Verdict) },
        };
}
