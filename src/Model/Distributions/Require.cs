namespace Sojourn.Model;

/// <summary>Argument checks whose faults name the key of the model file.</summary>
internal static class Require
{
    /// <summary>Typed probabilities such as 0.333333333 or nine times 1/9 are allowed to miss 1 by this much.</summary>
    public const double SumTolerance = 1e-8;

    public static double Positive(double value, string key) =>
        value > 0 && double.IsFinite(value) ? value : throw Fault(key, $"must be a positive number, not {value}");

    public static double NonNegative(double value, string key) =>
        value >= 0 && double.IsFinite(value)
            ? value
            : throw Fault(key, $"must be zero or a positive number, not {value}");

    public static T[] Some<T>(IEnumerable<T> items, string key)
    {
        T[] copy = [.. items];
        return copy.Length > 0 ? copy : throw Fault(key, $"must not be empty");
    }

    public static double[] Probabilities(IEnumerable<double> probabilities, int count)
    {
        double[] copy = [.. probabilities.Select(p => NonNegative(p, "probabilities"))];
        if (copy.Length != count)
            throw Fault("probabilities", $"has {copy.Length} entries for {count} branches");
        double sum = copy.Sum();
        if (Math.Abs(sum - 1) > SumTolerance)
            throw Fault("probabilities", $"must add up to 1, not {sum:G10} (fractions such as 1/3 are allowed)");
        return Math.Abs(sum - 1) < 1e-14 ? copy : [.. copy.Select(p => p / sum)];
    }

    public static InvalidModelException Fault(string key, FormattableString message) =>
        new([new ModelFault([key], FormattableString.Invariant(message))]);
}
