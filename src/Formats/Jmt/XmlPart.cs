using System.Text;

namespace Sojourn.Formats;

/// <summary>An XML element with its line. Names match in any letter case.</summary>
internal sealed class XmlPart(string file, int line, string name)
{
    private readonly List<(string Name, string Value)> attributes = [];
    private readonly List<XmlPart> children = [];
    private StringBuilder? text;

    public int Line => line;

    public string Name => name;

    public string Text => text?.ToString().Trim() ?? "";

    public IReadOnlyList<XmlPart> Children => children;

    public IReadOnlyList<(string Name, string Value)> Attributes => attributes;

    public string? this[string attribute] => attributes.Find(known => Same(known.Name, attribute)).Value;

    public static bool Same(string? first, string second) =>
        string.Equals(first?.Trim(), second, StringComparison.OrdinalIgnoreCase);

    public void AddAttribute(string attribute, string value) => attributes.Add((attribute, value));

    public void AddChild(XmlPart child) => children.Add(child);

    public void AddText(string more)
    {
        text ??= new StringBuilder();
        text.Append(more);
    }

    public bool Is(string element) => Same(name, element);

    public IEnumerable<XmlPart> All(string element) => children.Where(child => child.Is(element));

    public XmlPart? One(string element)
    {
        XmlPart[] found = [.. All(element).Take(2)];
        if (found is [var first, var second])
            throw second.Refuse($"<{element}> is given twice, here and on line {first.Line}; keep one");
        return found.FirstOrDefault();
    }

    public XmlPart Need(string element) => One(element) ?? throw Refuse($"<{name}> needs <{element}>");

    public string NeedAttribute(string attribute) =>
        this[attribute] is { } value && value.Trim().Length > 0
            ? value
            : throw Refuse($"<{name}> needs the attribute {attribute}");

    public IEnumerable<XmlPart> Descendants() => children.SelectMany(child => child.Descendants().Prepend(child));

    /// <summary>The number in an attribute; null if there is no such attribute.</summary>
    public double? Number(string attribute) => this[attribute] is { } typed ? ToNumber(typed, attribute) : null;

    public double NeedNumber(string attribute) => ToNumber(NeedAttribute(attribute), attribute);

    public double ToNumber(string typed, string what)
    {
        if (Expression.IsNumber(typed, out double value))
            return value;
        string quoted = Faults.Quote(typed);
        if (typed.TrimStart().StartsWith('$'))
            throw Refuse($"{what} is the variable {quoted}, which only qnsolver reads; put its value there");
        string hint = typed.Contains(',', StringComparison.Ordinal) ? " with a decimal point" : "";
        throw Refuse($"{what} needs a finite number{hint}, not {quoted}");
    }

    /// <summary>Numbers with semicolons between them.</summary>
    public double[] ToNumbers(string typed, string what) =>
        [.. typed.TrimEnd(';').Split(';').Select(number => ToNumber(number, what))];

    /// <summary>A fault here, to be thrown.</summary>
    public InvalidFileException Refuse(string message, string owner = "") =>
        new(new FileFault(file, line, owner, message));
}
