using static Sojourn.Formats.JsimPlaces;

namespace Sojourn.Formats;

/// <summary>
/// Gives full queues JMT's effect on their senders. Where a refused customer does not hold a server of the sender, it
/// waits at an added station that takes no time.
/// </summary>
internal sealed class JsimBlocking(
    JsimFile file,
    JsimPlaces places,
    IReadOnlyDictionary<JsimNode, JsimCapacity> capacities
)
{
    /// <summary>Whether a full queue can stop a node.</summary>
    public bool Holds(JsimNode sender) => Sent(sender).Any(sent => Holds(sender, sent.To, sent.Class));

    public bool OverflowsAfterChoice(JsimNode sender) =>
        Sent(sender).Any(sent => Overflows(sender, sent.To, sent.Class));

    /// <summary>A stop that passes nobody while one customer is blocked in it.</summary>
    public JmtStation SingleFile(JsimNode node, string name)
    {
        if (node.Role == JsimRole.Passage && new JsimCapacity(node, file).Size >= 0)
            throw node.Lacks("a capacity at a router that a full queue can block");
        return new JmtStation(name, node.Part.Line);
    }

    /// <summary>The place from which customers leave a station or a source.</summary>
    public string ExitOf(JsimNode node, JmtStation? station)
    {
        if (!Holds(node))
            return node.Name;
        if (station is null)
            HoldSource(node);
        else if (node.IsDelay && !Sent(node).All(sent => sent.To == node.Links[0] && Holds(node, sent.To, sent.Class)))
            return AddSingleFileAfter(node);
        else
            station.BlockedKeepsPlace = station.Capacity is not double room || room >= node.MaxPresent;
        return node.Name;
    }

    /// <summary>Where a customer waits for room without holding its sender; null if it never does.</summary>
    public string? OverflowOf(JsimNode target, JsimNode sender, JmtClass customers)
    {
        if (!Overflows(sender, target, customers))
            return null;
        string name = places.NameFor(target, "overflow");
        places.PassStop(target, Unlimited(target, name), customers);
        Lead(customers, name, target.Name);
        file.Note(
            $"those who wait for room at {target.Name} count at the added station {name}; "
                + $"JMT counts them at {target.Name}"
        );
        return name;
    }

    /// <summary>A choice must see the stations themselves, so those who overflow wait before it.</summary>
    public string BeforeChoice(JsimNode sender, JmtClass customers, string choice)
    {
        var routing = sender.Routings[customers];
        JsimNode[] targets = [.. routing.Moves.Select(move => move.To)];
        if (!targets.Any(target => Overflows(sender, target, customers)))
            return choice;
        bool watchesSender = routing.Choice!.Rule == Model.ChoiceRule.LoadDependent;
        if (
            watchesSender
            || targets.Any(target => Holds(sender, target, customers) || target.IsInRegion)
            || sender.IsInRegion
        )
            throw sender.Lacks(
                "a choice of a queue that overflows, together with blocking, a region or routing by load,"
            );
        string name = places.NameFor(sender, "overflow");
        places.PassStop(sender, Unlimited(sender, name), customers);
        Lead(customers, name, choice);
        file.Note(
            $"those whom {sender.Name} sends to a full queue count at the added station {name}; "
                + "JMT counts them at the queue"
        );
        return name;
    }

    private static IEnumerable<(JsimNode To, JmtClass Class)> Sent(JsimNode sender) =>
        sender
            .Routings.Values.SelectMany(routing => routing.Moves)
            .SelectMany(move => move.Classes, (move, change) => (move.To, change.Class));

    private bool Holds(JsimNode sender, JsimNode target, JmtClass customers) =>
        capacities.GetValueOrDefault(target)?.Holds(sender, customers) ?? false;

    /// <summary>After a fork or a join, our own rules already let customers wait at the junction.</summary>
    private bool Overflows(JsimNode sender, JsimNode target, JmtClass customers) =>
        sender.Parents.Count == 0 && (capacities.GetValueOrDefault(target)?.Overflows(sender, customers) ?? false);

    /// <summary>The delays keep running, but those who have finished leave one by one.</summary>
    private string AddSingleFileAfter(JsimNode delay)
    {
        if (delay.Routings.Values.Any(routing => routing.Choice?.Rule == Model.ChoiceRule.LoadDependent))
            throw delay.Lacks("routing by load at a delay that a full queue can block");
        string name = places.NameFor(delay, "exit");
        foreach (var customers in delay.Visitors)
        {
            places.PassStop(delay, SingleFile(delay, name), customers);
            Lead(customers, delay.Name, name);
        }

        file.Note(
            $"those who cannot leave {delay.Name} count at the added station {name}; JMT counts them at {delay.Name}"
        );
        return name;
    }

    /// <summary>
    /// Behind the blocked customer one of each class waits, and its class's next gap starts when it goes. For Poisson
    /// arrivals that is the same as losing those who come meanwhile.
    /// </summary>
    private void HoldSource(JsimNode source)
    {
        var stop = SingleFile(source, source.Name);
        stop.BlockedKeepsPlace = false;
        stop.ClassCapacity = Tree.Of(source.Visitors, customers => customers.Name, _ => 1.0);
        foreach (var customers in source.Visitors)
            places.PassStop(source, stop, customers);
        file.Note(
            $"{source.Name} pauses while it is blocked; "
                + $"the arrivals that JMT does not make then count here as lost at {source.Name}"
        );
    }
}
