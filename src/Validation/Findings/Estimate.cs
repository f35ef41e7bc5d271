namespace Sojourn.Validation;

/// <summary>A number, with the range that simulation noise allows it.</summary>
internal readonly record struct Estimate(double Value, double Low, double High)
{
    public static readonly Estimate Unknown = Exactly(double.NaN);

    public static Estimate Exactly(double value) => new(value, value, value);

    public static Estimate Spanning(double value, IReadOnlyCollection<double> others) =>
        new(value, others.Append(value).Aggregate(Math.Min), others.Append(value).Aggregate(Math.Max));
}
