using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>A station or a junction of a diagram.</summary>
/// <param name="Row">Its row of networks.csv.</param>
/// <param name="Names">Its name; or several, where it stands for many that are drawn alike.</param>
internal sealed record DiagramNode(StoredRow Row, string[] Names)
{
    public string Kind => Row["element"];

    public bool IsStation => Kind == "station";
}

/// <summary>An arrow of a diagram, between the positions of two nodes; the outside world is negative.</summary>
internal readonly record struct DiagramMove(int From, int To, double? Chance)
{
    public bool Enters => From < 0;

    public bool Leaves => To < 0;

    public bool IsInside => !Enters && !Leaves;
}

/// <summary>A region of a diagram, with the positions of the nodes inside.</summary>
internal sealed record DiagramRegion(string Name, string Limit, int[] Members);

/// <summary>What a diagram shows. In a network with junctions, many like branches become one.</summary>
internal sealed class DiagramGraph
{
    private const int MostDrawnApart = 6;
    private const int Outside = -1;

    private static readonly string[] Kinds = ["station", "fork", "join", "choice", "switch", "sink", "waypoint"];

    private readonly StoredRow[] places;
    private readonly StoredRow[] moves;
    private readonly StoredRow[] members;

    public DiagramGraph(StoredRow[] rows)
    {
        places = [.. rows.Where(row => Kinds.Contains(row["element"]))];
        moves = [.. rows.Where(row => row["element"] == "move")];
        members = [.. rows.Where(row => row["element"] == "member")];
        HasJunctions = places.Any(place => place["element"] != "station");
        Nodes = HasJunctions ? [.. Folded()] : [.. places.Select(Alone)];

        Dictionary<string, int> positions = [];
        foreach (var (position, node) in Nodes.Index())
            Array.ForEach(node.Names, name => positions.TryAdd(name, position));
        int At(string name) => positions.GetValueOrDefault(name, Outside);

        var arrows = moves.GroupBy(
            move => (From: At(move["station"]), To: At(move["to"])),
            move => move.Number("value")
        );
        Moves = [.. arrows.Select(chances => new DiagramMove(chances.Key.From, chances.Key.To, Agreed(chances)))];
        var inside = members.ToLookup(member => member["to"], member => At(member["station"]));
        DiagramRegion RegionOf(StoredRow row) =>
            new(row["station"], row["capacity"], [.. inside[row["station"]].Where(node => node != Outside).Distinct()]);
        var regions = rows.Where(row => row["element"] == "region").Select(RegionOf);
        Regions = [.. regions.Where(region => region.Members.Length > 0).OrderBy(region => region.Members.Length)];
    }

    public bool HasJunctions { get; }

    public DiagramNode[] Nodes { get; }

    public DiagramMove[] Moves { get; }

    /// <summary>The smallest first.</summary>
    public DiagramRegion[] Regions { get; }

    private static DiagramNode Alone(StoredRow place) => new(place, [place["station"]]);

    private static double? Agreed(IEnumerable<double?> chances) =>
        chances.Distinct().ToArray() is [var only] ? only : null;

    private static Dictionary<string, int> Numbered(IEnumerable<StoredRow> places, Func<StoredRow, string> look)
    {
        Dictionary<string, int> numbers = [];
        foreach (var (number, alike) in places.GroupBy(look).Index())
        {
            foreach (var place in alike)
                numbers[place["station"]] = number;
        }

        return numbers;
    }

    private IEnumerable<DiagramNode> Folded()
    {
        var likeness = Likeness();
        return places
            .GroupBy(place => likeness[place["station"]])
            .SelectMany(alike =>
                alike.Count() > MostDrawnApart
                    ? [new DiagramNode(alike.First(), [.. alike.Select(place => place["station"])])]
                    : alike.Select(Alone)
            );
    }

    /// <summary>
    /// Colour refinement: places share a number if they look the same, and so do the places before and after them.
    /// </summary>
    private Dictionary<string, int> Likeness()
    {
        var regions = members.ToLookup(member => member["station"], member => member["to"]);
        var before = moves.ToLookup(move => move["to"], move => move["station"]);
        var after = moves.ToLookup(move => move["station"], move => move["to"]);
        string Look(StoredRow place) =>
            string.Join(
                '\n',
                [place["element"], place["servers"], place["capacity"], place["value"], .. regions[place["station"]]]
            );

        var numbers = Numbered(places, Look);
        string Among(IEnumerable<string> names) =>
            string.Join(' ', names.Select(name => numbers.GetValueOrDefault(name, Outside)).Distinct().Order());
        string Setting(string name) => $"{numbers[name]}: {Among(before[name])} > {Among(after[name])}";
        while (true)
        {
            var finer = Numbered(places, place => Setting(place["station"]));
            int kinds = finer.Values.Max() + 1;
            if (kinds == numbers.Values.Max() + 1 || kinds > NetworkDiagram.MaxNodes)
                return finer;
            numbers = finer;
        }
    }
}
