using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>Draws the distributions of queues and of times.</summary>
internal static class SpreadFigures
{
    private const int MostColumns = 60;
    private const int MostLabelled = 12;
    private const int MostRivals = 3;

    /// <summary>The chance that may be left out at each end of a queue's states.</summary>
    private const double NegligibleTail = 0.001;

    public static IEnumerable<Figure> Of(ModelAnswer answer) =>
        answer.Spreads.Select(spread => spread.IsOfQueue ? OfQueue(answer, spread) : OfTime(answer, spread));

    /// <summary>Says which stations are left out.</summary>
    public static string Scope(ModelAnswer answer)
    {
        string[] shown = answer.StationsInDetail;
        int queues = answer.Network.Stations.Count(station => !station.IsDelay);
        string which = answer.Loads.Length > 0 ? "busiest" : "first";
        var timed = answer.Spreads.Where(spread => !spread.IsOfQueue).Select(spread => spread.Mean.Station);
        string untimed = string.Join(", ", shown.Except(timed));
        return (queues > shown.Length ? $"These are the {shown.Length} {which} of {queues} queues. " : "")
            + (
                untimed.Length > 0
                    ? $"No wait is drawn for {untimed}, where nobody waits, or too few do to be measured."
                    : ""
            );
    }

    private static Figure OfQueue(ModelAnswer answer, Spread spread)
    {
        var (low, high) = LikelyRange(spread.Points);
        int width = ((high - low) / MostColumns) + 1;
        string station = spread.Mean.Station!;
        Dot[] Binned(Result[] states) =>
            [
                .. states
                    .Where(state => StateOf(state) >= low && (StateOf(state) - low) / width <= (high - low) / width)
                    .GroupBy(state => (StateOf(state) - low) / width)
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
        string caption = $"The number at {station}, waiting or in service. {Source(answer, spread)}{grouped}";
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

    private static Figure OfTime(ModelAnswer answer, Spread spread)
    {
        bool isWait = spread.Mean.Metric == Metric.WaitingTime;
        double end = EndOfRise(spread.Points);
        var classes = spread.Points.GroupBy(point => point.Measure.Class).ToArray();
        Curve CurveOf(IGrouping<string?, Result> points, int place)
        {
            string label = classes.Length == 1 ? answer.LabelOf(spread.Source) : points.Key ?? "(all classes)";
            int style = points.Key is null ? Curve.Reference : place - 1;
            return new Curve(
                label,
                style,
                Stroke.LineAndMarkers,
                [.. points.Where(point => point.Measure.Level <= end).Select(DotOf)]
            )
            {
                HasBand = true,
            };
        }

        var across = new ChartAxis(isWait ? $"wait at {spread.Mean.Station}" : "response time");
        var up = new ChartAxis(isWait ? "share that waits no longer" : "share that takes no longer", IsPercent: true);
        string what = isWait
            ? $"The share of arrivals at {spread.Mean.Station} that wait no longer than each time."
            : "The share of customers that get through the whole network, or round it, within each time.";
        string unserved = LosesSome(answer.Solution, spread.Mean.Station) ? " The unserved count as late." : "";
        var chart = new Chart(across, up, [.. classes.Select(CurveOf)]);
        return ModelWording.Captioned(Plotter.Draw(chart), $"{what}{unserved} {Source(answer, spread)}");
    }

    /// <summary>The time by which every class has made all but a thousandth of its rise.</summary>
    private static double EndOfRise(Result[] shares)
    {
        static double EndOf(Result[] own)
        {
            double nearTop = own[^1].Value - (NegligibleTail * (own[^1].Value - own[0].Value));
            return own.Skip(1).FirstOrDefault(share => share.Value >= nearTop, own[^1]).Measure.Level!.Value;
        }

        return shares.GroupBy(share => share.Measure.Class).Max(own => EndOf([.. own]));
    }

    private static Dot DotOf(Result share)
    {
        double time = share.Measure.Level!.Value;
        string note = $"within {Digits.Significant(time)}\n{Digits.WithInterval(share.Value, share.HalfWidth)}";
        return new Dot(time, share.Value, share.HalfWidth ?? 0) { Note = note };
    }

    private static bool LosesSome(Solution solution, string? station) =>
        solution.Results.Any(result =>
            result.Measure.Station == station && result.Measure.Metric.IsShareUnserved() && result.Value > 0
        );

    private static string Source(ModelAnswer answer, Spread spread) =>
        spread.Source.Run is { } run
            ? $"Simulated ({ModelWording.Describe(run)}), with {answer.Level} intervals."
            : $"Exact, by {spread.Source.Method}.";
}
