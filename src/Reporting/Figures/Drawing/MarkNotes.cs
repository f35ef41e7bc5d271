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
    /// A figure's notes as pointing.js reads them, deflated and in base 64: a line for each series with its method and
    /// label, a form feed, and a line for each note with its series, x, y and text. Tabs part the fields.
    /// </summary>
    public static string? Packed(XElement svg)
    {
        var groups = svg.Descendants().Where(group => group.Annotation<MarkNotes>() is not null).ToArray();
        MarkNotes[] series = [.. groups.Select(group => group.Annotation<MarkNotes>()!)];
        var names = groups.Zip(series, (group, own) =>
            $"{group.Attribute("data-method")?.Value}\t{Svg.Legal(own.Label)}"
        );

        // In the order of their text, the notes of one case stand together and take little more room than one.
        var lines = series
            .SelectMany((own, place) => own.Notes.Select(note => (Place: place, Note: note)))
            .OrderBy(entry => entry.Note.Text, StringComparer.Ordinal)
            .Select(entry => Line(entry.Place, entry.Note));
        string notes = string.Join('\n', lines);
        return notes.Length == 0 ? null : Convert.ToBase64String(Deflated($"{string.Join('\n', names)}\f{notes}"));
    }

    private static string Line(int series, MarkNote note) =>
        string.Join('\t', [$"{series}", $"{note.X:0}", $"{note.Y:0}", .. note.Text.Split('\n').Select(Svg.Legal)]);

    private static byte[] Deflated(string text)
    {
        using var packed = new MemoryStream();
        using (var deflater = new ZLibStream(packed, CompressionLevel.SmallestSize))
            deflater.Write(Encoding.UTF8.GetBytes(text));
        return packed.ToArray();
    }
}
