using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>Draws the distribution of a wait or a response time, as the share within each time.</summary>
internal static class ServiceLevelFigure
{
    private const double NegligibleRise = 0.001;

    public static Figure Of(ModelAnswer answer, Spread spread)
    {
        bool isWait = spread.Mean.Metric == Metric.WaitingTime;
        double end = EndOfRise(spread.Points);
        var classes = spread.Points.GroupBy(point => point.Measure.Class).ToArray();
        Curve CurveOf(IGrouping<string?, Result> points, int place)
        {
            string label = classes.Length == 1 ? answer.LabelOf(spread.Source) : points.Key ?? "(all classes)";
            int style = points.Key is null ? Curve.Reference : place - 1;
            Dot[] dots = [.. points.Where(point => point.Measure.Level <= end).Select(DotOf)];
            return new Curve(label, style, Stroke.LineAndMarkers, dots) { HasBand = true };
        }

        var across = new ChartAxis(isWait ? $"wait at {spread.Mean.Station}" : "response time");
        var up = new ChartAxis(isWait ? "share that waits no longer" : "share that takes no longer", IsPercent: true);
        string what = isWait
            ? $"The share of arrivals at {spread.Mean.Station} that wait no longer than each time."
            : "The share of customers that get through the whole network, or round it, within each time.";
        string unserved = LosesSome(answer.Solution, spread.Mean.Station) ? " The unserved count as late." : "";
        var chart = new Chart(across, up with { FromZero = true }, [.. classes.Select(CurveOf)]);
        return ModelWording.Captioned(Plotter.Draw(chart), $"{what}{unserved} {answer.SourceOf(spread)}");
    }

    /// <summary>The time by which every class has made all but a thousandth of its rise.</summary>
    private static double EndOfRise(Result[] shares)
    {
        static double EndOf(Result[] own)
        {
            double nearTop = own[^1].Value - (NegligibleRise * (own[^1].Value - own[0].Value));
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
}
