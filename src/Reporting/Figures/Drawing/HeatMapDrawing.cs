using System.Drawing;
using System.Xml.Linq;
using Sojourn.Formats;

namespace Sojourn.Reporting;

/// <summary>A heat map's tiles: blue below zero and red above it, and the deeper the farther from it.</summary>
internal sealed class HeatMapDrawing(HeatMap map)
{
    private const double SmallestText = 7.5;
    private const double Deepest = 0.85;

    private static readonly Color Below = Color.FromArgb(0, 114, 178);
    private static readonly Color Above = Color.FromArgb(213, 94, 0);

    private readonly PlotArea area = new(map.X, new AxisScale(map.X, []), map.Y, new AxisScale(map.Y, []));
    private readonly double largest = Math.Max(1e-8, map.Cells.Max(cell => Math.Abs(cell.Error)));

    /// <summary>Errors that are mostly noise stay pale.</summary>
    private readonly double noisy = 6 * map.Cells.Select(cell => cell.Noise).Order().ElementAt(map.Cells.Count / 2);

    private double TileWidth => area.X(0.5) - area.X(-0.5);

    private double TileHeight => area.Y(-0.5) - area.Y(0.5);

    public XElement Draw()
    {
        var tiles = Svg.Group(map.Cells.GroupBy(cell => Fill(cell.Error)).Select(Tiles), ("stroke", "white"));
        var cells = Svg.Group(
            [tiles, .. Numbers()],
            ("data-method", map.Method is null ? null : Svg.Legal(map.Method))
        );
        cells.AddAnnotation(new MarkNotes(map.Method ?? "", [.. map.Cells.Select(NoteOf)]));
        var key = Key();
        XElement[] parts = [cells, .. area.Axes(), key.Draw(area.Height)];
        return Svg.Root(PlotArea.Width, area.Height + key.Height + 4, parts);
    }

    private string Fill(double error) => Look.Between(Color.White, error < 0 ? Below : Above, Deepest * Depth(error));

    /// <summary>The root keeps one great error from bleaching all the rest.</summary>
    private double Depth(double error) => Math.Sqrt(Math.Abs(error) / Math.Max(largest, noisy));

    private XElement Tiles(IGrouping<string, HeatMapCell> alike)
    {
        string outline = $"h{Svg.Numbers(TileWidth)}v{Svg.Numbers(TileHeight)}h{Svg.Numbers(-TileWidth)}z";
        var tiles = alike.Select(cell => $"M{Svg.Numbers(area.X(cell.X - 0.5), area.Y(cell.Y + 0.5))}{outline}");
        return Svg.Element("path", ("d", string.Concat(tiles)), ("fill", alike.Key));
    }

    private string TextOf(HeatMapCell cell) =>
        cell.Text ?? Digits.Percent(cell.Error, Math.Max(cell.Noise, largest / 100)).TrimEnd('%');

    /// <summary>As large as the tiles allow, and none if that is too small to read.</summary>
    private IEnumerable<XElement> Numbers()
    {
        double widest = map.Cells.Max(cell => Lettering.Width(TextOf(cell), 1));
        double size = Math.Min(12, Math.Min((TileWidth - 2) / widest, TileHeight / 1.2));
        if (size < SmallestText)
            yield break;
        XElement Number(HeatMapCell cell) => Lettering.At(area.X(cell.X), area.Y(cell.Y), TextOf(cell), size);
        foreach (
            var alike in map.Cells.GroupBy(cell => cell.Error < 0 && Depth(cell.Error) > 0.85 ? "white" : Lettering.Ink)
        )
            yield return Lettering.Anchored("middle", alike.Select(Number), size, alike.Key);
    }

    private Legend Key()
    {
        var key = new Legend();
        void Add(string direction, HeatMapCell cell)
        {
            var sample = Svg.Element("path", ("d", $"M0-5h{Legend.SampleWidth}v10H0z"), ("fill", Fill(cell.Error)));
            key.Add($"too {direction}, by up to {Digits.Percent(Math.Abs(cell.Error), cell.Noise)}", sample);
        }

        if (map.HasKey && map.Cells.MinBy(cell => cell.Error) is { Error: < -1e-8 } lowest)
            Add("low", lowest);
        if (map.HasKey && map.Cells.MaxBy(cell => cell.Error) is { Error: > 1e-8 } highest)
            Add("high", highest);
        return key;
    }

    private MarkNote NoteOf(HeatMapCell cell) => new(area.X(cell.X), area.Y(cell.Y), cell.Note ?? TextOf(cell));
}
