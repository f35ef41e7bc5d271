namespace Sojourn.Formats;

internal enum JsimRole
{
    Source,
    Sink,
    Station,

    /// <summary>A router, a logger, or a class switch, which holds nobody.</summary>
    Passage,
    Unsupported,
}

/// <summary>A node of a JSIM model, with its links and the classes that can come to it.</summary>
internal sealed class JsimNode
{
    private static readonly string[] Servers = ["Server", "PSServer", "PreemptiveServer", "Delay"];
    private static readonly string[] Tunnels = ["ServiceTunnel", "LogTunnel", "ClassSwitch"];
    private static readonly string[] PetriSections = ["Storage", "Linkage", "Enabling", "Timing", "Firing"];

    public JsimNode(XmlPart part)
    {
        (Part, Name) = (part, part.NeedAttribute("name"));
        Sections = [.. part.All("section").Select(section => new JsimSection(section))];
        Role = Sections.Select(section => section.Kind).ToArray() switch
        {
            ["JobSink"] => JsimRole.Sink,
            ["RandomSource", "ServiceTunnel", "Router"] => JsimRole.Source,
            ["Queue", var middle, "Router"] when Servers.Contains(middle) => JsimRole.Station,
            ["Queue", var middle, "Router"] when Tunnels.Contains(middle) => JsimRole.Passage,
            _ => JsimRole.Unsupported,
        };
    }

    public XmlPart Part { get; }

    public string Name { get; }

    public JsimRole Role { get; }

    /// <summary>The input, service and output sections.</summary>
    public JsimSection[] Sections { get; }

    public List<JsimNode> Links { get; } = [];

    public List<JmtClass> Visitors { get; } = [];

    /// <summary>The classes that can come here straight from a node of each role.</summary>
    public HashSet<(JsimRole From, JmtClass Class)> Inflows { get; } = [];

    /// <summary>A transition can make customers of its own, so it matters even where none come to it.</summary>
    public bool IsPetri => Sections.Any(section => PetriSections.Contains(section.Kind));

    /// <summary>What an unsupported node is, as a user would name it.</summary>
    public string Feature =>
        Sections.Select(section => section.Kind).ToArray() switch
        {
            var kinds when kinds.Contains("Fork") => "a fork (fork and join)",
            var kinds when kinds.Contains("Join") => "a join (fork and join)",
            var kinds when kinds.Contains("Storage") => "a Petri net place",
            _ when IsPetri => "a Petri net transition",
            var kinds => $"a node made of the sections {Faults.Quote(string.Join(", ", kinds))}",
        };

    public InvalidFileException Lacks(string feature, XmlPart? at = null, string mend = "") =>
        (at ?? Part).Refuse($"{feature} is not supported{(mend.Length > 0 ? "; " : "")}{mend}", Name.Trim());

    /// <summary>Refuses what is left of a section, unless it is switched off for everyone who comes.</summary>
    public void RefuseUnknown(JsimSection section)
    {
        if (
            section.Unknown.FirstOrDefault(parameter => !parameter.Of(Visitors).All(entry => entry.IsOff)) is
            { } unknown
        )
            throw Lacks($"the setting {Faults.Quote(unknown.Name)} of the {section.Kind} section", unknown.Part);
    }
}
