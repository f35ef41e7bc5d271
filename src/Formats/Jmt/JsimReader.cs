using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads a JSIMgraph or JSIMwiz model.</summary>
internal sealed class JsimReader
{
    private readonly XmlPart root;
    private readonly XmlPart sim;
    private readonly JmtModel model;
    private readonly Faults faults;
    private readonly JsimBudget budget;
    private readonly List<JsimClass> classes = [];
    private readonly Dictionary<JsimNode, JmtStation> stations = [];

    public JsimReader(XmlPart root, JmtModel model, Faults faults)
    {
        this.root = root;
        this.model = model;
        this.faults = faults;
        sim = root.Is("sim") ? root : root.Need("sim");
        budget = new JsimBudget(sim);
    }

    public void Read()
    {
        model.IsSimulated = true;
        XmlPart[] classParts = [.. sim.All("userClass")];
        JmtNames.Of(sim, classParts, "classes", NetworkRules.MaxClasses);
        var graph = new JsimGraph(sim, faults);
        foreach (var part in classParts)
            faults.Try(() => ReadClass(part, graph));
        foreach (var node in graph.Nodes.Where(node => node.IsPetri && node.Links.Count > 0))
            faults.Try(() => throw node.Lacks(node.Description));
        var analysis = FindWhatIf();
        ReadRegions();
        ReadVisitedNodes(graph, countsVary: analysis is { ChangesCounts: true });
        faults.ThrowIfAny();

        foreach (var customers in classes)
            customers.Fold();
        foreach (var node in graph.Nodes.Where(node => FlowsThrough(node).Any()))
            model.Stations.Add(stations.GetValueOrDefault(node) ?? TakingNoTime(node));
        model.Measures.AddRange(JsimMeasures.Read(sim, model));
        if (analysis is not null)
            WhatIfChanges.Apply(model, analysis.Read);
    }

    /// <summary>Routers and sources have queues and settings too, which a later version may give a meaning.</summary>
    private static void CheckOtherSections(JsimNode node)
    {
        node.Output.OfKind("RoutingStrategy");
        node.RefuseUnknown(node.Output);
        if (node.Role == JsimRole.Source)
            node.RefuseUnknown(node.Input);
    }

    private void ReadClass(XmlPart part, JsimGraph graph)
    {
        var customers = new JsimClass(part, graph, faults, budget);
        model.Classes.Add(customers.Flow.Class);
        customers.Follow(sim);
        classes.Add(customers);
    }

    private JsimWhatIf? FindWhatIf()
    {
        var part = root.One("jmodel")?.One("parametric");
        return part is not null && XmlPart.Same(part["enabled"], "true") ? new JsimWhatIf(part, model) : null;
    }

    private void ReadRegions()
    {
        JsimFlow[] flows = [.. classes.Select(customers => customers.Flow)];
        foreach (var part in sim.All("blockingRegion"))
        {
            var region = new JsimRegion(part, flows);
            faults.Try(() => ReadRegion(region));
        }
    }

    private void ReadRegion(JsimRegion region)
    {
        budget.Spend(classes.Sum(customers => customers.Flow.Rows.Count));
        if (region.Read() is not var (limit, drops))
            return;
        if (model.PopulationLimit is not null)
            throw region.Lacks("a second capacity region");
        model.PopulationLimit = limit;
        model.DropsAtLimit = drops;
    }

    private void ReadVisitedNodes(JsimGraph graph, bool countsVary)
    {
        JsimNode[] visited = [.. graph.Nodes.Where(node => node.Visitors.Count > 0)];
        foreach (var node in visited.Where(node => node.Role == JsimRole.Station))
        {
            double maxPresent = countsVary ? double.PositiveInfinity : MaxPresent(node);
            if (faults.Try(() => new JsimStation(node, maxPresent, model.Notes).Read()) is { } station)
                stations[node] = station;
        }

        foreach (var node in visited.Where(node => node.Role != JsimRole.Unsupported))
            faults.Try(() => CheckOtherSections(node));
    }

    private double MaxPresent(JsimNode node)
    {
        double closed = node.Visitors.Sum(customers => customers.Population as double? ?? 0);
        if (node.Visitors.All(customers => customers.IsClosed))
            return closed;
        return closed + (model.PopulationLimit ?? double.PositiveInfinity);
    }

    private IEnumerable<JsimFlow> FlowsThrough(JsimNode node) =>
        classes.Select(customers => customers.Flow).Where(flow => flow.Rows.ContainsKey(node));

    /// <summary>A router where cycles are counted, or a source whose stream must stay whole.</summary>
    private JmtStation TakingNoTime(JsimNode node)
    {
        foreach (var flow in FlowsThrough(node))
            flow.Class.Service[node.Name] = JmtTime.Zero(node.Part.Line);
        if (node.Role == JsimRole.Source)
        {
            foreach (var next in FlowsThrough(node).SelectMany(flow => flow.Rows[node].Keys))
                DropWhenFull(next);
        }

        return new JmtStation(node.Name, node.Part.Line) { Servers = JmtStation.Infinite };
    }

    /// <summary>What a source that is kept as a station sends must still be lost where there is no room.</summary>
    private void DropWhenFull(JsimNode node)
    {
        if (stations.GetValueOrDefault(node) is not { Capacity: not null } station)
            return;
        if (station.WhenFull == WhenFull.Block && node.Inflows.Any(inflow => inflow.From == JsimRole.Station))
            throw node.Lacks(JsimCapacity.MixedRules);
        station.WhenFull = WhenFull.Drop;
    }
}
