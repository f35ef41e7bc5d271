namespace Sojourn.Reporting;

/// <summary>A point with half of its confidence interval.</summary>
internal readonly record struct Dot(double X, double Y, double HalfWidth = 0)
{
    /// <summary>The width of its step or column, of which <see cref="X"/> is the middle.</summary>
    public double Span { get; init; }

    /// <summary>
    /// What a page says when the reader points at it, in lines; its coordinates if null, nothing if empty.
    /// </summary>
    public string? Note { get; init; }

    /// <summary>Whether its span reaches that of the next dot, but for rounding.</summary>
    public bool Touches(Dot next) => next.X - X <= 0.5001 * (Span + next.Span);
}

/// <summary>How a curve is drawn.</summary>
internal enum Stroke
{
    LineAndMarkers,
    Markers,
    Line,

    /// <summary>A level across each dot's span.</summary>
    Steps,

    /// <summary>A column across each dot's span, as in a histogram.</summary>
    Columns,
}

/// <summary>One series. Its style is a number, so that a method looks the same in every figure.</summary>
internal sealed record Curve(string Label, int Style, Stroke Stroke, IReadOnlyList<Dot> Dots)
{
    /// <summary>The style of the reference.</summary>
    public const int Reference = -1;

    /// <summary>The method whose switch on a page hides it.</summary>
    public string? Method { get; init; }

    /// <summary>Whether its intervals are shaded as a band, and not drawn as bars.</summary>
    public bool HasBand { get; init; }

    /// <summary>Tells curves of one style apart: it picks the marker and the dashes, and leaves the colour.</summary>
    public int? Variant { get; init; }

    /// <summary>
    /// Its place from 0 to 1 among curves that are no methods, which gives a colour that no method has.
    /// </summary>
    public double? Shade { get; init; }
}

internal sealed record ChartAxis(string Label, bool IsLog = false, bool IsPercent = false)
{
    /// <summary>If set, the axis shows these at 0, 1, 2, ...</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>Whether a linear axis reaches to zero, whatever the values.</summary>
    public bool FromZero { get; init; }

    public bool CanShow(double value) => Math.Abs(value) < 1e150 && (value > 0 || !IsLog);
}

/// <summary>Curves on two axes, with lines across them at some values.</summary>
internal sealed record Chart(ChartAxis X, ChartAxis Y, IReadOnlyList<Curve> Curves)
{
    /// <summary>Horizontal lines. Their labels stand in the legend.</summary>
    public IReadOnlyList<(double Value, string Label)> Levels { get; init; } = [];

    /// <summary>Vertical lines.</summary>
    public IReadOnlyList<(double Value, string Label)> Marks { get; init; } = [];

    public bool CanShow(Dot dot) => X.CanShow(dot.X) && Y.CanShow(dot.Y);
}

/// <summary>A relative error and its noise, in a column and row of a heat map.</summary>
internal readonly record struct HeatMapCell(int X, int Y, double Error, double Noise)
{
    /// <summary>What a page says when the reader points at it.</summary>
    public string? Note { get; init; }

    /// <summary>What is written in it; the error in percent if null.</summary>
    public string? Text { get; init; }
}

/// <summary>Relative errors on a grid of two parameters.</summary>
internal sealed record HeatMap(ChartAxis X, ChartAxis Y, IReadOnlyList<HeatMapCell> Cells)
{
    /// <summary>Whether a key says which colour is too low and which too high.</summary>
    public bool HasKey { get; init; }

    /// <summary>The method whose switch on a page hides it.</summary>
    public string? Method { get; init; }
}

/// <summary>A finished figure.</summary>
/// <param name="Experiment">The experiment's name.</param>
/// <param name="File">The name of its file.</param>
/// <param name="Caption">What it shows.</param>
/// <param name="Svg">The drawing.</param>
internal sealed record Figure(string Experiment, string File, string Caption, System.Xml.Linq.XElement Svg)
{
    public const string Folder = "figures";

    public bool IsDiagram { get; init; }
}
