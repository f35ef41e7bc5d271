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

    public JsimParameter[] Inner => field ??= [.. part.All("subParameter").Select(inner => new JsimParameter(inner))];

    /// <summary>Whether it holds only nulls and times of zero, as JMT writes a feature that is switched off.</summary>
    public bool IsOff
    {
        get
        {
            if (IsNull || Kind is "ZeroServiceTimeStrategy" or "DisabledServiceTimeStrategy")
                return true;
            if (Value.Length > 0)
                return false;
            if (Inner.Length > 0)
                return Inner.All(inner => inner.IsOff);
            return XmlPart.Same(part["array"], "true") || part.Children.Count > 0;
        }
    }

    public bool IsNamed(params string[] names) => names.Any(name => XmlPart.Same(Name, name));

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
