namespace Sojourn.Formats;

internal enum JsimRole
{
    Source,
    Sink,
    Station,

    /// <summary>A router, a logger, or a class switch, which holds nobody.</summary>
    Passage,
    Fork,
    Join,

    /// <summary>It joins, and forks again at once.</summary>
    Scaler,
    Unsupported,
}

/// <summary>A node of a JSIM model, with its links and what it does with the classes that can come to it.</summary>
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
            ["Queue", "ServiceTunnel", "Fork"] => JsimRole.Fork,
            ["Join", "ServiceTunnel", "Router"] => JsimRole.Join,
            ["Join", "ServiceTunnel", "Fork"] => JsimRole.Scaler,
            _ => JsimRole.Unsupported,
        };
    }

    public XmlPart Part { get; }

    public string Name { get; }

    public JsimRole Role { get; }

    /// <summary>The first of the three sections that every node but a sink has.</summary>
    public JsimSection Input => sections[0];

    public JsimSection Service => sections[1];

    public JsimSection Output => sections[2];

    public bool IsClassSwitch => kinds is [_, "ClassSwitch", _];

    public bool IsDelay => kinds is [_, "Delay", _];

    public bool IsFork => Role is JsimRole.Fork or JsimRole.Scaler;

    public bool IsJoin => Role is JsimRole.Join or JsimRole.Scaler;

    /// <summary>Whether BAS blocking stops it. A sharing server, a switch, a fork and a join always go on.</summary>
    public bool CanBeHeld => !IsFork && !IsJoin && kinds is not [_, "PSServer" or "ClassSwitch", _];

    /// <summary>In the order of the file's connections, which round robin follows.</summary>
    public List<JsimNode> Links { get; } = [];

    /// <summary>The classes in which customers can come here.</summary>
    public List<JmtClass> Visitors { get; } = [];

    /// <summary>The nodes from which they come.</summary>
    public HashSet<(JsimNode From, JmtClass Class)> Inflows { get; } = [];

    /// <summary>At a class switch, what each visitor becomes.</summary>
    public OrderedDictionary<JmtClass, JsimChange[]> Changes { get; } = [];

    /// <summary>Where it sends each class that leaves.</summary>
    public OrderedDictionary<JmtClass, JsimRouting> Routings { get; } = [];

    /// <summary>At a fork, the tasks of each class of parents.</summary>
    public OrderedDictionary<JmtClass, JsimSplit> Splits { get; } = [];

    /// <summary>At a join, the classes of the parents whose tasks come.</summary>
    public List<JmtClass> Parents { get; } = [];

    /// <summary>The most customers that can be here at once, whatever its own capacity.</summary>
    public double MaxPresent { get; set; }

    /// <summary>Whether it is a sink for the tasks of a fork that has no join.</summary>
    public bool EndsTasks { get; set; }

    /// <summary>Whether it counts customers, for a closed class's cycles or for a measure.</summary>
    public bool Counts { get; set; }

    /// <summary>Whether it lies in a region that can refuse anyone.</summary>
    public bool IsInRegion { get; set; }

    public bool ChangesClass => Changes.Any(row => JsimChange.Alters(row.Key, row.Value));

    /// <summary>Whether nobody stays here, and it only sends customers on.</summary>
    public bool IsPassedThrough => Role == JsimRole.Passage || (Role == JsimRole.Join && Parents.Count == 0);

    /// <summary>A transition can make customers of its own, so it matters even where none come to it.</summary>
    public bool IsPetri => kinds.Any(PetriSections.Contains);

    /// <summary>What an unsupported node is, as a user would name it.</summary>
    public string Description
    {
        get
        {
            if (IsPetri)
                return kinds.Contains("Storage") ? "a Petri net place" : "a Petri net transition";
            if (kinds.Contains("Semaphore"))
                return "a semaphore";
            if (kinds.Contains("Cache"))
                return "a cache";
            if (kinds.Any(kind => kind.EndsWith("PollingServer", StringComparison.Ordinal)))
                return "a polling server";
            return "a node made of the sections " + Faults.Quote(string.Join(", ", kinds));
        }
    }

    /// <summary>The linked node that a part of this one names.</summary>
    public JsimNode LinkTo(string name, XmlPart at) =>
        Links.Find(link => link.Name.Trim() == name)
        ?? throw Refuse($"routes to {Faults.Quote(name)}, but has no link to it", at);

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
