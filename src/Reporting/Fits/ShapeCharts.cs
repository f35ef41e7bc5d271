using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>The measured times against the first few fits: their histogram, quantiles and tail.</summary>
internal sealed class ShapeCharts(LogFit fit)
{
    private const int FitsDrawn = 3;
    private const int CurvePoints = 160;
    private const int Markers = 45;
    private const double ShareInHistogram = 0.995;
    private const string Measured = "measured";

    private readonly GroupedTimes times = fit.Times;
    private readonly string unit = fit.Log.Unit is null ? "" : $" ({FitFindings.UnitOf(fit.Log)})";

    /// <summary>Whether most times would crowd into the first column of a linear axis.</summary>
    private bool IsSkewed => Quantile(0.5) > 10 * times.Step && Quantile(ShareInHistogram) > 25 * Quantile(0.5);

    private double LeastPositive => times.Rising[times.Zeros];

    private string Name => fit.Log.Kind == Formats.LogKind.Durations ? "time" : "gap";

    private ChartAxis TimeAxis => new(Name + unit, IsSkewed);

    public Chart Histogram()
    {
        int columns = (int)Math.Clamp(Math.Sqrt(times.Count), 5, 50);
        double high = times.Count < 1_000 ? times.Rising[^1] : Quantile(ShareInHistogram);
        var edge = IsSkewed ? GeometricEdges(columns, high) : EvenEdges(columns, high);
        int used = Enumerable.Range(1, 2 * columns).FirstOrDefault(column => edge(column) >= high, columns);
        Dot Column(double place, Func<double, double> shareBelow)
        {
            var (from, to) = (edge(place), edge(place + 1));
            double width = IsSkewed ? Math.Log10(to / from) : to - from;
            return new Dot((from + to) / 2, (shareBelow(to) - shareBelow(from)) / width) { Span = to - from };
        }

        // A fitted curve is the height of a column that slides along, so it is rounded and smoothed as the times are.
        Dot[] Sliding(FittedTime fitted)
        {
            var recorded = times.AsRecorded(fitted.Distribution);
            var slid = Generate.LinearSpaced(CurvePoints, 0, used - 1).Select(at => Column(at, x => recorded(x).Below));
            return [.. slid.Where(dot => dot.Span > 0).Select(dot => dot with { Span = 0, Note = "" }).Distinct()];
        }

        Dot[] counted = [.. Enumerable.Range(0, used).Select(at => Column(at, ShareBelow)).Where(dot => dot.Span > 0)];
        var density = new ChartAxis(IsSkewed ? "share per factor of ten" : "density");
        return new Chart(
            TimeAxis,
            density,
            [new(Measured, Curve.Reference, Stroke.Columns, counted), .. Fitted(Sliding)]
        );
    }

    public Chart Quantiles()
    {
        int[] ranks = [.. MarkedRanks()];
        Dot[] Against(FittedTime fitted) =>
            [
                .. ranks.Select(rank => new Dot(
                    times.Rising[rank],
                    Cumulative.Exceeded(fitted.Distribution, 1 - ((rank + 0.5) / times.Count))
                )),
            ];
        double least = IsSkewed ? LeastPositive : times.Rising[0];
        Dot[] diagonal = [new(least, least) { Note = "" }, new(times.Rising[^1], times.Rising[^1]) { Note = "" }];
        return new Chart(
            new ChartAxis($"measured quantile{unit}", IsSkewed),
            new ChartAxis($"fitted quantile{unit}", IsSkewed),
            [new("perfect fit", Curve.Reference, Stroke.Line, diagonal), .. Fitted(Against, Stroke.Markers)]
        );
    }

    public Chart Tail()
    {
        double[] marked = [.. MarkedRanks().Select(rank => times.Rising[rank]).Distinct()];
        Dot[] measured = [.. marked.Select(time => new Dot(time, 1 - ShareBelow(time - (times.Step / 2))))];
        double[] places = IsSkewed
            ? Generate.LogSpaced(CurvePoints, Math.Log10(LeastPositive), Math.Log10(times.Rising[^1]))
            : Generate.LinearSpaced(CurvePoints, times.Rising[0], times.Rising[^1]);
        Dot[] Beyond(FittedTime fitted)
        {
            var recorded = times.AsRecorded(fitted.Distribution);
            var dots = places
                .Select(Snapped)
                .Select(x => new Dot(x, recorded(x - (times.Step / 2)).Above) { Note = "" });
            return [.. dots.Where(dot => dot.Y > 0.1 / times.Count).Distinct()];
        }

        var share = new ChartAxis("share at least this long", IsLog: true);
        return new Chart(
            TimeAxis,
            share,
            [.. Fitted(Beyond), new(Measured, Curve.Reference, Stroke.Markers, measured)]
        );
    }

    private IEnumerable<Curve> Fitted(Func<FittedTime, Dot[]> dots, Stroke stroke = Stroke.Line) =>
        fit.Fits.Take(FitsDrawn).Select((fitted, place) => new Curve(fitted.Name, place, stroke, dots(fitted)));

    /// <summary>Ranks evenly spaced in their log odds, so that both tails are seen.</summary>
    private IEnumerable<int> MarkedRanks()
    {
        double extreme = SpecialFunctions.Logit(0.5 / times.Count);
        var shares = Generate.LinearSpaced(Markers, extreme, -extreme).Select(SpecialFunctions.Logistic);
        return shares.Select(share => (int)(share * times.Count)).Where(IsDrawable).Distinct();
    }

    private bool IsDrawable(int rank) => !IsSkewed || rank >= times.Zeros;

    private double Quantile(double share) => SortedArrayStatistics.Quantile(times.Rising, share);

    private double ShareBelow(double time)
    {
        var (low, high) = (0, times.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = times.Rising[middle] < time ? (middle + 1, high) : (low, middle);
        }

        return (double)low / times.Count;
    }

    private double Snapped(double time) => times.Step > 0 ? times.Step * Math.Round(time / times.Step) : time;

    /// <summary>Edges lie between the steps of rounded times, and every column holds as many steps.</summary>
    private Func<double, double> EvenEdges(int columns, double high)
    {
        double low = times.Rising[0];
        double width = Math.Max(times.Step, Snapped((high - low) / columns * 1.001));
        return place => low + Snapped(place * width) - (times.Step / 2);
    }

    private Func<double, double> GeometricEdges(int columns, double high)
    {
        double low = Math.Max(LeastPositive, Quantile(1 - ShareInHistogram));
        return place => Snapped(low * Math.Pow(1.001 * high / low, place / columns)) - (times.Step / 2);
    }
}
