namespace Sojourn.Formats;

/// <summary>Reads a JSIM class, and follows it from its sources or its reference station.</summary>
internal sealed class JsimClass(XmlPart part, JsimGraph graph, Faults faults, JsimBudget budget)
{
    private readonly List<(JsimNode Node, JmtTime Interarrival)> sources = [];
    private JsimNode? reference;

    public JsimFlow Flow { get; } = new(NewClass(part), faults, budget);

    private JmtClass Customers => Flow.Class;

    public void Follow(XmlPart sim)
    {
        if (XmlPart.Same(part["type"], "closed"))
            FollowClosed(sim);
        else if (XmlPart.Same(part["type"], "open"))
            FollowOpen();
        else
            throw Refuse("needs the type open or closed");
    }

    /// <summary>Gives the class its arrivals and routing, with routers and sources folded away.</summary>
    public void Fold()
    {
        Flow.FoldPassages(reference);
        foreach (var (source, interarrival) in sources)
            Flow.AddArrivals(source, interarrival);
        Flow.WriteRouting();
    }

    private static JmtClass NewClass(XmlPart part) =>
        new(part.NeedAttribute("name"), part.Line) { Priority = part.Number("priority") ?? 0 };

    private InvalidFileException Refuse(string message) => part.Refuse(message, Customers.Name);

    private void FollowOpen()
    {
        foreach (var node in graph.Nodes.Where(node => node.Role == JsimRole.Source))
        {
            var strategy = node.Input.Need("ServiceStrategy", "ServiceStrategy").For(Customers);
            if (strategy is not null && JsimTimes.Read(strategy, node) is { } interarrival)
                sources.Add((node, interarrival));
        }

        // A class that only a switch or a fork makes is refused with that node.
        bool mayBeMade = graph.Nodes.Any(node => node.Role == JsimRole.Unsupported || node.IsClassSwitch);
        if (sources.Count == 0 && !mayBeMade && faults.Count == 0)
            throw Refuse("is open, but no source gives it arrivals");
        Flow.Follow(sources.Select(source => source.Node));
    }

    private void FollowClosed(XmlPart sim)
    {
        reference = graph.Named(part, "referenceSource");
        var preload = ReadPreload(sim);
        Customers.Population = ReadPopulation([.. preload.Select(entry => entry.Count)]);
        Customers.Reference = reference.Name;
        if (reference.Role is JsimRole.Source or JsimRole.Sink)
            throw Refuse($"is closed, so its reference cannot be the source or sink {reference.Name}");
        Flow.Follow([reference]);
        if (faults.Count > 0)
            return;
        foreach (var (place, _) in preload)
            CheckLeadsTo(reference, graph.Named(place, "stationName"));
    }

    /// <summary>Where the class's customers are at the start.</summary>
    private List<(XmlPart Place, double Count)> ReadPreload(XmlPart sim)
    {
        List<(XmlPart Place, double Count)> preload = [];
        foreach (var place in sim.One("preload")?.All("stationPopulations") ?? [])
        {
            foreach (var entry in place.All("classPopulation").Where(entry => entry["refClass"] == Customers.Name))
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

    private void CheckLeadsTo(JsimNode home, JsimNode start)
    {
        if (start.Role != JsimRole.Sink && (Flow.Rows.ContainsKey(start) || Flow.Leads(start, home)))
            return;
        throw Refuse(
            $"starts customers at {start.Name}, from where they never come to its reference station {home.Name}"
        );
    }
}
