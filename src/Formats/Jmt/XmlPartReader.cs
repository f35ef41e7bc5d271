using System.Xml;

namespace Sojourn.Formats;

/// <summary>Reads XML text into parts, within the <see cref="Limits"/>.</summary>
internal sealed class XmlPartReader(XmlReader reader, string file, int linesBefore)
{
    /// <summary>Stored results are most of a file's bulk, and may be stale.</summary>
    private static readonly string[] Skipped = ["results", "solutions"];

    /// <summary>The document, and the elements in it that have begun and not ended.</summary>
    private readonly Stack<XmlPart> open = new([new XmlPart(file, 1, "")]);

    private int values;

    private int Line => linesBefore + ((IXmlLineInfo)reader).LineNumber;

    public static XmlPart Parse(string xml, string file)
    {
        RefuseLongTags(xml, file);

        // Space before the declaration is a fault in XML, and says nothing.
        int start = xml.Length - xml.AsSpan().TrimStart().Length;
        int linesBefore = TextDecoding.LineAt(xml, start) - 1;
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            IgnoreWhitespace = true,
        };
        using var reader = XmlReader.Create(new StringReader(xml[start..]), settings);
        try
        {
            return new XmlPartReader(reader, file, linesBefore).ReadRoot();
        }
        catch (XmlException wrong)
        {
            if (wrong.Message.Contains("DTD", StringComparison.Ordinal))
                RefuseDoctype(xml, file);
            int line = linesBefore + Math.Max(wrong.LineNumber, 1);
            throw new InvalidFileException(file, line, $"is not valid XML: {wrong.Message}");
        }
    }

    private static void RefuseDoctype(string xml, string file)
    {
        const string Why = "holds a DTD, which is not read since its entities can reach other files";
        int place = xml.IndexOf("<!DOCTYPE", StringComparison.Ordinal);
        if (place >= 0)
            throw new InvalidFileException(file, TextDecoding.LineAt(xml, place), $"{Why}; remove the DOCTYPE");
    }

    private static void RefuseLongTags(string xml, string file)
    {
        foreach (var range in xml.AsSpan().Split('<'))
        {
            var tag = xml.AsSpan(range);
            if (tag.StartsWith('!') || tag.Count('"') + tag.Count('\'') <= Limits.XmlQuotesInTag)
                continue;
            string message = $"a tag holds more than the limit of {Limits.XmlQuotesInTag / 2} attributes";
            throw new InvalidFileException(file, TextDecoding.LineAt(xml, range.Start.Value), message);
        }
    }

    private XmlPart ReadRoot()
    {
        var document = open.Peek();
        while (reader.Read())
        {
            if (reader.Depth > Limits.Nesting)
                throw new InvalidFileException(file, Line, Limits.TooDeep);
            bool isInsideSkipped = reader.Depth >= open.Count;
            if (isInsideSkipped)
                continue;
            if (reader.NodeType == XmlNodeType.Element && !IsSkipped())
                ReadElement();
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
                open.Peek().AddText(reader.Value);
            else if (reader.NodeType == XmlNodeType.EndElement && !IsSkipped())
                open.Pop();
        }

        return document.Children[0];
    }

    private bool IsSkipped() => reader.Depth == 1 && Skipped.Any(bulk => XmlPart.Same(reader.LocalName, bulk));

    private void ReadElement()
    {
        values += 1 + reader.AttributeCount;
        if (values > Limits.XmlValues)
        {
            string message = $"holds more than the limit of {Limits.XmlValues} elements and attributes";
            throw new InvalidFileException(file, Line, message);
        }

        var part = new XmlPart(file, Line, reader.LocalName);
        open.Peek().AddChild(part);
        if (!reader.IsEmptyElement)
            open.Push(part);
        while (reader.MoveToNextAttribute())
            part.AddAttribute(reader.LocalName, reader.Value);
    }
}
