using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>The values among which a search looks: listed ones, whole ones, or all with five digits.</summary>
internal sealed record SearchRange(double From, double To)
{
    private const int Digits = 5;

    /// <summary>No two rungs of the ladder are further apart than this part of the range.</summary>
    private const int Parts = 8;

    public double[]? Listed { get; init; }

    public bool IsWhole { get; init; }

    /// <summary>Whether the model would take values between the whole ones too.</summary>
    public bool IsContinuous { get; init; }

    public double Width => To - From;

    /// <summary>The number of values, if they are listed or whole.</summary>
    public double Count => Listed?.Length ?? (Width + 1);

    /// <param name="varied">What was asked for.</param>
    /// <param name="inModel">The model's own value of the parameter.</param>
    /// <param name="isValid">Whether the model takes a value.</param>
    public static SearchRange Of(Variation varied, double? inModel, Func<double, bool> isValid)
    {
        if (varied.Range is not var (from, to, isWrittenWhole))
            return OfList(varied);
        var whole = new SearchRange(Math.Ceiling(from), Math.Floor(to)) { IsWhole = true };
        var real = new SearchRange(from, to) { IsContinuous = true };
        double fraction = Math.Min(1, to - from) / Math.PI / Parts;
        bool takesFractions = real.Ladder().Any(value => isValid(value + fraction) && fraction > 0);
        if (!takesFractions)
            return whole.Width >= 0 ? whole : real;
        bool isMeantReal = !isWrittenWhole || inModel % 1 is not (0 or null) || to - from <= 1;
        return isMeantReal ? real : whole with { IsContinuous = true };
    }

    /// <summary>A listed or whole value, counted from 0.</summary>
    public double At(double index) => Listed?[(int)index] ?? (From + index);

    /// <summary>
    /// Values from one end to the other. Whole ones start close together, since small models are the cheap ones.
    /// </summary>
    public IEnumerable<double> Ladder()
    {
        if (Listed is null && !IsWhole)
            return Enumerable.Range(0, Parts + 1).Select(RealRung).Distinct();
        List<double> rungs = [];
        double longest = Math.Max(2, Math.Ceiling(Count / Parts));
        for (double index = 0; index < Count - 1; index += Math.Clamp(index, 1, longest))
            rungs.Add(At(index));
        return [.. rungs, To];
    }

    /// <summary>A value near the middle of two; null if there is none between them.</summary>
    public double? Between(double first, double second)
    {
        double middle = Nearest((first / 2) + (second / 2));
        return middle > Math.Min(first, second) && middle < Math.Max(first, second) ? middle : null;
    }

    private static SearchRange OfList(Variation varied)
    {
        double NumberIn(string text) =>
            Expression.IsNumber(text, out double number)
                ? number
                : throw new SojournException($"{Faults.Quote(text)} is not a number; sweep can compare words");
        double[] values = [.. varied.Values.Select(NumberIn).Order()];
        return new SearchRange(values[0], values[^1]) { Listed = values };
    }

    private double RealRung(int part) =>
        part switch
        {
            0 => From,
            Parts => To,
            _ => Math.Clamp(Nearest(double.Lerp(From, To, (double)part / Parts)), From, To),
        };

    private double Nearest(double value)
    {
        if (Listed is not null)
            return Listed.MinBy(listed => Math.Abs(listed - value));
        if (IsWhole)
            return Math.Floor(value);
        if (Math.Abs(value) < 1e-12 * Width)
            return 0;
        double sharedByAll = Width > 0 ? Math.Log10(Math.Max(1, Math.Abs(value) / Width)) : 0;
        return Setting.Round(value, Math.Min(Digits + (int)sharedByAll, 15));
    }
}
