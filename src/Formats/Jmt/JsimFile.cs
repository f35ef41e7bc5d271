using System.Globalization;
using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>What all the readers of one JSIM file share.</summary>
internal sealed class JsimFile
{
    private readonly HashSet<string> noted = [];
    private readonly HashSet<string> names;
    private readonly Dictionary<string, JmtClass> classNamed;

    /// <exception cref="InvalidFileException">A name is missing, repeated or unknown.</exception>
    public JsimFile(XmlPart root, JmtModel model, Faults faults)
    {
        Model = model;
        Sim = root.Is("sim") ? root : root.Need("sim");
        Budget = new JsimBudget(Sim);
        XmlPart[] classParts = [.. Sim.All("userClass")];
        JmtNames.Of(Sim, classParts, "classes", NetworkRules.MaxClasses);
        Classes = [.. classParts.Select(NewClass)];
        classNamed = Classes.ToDictionary(customers => customers.Name.Trim());
        Graph = new JsimGraph(Sim, faults);
        names = [.. Graph.Nodes.Select(node => node.Name.Trim())];
        string lastWord = root["timestamp"]?.Trim().Split(' ')[^1] ?? "";
        Year = int.TryParse(lastWord, CultureInfo.InvariantCulture, out int year) ? year : null;
    }

    public JmtModel Model { get; }

    public XmlPart Sim { get; }

    public JsimBudget Budget { get; }

    public JsimGraph Graph { get; }

    /// <summary>Every class of the file, in its order.</summary>
    public IReadOnlyList<JmtClass> Classes { get; }

    /// <summary>When it was saved, which is the only hint at JMT's version.</summary>
    public int? Year { get; }

    /// <summary>Whether a what-if changes a count, so that a limit may bind which cannot in the stored model.</summary>
    public bool CountsVary { get; set; }

    public JmtClass Class(string name, XmlPart at) =>
        classNamed.GetValueOrDefault(name)
        ?? throw at.Refuse($"unknown class {Faults.Quote(name)}{Spelling.Hint(name, classNamed.Keys)}");

    /// <summary>Says, once, what was assumed or will differ from JMT.</summary>
    public void Note(string note)
    {
        if (noted.Add(note))
            Model.Notes.Add(note);
    }

    /// <summary>A name for a place or a region that no other has.</summary>
    public string NewName(string wanted)
    {
        string name = wanted.Trim();
        for (int number = 2; !names.Add(name); number++)
            name = $"{wanted.Trim()} {number}";
        return name;
    }

    private static JmtClass NewClass(XmlPart part) =>
        new(part.NeedAttribute("name"), part.Line)
        {
            Priority = part.Number("priority") ?? 0,
            AvoidsSinks = XmlPart.Same(part["type"], "closed"),
        };
}
