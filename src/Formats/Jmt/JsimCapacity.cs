using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads the size of a JSIM queue, and the rule that each class meets when it is full.</summary>
internal sealed class JsimCapacity(JsimNode node, JsimFile file)
{
    private const string Drop = "drop";
    private const string Block = "bas blocking";
    private const string Overflow = "waiting queue";

    private readonly JsimParameter? rules = node.Input.Take(parameter => parameter.Kind == "String");

    /// <summary>Older versions have one flag for all classes.</summary>
    private readonly JsimParameter? dropFlag = node.Input.Take(parameter =>
        parameter.Kind == "Boolean" && parameter.IsNamed("drop")
    );

    /// <summary>Whether it can turn anyone away.</summary>
    private bool binds;

    /// <summary>Negative if there is no limit.</summary>
    public double Size { get; } = node.Input.Need("Integer", "size").Number;

    /// <summary>Whether some who find it full wait for room, in a line that JMT counts as part of its own.</summary>
    public bool KeepsAnyOutside => binds && Inflows.Any(inflow => RuleOf(inflow.Class) != Drop);

    private IEnumerable<(JsimNode From, JmtClass Class)> Inflows => node.Inflows.Where(inflow => inflow.From != node);

    /// <summary>Whether a customer that finds it full holds its sender.</summary>
    public bool Holds(JsimNode sender, JmtClass customers) =>
        binds && sender != node && RuleOf(customers) == Block && sender.CanBeHeld;

    /// <summary>Whether that customer waits for room, while its sender goes on.</summary>
    public bool Overflows(JsimNode sender, JmtClass customers) =>
        binds && sender != node && RuleOf(customers) != Drop && !Holds(sender, customers);

    public void ReadInto(JmtStation station, double servers)
    {
        node.Input.PassOver("retrialDistributions");
        if (Size < 0)
            return;
        station.Capacity = Size;
        binds = node.MaxPresent > Size;
        if (!binds)
            return;
        var met = Inflows.Select(inflow => RuleOf(inflow.Class));
        if (met.FirstOrDefault(rule => rule is not (Drop or Block or Overflow)) is { } other)
            throw node.Lacks($"the rule {Faults.Quote(other)} for a full queue", rules?.Part ?? node.Input.Part);
        if (Size >= servers && station.Discipline == Discipline.Fcfs && IsOneLongLine())
        {
            (station.Capacity, binds) = (null, false);
            file.Note(
                $"{node.Name} neither drops nor blocks when full, so its capacity is left out; "
                    + "those who overflow count as waiting there"
            );
        }

        if (Inflows.Any(inflow => Holds(inflow.From, inflow.Class)))
            file.Note($"a customer blocked by {node.Name} counts only where it sits; JMT counts it at {node.Name} too");
    }

    /// <summary>Gives the station the rules of the classes that come from inside, since it loses all others.</summary>
    public void WriteRules(JmtStation station, JmtClass[] fromInside)
    {
        JmtClass[] dropped = [.. fromInside.Where(customers => binds && RuleOf(customers) == Drop)];
        if (dropped.Length > 0 && dropped.Length == fromInside.Length)
            station.WhenFull = WhenFull.Drop;
        else
            station.DroppedClasses = [.. dropped.Select(customers => customers.Name)];
        foreach (var closed in dropped.Where(customers => customers.AvoidsSinks))
            file.Note(ClosedDrop(node.Name, closed));
    }

    public static string ClosedDrop(string place, JmtClass closed) =>
        $"a customer of the closed class {closed.Name} that {place} drops goes on as if it had been served; "
        + "JMT loses it for good, so that its population dwindles";

    /// <summary>Those who overflow only lengthen the line, unless a choice looks at it and does not see them.</summary>
    private bool IsOneLongLine() =>
        Inflows.All(inflow => Overflows(inflow.From, inflow.Class))
        && !node.Inflows.Any(inflow =>
            inflow.From.Routings.GetValueOrDefault(inflow.Class)?.Choice is { ComparesPlaces: true }
        );

    private string RuleOf(JmtClass customers)
    {
        if (rules?.For(customers) is { } rule)
            return rule.Value.ToLowerInvariant();
        if (dropFlag is null)
            return "";
        return dropFlag.IsTrue ? Drop : Overflow;
    }
}
