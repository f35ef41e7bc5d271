using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>Says how far the answer for one model can be trusted.</summary>
internal static class Trust
{
    /// <summary>The warnings that the command printed of the answer, and those of the page's own figures.</summary>
    public static string[] Warnings(ModelAnswer answer)
    {
        var solution = answer.Solution;
        var printed = answer.Comparison?.Warnings.Except(WarningsOfOthers(answer))
            ?? solution.Warnings.Concat(RequestedMetrics.Gaps(answer.Network, solution, answer.Requested));
        var ofSpreads = answer.Spreads.SelectMany(spread => spread.Source.Warnings).Except(solution.Warnings);
        return [.. printed, .. answer.Obstacles, .. ofSpreads.Select(warning => $"in the distributions: {warning}")];
    }

    /// <summary>A comparison's warnings about the methods beside the reference cast no doubt on the answer.</summary>
    public static string[] WarningsOfOthers(ModelAnswer answer) =>
        answer.Comparison is { } comparison ? [.. comparison.Others.SelectMany(Comparison.WarningsOf)] : [];

    public static string Verdict(ModelAnswer answer)
    {
        string method = answer.Solution.Method;
        return answer.Solution.Kind switch
        {
            SolutionKind.Exact => $"These figures are exact. They come from {method}.",
            SolutionKind.Simulation => OfSimulation(answer),
            SolutionKind.Bound => $"These figures are bounds from {method}. The true values may lie far from them.",
            _ when answer.Checks.Count > 0 => $"These figures are an approximation by {method}, checked against a "
                + "simulation. Beside each is its measured error with a 95% interval, or the word unchecked.",
            _ => $"These figures are an approximation by {method}. Its error on this model has not been measured; "
                + "sojourn compare measures it.",
        };
    }

    private static string OfSimulation(ModelAnswer answer)
    {
        string run = answer.Solution.Run is { } made ? $" ({ModelWording.Describe(made)})" : "";
        string verdict =
            $"These figures are simulated{run}. Each has a {answer.Level} confidence interval after its ±.";
        Result[] main = [.. answer.Solution.Results.Where(figure => IsMeasuredHeadline(figure, answer.Network))];
        if (main.Length == 0)
            return verdict;
        var widest = main.MaxBy(Headlines.RelativeHalfWidth);
        string width = Digits.Significant(100 * Headlines.RelativeHalfWidth(widest), 2);
        string name = ModelWording.Words(widest.Measure);
        return $"{verdict} Of the main figures, the least precise is the {name}, at ±{width}%.";
    }

    private static bool IsMeasuredHeadline(Result figure, Network network) =>
        figure is { Value: > 0, HalfWidth: > 0, Measure.Period: null }
        && Headlines.Includes(figure.Measure)
        && !Headlines.Repeats(network, figure.Measure);
}
