using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>The distribution of the number present, or of a time, at one place.</summary>
/// <param name="Mean">The figure that is its mean: a population, a waiting time or a response time.</param>
/// <param name="Source">The exact solution or the simulation that gives it.</param>
/// <param name="Points">The chance of each number, or the share within each time, by class and for all.</param>
internal sealed record Spread(Measure Mean, Solution Source, Result[] Points)
{
    public bool IsOfQueue => Mean.Metric == Metric.Population;

    /// <summary>The chance of each number of customers at a station, the lowest number first.</summary>
    public static Result[] StatesIn(Solution solution, string station) =>
        [
            .. solution
                .Results.Where(result => result.Measure is { Metric: Metric.Probability, Class: null, Period: null })
                .Where(result => result.Measure.Station == station && double.IsFinite(result.Value))
                .OrderBy(result => result.Measure.State),
        ];
}
