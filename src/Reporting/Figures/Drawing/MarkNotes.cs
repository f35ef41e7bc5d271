using System.IO.Compression;
using System.Text;
using System.Xml.Linq;

namespace Sojourn.Reporting;

/// <summary>What a page says of the mark at a place in a figure.</summary>
internal readonly record struct MarkNote(double X, double Y, string Text);

/// <summary>The notes of one series. They ride on its group as an annotation, so a figure's file has none.</summary>
internal sealed record MarkNotes(string Label, IReadOnlyList<MarkNote> Notes)
{
    /// <summary>
    /// A figure's notes as report.js reads them, deflated and in base 64. Each series starts with a form feed, its
    /// method and its label; each note is a line of x, y and its own lines, with tabs between them.
    /// </summary>
    public static string? Packed(XElement svg)
    {
        var text = new StringBuilder();
        foreach (var group in svg.Descendants())
        {
            if (group.Annotation<MarkNotes>() is not { } series)
                continue;
            text.Append('\f').AppendJoin('\t', group.Attribute("data-method")?.Value, Svg.Legal(series.Label));
            foreach (var (x, y, note) in series.Notes)
                text.Append('\n').AppendJoin('\t', [$"{x:0}", $"{y:0}", .. note.Split('\n').Select(Svg.Legal)]);
        }

        return text.Length == 0 ? null : Convert.ToBase64String(Deflated(text.ToString()));
    }

    private static byte[] Deflated(string text)
    {
        using var packed = new MemoryStream();
        using (var deflater = new ZLibStream(packed, CompressionLevel.SmallestSize))
            deflater.Write(Encoding.UTF8.GetBytes(text));
        return packed.ToArray();
    }
}
