using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Simulation;

/// <summary>Names the figures that a budget left short of the precision.</summary>
internal static class MissedPrecision
{
    private const int MaxListed = 20;

    public static IEnumerable<string> Warn(Statistic[] statistics, List<Result> results, SimulationOptions options)
    {
        bool FallsShort(Result result, int index) =>
            statistics[index].MustBePrecise && statistics[index].Shortfall(result, options.Precision) > 1;

        Result[] missed = [.. results.Where(FallsShort)];
        if (missed.Length == 0)
            yield break;
        string listed = string.Join(", ", missed.Take(MaxListed).Select(WithItsPrecision));
        string more = missed.Length > MaxListed ? Invariant($" and {missed.Length - MaxListed} more") : "";
        yield return Invariant($"the budget of {options.Budget} completions ended ")
            + Invariant($"before these figures reached ±{100 * options.Precision:G3}%: {listed}{more}");
    }

    private static string WithItsPrecision(Result result) =>
        result is { HalfWidth: double halfWidth, Value: > 0 }
            ? Invariant($"{result.Measure} (±{100 * halfWidth / result.Value:G3}%)")
            : $"{result.Measure} (too few observations)";
}
