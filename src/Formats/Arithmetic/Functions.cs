namespace Sojourn.Formats;

/// <summary>The functions that arithmetic may call.</summary>
internal static class Functions
{
    public static readonly Dictionary<string, Function> ByName = new()
    {
        ["abs"] = OfOne(Math.Abs),
        ["ceiling"] = OfOne(x => Math.Ceiling(Snap(x))),
        ["exp"] = OfOne(Math.Exp),
        ["floor"] = OfOne(x => Math.Floor(Snap(x))),
        ["if"] = new(3, 3, x => x[0] != 0 ? x[1] : x[2]),
        ["ln"] = OfOne(Math.Log),
        ["log"] = OfOne(Math.Log),
        ["log10"] = OfOne(Math.Log10),
        ["max"] = new(2, int.MaxValue, x => x.Aggregate(Math.Max)),
        ["min"] = new(2, int.MaxValue, x => x.Aggregate(Math.Min)),
        ["pow"] = new(2, 2, x => Math.Pow(x[0], x[1])),
        ["round"] = OfOne(x => Math.Round(x, MidpointRounding.AwayFromZero)),
        ["sqrt"] = OfOne(Math.Sqrt),
    };

    /// <summary>The whole number that a value misses only by rounding, as 0.1 * 30 does; else the value.</summary>
    public static double Snap(double value) =>
        Math.Abs(value - Math.Round(value)) <= 1e-12 * Math.Abs(value) ? Math.Round(value) : value;

    private static Function OfOne(Func<double, double> apply) => new(1, 1, x => apply(x[0]));

    internal sealed record Function(int MinArguments, int MaxArguments, Func<double[], double> Apply)
    {
        /// <summary>How many arguments it takes, in words.</summary>
        public string Arity =>
            MaxArguments switch
            {
                1 => "1 argument",
                int.MaxValue => $"{MinArguments} or more arguments",
                _ => $"{MinArguments} arguments",
            };
    }
}
