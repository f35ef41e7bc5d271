namespace Sojourn.Formats;

/// <summary>Reads a JSIMgraph or JSIMwiz model.</summary>
internal sealed class JsimReader
{
    private readonly XmlPart root;
    private readonly JmtModel model;
    private readonly Faults faults;
    private readonly JsimFile file;
    private readonly JsimTraffic traffic;
    private readonly JsimPlaces places;
    private readonly Dictionary<JsimNode, JmtStation> stations = [];
    private readonly Dictionary<JsimNode, JsimCapacity> capacities = [];

    public JsimReader(XmlPart root, JmtModel model, Faults faults)
    {
        this.root = root;
        this.model = model;
        this.faults = faults;
        file = new JsimFile(root, model, faults);
        traffic = new JsimTraffic(file, faults);
        places = new JsimPlaces(file);
    }

    private IEnumerable<JsimNode> Visited => file.Graph.Nodes.Where(node => node.Visitors.Count > 0);

    public void Read()
    {
        model.IsSimulated = true;
        var analysis = FindWhatIf();
        file.CountsVary = analysis is { ChangesCounts: true };
        traffic.Follow();
        foreach (var node in file.Graph.Nodes.Where(node => node.IsPetri && node.Links.Count > 0))
            faults.Try(() => throw node.Lacks(node.Description));
        var measures = new JsimMeasures(file);
        var regions = ReadRegions(measures);
        traffic.BoundPopulations(model.PopulationLimit ?? double.PositiveInfinity);
        foreach (var node in Visited.Where(node => node.Role is not (JsimRole.Unsupported or JsimRole.Sink)))
            faults.Try(() => ReadNode(node));
        faults.ThrowIfAny();

        measures.MarkCounters();
        LayOut(regions);
        foreach (var region in regions)
        {
            string[] inside =
            [
                .. places.Stays.Where(stay => region.Inside.Contains(stay.Node)).Select(stay => stay.Place),
            ];
            model.Regions.Add(region.Name, region.ToPart(inside));
        }

        measures.AddToModel();
        if (analysis is not null)
            WhatIfChanges.Apply(model, analysis.Read);
    }

    private JsimWhatIf? FindWhatIf()
    {
        var part = root.One("jmodel")?.One("parametric");
        return part is not null && XmlPart.Same(part["enabled"], "true") ? new JsimWhatIf(part, model) : null;
    }

    /// <summary>The regions that can refuse anyone, unless the network's population limit says the same.</summary>
    private JsimRegion[] ReadRegions(JsimMeasures measures)
    {
        XmlPart[] parts = [.. file.Sim.All("blockingRegion")];
        if (parts.Length > 0)
            JmtNames.Of(file.Sim, parts, "regions", Model.NetworkRules.MaxRegions);
        var all = parts.Select(part => faults.Try(() => new JsimRegion(part, file))).OfType<JsimRegion>();
        JsimRegion[] regions = [.. all.Where(region => region.CanRefuse)];
        if (
            regions is [var only]
            && !measures.AsksForLineOf(only.Name)
            && only.AsPopulationLimit() is var (limit, drops)
        )
        {
            (model.PopulationLimit, model.DropsAtLimit) = (limit, drops);
            measures.WholeNetwork = only.Name;
            return [];
        }

        foreach (var node in regions.SelectMany(region => region.Inside))
            node.IsInRegion = true;
        return regions;
    }

    /// <summary>Every section may hold settings to which a later version of JMT gives a meaning.</summary>
    private void ReadNode(JsimNode node)
    {
        if (file.CountsVary)
            node.MaxPresent = double.PositiveInfinity;
        if (node.Role == JsimRole.Station)
        {
            capacities[node] = new JsimCapacity(node, file);
            stations[node] = new JsimStation(node, file).Read(capacities[node]);
        }

        if (node.Role == JsimRole.Source)
            node.RefuseUnknown(node.Input);
        if (node.IsFork && JsimFork.LimitOf(node) is not null && node.Role == JsimRole.Fork)
            CheckLineOfFork(node);
        node.Output.OfKind("RoutingStrategy");
        if (!node.IsFork || node.Splits.Count > 0)
            node.RefuseUnknown(node.Output);
    }

    /// <summary>Parents wait at a fork with a limit in their order, and in any number.</summary>
    private void CheckLineOfFork(JsimNode fork)
    {
        var line = new JmtStation(fork.Name, fork.Part.Line);
        new JsimDiscipline(fork, JsimFork.LimitOf(fork)!.Value).ReadInto(line);
        new JsimCapacity(fork, file).ReadInto(line, servers: 0);
        if (line.Discipline != Model.Discipline.Fcfs)
            throw fork.Lacks("a fork whose line is not first come, first served", fork.Input.Part);
        if (line.Capacity is double room && room < fork.MaxPresent)
            throw fork.Lacks("a fork whose line has a capacity", fork.Input.Part);
    }

    private void LayOut(JsimRegion[] regions)
    {
        var layout = new JsimLayout(file, places, new JsimBlocking(file, places, capacities), regions);
        foreach (var node in Visited)
            faults.Try(() => layout.Add(node, stations.GetValueOrDefault(node)));
        faults.ThrowIfAny();

        var isKept = layout.Bare.ToLookup(node => places.Kept.Contains(node.Name) || (node.Counts && !node.EndsTasks));
        foreach (var node in isKept[true])
            places.AddJunction(
                node,
                node.Name,
                new Tree { { node.Role == JsimRole.Sink ? "sink" : "waypoint", true } }
            );
        foreach (var origin in traffic.Classes)
            Fold(origin, [.. isKept[false]]);
        foreach (var (node, station) in stations)
            capacities[node]
                .WriteRules(station, [.. node.Visitors.Where(customers => ComesFromInside(customers, node))]);
    }

    private void Fold(JsimClass origin, JsimNode[] spare)
    {
        HashSet<string> sinks = [.. spare.Where(node => node.Role == JsimRole.Sink).Select(node => node.Name)];
        var folding = new JsimFolding(origin.Customers, places, sinks, file.Budget);
        foreach (var router in spare.Where(node => node.Role != JsimRole.Sink))
            folding.Fold(router);
        foreach (var (source, interarrival) in origin.Sources)
            folding.AddArrivals(source, interarrival);
        folding.RemoveSinks();
        if (origin.Reference is { } reference && model.HasPlace(reference.Name))
            origin.Customers.Reference = reference.Name;
    }

    private bool ComesFromInside(JmtClass customers, JsimNode node) =>
        places.Kept.Contains(node.Name) || customers.Routing.Values.Any(row => row.ContainsKey(node.Name));
}
