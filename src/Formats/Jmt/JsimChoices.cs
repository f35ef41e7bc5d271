using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads the JSIM routing strategies that depend on the state.</summary>
internal sealed class JsimChoices(JsimNode node, JmtClass customers, JsimFile file, JsimRouter router)
{
    /// <summary>JMT's rules of 2013 differ from those of 2022. The year of the change is not known.</summary>
    private const int FirstYearOfLaterRules = 2018;

    public JsimRouting Read(JsimParameter strategy) =>
        strategy.Kind switch
        {
            "RoundRobinStrategy" => Among(ChoiceRule.RoundRobin),
            "WeightedRoundRobinStrategy" => WeightedTurns(strategy),
            "ShortestQueueLengthRoutingStrategy" => Among(ChoiceRule.ShortestQueue),
            "PowerOfKRoutingStrategy" => ShortestOfSample(strategy),
            "ShortestResponseTimeRoutingStrategy" => ByYear(
                ChoiceRule.ShortestMeanResponse,
                ChoiceRule.ShortestLastResponse
            ),
            "FastestServiceRoutingStrategy" => ByYear(ChoiceRule.ShortestMeanService, ChoiceRule.ShortestLastService),
            "LeastUtilizationRoutingStrategy" => ByYear(ChoiceRule.LeastUtilization, ChoiceRule.FreeServer),
            "LoadDependentRoutingStrategy" => ByLoad(strategy),
            _ => throw node.Lacks($"the routing strategy {Faults.Quote(strategy.Kind)}", strategy.Part),
        };

    private JsimRouting Among(ChoiceRule rule, Tree? keys = null) => Among(router.Links, rule, keys);

    private JsimRouting Among(JsimNode[] places, ChoiceRule rule, Tree? keys) =>
        new(
            [.. places.Select(place => JsimMove.Of(customers, place, 1.0 / places.Length))],
            places.Length > 1 ? new JsimChoice(rule, keys ?? []) : null
        );

    private JsimRouting ByYear(ChoiceRule earlier, ChoiceRule later)
    {
        bool isEarly = file.Year < FirstYearOfLaterRules;
        var (rule, other) = isEarly ? (earlier, later) : (later, earlier);
        string saved = file.Year is int year ? $"was saved in {year}" : "has no date";
        file.Note(
            $"the file {saved}, so {node.Name} routes by {Keyword.Of(rule)}, as JMT did in {(isEarly ? 2013 : 2022)}; "
                + $"in {(isEarly ? 2022 : 2013)} that strategy meant {Keyword.Of(other)}"
        );
        return Among(rule);
    }

    private JsimRouting WeightedTurns(JsimParameter strategy)
    {
        Dictionary<JsimNode, double> weights = [];
        foreach (var entry in strategy.Entries.Where(entry => entry.Need("Integer").Weight > 0))
            weights[node.LinkTo(entry.Label, entry.Part)] = entry.Need("Integer").Weight;
        JsimNode[] places = [.. router.Links.Where(weights.ContainsKey)];
        if (places.Length == 0)
            throw node.Refuse($"gives class {customers.Name} no link with a weight", strategy.Part);
        double[] turns = [.. places.Select(place => weights[place])];
        return Among(places, ChoiceRule.RoundRobin, new Tree { { "weights", turns } });
    }

    private JsimRouting ShortestOfSample(JsimParameter strategy)
    {
        double sample = Math.Min(strategy.Need("Integer").Number, router.Links.Length);
        bool remembers = strategy.Inner.Any(setting => setting.Kind == "Boolean" && setting.IsTrue);
        if (!remembers && sample == router.Links.Length)
            return Among(ChoiceRule.ShortestQueue);
        if (!remembers)
        {
            file.Note(
                $"{node.Name} compares {Cells.Number(sample)} of its links, as the file says; "
                    + "the JMT of 2022 compares them all, whatever k is"
            );
        }

        return Among(ChoiceRule.ShortestQueue, new() { { "sample", sample }, { "memory", remembers ? true : null } });
    }

    /// <summary>The leaving customer counts, so the load is at least 1; where nobody stays it is just that.</summary>
    private JsimRouting ByLoad(JsimParameter strategy)
    {
        var ranges = strategy
            .Entries.Select(range => (From: range.Need("Integer").Number, Chances: router.ReadChances(range, false)))
            .OrderBy(range => range.From)
            .ToArray();
        if (ranges is not [{ From: <= 1 }, ..])
            throw node.Refuse($"the routing of class {customers.Name} needs a range from 1 customer", strategy.Part);
        JsimRouting At(int load) => ranges.Last(range => range.From <= Math.Max(load, 1)).Chances;
        if (ranges[^1].From <= 1)
            return At(1);
        if (node.Role != JsimRole.Station)
        {
            file.Note($"nobody stays at {node.Name}, so it routes by its probabilities for a load of 1");
            return At(1);
        }

        int loads = (int)Math.Min(ranges[^1].From, Limits.Values) + 1;
        file.Budget.Spend((long)loads * (router.Links.Length + ranges.Length));
        JsimRouting[] rows = [.. Enumerable.Range(0, loads).Select(At)];
        JsimNode[] places = [.. rows.SelectMany(row => row.Moves).Select(move => move.To).Distinct()];
        double[] Chances(JsimRouting row) =>
            [.. places.Select(place => Array.Find(row.Moves, move => move.To == place)?.Chance ?? 0)];
        var keys = new Tree { { "watch", node.Name }, { "probabilities", rows.Select(Chances).ToArray() } };
        return Among(places, ChoiceRule.LoadDependent, keys);
    }
}
