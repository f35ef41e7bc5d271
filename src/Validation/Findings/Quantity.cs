using System.Diagnostics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Sojourn.Validation;

/// <summary>How many values become one.</summary>
internal enum Take
{
    Max,
    Min,
    Mean,
    Median,
}

/// <summary>
/// One number drawn from an experiment's rows, such as a method's largest error where the population is below 7.
/// </summary>
internal sealed record Quantity(string? Method, MeasureFilter Measure, CaseFilter Where, Formula Of)
{
    public static readonly string[] RowNames = ["value", "reference", "deviation", "relative_error"];

    /// <summary>If set, the values become the steps from one value of this parameter to the next.</summary>
    public string? Along { get; init; }

    /// <summary>1 for those steps; 2 for the steps between them, which are negative where a curve is concave.</summary>
    public int Differences { get; init; } = 1;

    /// <summary>If null, exactly one row must match.</summary>
    public Take? Take { get; init; }

    /// <summary>If set, the quantity is this coefficient of a fit, and not drawn from rows.</summary>
    public string? Coefficient { get; init; }

    /// <summary>With no method, each case and measure counts once.</summary>
    public ErrorRow[] Select(IReadOnlyList<ErrorRow> rows) =>
        [.. rows.Where(Matches).DistinctBy(row => (row.Case, row.Measure))];

    /// <summary>Unknown if no row matches, if one of them failed, or if several match where one should.</summary>
    public Estimate Evaluate(IReadOnlyList<ErrorRow> rows, IReadOnlyList<FitResult> fits)
    {
        if (Coefficient is not null)
            return OfCoefficient(Coefficient, fits);
        var chosen = Select(rows);
        Estimate[] values = [.. Along is null ? chosen.Select(OfRow) : Steps(chosen, Along)];
        if (values.Length == 0 || (Take is null && values.Length > 1) || values.Any(value => double.IsNaN(value.Value)))
            return Estimate.Unknown;
        if (Take is Validation.Take.Mean && Along is null && DifferOnlyInSeed(chosen))
            return MeanOverSeeds([.. values.Select(value => value.Value)]);
        return new Estimate(
            Reduce(values.Select(value => value.Value)),
            Reduce(values.Select(value => value.Low)),
            Reduce(values.Select(value => value.High))
        );
    }

    private static Estimate OfCoefficient(string name, IReadOnlyList<FitResult> fits)
    {
        var ungrouped = fits.Where(fit => fit.Group.Length == 0);
        var values = ungrouped.Select(fit => fit.Coefficients.GetValueOrDefault(name, double.NaN));
        return Estimate.Exactly(values.FirstOrDefault(double.IsFinite, double.NaN));
    }

    private static bool DifferOnlyInSeed(ErrorRow[] rows) =>
        rows.Length > 1 && rows.DistinctBy(row => Line(row, Case.SeedParameter)).Count() == 1;

    /// <summary>What rows share if they differ only in one parameter, or in their period.</summary>
    private static (Model.Measure, string) Line(ErrorRow row, string along) =>
        (
            IsPeriod(row, along) ? row.Measure with { Period = null } : row.Measure,
            string.Join('\n', row.Parameters.Where(parameter => parameter.Key != along))
        );

    private static bool IsPeriod(ErrorRow row, string name) =>
        name == MeasureNumbers.Period && !row.Parameters.ContainsKey(name);

    /// <summary>
    /// Rows that differ only in their seed are independent draws, whose spread gives the 95% interval of their mean.
    /// </summary>
    private static Estimate MeanOverSeeds(double[] draws)
    {
        double halfWidth =
            StudentT.InvCDF(0, 1, draws.Length - 1, 0.975) * draws.StandardDeviation() / Math.Sqrt(draws.Length);
        return new(draws.Mean(), draws.Mean() - halfWidth, draws.Mean() + halfWidth);
    }

    private static Estimate Difference(Estimate from, Estimate to) =>
        new(to.Value - from.Value, to.Low - from.High, to.High - from.Low);

    private bool Matches(ErrorRow row) =>
        (Method is null || row.Method == Method) && Measure.Accepts(row.Measure) && Where.Accepts(row.Parameters);

    private double Reduce(IEnumerable<double> numbers) =>
        Take switch
        {
            Validation.Take.Max => numbers.Aggregate(Math.Max),
            Validation.Take.Min => numbers.Aggregate(Math.Min),
            Validation.Take.Median => numbers.Median(),
            Validation.Take.Mean or null => numbers.Average(),
            _ => throw new UnreachableException($"There is no rule for taking the {Take}."),
        };

    private List<Estimate> Steps(ErrorRow[] rows, string along)
    {
        List<Estimate> steps = [];
        var onLines = rows.Where(row => row.Measure.Period is not null || !IsPeriod(row, along));
        foreach (var line in onLines.GroupBy(row => Line(row, along)))
        {
            Estimate[] values = [.. line.OrderBy(row => row.NumberOf(along)).Select(OfRow)];
            for (int order = 0; order < Differences; order++)
                values = [.. values.Zip(values.Skip(1), Difference)];
            steps.AddRange(values);
        }

        return steps;
    }

    /// <summary>
    /// The formula at the ends of both intervals, and where they meet, which is where an error's size is least.
    /// </summary>
    private Estimate OfRow(ErrorRow row)
    {
        double At(double value, double reference) =>
            Of.Evaluate(name =>
                name switch
                {
                    "value" => value,
                    "reference" => reference,
                    "deviation" => value - reference,
                    "relative_error" => value == reference ? 0 : (value - reference) / reference,
                    _ => row.NumberOf(name),
                }
            );

        double valueHalfWidth = row.ValueHalfWidth ?? 0;
        double referenceHalfWidth = row.ReferenceHalfWidth ?? 0;
        var (lowValue, highValue) = (row.Value - valueHalfWidth, row.Value + valueHalfWidth);
        double lowReference = row.ReferenceValue - referenceHalfWidth;
        double highReference = row.ReferenceValue + referenceHalfWidth;
        List<double> ends =
        [
            At(lowValue, lowReference),
            At(lowValue, highReference),
            At(highValue, lowReference),
            At(highValue, highReference),
        ];
        if (Math.Abs(row.Deviation) <= valueHalfWidth + referenceHalfWidth)
        {
            double shared = Math.Max(lowValue, lowReference);
            ends.Add(At(shared, shared));
        }

        return Estimate.Spanning(At(row.Value, row.ReferenceValue), ends);
    }
}
