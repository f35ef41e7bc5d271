using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Simulation;

/// <summary>Names the figures that are short of the precision, for want of budget or because they are rare.</summary>
internal sealed class MissedPrecision
{
    private const int MaxListed = 20;

    private readonly SimulationOptions options;
    private readonly List<Result> outOfBudget = [];
    private readonly List<Result> tooRare = [];
    private readonly List<Result> atTheirFinest = [];

    public MissedPrecision(Statistic[] statistics, List<Result> results, Estimates estimates, SimulationOptions options)
    {
        this.options = options;
        foreach (var (statistic, result) in statistics.Zip(results))
        {
            bool FallsShort(Result estimate) => statistic.Shortfall(estimate, options.Precision) > 1;
            var excused = statistic.PercentileOf is null ? tooRare : atTheirFinest;
            if (statistic.MustBePrecise && FallsShort(result))
                (FallsShort(estimates.ForStopping(statistic)) ? outOfBudget : excused).Add(result);
        }
    }

    public IEnumerable<string> Warnings()
    {
        if (outOfBudget.Count == 0)
            yield break;
        yield return Invariant($"the budget of {options.Budget} completions ended ")
            + Invariant($"before these figures reached ±{100 * options.Precision:G3}%: ")
            + List(outOfBudget, WithItsPrecision);
    }

    /// <summary>These intervals are wide but true, so they need no warning.</summary>
    public IEnumerable<string> Notes()
    {
        if (atTheirFinest.Count > 0)
        {
            yield return "short of the precision, since a percentile is resolved to 0.2% at best, "
                + "and less well near zero or at a jump: "
                + List(atTheirFinest, result => result.Measure.ToString());
        }

        if (tooRare.Count == 0)
            yield break;
        yield return "too rare for this run to resolve, so read each interval as an upper bound: "
            + List(tooRare, result => result.Measure.ToString());
    }

    public static string List(IReadOnlyList<string> missed)
    {
        string more = missed.Count > MaxListed ? Invariant($" and {missed.Count - MaxListed} more") : "";
        return string.Join(", ", missed.Take(MaxListed)) + more;
    }

    private static string List(List<Result> missed, Func<Result, string> describe) =>
        List([.. missed.Select(describe)]);

    private static string WithItsPrecision(Result result) =>
        result is { HalfWidth: double halfWidth, Value: > 0 }
            ? Invariant($"{result.Measure} (±{100 * halfWidth / result.Value:G3}%)")
            : $"{result.Measure} (too few observations)";
}
