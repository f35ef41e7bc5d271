using System.Diagnostics;
using Sojourn.Formats;

namespace Sojourn.Validation;

/// <summary>How values are spread between two ends.</summary>
internal enum Scale
{
    Linear,
    Log,
    Integer,
}

/// <summary>The values that one parameter may take, laid along the unit interval.</summary>
internal abstract record ValueRange
{
    /// <summary>The value at a point from 0 to 1.</summary>
    public abstract Setting At(double point);

    /// <summary>One of the values of a grid that has <paramref name="steps"/> of them, the ends included.</summary>
    public abstract Setting Step(long index, long steps);
}

/// <summary>Listed values, each as likely as another.</summary>
internal sealed record Choices(IReadOnlyList<Setting> Values) : ValueRange
{
    public override Setting At(double point) => Values[Math.Min((int)(point * Values.Count), Values.Count - 1)];

    public override Setting Step(long index, long steps) => Values[(int)index];
}

/// <summary>All values between two ends.</summary>
internal sealed record Interval(double From, double To, Scale Scale, Node Source) : ValueRange
{
    /// <summary>
    /// Sampled values are cut to this many digits, so that they can be typed into a table of predictions.
    /// </summary>
    private const int SampledDigits = 6;
    private const int GridDigits = 13;
    private const int MaxDigits = 15;

    public override Setting At(double point)
    {
        if (Scale == Scale.Integer)
            return Setting.Of(Math.Min(Math.Floor(From + (point * (To - From + 1))), To), Source);
        double value = Setting.Round(Between(point), Math.Min(SampledDigits + SharedDigits(), MaxDigits));
        return Setting.Of(Math.Clamp(value, Math.Min(From, To), Math.Max(From, To)), Source);
    }

    public override Setting Step(long index, long steps)
    {
        double value = Between(steps == 1 ? 0 : (double)index / (steps - 1));
        if (Scale == Scale.Integer)
            return Setting.Of(Math.Round(value), Source);
        bool isZeroButForRounding = Scale == Scale.Linear && Math.Abs(value) < 1e-14 * Math.Abs(To - From);
        return Setting.Of(isZeroButForRounding ? 0 : Setting.Round(value, GridDigits), Source);
    }

    /// <summary>The leading digits that all values of a narrow range have in common.</summary>
    private int SharedDigits() =>
        Scale == Scale.Linear && To != From ? (int)Math.Log10(Math.Max(1, Math.Abs(To / (To - From)))) : 0;

    private double Between(double point) =>
        Scale switch
        {
            Scale.Linear or Scale.Integer => double.Lerp(From, To, point),
            Scale.Log => From * Math.Pow(To / From, point),
            _ => throw new UnreachableException($"The scale {Scale} has no spacing."),
        };
}
