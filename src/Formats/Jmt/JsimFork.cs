namespace Sojourn.Formats;

/// <summary>
/// The tasks that a fork makes of one class. Counts are as a model file writes them; null is the usual.
/// </summary>
internal sealed record JsimSplit(JsimBranch[] Branches, object? Sample = null);

internal sealed record JsimBranch(JsimNode To, JmtClass Class, object? Tasks = null, double Chance = 1);

/// <summary>Reads what a JSIM fork makes of a class.</summary>
internal sealed class JsimFork(JsimNode node, JmtClass parent, JsimFile file)
{
    /// <summary>The most parents between a fork and its join; null if there is no limit.</summary>
    public static double? LimitOf(JsimNode node) =>
        node.Output.Named("block")?.Number is > 0 and var limit ? limit : null;

    public JsimSplit Read()
    {
        var perLink = node.Output.Need("Integer", "jobsPerLink");
        var strategies = node.Output.OfKind("ForkStrategy");
        bool isSimplified = node.Output.OfKind("Boolean", "isSimplifiedFork")?.IsTrue ?? true;
        var split =
            isSimplified || strategies is null ? EveryLink(perLink.Number) : ReadStrategy(strategies.Need(parent));
        return split.Branches.Length > 0
            ? split
            : throw node.Lacks($"a fork that makes no task of class {parent.Name}, and so drops them all,");
    }

    private static double? Tasks(double count) => count == 1 ? null : count;

    /// <summary>A count that is left to chance; a plain number if only one is possible.</summary>
    private static object DrawnCount(JsimParameter holder)
    {
        var sizes = holder
            .Entries.Where(entry => entry.Chance > 0)
            .GroupBy(entry => entry.Need("String").Number, entry => entry.Chance)
            .ToArray();
        if (sizes.Length <= 1)
            return sizes.FirstOrDefault()?.Key ?? 0;
        double sum = Functions.Snap(sizes.Sum(size => size.Sum()));
        return new Tree
        {
            { "sizes", sizes.Select(size => size.Key).ToArray() },
            { "probabilities", sizes.Select(size => size.Sum() / sum).ToArray() },
        };
    }

    private JsimSplit EveryLink(double tasks) =>
        new([.. node.Links.Select(link => new JsimBranch(link, parent, Tasks(tasks)))]);

    private JsimSplit ReadStrategy(JsimParameter strategy) =>
        strategy.Kind switch
        {
            "ProbabilitiesFork" => new([.. strategy.Entries.Select(BranchByChance).OfType<JsimBranch>()]),
            "CombFork" => SomeLinks(DrawnCount(strategy)),
            "ClassSwitchFork" or "MultiBranchClassSwitchFork" => new([.. strategy.Entries.SelectMany(BranchesByClass)]),
            _ => throw node.Lacks($"the fork strategy {Faults.Quote(strategy.Kind)}", strategy.Part),
        };

    private JsimSplit SomeLinks(object sample) =>
        sample switch
        {
            0.0 => new([]),
            double all when all == node.Links.Count => EveryLink(1),
            _ => EveryLink(1) with { Sample = sample },
        };

    private JsimBranch? BranchByChance(JsimParameter path)
    {
        var link = path.Need("EmpiricalEntry");
        object tasks = DrawnCount(path);
        if (link.Chance == 0 || tasks is 0.0)
            return null;
        return new JsimBranch(node.LinkTo(link.Label, link.Part), parent, tasks is 1.0 ? null : tasks, link.Chance);
    }

    private IEnumerable<JsimBranch> BranchesByClass(JsimParameter path) =>
        path.CountsByClass(file)
            .Select(tasks => new JsimBranch(node.LinkTo(path.Label, path.Part), tasks.Class, Tasks(tasks.Count)));
}
