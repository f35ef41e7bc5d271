namespace Sojourn.Validation;

/// <summary>Where the simulation of a close call is given up.</summary>
/// <param name="Budget">The service completions of the longest run.</param>
/// <param name="Precision">The relative half-width that is enough; null to spend the budget.</param>
/// <param name="GrowsIfFast">Whether the recursion engine, which is several times faster, gets a longer run.</param>
internal sealed record CloseCallLimits(long Budget, double? Precision, bool GrowsIfFast)
{
    private const long BudgetOfValue = 30_000_000;

    /// <summary>A plan has a close call in every few periods, and settling one saves only one server there.</summary>
    private const long BudgetOfPlan = 6_000_000;

    /// <summary>A continuous parameter always ends in a close call.</summary>
    private const double PrecisionIfContinuous = 0.01;

    public static CloseCallLimits ForValue(SizingOptions options, bool isContinuous) =>
        new(
            options.Budget ?? BudgetOfValue,
            options.Answering.Simulating.Precision ?? (isContinuous ? PrecisionIfContinuous : null),
            GrowsIfFast: options.Budget is null
        );

    public static CloseCallLimits ForPlan(SizingOptions options) =>
        new(options.Budget ?? BudgetOfPlan, options.Answering.Simulating.Precision, GrowsIfFast: false);
}
