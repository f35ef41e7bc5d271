namespace Sojourn.Formats;

/// <summary>Reads where a JSIM node sends a class.</summary>
internal static class JsimRouter
{
    /// <summary>Programs that write JMT files round their probabilities.</summary>
    private const double SumTolerance = 1e-4;

    /// <summary>The links that the class may take, whatever the strategy: a closed class skips sinks.</summary>
    public static JsimNode[] Open(JsimNode node, JmtClass customers) =>
        [.. node.Links.Where(link => !(customers.IsClosed && link.Role == JsimRole.Sink))];

    /// <summary>The chance of each next node; they are positive and add up to 1.</summary>
    public static OrderedDictionary<JsimNode, double> Read(JsimNode node, JmtClass customers)
    {
        var links = Open(node, customers);
        var strategy = node.Sections[2].Need("RoutingStrategy", "RoutingStrategy").Need(customers);
        if (links.Length == 0 || strategy.Kind == "DisabledRoutingStrategy")
            throw strategy.Part.Refuse(
                $"class {customers.Name} can come here, but {(links.Length == 0 ? "no link leads it on" : "its routing is disabled")}",
                node.Name.Trim()
            );
        if (strategy.Kind.Contains("ClassSwitch", StringComparison.Ordinal))
            throw node.Lacks($"class switching, in the routing of class {customers.Name},", strategy.Part);
        if (links.Length == 1 || strategy.Kind == "RandomStrategy")
            return new(links.Select(link => KeyValuePair.Create(link, 1.0 / links.Length)));
        if (strategy.Kind != "EmpiricalStrategy")
            throw node.Lacks(
                $"state-dependent routing ({strategy.Kind}) of class {customers.Name}",
                strategy.Part,
                "only random and probabilistic routing are"
            );
        return ReadProbabilities(strategy, node, customers);
    }

    /// <summary>Refuses a class switch that can change this class.</summary>
    public static void CheckSwitch(JsimNode node, JmtClass customers)
    {
        if (
            node.Sections[1].Kind == "ClassSwitch"
            && node.Sections[1].Need("Object", "matrix").Need(customers) is var row
            && !(row.Need(customers).Number > 0 && row.Inner.Count(cell => cell.Number != 0) == 1)
        )
        {
            throw node.Lacks("class switching");
        }
    }

    private static OrderedDictionary<JsimNode, double> ReadProbabilities(
        JsimParameter strategy,
        JsimNode node,
        JmtClass customers
    )
    {
        OrderedDictionary<JsimNode, double> chances = [];
        var links = node.Links.ToDictionary(link => link.Name.Trim());
        foreach (var entry in strategy.Inner.SelectMany(list => list.Inner))
        {
            string target = entry.Inner.FirstOrDefault(value => value.Kind == "String")?.Value ?? "";
            double chance = entry.Inner.FirstOrDefault(value => value.Kind is "Double" or "Float")?.Number ?? -1;
            if (chance < 0 || (chance > 0 && !links.ContainsKey(target)))
                throw entry.Part.Refuse(
                    chance < 0
                        ? $"the route to {Faults.Quote(target)} needs a probability from 0 to 1"
                        : $"routes to {Faults.Quote(target)}, but has no link to it",
                    node.Name.Trim()
                );
            if (chance > 0)
                chances[links[target]] = chances.GetValueOrDefault(links[target]) + chance;
        }

        if (Math.Abs(chances.Values.Sum() - 1) > SumTolerance)
            throw strategy.Part.Refuse(
                $"the routing probabilities of class {customers.Name} add up to {Cells.Number(chances.Values.Sum())}, not 1",
                node.Name.Trim()
            );

        // A closed class that draws a sink draws again.
        var kept = chances.Where(chance => !(customers.IsClosed && chance.Key.Role == JsimRole.Sink)).ToArray();
        double total = Functions.Snap(kept.Sum(chance => chance.Value));
        return kept.Length > 0
            ? new(kept.Select(chance => KeyValuePair.Create(chance.Key, chance.Value / total)))
            : throw strategy.Part.Refuse($"routes the closed class {customers.Name} only to a sink", node.Name.Trim());
    }
}
