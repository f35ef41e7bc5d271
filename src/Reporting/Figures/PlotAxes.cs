using OxyPlot;
using OxyPlot.Axes;
using Sojourn.Formats;

namespace Sojourn.Reporting;

/// <summary>Makes OxyPlot's axes: their ranges, ticks and labels.</summary>
internal static class PlotAxes
{
    private const int LongestLabel = 44;

    /// <summary>About how many letters fit along the bottom of a plot.</summary>
    private const int LettersAcross = 58;

    public static Axis Make(ChartAxis axis, AxisPosition position, IEnumerable<double> values)
    {
        Axis made = axis.IsLog ? new LogarithmicAxis() : new LinearAxis();
        made.Position = position;
        made.Title = Label(axis.Label);
        made.ClipTitle = false;
        made.AxisTitleDistance = position == AxisPosition.Left ? 12 : 4;
        made.MinorTickSize = 0;
        made.MajorTickSize = 4;
        var shown = values.Where(value => double.IsFinite(value) && (value > 0 || !axis.IsLog));
        if (axis.Categories is { } names)
            ShowCategories(made, names);
        else
            ShowNumbers(made, axis, [.. shown.DefaultIfEmpty(1)]);
        return made;
    }

    /// <summary>OxyPlot reads ^{ and _{ as markup, so an invisible joiner keeps a user's text as typed.</summary>
    public static string Label(string text)
    {
        string shortened = text.Length > LongestLabel ? text[..(LongestLabel - 1)] + "…" : text;
        return Svg.Legal(shortened).Replace("{", "\u2060{", StringComparison.Ordinal);
    }

    private static void ShowCategories(Axis made, IReadOnlyList<string> names)
    {
        made.Minimum = -0.5;
        made.Maximum = names.Count - 0.5;
        made.MajorStep = 1 + (names.Count / 21);
        made.LabelFormatter = value => Label(names.ElementAtOrDefault((int)Math.Round(value)) ?? "");
        bool isCrowded = names.Count * names.Max(name => name.Length + 1) > LettersAcross * made.MajorStep;
        made.Angle = made.Position == AxisPosition.Bottom && isCrowded ? -35 : 0;
    }

    private static void ShowNumbers(Axis made, ChartAxis axis, double[] values)
    {
        double low = values.Min();
        double high = values.Max();
        (made.Minimum, made.Maximum) = axis.IsLog ? LogRange(low, high) : LinearRange(low, high, axis.IsPercent);
        made.LabelFormatter = value => TickLabel(axis, value, high - low);
        made.MajorGridlineStyle = LineStyle.Solid;
        made.MajorGridlineColor = OxyColor.Parse("#E8E8E8");
        made.IntervalLength = made.Position == AxisPosition.Left ? 36 : 56;
        bool counts = !axis.IsLog && !axis.IsPercent && high > low && values.All(double.IsInteger);
        made.MinimumMajorStep = made.Position == AxisPosition.Bottom && counts ? 1 : 0;
    }

    private static (double Low, double High) LogRange(double low, double high)
    {
        double margin = Math.Max(1.1, Math.Pow(high / low, 0.05));
        return (low / margin, high * margin);
    }

    private static (double Low, double High) LinearRange(double low, double high, bool isPercent)
    {
        bool isFlat = high - low <= 1e-6 * Math.Abs(high);
        double whenFlat = isFlat ? Math.Max(0.05 * Math.Abs(high), 1e-100) : 0;
        double margin = Math.Max(0.05 * (high - low), isPercent ? 1e-5 : whenFlat);
        return (low - margin, high + margin);
    }

    private static string TickLabel(ChartAxis axis, double value, double span)
    {
        if (axis.IsPercent)
            return Digits.Significant(Math.Round(100 * value, 9)) + "%";
        bool isRoundedZero = !axis.IsLog && Math.Abs(value) < 1e-9 * span;
        return Digits.Significant(isRoundedZero ? 0 : value);
    }
}
