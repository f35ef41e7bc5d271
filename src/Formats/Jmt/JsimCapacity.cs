using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads the size of a JSIM queue, and the rule that each class meets when it is full.</summary>
internal sealed class JsimCapacity(JsimNode node, double maxPresent, List<string> notes)
{
    public const string MixedRules = "a full queue that drops one class and blocks another";

    private const string Drop = "drop";
    private const string Block = "bas blocking";
    private const string Overflow = "waiting queue";
    private const string Mend = "a full queue may drop customers, or block the station that sends them";

    /// <summary>Negative if there is no limit.</summary>
    private readonly double size = node.Input.Need("Integer", "size").Number;

    private readonly JsimParameter? rules = node.Input.Take(parameter => parameter.Kind == "String");

    /// <summary>Older versions have one flag for all classes.</summary>
    private readonly JsimParameter? dropFlag = node.Input.Take(parameter =>
        parameter.Kind == "Boolean" && parameter.IsNamed("drop")
    );

    public void ReadInto(JmtStation station, double servers)
    {
        node.Input.PassOver("retrialDistributions");
        string[] inside = RulesMet(from => from != JsimRole.Source);
        string[] outside = RulesMet(from => from == JsimRole.Source);
        if (size < 0)
            return;
        station.WhenFull = inside is [Drop] ? WhenFull.Drop : WhenFull.Block;
        bool onlyOverflows = inside.Union(outside).SequenceEqual([Overflow]);
        if (onlyOverflows && size >= servers && station.Discipline == Discipline.Fcfs)
        {
            notes.Add(
                $"{node.Name} neither drops nor blocks when full, so its capacity is left out; "
                    + "those who overflow count as waiting there"
            );
            return;
        }

        bool canFill = maxPresent > size;
        string? lacked = UnsupportedRule(inside, outside);
        if (lacked is not null && canFill)
            throw node.Lacks(lacked, rules?.Part ?? node.Input.Part, Mend);
        station.Capacity = lacked is null ? size : null;
        if (inside is [Block] && canFill)
            notes.Add($"a customer blocked by {node.Name} counts only where it sits; JMT counts it at {node.Name} too");
    }

    private string? UnsupportedRule(string[] inside, string[] outside)
    {
        if (inside.Union(outside).FirstOrDefault(rule => rule is not (Drop or Block)) is { } other)
            return $"the rule {Faults.Quote(other)} for a full queue";
        if (inside.Length > 1)
            return MixedRules;
        if (outside.Contains(Block))
            return "BAS blocking of a source";
        if (RulesMet(from => from == JsimRole.Passage).Contains(Block))
            return "BAS blocking of a router or a logger";
        return null;
    }

    /// <summary>The rules of the classes that come from some kinds of node, each once.</summary>
    private string[] RulesMet(Func<JsimRole, bool> isSender)
    {
        var inflows = node.Inflows.Where(inflow => isSender(inflow.From));
        return [.. inflows.Select(inflow => RuleOf(inflow.Class)).Distinct()];
    }

    private string RuleOf(JmtClass customers)
    {
        if (rules?.For(customers) is { } rule)
            return rule.Value.ToLowerInvariant();
        if (dropFlag is null)
            return "";
        return XmlPart.Same(dropFlag.Value, "true") ? Drop : Overflow;
    }
}
