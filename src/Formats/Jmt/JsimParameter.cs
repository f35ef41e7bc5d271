namespace Sojourn.Formats;

/// <summary>
/// A parameter or subParameter of a JSIM section. Names and positions change between versions of JMT, so it is known by its
/// Java class, and by its name only among those of one class.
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

    /// <summary>Whether it holds nothing but nulls and times of zero, as JMT writes a feature that is switched off.</summary>
    public bool IsOff =>
        IsNull
        || Kind is "ZeroServiceTimeStrategy" or "DisabledServiceTimeStrategy"
        || (
            Value.Length == 0
            && (
                Inner.Length > 0
                    ? Inner.All(inner => inner.IsOff)
                    : XmlPart.Same(part["array"], "true") || part.Children.Count > 0
            )
        );

    /// <summary>The entry of an array by class, which is a run of refClass and subParameter pairs; null if the class has none.</summary>
    public JsimParameter? For(JmtClass customers)
    {
        if (byClass is null)
        {
            Dictionary<string, JsimParameter> found = [];
            foreach (
                var (label, entry) in part
                    .Children.Zip(part.Children.Skip(1))
                    .Where(pair => pair.First.Is("refClass") && pair.Second.Is("subParameter"))
            )
            {
                if (!found.TryAdd(label.Text, new JsimParameter(entry)))
                    throw label.Refuse($"{Name} gives class {label.Text} twice; keep one");
            }

            byClass = found;
        }

        return byClass.GetValueOrDefault(customers.Name.Trim());
    }

    public JsimParameter Need(JmtClass customers) =>
        For(customers) ?? throw part.Refuse($"{Name} has nothing for class {customers.Name}");

    /// <summary>The entries of some classes; the whole parameter where it is not by class.</summary>
    public IEnumerable<JsimParameter> Of(IEnumerable<JmtClass> classes) =>
        part.All("refClass").Any() ? classes.Select(For).OfType<JsimParameter>() : [this];
}

/// <summary>The parameters of one section. Those that no reader takes are of a feature that we do not know.</summary>
internal sealed class JsimSection(XmlPart part)
{
    private readonly List<JsimParameter> parameters =
    [
        .. part.All("parameter").Select(parameter => new JsimParameter(parameter)),
    ];
    private readonly HashSet<JsimParameter> taken = [];

    public XmlPart Part => part;

    public string Kind => part["className"]?.Trim().Split('.')[^1] ?? "";

    public IEnumerable<JsimParameter> Unknown => parameters.Except(taken);

    public JsimParameter? Take(Func<JsimParameter, bool> matches)
    {
        var found = parameters.Find(parameter => matches(parameter));
        if (found is not null)
            taken.Add(found);
        return found;
    }

    public JsimParameter? Named(params string[] names) =>
        Take(parameter => names.Any(name => XmlPart.Same(parameter.Name, name)));

    /// <summary>The parameter of a Java class: the one with a usual name, or else the first.</summary>
    public JsimParameter? OfKind(string kind, params string[] usualNames) =>
        Take(parameter => parameter.Kind == kind && usualNames.Any(name => XmlPart.Same(parameter.Name, name)))
        ?? Take(parameter => parameter.Kind == kind);

    public JsimParameter Need(string kind, params string[] usualNames) =>
        OfKind(kind, usualNames) ?? throw part.Refuse($"the {Kind} section needs its {usualNames[0]}");
}
