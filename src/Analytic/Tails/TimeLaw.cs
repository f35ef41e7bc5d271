using System.Globalization;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The chances on both sides of a time. Each is found on its own, so that a small one keeps its digits.
/// </summary>
internal readonly record struct Sides(double Within, double Beyond)
{
    public static Sides operator +(Sides a, Sides b) => new(a.Within + b.Within, a.Beyond + b.Beyond);

    public static Sides operator *(double weight, Sides a) => new(weight * a.Within, weight * a.Beyond);
}

/// <summary>A figure, and an estimate of its relative error where that is more than rounding.</summary>
internal readonly record struct CheckedValue(double Value, double Error = 0);

/// <summary>The distribution of a waiting or response time.</summary>
/// <param name="at">The chances on both sides of a time.</param>
/// <param name="scale">Any time of about its size, from which a search starts.</param>
internal class TimeLaw(Func<double, Sides> at, double scale)
{
    private const double Resolution = 1e-14;

    public static TimeLaw Zero { get; } = new(_ => new Sides(1, 0), 1);

    public double Scale => scale;

    /// <summary>One of several times, drawn in proportion to their weights.</summary>
    public static TimeLaw Mix(params IEnumerable<(double Weight, TimeLaw Law)> weighted)
    {
        (double Weight, TimeLaw Law)[] parts = [.. weighted.Where(part => part.Weight > 0)];
        if (parts.DistinctBy(part => part.Law).Count() == 1)
            return parts[0].Law;
        double total = parts.Sum(part => part.Weight);
        return new TimeLaw(
            time => parts.Aggregate(default(Sides), (sum, part) => sum + (part.Weight / total * part.Law.At(time))),
            parts.Where(part => part.Law != Zero).Min(part => part.Law.Scale)
        );
    }

    /// <exception cref="NoAnswerException">It would take too much work, or lose its digits.</exception>
    public Sides At(double time) => at(time);

    public virtual CheckedValue ShareWithin(double time) => new(Math.Clamp(At(time).Within, 0, 1));

    /// <summary>The least time within which so many percent fall, by bisection, which copes with jumps.</summary>
    public virtual CheckedValue Percentile(double percent)
    {
        // In binary, 100 - 99.9999999999 has only four right digits.
        double tail = Math.Max(Complement(percent), 100 - percent > 1e-12 ? 0 : 100 - percent) / 100;
        bool IsReached(double time) => percent < 50 ? At(time).Within >= percent / 100 : At(time).Beyond <= tail;
        if (IsReached(0))
            return new(0);
        var (low, high) = (0.0, scale);
        while (!IsReached(high))
        {
            (low, high) = (high, 2 * high);
            if (!double.IsFinite(high))
                throw new NoAnswerException("the percentile lies too far out");
        }

        while (high - low > Resolution * high && double.IsNormal(high))
        {
            double middle = (low + high) / 2;
            (low, high) = IsReached(middle) ? (low, middle) : (middle, high);
        }

        // A percentile that is a constant time should read as that time.
        return new(double.Parse(high.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));
    }

    private static double Complement(double percent) => (double)(100 - (decimal)percent);
}
