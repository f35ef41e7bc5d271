namespace Sojourn.Formats;

/// <summary>
/// A parameter or subParameter of a JSIM section. Names and positions change between versions of JMT, so it is known
/// by its Java class, and by its name only among those of one class.
/// </summary>
internal sealed class JsimParameter(XmlPart part)
{
    private Dictionary<string, JsimParameter>? byClass;

    public XmlPart Part => part;

    public string Name => part["name"] ?? "";

    public string ClassPath => part["classPath"]?.Trim() ?? "";

    /// <summary>The Java class without its package.</summary>
    public string Kind => ClassPath[(ClassPath.LastIndexOf('.') + 1)..];

    public string Value => part.One("value")?.Text ?? "";

    public bool IsNull => Value == "null";

    public double Number => part.ToNumber(Value, Name);

    public bool IsTrue => XmlPart.Same(Value, "true");

    /// <summary>A number that cannot be negative.</summary>
    public double Weight => Number >= 0 ? Number : throw part.Refuse($"{Name} cannot be negative");

    /// <summary>The name that an entry of a list is for.</summary>
    public string Label => Need("String").Value;

    /// <summary>The probability of an entry of a list.</summary>
    public double Chance => (Array.Find(Inner, inner => inner.Kind == "Float") ?? Need("Double")).Weight;

    /// <summary>The entries of the list that it holds beside its plain values.</summary>
    public IEnumerable<JsimParameter> Entries => Inner.Where(inner => inner.IsList).SelectMany(list => list.Inner);

    private bool IsList => XmlPart.Same(part["array"], "true") || Inner.Any(inner => inner.Inner.Length > 0);

    public JsimParameter[] Inner => field ??= [.. part.All("subParameter").Select(inner => new JsimParameter(inner))];

    /// <summary>Whether it holds only nulls and times of zero, as JMT writes a feature that is switched off.</summary>
    public bool IsOff
    {
        get
        {
            if (IsNull || Kind is "ZeroServiceTimeStrategy" or "DisabledServiceTimeStrategy" or "NoVacationStrategy")
                return true;
            if (Value.Length > 0)
                return false;
            if (Inner.Length > 0)
                return Inner.All(inner => inner.IsOff);
            return XmlPart.Same(part["array"], "true") || part.Children.Count > 0;
        }
    }

    public bool IsNamed(params string[] names) => names.Any(name => XmlPart.Same(Name, name));

    /// <summary>The first thing inside it of a Java class.</summary>
    public JsimParameter Need(string kind) =>
        Array.Find(Inner, inner => inner.Kind == kind) ?? throw part.Refuse($"{Name} needs a value of the type {kind}");

    /// <summary>The positive counts in its two lists, of classes and of numbers.</summary>
    public (JmtClass Class, double Count)[] CountsByClass(JsimFile file)
    {
        JsimParameter[][] lists = [.. Inner.Select(list => list.Inner).Where(list => list.Length > 0)];
        if (lists is not [var classes, var counts] || classes.Length != counts.Length)
            throw part.Refuse($"{Name} needs a list of classes, and a number for each");
        var used = classes.Zip(counts).Where(pair => pair.Second.Weight > 0);
        return [.. used.Select(pair => (file.Class(pair.First.Value, pair.First.Part), pair.Second.Weight))];
    }

    /// <summary>The entry of an array by class; null if the class has none.</summary>
    public JsimParameter? For(JmtClass customers)
    {
        byClass ??= ReadByClass();
        return byClass.GetValueOrDefault(customers.Name.Trim());
    }

    public JsimParameter Need(JmtClass customers) =>
        For(customers) ?? throw part.Refuse($"{Name} has nothing for class {customers.Name}");

    /// <summary>The entries of some classes; the whole parameter where it is not by class.</summary>
    public IEnumerable<JsimParameter> Of(IEnumerable<JmtClass> classes) =>
        part.All("refClass").Any() ? classes.Select(For).OfType<JsimParameter>() : [this];

    /// <summary>An array by class is a run of refClass and subParameter pairs.</summary>
    private Dictionary<string, JsimParameter> ReadByClass()
    {
        Dictionary<string, JsimParameter> found = [];
        foreach (var (label, entry) in part.Children.Zip(part.Children.Skip(1)))
        {
            if (label.Is("refClass") && entry.Is("subParameter") && !found.TryAdd(label.Text, new JsimParameter(entry)))
                throw label.Refuse($"{Name} gives class {label.Text} twice; keep one");
        }

        return found;
    }
}
