using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Finds a measure in a solution that may give it under an equivalent name, or leave out a state that is never reached.</summary>
internal static class Lookup
{
    /// <summary>With one class, a figure of that class is the figure of all.</summary>
    public static Measure Plain(Network network, Measure measure) =>
        network.Classes.Count == 1 ? measure with { Class = null } : measure;

    public static Result? Find(Solution solution, Network network, Measure measure)
    {
        var plain = Plain(network, measure);
        var found = solution.Find(measure)
            ?? (
                network.Classes.Count == 1
                    ? solution.Find(plain) ?? solution.Find(plain with { Class = network.Classes[0].Name })
                    : null
            );
        if (
            found is null
            && plain is { Metric: Metric.Probability, Class: null, Station: string station }
            && measure.State > network.MaxPresent(network.IndexOf(station))
        )
            return solution.Find(plain with { State = 0 }) is null ? null : new Result(measure, 0);
        return found;
    }

    /// <summary>The solution with only the given measures.</summary>
    public static Solution Narrow(Solution solution, Network network, IEnumerable<Measure> measures) =>
        new(
            solution.Method,
            solution.Kind,
            [
                .. measures
                    .Select(measure =>
                        Find(solution, network, measure) is Result found
                            ? found with
                            {
                                Measure = measure,
                            }
                            : (Result?)null
                    )
                    .OfType<Result>(),
            ]
        )
        {
            Warnings = solution.Warnings,
            Notes = solution.Notes,
            Run = solution.Run,
        };
}
