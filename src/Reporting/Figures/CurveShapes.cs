namespace Sojourn.Reporting;

/// <summary>Chooses how a curve's dots are joined, and which are drawn.</summary>
internal static class CurveShapes
{
    /// <summary>More steps than this are too narrow to see, and are drawn as a line through their middles.</summary>
    private const int MaxSteps = 48;

    /// <summary>The highest and the lowest of each run of points, so that a figure keeps its peaks.</summary>
    public static Curve Thin(Curve curve, int stride)
    {
        static IEnumerable<Dot> Extremes(Dot[] run) =>
            new[] { run.MinBy(dot => dot.Y), run.MaxBy(dot => dot.Y) }.Distinct().OrderBy(dot => dot.X);
        return stride == 1 ? curve : curve with { Dots = [.. curve.Dots.Chunk(2 * stride).SelectMany(Extremes)] };
    }

    /// <summary>The dots from left to right, joined if each x has one.</summary>
    public static Curve Sorted(Curve blank, IEnumerable<Dot> dots, bool joinable)
    {
        Dot[] ordered = [.. dots.Where(dot => !double.IsNaN(dot.X)).OrderBy(dot => dot.X)];
        bool isJoined = joinable && ordered.DistinctBy(dot => dot.X).Count() == ordered.Length;
        return blank with { Stroke = isJoined ? Stroke.LineAndMarkers : Stroke.Markers, Dots = ordered };
    }

    /// <summary>A step for each period. The reference's intervals are a band, as are any too close for bars.</summary>
    public static Curve OverTime(Curve curve, bool isReference)
    {
        if (curve.Stroke == Stroke.Markers)
            return curve;
        Dot[] shown = [.. curve.Dots.Where(dot => double.IsFinite(dot.Y))];
        bool isUnbroken = shown.Zip(shown.Skip(1)).All(pair => pair.First.Touches(pair.Second));
        bool areSteps = shown.All(dot => dot.Span > 0) && (shown.Length <= MaxSteps || !isUnbroken);
        var stroke = shown.Length > MaxSteps ? Stroke.Line : Stroke.LineAndMarkers;
        bool hasBand = isReference || shown.Length > MaxSteps;
        return curve with { Stroke = areSteps ? Stroke.Steps : stroke, HasBand = hasBand };
    }
}
