using Sojourn.Model;
using static Sojourn.Formats.JsimPlaces;
using Row = System.Collections.Generic.OrderedDictionary<string, double>;

namespace Sojourn.Formats;

/// <summary>Writes each JSIM node as stations and junctions, and each class's moves between them.</summary>
internal sealed class JsimLayout(JsimFile file, JsimPlaces places, JsimBlocking blocking, JsimRegion[] regions)
{
    private string? endOfTasks;

    /// <summary>The routers and sinks that no junction stands for.</summary>
    public List<JsimNode> Bare { get; } = [];

    public void Add(JsimNode node, JmtStation? station)
    {
        if (station is not null)
            places.AddStation(node, station);
        if (node.Role == JsimRole.Sink)
            Bare.Add(node);
        else if (node.IsPassedThrough)
            AddPassage(node);
        else if (node.IsFork || node.IsJoin)
            AddForkOrJoin(node);
        else
            AddMoves(node, blocking.ExitOf(node, station));
    }

    private string EntranceOf(JsimNode node)
    {
        if (!node.EndsTasks)
            return node.Role == JsimRole.Scaler && node.Parents.Count > 0 ? places.NameFor(node, "join") : node.Name;
        endOfTasks ??= places.NameFor(node, "join");
        places.AddJunction(node, endOfTasks, new Tree { { "join", "all" } });
        return endOfTasks;
    }

    private string Keep(JsimNode node)
    {
        places.Kept.Add(EntranceOf(node));
        return EntranceOf(node);
    }

    private void AddForkOrJoin(JsimNode node)
    {
        if (node.Parents.Count > 0)
        {
            places.AddJunction(node, EntranceOf(node), JsimForkTree.OfJoin(node, file));
            places.Stays.Add((node, EntranceOf(node)));
        }

        if (!node.IsFork)
        {
            AddMoves(node, node.Name);
            return;
        }

        places.AddJunction(node, node.Name, JsimForkTree.OfFork(node, Keep));
        places.Stays.Add((node, node.Name));
        foreach (var parent in node.Splits.Keys.Where(_ => node.Parents.Count > 0))
            Lead(parent, EntranceOf(node), node.Name);
    }

    private void AddPassage(JsimNode node)
    {
        bool isHeld = blocking.Holds(node);
        bool isStop = isHeld || node.Counts || regions.Any(region => region.IsCrossedAt(node));
        foreach (var customers in node.Visitors.Where(_ => isStop))
            places.PassStop(
                node,
                isHeld ? blocking.SingleFile(node, node.Name) : Unlimited(node, node.Name),
                customers
            );
        if (node.ChangesClass)
        {
            AddSwitch(node, isStop ? places.NameFor(node, "switch") : node.Name);
        }
        else if (!isStop && IsOneChoice(node) && !blocking.OverflowsAfterChoice(node))
        {
            places.AddJunction(node, node.Name, KeysOf(node, node.Routings.GetAt(0).Value));
        }
        else
        {
            AddMoves(node, node.Name);
            if (!isStop)
                Bare.Add(node);
        }
    }

    private void AddSwitch(JsimNode node, string name)
    {
        foreach (var (customers, changes) in node.Changes)
        {
            if (JsimChange.Alters(customers, changes))
                places.AddChange(node, name, customers, changes);
            if (name != node.Name)
                Lead(customers, node.Name, name);
        }

        AddMoves(node, name);
    }

    private void AddMoves(JsimNode node, string exit)
    {
        foreach (var (customers, routing) in node.Routings)
        {
            if (routing.Choice is not null)
            {
                Lead(customers, exit, blocking.BeforeChoice(node, customers, AddChoice(node, customers)));
                continue;
            }

            Row row = customers.Routing[exit] = [];
            foreach (var move in routing.Moves)
            {
                string next = FirstPlaceOf(move, node, customers);
                row[next] = row.GetValueOrDefault(next) + move.Chance;
            }
        }
    }

    private string FirstPlaceOf(JsimMove move, JsimNode sender, JmtClass customers)
    {
        string WayIn(JmtClass arriving) => blocking.OverflowOf(move.To, sender, arriving) ?? EntranceOf(move.To);
        if (!JsimChange.Alters(customers, move.Classes))
            return WayIn(customers);
        string name = places.NameFor(sender, $"to {move.To.Name}");
        places.AddChange(sender, name, customers, move.Classes);
        foreach (var change in move.Classes)
            Lead(change.Class, name, WayIn(change.Class));
        return name;
    }

    /// <summary>Whether all classes can share one junction. JMT keeps the notes of a sample for each class.</summary>
    private bool IsOneChoice(JsimNode node) =>
        node.Routings.Values.All(routing => routing.Choice is not null)
        && (node.Routings.Count == 1 || node.Routings.Values.All(routing => routing.Choice!.Keys["memory"] is null))
        && node.Routings.Values.DistinctBy(routing => KeysOf(node, routing).ToYaml()).Count() == 1;

    private string AddChoice(JsimNode node, JmtClass customers)
    {
        string name = places.NameFor(node, IsOneChoice(node) ? "choice" : $"choice for {customers.Name}");
        places.AddJunction(node, name, KeysOf(node, node.Routings[customers]));
        return name;
    }

    private Tree KeysOf(JsimNode node, JsimRouting routing)
    {
        var choice = routing.Choice!;
        file.Budget.Spend(routing.Moves.Length);
        foreach (var move in routing.Moves.Where(move => choice.ComparesPlaces && (move.To.IsFork || move.To.IsJoin)))
            file.Note($"to the choice at {node.Name}, {move.To.Name} looks empty even while customers wait there");
        string[] among = [.. routing.Moves.Select(move => Keep(move.To))];
        return new Tree([("choose", Keyword.Of(choice.Rule)), ("among", among), .. choice.Keys]);
    }
}
