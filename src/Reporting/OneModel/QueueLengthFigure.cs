using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>Draws the distribution of the number present at a station.</summary>
internal static class QueueLengthFigure
{
    private const int MostColumns = 60;
    private const int MostLabelled = 12;
    private const int MostRivals = 3;

    /// <summary>The chance that may be left out at each end of a queue's states.</summary>
    private const double NegligibleTail = 0.001;

    public static Figure Of(ModelAnswer answer, Spread spread)
    {
        var (low, high) = LikelyRange(spread.Points);
        int width = ((high - low) / MostColumns) + 1;
        string station = spread.Mean.Station!;
        int ColumnOf(int state) => (state - low) / width;
        Dot[] Binned(Result[] states) =>
            [
                .. states
                    .Where(state => StateOf(state) >= low)
                    .GroupBy(state => ColumnOf(StateOf(state)))
                    .Where(bin => bin.Key <= ColumnOf(high))
                    .Select(bin => DotOf([.. bin], low + (bin.Key * width), width)),
            ];
        Curve Beside(Solution other) =>
            new(answer.LabelOf(other), answer.StyleOf(other), Stroke.Markers, Binned(Spread.StatesIn(other, station)));

        var others = answer.Rivals.Where(rival => rival.Kind != SolutionKind.Exact).Prepend(answer.Solution);
        var beside = others.Where(other => other.Method != spread.Source.Method).Select(Beside);
        Curve[] curves =
        [
            new(answer.LabelOf(spread.Source), Curve.Reference, Stroke.Columns, Binned(spread.Points)),
            .. beside.Where(curve => curve.Dots.Count > 0).Take(MostRivals),
        ];
        var chart = new Chart(AxisOfStates(station, low, high), new("share of the time", IsPercent: true), curves);
        string grouped = width > 1 ? $" A column holds {width} numbers." : "";
        string caption =
            $"The number present at {station}, including those at its servers. {answer.SourceOf(spread)}{grouped}";
        return ModelWording.Captioned(Plotter.Draw(chart), caption + Beyond(curves[0]));
    }

    /// <summary>A short axis of numbers would be labelled at the halves too.</summary>
    private static ChartAxis AxisOfStates(string station, int low, int high)
    {
        bool isShort = low == 0 && high < MostLabelled;
        string[]? labels = isShort ? [.. Enumerable.Range(0, high + 1).Select(state => $"{state}")] : null;
        return new ChartAxis($"customers at {station}") { Categories = labels };
    }

    /// <summary>The half-widths of a column's states are added, which is cautious.</summary>
    private static Dot DotOf(Result[] states, int first, int width)
    {
        double chance = states.Sum(state => state.Value);
        double halfWidth = states.Sum(state => state.HalfWidth ?? 0);
        string numbers = width > 1 ? $"{first} to {first + width - 1}" : $"{first}";
        string note = $"{numbers} present\n{Digits.Percent(chance, halfWidth)} of the time";
        return new Dot(first + ((width - 1) / 2.0), chance, halfWidth) { Span = width, Note = note };
    }

    private static (int Low, int High) LikelyRange(Result[] states)
    {
        int Quantile(double level)
        {
            double reached = 0;
            return StateOf(states.FirstOrDefault(state => (reached += state.Value) >= level, states[^1]));
        }

        int high = Quantile(1 - NegligibleTail);
        int low = Quantile(NegligibleTail);
        return (low < high / 4 || high < MostLabelled ? 0 : low, Math.Max(high, 1));
    }

    /// <summary>A method may list only the first states of a long queue.</summary>
    private static string Beyond(Curve columns)
    {
        double unseen = 1 - columns.Dots.Sum(dot => dot.Y);
        return unseen > 10 * NegligibleTail ? $" Larger numbers take {Digits.Percent(unseen)} of the time." : "";
    }

    private static int StateOf(Result state) => state.Measure.State!.Value;
}
