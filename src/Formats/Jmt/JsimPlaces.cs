using Row = System.Collections.Generic.OrderedDictionary<string, double>;

namespace Sojourn.Formats;

/// <summary>The stations, junctions and routing rows that stand for the nodes of a JSIM model.</summary>
internal sealed class JsimPlaces(JsimFile file)
{
    private readonly JmtModel model = file.Model;
    private readonly Dictionary<(JsimNode Node, string Purpose), string> added = [];
    private readonly HashSet<string> stops = [];

    /// <summary>The places that a junction names, which therefore cannot be folded away.</summary>
    public HashSet<string> Kept { get; } = [];

    /// <summary>The places in which a customer counts as being at each node.</summary>
    public List<(JsimNode Node, string Place)> Stays { get; } = [];

    public bool IsStop(string place) => stops.Contains(place);

    /// <summary>The name of a place that is added to a node, the same whenever it is asked for.</summary>
    public string NameFor(JsimNode node, string purpose)
    {
        if (!added.TryGetValue((node, purpose), out string? name))
            added[(node, purpose)] = name = file.NewName($"{node.Name.Trim()} {purpose}");
        return name;
    }

    /// <summary>Lets a class through a station that takes no time, where it can be counted or can wait.</summary>
    public void PassStop(JsimNode node, JmtStation stop, JmtClass customers)
    {
        customers.Service[stop.Name] = JmtTime.Zero(stop.Line);
        if (stops.Add(stop.Name))
            AddStation(node, stop);
    }

    public void AddStation(JsimNode node, JmtStation station)
    {
        model.Stations.Add(station);
        Stays.Add((node, station.Name));
    }

    public void AddJunction(JsimNode node, string name, Tree keys) =>
        model.Junctions.TryAdd(name, new JmtPart(name, node.Part.Line, keys));

    /// <summary>Adds a class's row to a switch, which is made when it is first needed.</summary>
    public void AddChange(JsimNode node, string name, JmtClass from, JsimChange[] changes)
    {
        AddJunction(node, name, new Tree([("switch", new Tree())]));
        var rows = (Tree)model.Junctions[name].Keys["switch"]!;
        rows[from.Name] = Tree.Of(changes, change => change.Class.Name, change => change.Chance);
    }

    public static JmtStation Unlimited(JsimNode node, string name) =>
        new(name, node.Part.Line) { Servers = JmtStation.Infinite };

    public static void Lead(JmtClass customers, string from, string to) =>
        customers.Routing[from] = new Row { [to] = 1 };
}
