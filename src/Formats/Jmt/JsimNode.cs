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

    private readonly JsimSection[] sections;
    private readonly string[] kinds;

    public JsimNode(XmlPart part)
    {
        Part = part;
        Name = part.NeedAttribute("name");
        sections = [.. part.All("section").Select(section => new JsimSection(section))];
        kinds = [.. sections.Select(section => section.Kind)];
        Role = kinds switch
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

    /// <summary>The first of the three sections of a source, a station or a passage.</summary>
    public JsimSection Input => sections[0];

    public JsimSection Service => sections[1];

    public JsimSection Output => sections[2];

    public bool IsClassSwitch => kinds is [_, "ClassSwitch", _];

    public List<JsimNode> Links { get; } = [];

    public List<JmtClass> Visitors { get; } = [];

    /// <summary>The classes that can come here straight from a node of each role.</summary>
    public HashSet<(JsimRole From, JmtClass Class)> Inflows { get; } = [];

    /// <summary>A transition can make customers of its own, so it matters even where none come to it.</summary>
    public bool IsPetri => kinds.Any(PetriSections.Contains);

    /// <summary>What an unsupported node is, as a user would name it.</summary>
    public string Description
    {
        get
        {
            if (kinds.Contains("Fork"))
                return "a fork (fork and join)";
            if (kinds.Contains("Join"))
                return "a join (fork and join)";
            if (kinds.Contains("Storage"))
                return "a Petri net place";
            if (IsPetri)
                return "a Petri net transition";
            return "a node made of the sections " + Faults.Quote(string.Join(", ", kinds));
        }
    }

    /// <summary>A fault of this node, to be thrown, on its own line or that of a part of it.</summary>
    public InvalidFileException Refuse(string message, XmlPart? at = null) => (at ?? Part).Refuse(message, Name.Trim());

    public InvalidFileException Lacks(string feature, XmlPart? at = null, string? mend = null) =>
        Refuse(mend is null ? $"{feature} is not supported" : $"{feature} is not supported; {mend}", at);

    /// <summary>Refuses what is left of a section, unless it is switched off for everyone who comes.</summary>
    public void RefuseUnknown(JsimSection section)
    {
        foreach (var unknown in section.Unknown)
        {
            if (!unknown.Of(Visitors).All(entry => entry.IsOff))
                throw Lacks($"the setting {Faults.Quote(unknown.Name)} of the {section.Kind} section", unknown.Part);
        }
    }
}
