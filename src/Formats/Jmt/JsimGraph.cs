using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>The nodes of a JSIM model, linked to one another.</summary>
internal sealed class JsimGraph
{
    private readonly OrderedDictionary<string, JsimNode> nodes = [];

    /// <exception cref="InvalidFileException">A name is missing, repeated or unknown.</exception>
    public JsimGraph(XmlPart sim, Faults faults)
    {
        XmlPart[] parts = [.. sim.All("node")];
        JmtNames.Of(sim, parts, "nodes", NetworkRules.MaxStations);
        foreach (var node in parts.Select(part => new JsimNode(part)))
            nodes[node.Name] = node;
        HashSet<(JsimNode From, JsimNode To)> linked = [];
        foreach (var connection in sim.All("connection"))
            faults.Try(() => Link(connection, linked));
        faults.ThrowIfAny();
    }

    public IEnumerable<JsimNode> Nodes => nodes.Values;

    public JsimNode? Find(string? name) => nodes.GetValueOrDefault(name ?? "");

    /// <summary>The node that an attribute names.</summary>
    public JsimNode Named(XmlPart at, string attribute)
    {
        string name = at.NeedAttribute(attribute);
        return nodes.GetValueOrDefault(name)
            ?? throw at.Refuse($"unknown node {Faults.Quote(name)}{Spelling.Hint(name, nodes.Keys)}");
    }

    private void Link(XmlPart connection, HashSet<(JsimNode From, JsimNode To)> linked)
    {
        var from = Named(connection, "source");
        var to = Named(connection, "target");
        if (linked.Add((from, to)))
            from.Links.Add(to);
    }
}
