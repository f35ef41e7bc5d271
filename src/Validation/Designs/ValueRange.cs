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
}

/// <summary>Listed values, each as likely as another.</summary>
internal sealed record Choices(IReadOnlyList<Setting> Values) : ValueRange
{
    public override Setting At(double point) => Values[Math.Min((int)(point * Values.Count), Values.Count - 1)];
}

/// <summary>All values between two ends.</summary>
internal sealed record Interval(double From, double To, Scale Scale, Node Source) : ValueRange
{
    /// <summary>Sampled values are cut to this many digits, so that they can be typed into a table of predictions.</summary>
    private const int SampledDigits = 6;

    public override Setting At(double point)
    {
        if (Scale == Scale.Integer)
            return Setting.Of(Math.Min(Math.Floor(From + (point * (To - From + 1))), To), Source);
        int digits =
            SampledDigits
            + (Scale == Scale.Linear && To != From ? (int)Math.Log10(Math.Max(1, Math.Abs(To / (To - From)))) : 0);
        return Setting.Of(
            Math.Clamp(
                Setting.Rounded(Between(point), Math.Min(digits, 15), Source).Number!.Value,
                Math.Min(From, To),
                Math.Max(From, To)
            ),
            Source
        );
    }

    /// <summary>One of <paramref name="steps"/> evenly spaced values, the ends included.</summary>
    public Setting Step(long index, long steps)
    {
        double value = Between(steps == 1 ? 0 : (double)index / (steps - 1));
        return Scale == Scale.Integer
            ? Setting.Of(Math.Round(value), Source)
            : Setting.Rounded(
                Math.Abs(value) < 1e-14 * Math.Abs(To - From) && Scale == Scale.Linear ? 0 : value,
                13,
                Source
            );
    }

    private double Between(double point) =>
        Scale == Scale.Log ? From * Math.Pow(To / From, point) : double.Lerp(From, To, point);
}
