using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Sojourn.Formats;

namespace Sojourn.Validation;

/// <summary>How many values become one.</summary>
internal enum Take
{
    Max,
    Min,
    Mean,
    Median,
}

/// <summary>A number, with the range that simulation noise allows it.</summary>
internal readonly record struct Estimate(double Value, double Low, double High)
{
    public static readonly Estimate Unknown = Exactly(double.NaN);

    public static Estimate Exactly(double value) => new(value, value, value);

    public static Estimate Spanning(double value, IReadOnlyCollection<double> others) =>
        new(value, others.Append(value).Aggregate(Math.Min), others.Append(value).Aggregate(Math.Max));
}

/// <summary>One number drawn from an experiment's rows, such as a method's largest error where the population is below 7.</summary>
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
        [
            .. rows.Where(row =>
                    (Method is null || row.Method == Method)
                    && Measure.Accepts(row.Measure)
                    && Where.Accepts(row.Parameters)
                )
                .DistinctBy(row => (row.Case, row.Measure)),
        ];

    /// <summary>Unknown if no row matches, if one of them failed, or if several match where one should.</summary>
    public Estimate Evaluate(IReadOnlyList<ErrorRow> rows, IReadOnlyList<FitResult> fits)
    {
        if (Coefficient is not null)
            return Estimate.Exactly(
                fits.Where(fit => fit.Group.Length == 0)
                    .Select(fit => fit.Coefficients.GetValueOrDefault(Coefficient, double.NaN))
                    .FirstOrDefault(double.IsFinite, double.NaN)
            );
        var chosen = Select(rows);
        Estimate[] values = [.. Along is null ? chosen.Select(OfRow) : Steps(chosen, Along)];
        if (values.Length == 0 || (Take is null && values.Length > 1) || values.Any(value => double.IsNaN(value.Value)))
            return Estimate.Unknown;
        if (
            Take is Validation.Take.Mean
            && Along is null
            && values.Length > 1
            && chosen.DistinctBy(row => Line(row, Case.SeedParameter)).Count() == 1
        )
            return MeanOverSeeds([.. values.Select(value => value.Value)]);
        double Reduce(IEnumerable<double> numbers) =>
            Take switch
            {
                Validation.Take.Max => numbers.Aggregate(Math.Max),
                Validation.Take.Min => numbers.Aggregate(Math.Min),
                Validation.Take.Median => numbers.Median(),
                _ => numbers.Average(),
            };
        return new(
            Reduce(values.Select(value => value.Value)),
            Reduce(values.Select(value => value.Low)),
            Reduce(values.Select(value => value.High))
        );
    }

    /// <summary>What rows share if they differ only in one parameter.</summary>
    private static (Model.Measure, string) Line(ErrorRow row, string along) =>
        (row.Measure, string.Join('\n', row.Parameters.Where(parameter => parameter.Key != along)));

    /// <summary>Rows that differ only in their seed are independent draws, whose spread gives the 95% interval of their mean.</summary>
    private static Estimate MeanOverSeeds(double[] draws)
    {
        double halfWidth =
            StudentT.InvCDF(0, 1, draws.Length - 1, 0.975) * draws.StandardDeviation() / Math.Sqrt(draws.Length);
        return new(draws.Mean(), draws.Mean() - halfWidth, draws.Mean() + halfWidth);
    }

    private IEnumerable<Estimate> Steps(ErrorRow[] rows, string along) =>
        rows.GroupBy(row => Line(row, along))
            .SelectMany(line =>
                Enumerable
                    .Range(0, Differences)
                    .Aggregate(
                        line.OrderBy(row => CaseFilter.NumberOf(row.Parameters, along)).Select(OfRow).ToArray(),
                        (values, _) =>
                            [
                                .. values.Zip(values.Skip(1), (from, to) =>
                                    new Estimate(to.Value - from.Value, to.Low - from.High, to.High - from.Low)
                                ),
                            ]
                    )
            );

    /// <summary>The formula at the ends of both intervals, and where they meet, which is where an error's size is least.</summary>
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
                    _ => CaseFilter.NumberOf(row.Parameters, name),
                }
            );
        var (own, other) = (row.ValueHalfWidth ?? 0, row.ReferenceHalfWidth ?? 0);
        List<double> ends =
        [
            At(row.Value - own, row.ReferenceValue - other),
            At(row.Value - own, row.ReferenceValue + other),
            At(row.Value + own, row.ReferenceValue - other),
            At(row.Value + own, row.ReferenceValue + other),
        ];
        if (
            Math.Abs(row.Deviation) <= own + other
            && Math.Max(row.Value - own, row.ReferenceValue - other) is double shared
        )
            ends.Add(At(shared, shared));
        return Estimate.Spanning(At(row.Value, row.ReferenceValue), ends);
    }
}

/// <summary>Reads the keys that make a quantity.</summary>
internal sealed class QuantityReader(Vocabulary names, IReadOnlyList<Fit> fits)
{
    public Vocabulary Vocabulary => names;

    public Names InRows { get; } = new([.. Quantity.RowNames, .. names.Parameters.All]);

    public string? Coefficient(Node? node) =>
        names.Scope.Word(node, fits.Where(fit => fit.Per is null).SelectMany(fit => fit.Start.Keys));

    public Quantity Read(Fields fields)
    {
        var scope = names.Scope;
        var of = Formula.Read(fields["of"], InRows, scope)
            ?? Formula.Of(fields["method"] is null ? "reference" : "abs(relative_error)");
        if (fields["method"] is null && of.Uses(name => name is "value" or "deviation" or "relative_error"))
            scope.Faults.Add(fields.Node, "needs a method, since it uses a method's value");
        return new Quantity(
            names.Method(fields["method"]),
            MeasureFilter.Read(fields, scope),
            CaseFilter.Read(fields["where"], names.Parameters, scope),
            of
        )
        {
            Along = names.Parameter(fields["along"]),
            Differences = scope.Whole(fields["differences"], 1, 2) ?? 1,
            Take = scope.Word<Take>(fields["take"]),
            Coefficient = Coefficient(fields["coefficient"]),
        };
    }
}
