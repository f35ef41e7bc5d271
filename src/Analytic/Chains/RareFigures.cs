using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Finds the figures that rest on states so rare that an iteration or a cut-off may have got them wrong.
/// </summary>
internal static class RareFigures
{
    /// <summary>A figure must be this many times an error for its six printed digits to be right.</summary>
    public const double Margin = 1e6;

    /// <summary>Where a queue is cut off, a state probability above this is always listed.</summary>
    public const double AlwaysListed = 1e-6;

    /// <summary>A state's error is taken to be this many times what one more sweep would change.</summary>
    public const double Amplification = 100;

    /// <summary>
    /// Whether some figure changes in its printed digits when each state is moved by its likely error.
    /// </summary>
    public static bool AreInDoubt(Solution found, Solution moved, bool isCutOff)
    {
        bool IsListed(Result result) =>
            !isCutOff || result.Measure.Metric != Metric.Probability || result.Value >= AlwaysListed;
        bool Changes((Result First, Result Second) pair) =>
            IsListed(pair.First) && Margin * Math.Abs(pair.Second.Value - pair.First.Value) > pair.First.Value;
        return found.Results.Count != moved.Results.Count || found.Results.Zip(moved.Results).Any(Changes);
    }

    /// <summary>The least chance of being lost, balking or giving up that is above zero; 1 if there is none.</summary>
    public static double LeastLoss(Solution solution) =>
        solution
            .Results.Where(result => result.Measure.Metric.IsShareUnserved() && result.Value > 0)
            .Select(result => result.Value)
            .Append(1)
            .Min();

    /// <summary>The solution without the state probabilities that are above zero but below a bound.</summary>
    public static Solution WithoutProbabilitiesBelow(Solution solution, double bound)
    {
        bool IsKept(Result result) =>
            result.Measure.Metric != Metric.Probability || result.Value == 0 || result.Value >= bound;
        return new Solution(solution.Method, solution.Kind, [.. solution.Results.Where(IsKept)]);
    }

    /// <summary>
    /// Whether a station works more slowly with more present, so that a rare state can lead to a trap.
    /// </summary>
    public static bool SlowsDown(Station station) =>
        station.Speed.Zip(station.Speed.Skip(1)).Any(pair => pair.Second < pair.First);
}
