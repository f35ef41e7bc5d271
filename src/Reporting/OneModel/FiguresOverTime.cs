using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Reporting;

/// <summary>Draws the figures of a schedule against time, beside the arrivals and the shifts that cause them.</summary>
internal sealed class FiguresOverTime
{
    private const int MostFigures = 16;
    private const int MostRivals = 4;

    /// <summary>More periods than this are drawn as a line, with no mark on each.</summary>
    private const int MostSteps = 100;

    private readonly ModelAnswer answer;
    private readonly IReadOnlyList<Period> periods;
    private readonly double[] starts;

    private FiguresOverTime(ModelAnswer answer, Schedule schedule)
    {
        this.answer = answer;
        periods = schedule.Periods;
        starts = schedule.Starts();
    }

    private Stroke Stroke => periods.Count > MostSteps ? Stroke.Line : Stroke.Steps;

    public static IEnumerable<Figure> Of(ModelAnswer answer) =>
        answer.Network.Schedule is { } schedule ? new FiguresOverTime(answer, schedule).All().Take(MostFigures) : [];

    private static Figure Drawn(string up, Curve[] curves, string caption)
    {
        var chart = new Chart(new ChartAxis("time"), new ChartAxis(up) { FromZero = true }, curves);
        return ModelWording.Captioned(Plotter.Draw(chart), caption);
    }

    private IEnumerable<Figure> All()
    {
        MetricName[] metrics =
        [
            .. answer.Requested,
            Metric.WaitingTime,
            Metric.Utilization,
            Metric.Population,
            Metric.AbandonmentProbability,
            Metric.BalkingProbability,
            Metric.LossProbability,
        ];
        var atStations =
            from station in answer.StationsInDetail
            from metric in metrics.Distinct()
            select metric.At(station);
        bool isOneQueue = answer.Network.Stations is [{ IsDelay: false }];
        Measure[] endToEnd = isOneQueue ? [] : [new(Metric.ResponseTime), new(Metric.Population)];
        var outcomes = endToEnd.Concat(atStations).Select(OfMeasure);
        return outcomes.Prepend(Shifts()).Prepend(Arrivals()).OfType<Figure>();
    }

    private Figure? Arrivals()
    {
        var entries = Enumerable.Range(0, answer.Network.Graph.Entries.Length);
        double[][] streams = [.. entries.Select(answer.Network.Timetable!.RatesOf).OfType<double[]>()];
        if (streams.Length == 0)
            return null;
        var dots = periods.Select((_, period) => DotAt(period, streams.Sum(rates => rates[period]), null));
        Curve[] curves = [new("", Curve.Reference, Stroke, [.. dots])];
        return Drawn("arrival rate", curves, "The rate of the arrivals that the schedule sets, all streams together.");
    }

    private Figure? Shifts()
    {
        var timetable = answer.Network.Timetable!;
        Curve CurveOf(int station, int style)
        {
            var dots = periods.Select((_, period) => DotAt(period, timetable.Servers(station, period), null));
            return new Curve(answer.Network.Stations[station].Name, style, Stroke, [.. dots]);
        }

        Curve[] curves =
        [
            .. answer.StationsInDetail.Select(answer.Network.IndexOf).Where(timetable.HasShifts).Select(CurveOf),
        ];
        return curves.Length > 0 ? Drawn("servers", curves, "The servers on each shift.") : null;
    }

    private Figure? OfMeasure(Measure measure)
    {
        Curve CurveOf(Solution solution, int style)
        {
            var given = periods.Select((_, period) => solution.Find(measure with { Period = period + 1 }));
            var known = given.OfType<Result>().Where(result => double.IsFinite(result.Value));
            var dots = known.Select(result => DotAt(result.Measure.Period!.Value - 1, result.Value, result.HalfWidth));
            return new Curve(answer.LabelOf(solution), style, Stroke, [.. dots]) { HasBand = true };
        }

        var own = CurveOf(answer.Solution, Curve.Reference);
        if (!own.Dots.Any(dot => dot.Y > 0))
            return null;
        var rivals = answer.Rivals.Select(rival => CurveOf(rival, answer.StyleOf(rival)));
        string name = ModelWording.Words(measure.MetricName);
        bool isServiceLevel = measure.Metric.IsShareWithin();
        var worst = own.Dots.MaxBy(dot => isServiceLevel ? -dot.Y : dot.Y);
        double start = worst.X - (worst.Span / 2);
        string caption =
            $"The {name} {ModelWording.Where(measure.Station)}, for each period as a whole. "
            + $"It is {(isServiceLevel ? "lowest" : "highest")} in the period from time {Digits.Significant(start)}, "
            + $"at {Digits.WithInterval(worst.Y, worst.HalfWidth)}{answer.Reservation}.";
        return Drawn(name, [own, .. rivals.Where(curve => curve.Dots.Count > 0).Take(MostRivals)], caption);
    }

    private Dot DotAt(int period, double value, double? halfWidth)
    {
        double length = periods[period].Length;
        string when = $"period {period + 1}, from {Digits.Significant(starts[period])}";
        string note = periods.Count > MostSteps ? "" : $"{when}\n{Digits.WithInterval(value, halfWidth)}";
        return new Dot(starts[period] + (length / 2), value, halfWidth ?? 0) { Span = length, Note = note };
    }
}
