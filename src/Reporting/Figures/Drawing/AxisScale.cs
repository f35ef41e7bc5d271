using Sojourn.Formats;

namespace Sojourn.Reporting;

/// <summary>A value that an axis labels.</summary>
internal readonly record struct Tick(double Value, string Label);

/// <summary>An axis's range, and the round values along it.</summary>
internal sealed class AxisScale
{
    private const double Margin = 0.05;

    private readonly ChartAxis axis;
    private readonly bool counts;
    private readonly double low;
    private readonly double high;

    /// <param name="axis">The axis.</param>
    /// <param name="values">What it must show.</param>
    /// <param name="isTight">Whether it ends where the values do, as it should under steps.</param>
    public AxisScale(ChartAxis axis, IEnumerable<double> values, bool isTight = false)
    {
        this.axis = axis with { IsLog = axis.IsLog && axis.Categories is null };
        double[] shown = [.. values.Where(axis.CanShow).DefaultIfEmpty(1)];
        var (least, most) = (shown.Min(), shown.Max());
        counts = !axis.IsPercent && most > least && shown.All(double.IsInteger);
        if (axis.Categories is { } names)
            (low, high) = (-0.5, names.Count - 0.5);
        else if (isTight && most > least)
            (low, high) = (least, most);
        else
            (low, high) = axis.IsLog ? LogRange(least, most) : LinearRange(least, most);
    }

    /// <summary>How far along the axis a value lies, from 0 to 1. What lies beyond an end is put at that end.</summary>
    public double Share(double value)
    {
        double kept = Math.Clamp(value, low, high);
        return axis.IsLog ? Math.Log(kept / low) / Math.Log(high / low) : (kept - low) / (high - low);
    }

    /// <summary>The densest round ticks whose labels stay apart.</summary>
    /// <param name="length">The length of the axis.</param>
    /// <param name="room">The length that a label takes along it.</param>
    public Tick[] Ticks(double length, Func<string, double> room)
    {
        bool AreApart(Tick first, Tick next) =>
            length * (Share(next.Value) - Share(first.Value)) >= (room(first.Label) + room(next.Label)) / 2;
        return Choices().First(ticks => ticks.Zip(ticks.Skip(1), AreApart).All(apart => apart));
    }

    public string Describe(double value) =>
        axis.Categories?.ElementAtOrDefault((int)Math.Round(value))
        ?? (axis.IsPercent ? Digits.Percent(value) : Digits.Significant(value, 4));

    private static (double Low, double High) LogRange(double least, double most)
    {
        double margin = Math.Max(1.1, Math.Pow(most / least, Margin));
        return (least / margin, most * margin);
    }

    private static IEnumerable<double> Multiples(double step, double from, double to)
    {
        for (double count = Math.Ceiling((from / step) - 1e-9); count <= (to / step) + 1e-9; count++)
            yield return count * step;
    }

    private (double Low, double High) LinearRange(double least, double most)
    {
        if (axis.FromZero)
            (least, most) = (Math.Min(0, least), Math.Max(0, most));
        bool isFlat = most - least <= 1e-6 * Math.Abs(most);
        double whenFlat = most == 0 ? 1 : Math.Max(Margin * Math.Abs(most), 1e-100);
        double margin = Math.Max(Margin * (most - least), isFlat ? whenFlat : 0);
        if (axis.IsPercent)
            margin = Math.Max(isFlat ? Margin * Math.Abs(most) : margin, 1e-5);
        return (axis.FromZero && least == 0 ? 0 : least - margin, most + margin);
    }

    /// <summary>Ever sparser sets of ticks, without end.</summary>
    private IEnumerable<Tick[]> Choices()
    {
        if (axis.Categories is { } names)
        {
            Tick[] all = [.. names.Select((name, place) => new Tick(place, name))];
            return Enumerable
                .InfiniteSequence(1, 1)
                .Select(step => all.Where(tick => tick.Value % step == 0).ToArray());
        }

        var choices = axis.IsLog && high > 8 * low ? LogChoices() : LinearChoices();
        return choices.Select(values => values.Select(value => new Tick(value, Label(value))).ToArray());
    }

    private IEnumerable<IEnumerable<double>> LinearChoices()
    {
        for (int power = (int)Math.Floor(Math.Log10((high - low) / 12)); ; power++)
        {
            foreach (int digit in (int[])[1, 2, 5])
            {
                if (power >= 0 || !counts)
                    yield return Multiples(digit * Math.Pow(10, power), low, high);
            }
        }
    }

    private IEnumerable<IEnumerable<double>> LogChoices()
    {
        IEnumerable<double> Every(int decades, params int[] digits) =>
            Multiples(decades, Math.Log10(low) - 1, Math.Log10(high))
                .SelectMany(power => digits.Select(digit => digit * Math.Pow(10, power)))
                .Where(value => value >= low && value <= high);

        yield return Every(1, 1, 2, 5);
        yield return Every(1, 1, 3);
        for (int decades = 1; ; decades++)
            yield return Every(decades, 1);
    }

    private string Label(double value) =>
        axis.IsPercent ? Digits.Significant(100 * value, 9) + "%" : Digits.Significant(value, 9);
}
