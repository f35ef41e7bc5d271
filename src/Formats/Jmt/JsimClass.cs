namespace Sojourn.Formats;

/// <summary>Reads where the customers of a JSIM class come from: its sources, or its places at the start.</summary>
internal sealed class JsimClass(XmlPart part, JmtClass customers, JsimFile file)
{
    public JmtClass Customers => customers;

    public List<(JsimNode Node, JmtTime Interarrival)> Sources { get; } = [];

    /// <summary>Null unless the class is closed.</summary>
    public JsimNode? Reference { get; set; }

    public double Population { get; set; }

    public List<JsimNode> Starts { get; } = [];

    public bool HasOwnCustomers => Sources.Count > 0 || Population != 0;

    public InvalidFileException Refuse(string message) => part.Refuse(message, customers.Name);

    public void Read()
    {
        if (XmlPart.Same(part["type"], "closed"))
            ReadClosed();
        else if (XmlPart.Same(part["type"], "open"))
            ReadOpen();
        else
            throw Refuse("needs the type open or closed");
    }

    private void ReadOpen()
    {
        foreach (var node in file.Graph.Nodes.Where(node => node.Role == JsimRole.Source))
        {
            var strategy = node.Input.Need("ServiceStrategy", "ServiceStrategy").For(customers);
            if (strategy is not null && JsimTimes.Read(strategy, node, file) is { } interarrival)
                Sources.Add((node, interarrival));
        }

        Starts.AddRange(Sources.Select(source => source.Node));
        if (Sources.Count > 0 && ReadPreload().Count > 0)
            file.Note($"the customers of the open class {customers.Name} who are there at the start are left out");
    }

    private void ReadClosed()
    {
        var preload = ReadPreload();
        Population = ReadPopulation([.. preload.Select(entry => entry.Count)]);
        var named = file.Graph.Find(part["referenceSource"]);
        if (Population == 0 && named?.Role is null or JsimRole.Source or JsimRole.Sink)
            return;
        Reference = file.Graph.Named(part, "referenceSource");
        if (Reference.Role is JsimRole.Source or JsimRole.Sink)
            throw Refuse($"is closed, so its reference cannot be the source or sink {Reference.Name}");
        Starts.AddRange(
            preload.Select(entry => file.Graph.Named(entry.Place, "stationName")).DefaultIfEmpty(Reference)
        );
    }

    /// <summary>Where the class's customers are at the start.</summary>
    private List<(XmlPart Place, double Count)> ReadPreload()
    {
        List<(XmlPart Place, double Count)> preload = [];
        foreach (var place in file.Sim.One("preload")?.All("stationPopulations") ?? [])
        {
            foreach (var entry in place.All("classPopulation").Where(entry => entry["refClass"] == customers.Name))
            {
                double count = entry.NeedNumber("population");
                if (count != 0)
                    preload.Add((place, count));
            }
        }

        return preload;
    }

    private double ReadPopulation(double[] preloaded)
    {
        double? stated = part.Number("customers");
        if (preloaded.Length == 0)
            return stated ?? part.NeedNumber("customers");
        double placed = preloaded.Sum();
        if (stated is null || stated == placed)
            return placed;
        string counts = $"has {Cells.Number(stated)} customers, but the preload places {Cells.Number(placed)}";
        throw Refuse($"{counts}; make them agree");
    }
}
