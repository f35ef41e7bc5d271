using System.Globalization;
using System.Text;
using System.Xml;

namespace Sojourn.Formats;

/// <summary>An XML element with its line. Names match in any letter case.</summary>
internal sealed class XmlPart(string file, int line, string name)
{
    /// <summary>Stored results are most of a file's bulk, and may be stale.</summary>
    private static readonly string[] Skipped = ["results", "solutions"];

    private readonly List<(string Name, string Value)> attributes = [];
    private readonly List<XmlPart> children = [];
    private StringBuilder? text;

    public int Line => line;

    public string Name => name;

    public string Text => text?.ToString().Trim() ?? "";

    public IReadOnlyList<XmlPart> Children => children;

    public IReadOnlyList<(string Name, string Value)> Attributes => attributes;

    public string? this[string attribute] => attributes.Find(known => Same(known.Name, attribute)).Value;

    public static XmlPart Parse(string xml, string file)
    {
        RefuseLongTags(xml, file);

        // Space before the declaration is a fault in XML, and says nothing.
        int start = xml.Length - xml.AsSpan().TrimStart().Length,
            linesBefore = xml.AsSpan(0, start).Count('\n');
        using var reader = XmlReader.Create(
            new StringReader(xml[start..]),
            new XmlReaderSettings
            {
                DtdProcessing = DtdProcessing.Prohibit,
                XmlResolver = null,
                IgnoreWhitespace = true,
            }
        );
        try
        {
            return Read(reader, file, linesBefore);
        }
        catch (XmlException wrong)
        {
            int declaration = xml.IndexOf("<!DOCTYPE", StringComparison.Ordinal);
            throw declaration >= 0 && wrong.Message.Contains("DTD", StringComparison.Ordinal)
                ? new InvalidFileException(
                    file,
                    xml.AsSpan(0, declaration).Count('\n') + 1,
                    "holds a DTD, which is not read since its entities can reach other files; remove the DOCTYPE"
                )
                : new InvalidFileException(
                    file,
                    linesBefore + Math.Max(wrong.LineNumber, 1),
                    $"is not valid XML: {wrong.Message}"
                );
        }
    }

    public static bool Same(string? first, string second) =>
        string.Equals(first?.Trim(), second, StringComparison.OrdinalIgnoreCase);

    public bool Is(string element) => Same(name, element);

    public IEnumerable<XmlPart> All(string element) => children.Where(child => child.Is(element));

    public XmlPart? One(string element) =>
        All(element).Take(2).ToArray() switch
        {
            [] => null,
            [var only] => only,
            var several => throw several[1]
                .Refuse($"<{element}> is given twice, here and on line {several[0].Line}; keep one"),
        };

    public XmlPart Need(string element) => One(element) ?? throw Refuse($"<{name}> needs <{element}>");

    public string NeedAttribute(string attribute) =>
        this[attribute] is { } value && value.Trim().Length > 0
            ? value
            : throw Refuse($"<{name}> needs the attribute {attribute}");

    public IEnumerable<XmlPart> Descendants() => children.SelectMany(child => child.Descendants().Prepend(child));

    /// <summary>The number in an attribute; null if there is no such attribute.</summary>
    public double? Number(string attribute) => this[attribute] is { } typed ? ToNumber(typed, attribute) : null;

    public double NeedNumber(string attribute) => ToNumber(NeedAttribute(attribute), attribute);

    public double ToNumber(string typed, string what) =>
        double.TryParse(typed, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : throw Refuse(
                typed.TrimStart().StartsWith('$')
                    ? $"{what} is the variable {Faults.Quote(typed)}, which only qnsolver reads; put its value there"
                    : $"{what} needs a finite number{(typed.Contains(',', StringComparison.Ordinal) ? " with a decimal point" : "")}, not {Faults.Quote(typed)}"
            );

    /// <summary>A fault here, to be thrown.</summary>
    public InvalidFileException Refuse(string message, string owner = "") =>
        new(new FileFault(file, line, owner, message));

    private static void RefuseLongTags(string xml, string file)
    {
        foreach (var range in xml.AsSpan().Split('<'))
        {
            if (xml.AsSpan(range) is [not '!', ..] tag && tag.Count('"') + tag.Count('\'') > Limits.XmlQuotesInTag)
                throw new InvalidFileException(
                    file,
                    xml.AsSpan(..range.Start).Count('\n') + 1,
                    $"a tag holds more than the limit of {Limits.XmlQuotesInTag / 2} attributes"
                );
        }
    }

    private static XmlPart Read(XmlReader reader, string file, int linesBefore)
    {
        var document = new XmlPart(file, 1, "");
        var open = new Stack<XmlPart>([document]);
        for (int values = 0; reader.Read(); )
        {
            int line = linesBefore + ((IXmlLineInfo)reader).LineNumber;
            if (reader.Depth > Limits.Nesting)
                throw new InvalidFileException(
                    file,
                    line,
                    $"nesting is deeper than the limit of {Limits.Nesting} levels"
                );
            if (reader.Depth >= open.Count)
                continue;
            if (
                reader.NodeType == XmlNodeType.Element
                && !(reader.Depth == 1 && Skipped.Any(bulk => Same(reader.LocalName, bulk)))
            )
            {
                if ((values += 1 + reader.AttributeCount) > Limits.XmlValues)
                    throw new InvalidFileException(
                        file,
                        line,
                        $"holds more than the limit of {Limits.XmlValues} elements and attributes"
                    );
                var part = new XmlPart(file, line, reader.LocalName);
                open.Peek().children.Add(part);
                if (!reader.IsEmptyElement)
                    open.Push(part);
                while (reader.MoveToNextAttribute())
                    part.attributes.Add((reader.LocalName, reader.Value));
            }
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                (open.Peek().text ??= new()).Append(reader.Value);
            }
            else if (reader.NodeType == XmlNodeType.EndElement && reader.Depth == open.Count - 2)
            {
                open.Pop();
            }
        }

        return document.children[0];
    }
}
