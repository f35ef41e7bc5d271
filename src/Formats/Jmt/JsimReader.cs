using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads a JSIMgraph or JSIMwiz model.</summary>
internal sealed class JsimReader(XmlPart root, JmtModel model, Faults faults)
{
    private readonly XmlPart sim = root.Is("sim") ? root : root.Need("sim");
    private readonly OrderedDictionary<string, JsimNode> nodes = [];
    private long steps;

    public void Read()
    {
        model.IsSimulated = true;
        XmlPart[] classes = [.. sim.All("userClass")];
        JmtNames.Of(sim, classes, "classes", NetworkRules.MaxClasses);
        ReadNodes();
        var starts = classes.Select(part => faults.Try(() => Follow(part))).OfType<Start>().ToArray();
        foreach (var node in nodes.Values.Where(node => node.IsPetri && node.Links.Count > 0))
            faults.Try(() => throw node.Lacks(node.Feature));
        var analysis =
            root.One("jmodel")?.One("parametric") is { } parametric && XmlPart.Same(parametric["enabled"], "true")
                ? new JsimWhatIf(parametric, model)
                : null;
        ReadRegions([.. starts.Select(start => start.Flow)]);
        var stations = nodes
            .Values.Where(node => node is { Role: JsimRole.Station, Visitors.Count: > 0 })
            .ToDictionary(
                node => node,
                node =>
                    faults.Try(() =>
                        new JsimStation(
                            node,
                            analysis?.ChangesCounts == true ? double.PositiveInfinity : MaxPresent(node),
                            model.Notes
                        ).Read()
                    )
            );
        foreach (
            var node in nodes.Values.Where(node => node is { Role: not JsimRole.Unsupported, Visitors.Count: > 0 })
        )
            faults.Try(() => CheckOtherSections(node));
        faults.ThrowIfAny();

        foreach (var start in starts)
            Fold(start);
        foreach (var node in nodes.Values.Where(node => starts.Any(start => start.Flow.Rows.ContainsKey(node))))
            model.Stations.Add(stations.GetValueOrDefault(node) ?? TakingNoTime(node, starts, stations));
        model.Measures.AddRange(JsimMeasures.Read(sim, model));
        if (analysis is not null)
            WhatIfChanges.Apply(model, analysis.Read);
    }

    /// <summary>Routers and sources have queues and settings too, which a later version may give a meaning.</summary>
    private static void CheckOtherSections(JsimNode node)
    {
        node.Sections[2].OfKind("RoutingStrategy");
        node.RefuseUnknown(node.Sections[2]);
        if (node.Role == JsimRole.Source)
            node.RefuseUnknown(node.Sections[0]);
    }

    private JsimNode Node(XmlPart at, string attribute) =>
        at.NeedAttribute(attribute) is var name && nodes.TryGetValue(name, out var node)
            ? node
            : throw at.Refuse($"unknown node {Faults.Quote(name)}{Spelling.Hint(name, nodes.Keys)}");

    private void ReadNodes()
    {
        XmlPart[] parts = [.. sim.All("node")];
        JmtNames.Of(sim, parts, "nodes", NetworkRules.MaxStations);
        foreach (var node in parts.Select(part => new JsimNode(part)))
            nodes[node.Name] = node;
        HashSet<(JsimNode, JsimNode)> linked = [];
        foreach (var connection in sim.All("connection"))
        {
            if (
                faults.Try<(JsimNode, JsimNode)?>(() => (Node(connection, "source"), Node(connection, "target")))
                    is var (from, to)
                && linked.Add((from, to))
            )
                from.Links.Add(to);
        }

        faults.ThrowIfAny();
    }

    private void Spend(int count)
    {
        if ((steps += count) > Limits.Values)
            throw sim.Refuse($"its routing takes more than the limit of {Limits.Values} steps to follow");
    }

    private Start Follow(XmlPart part)
    {
        var customers = new JmtClass(part.NeedAttribute("name"), part.Line) { Priority = part.Number("priority") ?? 0 };
        var flow = new JsimFlow(customers, faults, Spend);
        model.Classes.Add(customers);
        if (XmlPart.Same(part["type"], "closed"))
            return FollowClosed(part, flow);
        if (!XmlPart.Same(part["type"], "open"))
            throw part.Refuse("needs the type open or closed", customers.Name);
        List<(JsimNode, JmtTime)> sources = [];
        foreach (var node in nodes.Values.Where(node => node.Role == JsimRole.Source))
        {
            if (
                node.Sections[0].Need("ServiceStrategy", "ServiceStrategy").For(customers) is { } strategy
                && JsimTimes.Read(strategy, node) is { } interarrival
            )
                sources.Add((node, interarrival));
        }

        // A class that only a switch or a fork makes is refused with that node.
        if (
            sources.Count == 0
            && nodes.Values.All(node =>
                node.Role != JsimRole.Unsupported && node.Sections is not [_, { Kind: "ClassSwitch" }, _]
            )
            && faults.Count == 0
        )
            throw part.Refuse("is open, but no source gives it arrivals", customers.Name);
        flow.Follow(sources.Select(source => source.Item1));
        return new Start(flow, null, sources);
    }

    private Start FollowClosed(XmlPart part, JsimFlow flow)
    {
        var (customers, reference) = (flow.Class, Node(part, "referenceSource"));
        var placed = (sim.One("preload")?.All("stationPopulations") ?? [])
            .SelectMany(place =>
                place
                    .All("classPopulation")
                    .Where(entry => entry["refClass"] == customers.Name)
                    .Select(entry => (Place: place, Count: entry.NeedNumber("population")))
            )
            .Where(entry => entry.Count != 0)
            .ToArray();
        double total = placed.Sum(entry => entry.Count),
            population = part.Number("customers") ?? (placed.Length > 0 ? total : part.NeedNumber("customers"));
        (customers.Population, customers.Reference) = (population, reference.Name);
        if (placed.Length > 0 && total != population)
            throw part.Refuse(
                $"has {Cells.Number(population)} customers, but the preload places {Cells.Number(total)}; make them agree",
                customers.Name
            );
        if (reference.Role is JsimRole.Source or JsimRole.Sink)
            throw part.Refuse(
                $"is closed, so its reference cannot be the source or sink {reference.Name}",
                customers.Name
            );
        flow.Follow([reference]);
        if (
            faults.Count == 0
            && placed
                .Select(entry => Node(entry.Place, "stationName"))
                .FirstOrDefault(node =>
                    node.Role == JsimRole.Sink || !(flow.Rows.ContainsKey(node) || flow.Leads(node, reference))
                )
                is { } apart
        )
            throw part.Refuse(
                $"starts customers at {apart.Name}, from where they never come to its reference station {reference.Name}",
                customers.Name
            );
        return new Start(flow, reference, []);
    }

    private void ReadRegions(JsimFlow[] flows)
    {
        foreach (var region in sim.All("blockingRegion").Select(part => new JsimRegion(part, flows)))
        {
            faults.Try(() =>
            {
                Spend(flows.Sum(flow => flow.Rows.Count));
                if (region.Read() is var (limit, drops))
                    (model.PopulationLimit, model.DropsAtLimit) = model.PopulationLimit is null
                        ? (limit, drops)
                        : throw region.Lacks("a second capacity region");
            });
        }
    }

    private double MaxPresent(JsimNode node) =>
        node.Visitors.Sum(customers => customers.Population as double? ?? 0)
        + (node.Visitors.All(customers => customers.IsClosed) ? 0 : model.PopulationLimit ?? double.PositiveInfinity);

    private static void Fold(Start start)
    {
        start.Flow.FoldPassages(start.Reference);
        foreach (var (source, interarrival) in start.Sources)
            start.Flow.AddArrivals(source, interarrival);
        start.Flow.WriteRouting();
    }

    /// <summary>A router where cycles are counted, or a source whose stream must stay whole.</summary>
    private static JmtStation TakingNoTime(JsimNode node, Start[] starts, Dictionary<JsimNode, JmtStation?> stations)
    {
        var flows = starts.Select(start => start.Flow).Where(flow => flow.Rows.ContainsKey(node)).ToArray();
        foreach (var flow in flows)
            flow.Class.Service[node.Name] = JmtTime.Zero(node.Part.Line);

        // What such a source sends now comes from a station, and must still be lost where there is no room.
        foreach (
            var next in flows
                .SelectMany(flow => flow.Rows[node].Keys)
                .Where(next => node.Role == JsimRole.Source && stations.GetValueOrDefault(next)?.Capacity is not null)
        )
        {
            if (
                stations[next]!.WhenFull == WhenFull.Block
                && next.Inflows.Any(inflow => inflow.From == JsimRole.Station)
            )
                throw next.Lacks("a full queue that drops one class and blocks another");
            stations[next]!.WhenFull = WhenFull.Drop;
        }

        return new JmtStation(node.Name, node.Part.Line) { Servers = JmtStation.Infinite };
    }

    private sealed record Start(
        JsimFlow Flow,
        JsimNode? Reference,
        List<(JsimNode Node, JmtTime Interarrival)> Sources
    );
}
