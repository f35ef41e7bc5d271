using Row = System.Collections.Generic.OrderedDictionary<Sojourn.Formats.JsimNode, double>;

namespace Sojourn.Formats;

/// <summary>Reads where a JSIM node sends a class.</summary>
internal static class JsimRouter
{
    /// <summary>Programs that write JMT files round their probabilities.</summary>
    private const double SumTolerance = 1e-4;

    /// <summary>The same chance for each link that the class may take, whatever the strategy.</summary>
    public static Row EvenlyOverLinks(JsimNode node, JmtClass customers)
    {
        JsimNode[] links = [.. node.Links.Where(link => MayEnter(customers, link))];
        return new(links.Select(link => KeyValuePair.Create(link, 1.0 / links.Length)));
    }

    /// <summary>The chance of each next node; they are positive and add up to 1.</summary>
    public static Row Read(JsimNode node, JmtClass customers)
    {
        var evenly = EvenlyOverLinks(node, customers);
        var strategy = node.Output.Need("RoutingStrategy", "RoutingStrategy").Need(customers);
        if (evenly.Count == 0)
            throw node.Refuse($"class {customers.Name} can come here, but no link leads it on", strategy.Part);
        if (strategy.Kind == "DisabledRoutingStrategy")
            throw node.Refuse($"class {customers.Name} can come here, but its routing is disabled", strategy.Part);
        if (strategy.Kind.Contains("ClassSwitch", StringComparison.Ordinal))
            throw node.Lacks($"class switching, in the routing of class {customers.Name},", strategy.Part);
        if (evenly.Count == 1 || strategy.Kind == "RandomStrategy")
            return evenly;
        if (strategy.Kind == "EmpiricalStrategy")
            return ReadProbabilities(strategy, node, customers);
        string feature = $"state-dependent routing ({strategy.Kind}) of class {customers.Name}";
        throw node.Lacks(feature, strategy.Part, "only random and probabilistic routing are");
    }

    /// <summary>Refuses a class switch that can change this class.</summary>
    public static void CheckSwitch(JsimNode node, JmtClass customers)
    {
        if (!node.IsClassSwitch)
            return;
        var row = node.Service.Need("Object", "matrix").Need(customers);
        bool alwaysStays = row.Need(customers).Number > 0 && row.Inner.Count(cell => cell.Number != 0) == 1;
        if (!alwaysStays)
            throw node.Lacks("class switching");
    }

    /// <summary>A closed class that draws a sink draws again.</summary>
    private static bool MayEnter(JmtClass customers, JsimNode node) =>
        !customers.IsClosed || node.Role != JsimRole.Sink;

    private static Row ReadProbabilities(JsimParameter strategy, JsimNode node, JmtClass customers)
    {
        var chances = ReadEntries(strategy, node);
        double sum = chances.Values.Sum();
        if (Math.Abs(sum - 1) > SumTolerance)
        {
            string message =
                $"the routing probabilities of class {customers.Name} add up to {Cells.Number(sum)}, not 1";
            throw node.Refuse(message, strategy.Part);
        }

        var kept = chances.Where(chance => MayEnter(customers, chance.Key)).ToArray();
        if (kept.Length == 0)
            throw node.Refuse($"routes the closed class {customers.Name} only to a sink", strategy.Part);
        double total = Functions.Snap(kept.Sum(chance => chance.Value));
        return new(kept.Select(chance => KeyValuePair.Create(chance.Key, chance.Value / total)));
    }

    private static Row ReadEntries(JsimParameter strategy, JsimNode node)
    {
        Row chances = [];
        var links = node.Links.ToDictionary(link => link.Name.Trim());
        foreach (var entry in strategy.Inner.SelectMany(list => list.Inner))
        {
            string target = entry.Inner.FirstOrDefault(value => value.Kind == "String")?.Value ?? "";
            double? given = entry.Inner.FirstOrDefault(value => value.Kind is "Double" or "Float")?.Number;
            if (given is not (double chance and >= 0))
                throw node.Refuse($"the route to {Faults.Quote(target)} needs a probability from 0 to 1", entry.Part);
            if (chance == 0)
                continue;
            if (!links.TryGetValue(target, out var next))
                throw node.Refuse($"routes to {Faults.Quote(target)}, but has no link to it", entry.Part);
            chances[next] = chances.GetValueOrDefault(next) + chance;
        }

        return chances;
    }
}
