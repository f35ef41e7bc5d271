using Sojourn.Formats;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>What the order of a log shows: how its times or its rate move along it.</summary>
internal sealed class OrderCharts(LogFit fit)
{
    private readonly TimeLog log = fit.Log;
    private readonly string unit = fit.Log.Unit is null ? "" : $" ({FitFindings.UnitOf(fit.Log)})";

    private int Stretches => Math.Clamp(log.Values.Length / 20, 2, 60);

    private ChartAxis RateAxis =>
        new($"arrivals per {(log.Unit is null ? "unit of time" : FitFindings.UnitOf(log)[..^1])}") { FromZero = true };

    public Chart Means()
    {
        int size = (log.Values.Length + Stretches - 1) / Stretches;
        var means = log
            .Values.Chunk(size)
            .Select((part, i) => new Dot((i * size) + (part.Length / 2.0), part.Average()));
        var mean = new ChartAxis($"mean time{unit}") { FromZero = true };
        return new Chart(new ChartAxis("row"), mean, [new("", Curve.Reference, Stroke.LineAndMarkers, [.. means])]);
    }

    public Chart Rates()
    {
        var (width, columns) = RateColumns(log.Values.Sum());
        double[] counts = new double[columns];
        double moment = 0;
        foreach (double gap in log.Values)
        {
            moment += gap;
            int column = (int)(moment / width);
            if (column < columns)
                counts[column]++;
        }

        var (axis, length) = TimeAxis("since the first arrival", width * columns);
        Dot[] rates =
        [
            .. counts.Select(
                (count, i) => new Dot((i + 0.5) * width / length, count / width) { Span = width / length }
            ),
        ];
        return new Chart(axis, RateAxis, [new("", Curve.Reference, Stroke.Columns, rates)]);
    }

    public Chart Schedule()
    {
        var periods = fit.Diagnosis.Periods;
        var (axis, length) = TimeAxis($"from {fit.Paste.StartOf(periods[0])}", periods.Sum(period => period.Length));
        Dot Level(RatePeriod period) =>
            new((period.Start + (period.Length / 2)) / length, period.Rate)
            {
                Span = period.Length / length,
                Note = $"{FitFindings.Short(period.Rate)} from {fit.Paste.StartOf(period)}",
            };
        return new Chart(axis, RateAxis, [new("", 0, Stroke.Columns, [.. periods.Select(Level)])]);
    }

    /// <summary>Columns that cut a long log's days at shifting hours would show swings that are not there.</summary>
    private (double Width, int Columns) RateColumns(double span)
    {
        if (log.Day is not double day || span < 7 * day)
            return (span / Stretches, Stretches);
        double width = day * Math.Ceiling(span / Stretches / day);
        return (width, (int)(span / width));
    }

    /// <summary>A long stretch is shown in hours or days, whatever the log's unit.</summary>
    private (ChartAxis Axis, double Length) TimeAxis(string origin, double span) =>
        (span / log.Day) switch
        {
            > 3 => (new ChartAxis($"days {origin}"), log.Day!.Value),
            > 0.1 => (new ChartAxis($"hours {origin}"), log.Day!.Value / 24),
            _ => (new ChartAxis($"time {origin}{unit}"), 1),
        };
}
