namespace Sojourn.Formats;

/// <summary>The parameters of one section. Those that no reader takes are of a feature that we do not know.</summary>
internal sealed class JsimSection(XmlPart part)
{
    private readonly List<JsimParameter> parameters =
    [
        .. part.All("parameter").Select(parameter => new JsimParameter(parameter)).SelectMany(Unpacked),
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

    public JsimParameter? Named(params string[] names) => Take(parameter => parameter.IsNamed(names));

    /// <summary>Takes a parameter that changes no answer.</summary>
    public void PassOver(string name) => Named(name);

    /// <summary>The parameter of a Java class: the one with a usual name, or else the first.</summary>
    public JsimParameter? OfKind(string kind, params string[] usualNames) =>
        Take(parameter => parameter.Kind == kind && parameter.IsNamed(usualNames))
        ?? Take(parameter => parameter.Kind == kind);

    /// <summary>The newest format nests a server's further settings in one map.</summary>
    private static JsimParameter[] Unpacked(JsimParameter parameter) =>
        parameter.IsNamed("advancedFeatures") ? parameter.Inner : [parameter];

    public JsimParameter Need(string kind, params string[] usualNames) =>
        OfKind(kind, usualNames) ?? throw part.Refuse($"the {Kind} section needs its {usualNames[0]}");
}
