using System.Xml.Linq;

namespace Sojourn.Reporting;

/// <summary>Sets a figure's key under it, in as many columns as its longest label allows.</summary>
internal sealed class Legend
{
    public const double SampleWidth = 28;

    private const double Size = 12;
    private const double RowHeight = 18;
    private const double Edge = 10;
    private const double Gap = 14;
    private const double Room = PlotArea.Width - (2 * Edge);

    private readonly List<(string Label, XElement Sample)> entries = [];

    public double Height => RowHeight * Math.Ceiling((double)entries.Count / Columns);

    /// <summary>All on one line if they fit there.</summary>
    private int Columns =>
        entries.Sum(entry => WidthOf(entry.Label)) <= Room
            ? Math.Max(1, entries.Count)
            : Math.Max(1, (int)(Room / entries.Max(entry => WidthOf(entry.Label))));

    /// <param name="label">Its label; an entry without one is left out.</param>
    /// <param name="sample">A group that is drawn along the x axis, from 0 to <see cref="SampleWidth"/>.</param>
    public void Add(string label, XElement sample)
    {
        if (label.Length > 0)
            entries.Add((Lettering.Fitted(label, Room - WidthOf(""), Size), sample));
    }

    public XElement Draw(double top)
    {
        int columns = Columns;
        double[] widths = new double[columns];
        foreach (var (place, entry) in entries.Index())
            widths[place % columns] = Math.Max(widths[place % columns], WidthOf(entry.Label));
        double left = (PlotArea.Width - widths.Sum() + Gap) / 2;

        XElement Placed((string Label, XElement Sample) entry, int place)
        {
            var (row, column) = Math.DivRem(place, columns);
            string corner = Svg.Numbers(left + widths[..column].Sum(), top + ((row + 0.5) * RowHeight));
            var label = Lettering.At(SampleWidth + 5, 0, entry.Label, Size);
            return Svg.Group([entry.Sample, label], ("transform", $"translate({corner})"));
        }

        return Svg.Group(entries.Select(Placed), ("class", "legend"), ("font-size", Size), ("fill", Lettering.Ink));
    }

    private static double WidthOf(string label) => SampleWidth + 5 + Lettering.Width(label, Size) + Gap;
}
