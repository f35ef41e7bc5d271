namespace Sojourn.Formats;

/// <summary>A JSIM fork or join in the shape of a model file.</summary>
internal static class JsimForkTree
{
    /// <param name="node">The fork.</param>
    /// <param name="placeOf">The place where a node is entered.</param>
    public static Tree OfFork(JsimNode node, Func<JsimNode, string> placeOf)
    {
        var splits = node
            .Splits.Select(split => (split.Key.Name, Keys: OfSplit(split.Key, split.Value, placeOf)))
            .ToArray();
        string usual = splits[0].Keys.ToYaml();
        var others = splits.Where(split => split.Keys.ToYaml() != usual);
        return new Tree(splits[0].Keys)
        {
            { "limit", JsimFork.LimitOf(node) },
            { "for_class", Tree.Of(others, split => split.Name, split => split.Keys) },
        };
    }

    public static Tree OfJoin(JsimNode node, JsimFile file)
    {
        var strategies = node.Input.OfKind("JoinStrategy");
        var quorums = node
            .Parents.Select(parent => (parent.Name, Needs: Quorum(strategies?.For(parent), node, file)))
            .ToArray();
        static string Written(object quorum) => new Tree { { "join", quorum } }.ToYaml();
        var others = quorums.Where(quorum => Written(quorum.Needs) != Written(quorums[0].Needs));
        return new Tree
        {
            { "join", quorums[0].Needs },
            { "for_class", Tree.Of(others, quorum => quorum.Name, quorum => quorum.Needs) },
        };
    }

    private static Tree OfSplit(JmtClass parent, JsimSplit split, Func<JsimNode, string> placeOf)
    {
        object OfBranch(JsimBranch branch)
        {
            var keys = new Tree
            {
                { "to", placeOf(branch.To) },
                { "probability", branch.Chance == 1 ? null : branch.Chance },
                { "tasks", branch.Tasks },
                { "class", branch.Class == parent ? null : branch.Class.Name },
            };
            return keys.Count == 1 ? keys["to"]! : keys;
        }

        return new Tree
        {
            { "fork", split.Branches.Select(OfBranch).ToArray() },
            { "sample", split.Sample },
            { "shuffle", OrderMatters(split) ? true : null },
        };
    }

    /// <summary>
    /// JMT sends tasks in random order, which shows only where those of two branches can meet at once.
    /// </summary>
    private static bool OrderMatters(JsimSplit split) =>
        split.Branches.Length > 1
        && (
            split.Branches.Any(branch => branch.To.Role != JsimRole.Station || branch.To.IsInRegion)
            || split.Branches.DistinctBy(branch => branch.To).Count() < split.Branches.Length
        );

    private static object Quorum(JsimParameter? strategy, JsimNode node, JsimFile file) =>
        strategy?.Kind switch
        {
            null or "NormalJoin" => "all",
            "PartialJoin" => strategy.Need("Integer").Number is > 0 and var tasks ? tasks : "all",
            "GuardJoin" => Guard(strategy, node, file),
            _ => throw node.Lacks($"the join strategy {Faults.Quote(strategy.Kind)}", strategy.Part),
        };

    /// <summary>A guard that asks for nothing is met by the first task.</summary>
    private static object Guard(JsimParameter strategy, JsimNode node, JsimFile file)
    {
        var needs = strategy.CountsByClass(file);
        if (needs.FirstOrDefault(need => !node.Visitors.Contains(need.Class)).Class is { } absent)
            throw node.Refuse($"can never fire: it waits for class {absent.Name}, which never comes", strategy.Part);
        return needs.Length == 0 ? 1.0 : Tree.Of(needs, need => need.Class.Name, need => need.Count);
    }
}
