using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>
/// Finds a measure in a solution that may give it under an equivalent name, or leave out a state that is never reached.
/// </summary>
internal static class Lookup
{
    /// <summary>With one class, a figure of that class is the figure of all.</summary>
    public static Measure Plain(Network network, Measure measure) =>
        network.Classes.Count == 1 ? measure with { Class = null } : measure;

    public static Result? Find(Solution solution, Network network, Measure measure) =>
        solution.Find(measure)
        ?? FindForOnlyClass(solution, network, measure)
        ?? FindUnreachableState(solution, network, measure);

    /// <summary>The solution with only the given measures.</summary>
    public static Solution Narrow(Solution solution, Network network, IEnumerable<Measure> measures)
    {
        List<Result> results = [];
        foreach (var measure in measures)
        {
            if (Find(solution, network, measure) is Result found)
                results.Add(found with { Measure = measure });
        }

        return new Solution(solution.Method, solution.Kind, results)
        {
            Warnings = solution.Warnings,
            Notes = solution.Notes,
            Run = solution.Run,
        };
    }

    private static Result? FindForOnlyClass(Solution solution, Network network, Measure measure)
    {
        if (network.Classes is not [var only])
            return null;
        return solution.Find(measure with { Class = null }) ?? solution.Find(measure with { Class = only.Name });
    }

    /// <summary>
    /// A solution that gives a station's distribution implies 0 for more customers than can be there.
    /// </summary>
    private static Result? FindUnreachableState(Solution solution, Network network, Measure measure)
    {
        var plain = Plain(network, measure);
        if (plain is not { Metric: Metric.Probability, Class: null, Station: string station })
            return null;
        bool unreachable = network.IndexOf(station) is >= 0 and int index && measure.State > network.MaxPresent(index);
        return unreachable && solution.Find(plain with { State = 0 }) is not null ? new Result(measure, 0) : null;
    }
}
