using System.Xml.Linq;

namespace Sojourn.Reporting;

/// <summary>One curve's line, markers and intervals.</summary>
internal sealed class CurveDrawing(Curve curve, PlotArea area, bool isCrowded)
{
    /// <summary>A shorter bar would lie inside its marker.</summary>
    private const double ShortestBar = 3;

    private readonly Look look = Look.Of(curve);

    private bool HasMarkers => curve.Stroke is Stroke.Markers or Stroke.LineAndMarkers or Stroke.Steps;

    private bool HasLine => curve.Stroke is Stroke.Line or Stroke.LineAndMarkers or Stroke.Steps;

    private bool HasBand => curve.HasBand && curve.Dots.Count > 1 && curve.Dots.Any(dot => HalfWidth(dot) > 0);

    private int Radius => isCrowded || curve.Style == Curve.Reference ? 2 : 3;

    /// <summary>In a cloud of marks, half a pixel cannot be seen.</summary>
    private int Decimals => isCrowded && curve.Stroke == Stroke.Markers ? 0 : 1;

    public XElement Draw()
    {
        var centres = curve.Dots.Select(dot => (area.X(dot.X), area.Y(dot.Y)));
        var group = look.Group(
            curve.Method,
            curve.Stroke == Stroke.Columns ? look.Area(string.Concat(curve.Dots.Select(Column)), 0.3) : null,
            HasBand ? look.Area(string.Concat(Runs().Select(Band))) : Bars(),
            HasLine ? look.Line(Runs().Aggregate(new Pen(), Line).ToString()) : null,
            HasMarkers ? look.Markers(centres, Radius, Decimals) : null
        );
        group.AddAnnotation(new MarkNotes(curve.Label, [.. curve.Dots.Where(dot => dot.Note != "").Select(NoteOf)]));
        return group;
    }

    /// <summary>What stands for the curve in the legend.</summary>
    public XElement Sample() =>
        look.Group(
            curve.Method,
            HasBand || curve.Stroke == Stroke.Columns ? look.Area($"M0-5h{Legend.SampleWidth}v10H0z") : null,
            HasLine ? look.Line($"M0 0h{Legend.SampleWidth}") : null,
            HasMarkers ? look.Swatch(Legend.SampleWidth / 2, 0, 3) : null
        );

    public static double HalfWidth(Dot dot) => double.IsFinite(dot.HalfWidth) ? dot.HalfWidth : 0;

    private IEnumerable<(double X, double Y)> Corners(Dot dot, double y)
    {
        double half = curve.Stroke == Stroke.Steps ? dot.Span / 2 : 0;
        return [(area.X(dot.X - half), area.Y(y)), (area.X(dot.X + half), area.Y(y))];
    }

    /// <summary>The stretches that are drawn in one stroke. Steps break off where a span is missing.</summary>
    private List<List<Dot>> Runs()
    {
        List<List<Dot>> runs = [];
        foreach (var dot in curve.Dots)
        {
            if (runs.Count == 0 || (curve.Stroke == Stroke.Steps && !runs[^1][^1].Touches(dot)))
                runs.Add([]);
            runs[^1].Add(dot);
        }

        return runs;
    }

    private Pen Line(Pen pen, List<Dot> run) => pen.Through(run.SelectMany(dot => Corners(dot, dot.Y)));

    private string Band(List<Dot> run)
    {
        var upper = run.SelectMany(dot => Corners(dot, dot.Y + HalfWidth(dot)));
        var lower = run.SelectMany(dot => Corners(dot, dot.Y - HalfWidth(dot)));
        return $"M0 0{new Pen().Through(upper.Concat(lower.Reverse()))}z";
    }

    private XElement? Bars()
    {
        var pen = new Pen(Decimals);
        var bars =
            from dot in curve.Dots
            let top = pen.Rounded(area.X(dot.X), area.Y(dot.Y + HalfWidth(dot)))
            let foot = pen.Rounded(area.X(dot.X), area.Y(dot.Y - HalfWidth(dot)))
            where foot.Y - top.Y >= ShortestBar
            select (top, foot);
        foreach (var (top, foot) in bars.Distinct())
            pen.Through([top, foot]);
        string path = pen.ToString();
        return path.Length == 0 ? null : Svg.Element("path", ("d", path), ("stroke-opacity", isCrowded ? 0.4 : null));
    }

    private string Column(Dot dot)
    {
        double half = (dot.Span > 0 ? dot.Span : 0.8) / 2;
        var (left, right) = (area.X(dot.X - half), area.X(dot.X + half));
        double gap = right - left > 4 ? 0.5 : 0;
        string foot = Svg.Numbers(area.Y(0));
        return $"M{Svg.Numbers(left + gap)} {foot}V{Svg.Numbers(area.Y(dot.Y))}H{Svg.Numbers(right - gap)}V{foot}z";
    }

    private MarkNote NoteOf(Dot dot)
    {
        string text = dot.Note ?? $"{area.YScale.Describe(dot.Y)} at {area.XScale.Describe(dot.X)}";
        return new MarkNote(area.X(dot.X), area.Y(dot.Y), text);
    }
}
