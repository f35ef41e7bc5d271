namespace Sojourn.Formats;

/// <summary>Reads where a JSIM node sends a class.</summary>
internal sealed class JsimRouter(JsimNode node, JmtClass customers, JsimFile file)
{
    /// <summary>Programs that write JMT files round their probabilities.</summary>
    private const double SumTolerance = 1e-4;

    /// <summary>A closed class passes sinks by.</summary>
    public JsimNode[] Links { get; } = [.. node.Links.Where(link => MayEnter(customers, link))];

    public JsimRouting Evenly => new([.. Links.Select(link => JsimMove.Of(customers, link, 1.0 / Links.Length))]);

    /// <summary>What a class switch makes of a class. A row of zeros gives the first class of the file.</summary>
    public static JsimChange[] ReadSwitch(JsimNode node, JmtClass customers, JsimFile file)
    {
        var row = node.Service.Need("Object", "matrix").Need(customers);
        file.Budget.Spend(file.Classes.Count);
        var changes = JsimChange.Normalised(
            file.Classes.Select(next => new JsimChange(next, row.For(next)?.Weight ?? 0))
        );
        return changes.Length > 0 ? changes : [new(file.Classes[0], 1)];
    }

    /// <param name="isTask">A task whose routing says nothing takes any link.</param>
    public JsimRouting Read(bool isTask)
    {
        var strategy = node.Output.Need("RoutingStrategy", "RoutingStrategy").Need(customers);
        if (Links.Length == 0)
            throw node.Refuse($"class {customers.Name} can come here, but no link leads it on", strategy.Part);
        return strategy.Kind switch
        {
            "DisabledRoutingStrategy" when isTask => Evenly,
            "DisabledRoutingStrategy" => throw node.Refuse(
                $"class {customers.Name} can come here, but its routing is disabled",
                strategy.Part
            ),
            "ClassSwitchRoutingStrategy" => Drawn([.. strategy.Entries.SelectMany(SwitchingMove)], strategy, isTask),
            _ when Links.Length == 1 => Evenly,
            "RandomStrategy" => Evenly,
            "EmpiricalStrategy" => ReadChances(strategy, isTask),
            _ => new JsimChoices(node, customers, file, this).Read(strategy),
        };
    }

    /// <summary>The chances of the next nodes in a list of entries; they are positive and add up to 1.</summary>
    public JsimRouting ReadChances(JsimParameter holder, bool isTask)
    {
        var moves = holder
            .Entries.Where(entry => entry.Chance > 0)
            .GroupBy(entry => node.LinkTo(entry.Label, entry.Part))
            .Select(same => JsimMove.Of(customers, same.Key, same.Sum(entry => entry.Chance)));
        return Drawn([.. moves], holder, isTask);
    }

    private static bool MayEnter(JmtClass customers, JsimNode node) =>
        !customers.AvoidsSinks || node.Role != JsimRole.Sink;

    private IEnumerable<JsimMove> SwitchingMove(JsimParameter entry)
    {
        if (entry.Chance == 0)
            yield break;
        var to = node.LinkTo(entry.Label, entry.Part);
        var weights = entry.Entries.Select(change => new JsimChange(
            file.Class(change.Label, change.Part),
            change.Chance
        ));
        var changes = JsimChange.Normalised(weights);
        if (changes.Length == 0)
            throw node.Refuse($"gives class {customers.Name} no class to take on its way to {to.Name}", entry.Part);
        yield return new JsimMove(to, entry.Chance, changes);
    }

    private JsimRouting Drawn(JsimMove[] moves, JsimParameter strategy, bool isTask)
    {
        if (moves.Length == 0 && isTask)
            return Evenly;
        double sum = moves.Sum(move => move.Chance);
        if (Math.Abs(sum - 1) > SumTolerance)
        {
            string message =
                $"the routing probabilities of class {customers.Name} add up to {Cells.Number(sum)}, not 1";
            throw node.Refuse(message, strategy.Part);
        }

        JsimMove[] kept = [.. moves.Where(move => move.Classes.Any(change => MayEnter(change.Class, move.To)))];
        if (kept.Length == 0)
            throw node.Refuse($"routes the closed class {customers.Name} only to a sink", strategy.Part);
        if (kept.Length < moves.Length)
            file.Note($"where {node.Name} draws a sink for the closed class {customers.Name}, it draws again");
        double total = Functions.Snap(kept.Sum(move => move.Chance));
        return new([.. kept.Select(move => move with { Chance = move.Chance / total })]);
    }
}
