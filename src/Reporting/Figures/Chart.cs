namespace Sojourn.Reporting;

/// <summary>A point with half of its confidence interval.</summary>
internal readonly record struct Dot(double X, double Y, double HalfWidth = 0);

/// <summary>How a curve is drawn.</summary>
internal enum Stroke
{
    LineAndMarkers,
    Markers,
    Line,
}

/// <summary>One series. Its style is a number, so that a method looks the same in every figure.</summary>
internal sealed record Curve(string Label, int Style, Stroke Stroke, IReadOnlyList<Dot> Dots)
{
    /// <summary>The style of the reference.</summary>
    public const int Reference = -1;
}

internal sealed record ChartAxis(string Label, bool IsLog = false, bool IsPercent = false)
{
    /// <summary>If set, the axis shows these at 0, 1, 2, ...</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    public bool CanShow(double value) => Math.Abs(value) < 1e150 && (value > 0 || !IsLog);
}

/// <summary>Curves on two axes, with lines across them at some values.</summary>
internal sealed record Chart(ChartAxis X, ChartAxis Y, IReadOnlyList<Curve> Curves)
{
    public IReadOnlyList<(double Value, string Label)> Levels { get; init; } = [];

    public IReadOnlyList<(double Value, string Label)> Marks { get; init; } = [];

    public bool CanShow(Dot dot) => X.CanShow(dot.X) && Y.CanShow(dot.Y);
}

/// <summary>A relative error and its noise, in a column and row of a heat map.</summary>
internal readonly record struct HeatMapCell(int X, int Y, double Error, double Noise);

/// <summary>Relative errors on a grid of two parameters.</summary>
internal sealed record HeatMap(ChartAxis X, ChartAxis Y, IReadOnlyList<HeatMapCell> Cells);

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
