using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>A place in a drawing, in pixels from its top left.</summary>
internal readonly record struct Pixel(double X, double Y);

/// <summary>An arrow of a diagram, between the positions of two stations; the outside world is negative.</summary>
internal readonly record struct DiagramMove(int From, int To, double? Chance)
{
    public bool Enters => From < 0;

    public bool Leaves => To < 0;

    public bool IsInside => !Enters && !Leaves;
}

/// <summary>Places a network from left to right, each station one column after the last that feeds it.</summary>
internal sealed class DiagramLayout
{
    private const double ColumnWidth = 150;
    private const double RowHeight = 96;
    private const double Margin = 90;

    private readonly int[] columns;

    public DiagramLayout(StoredRow[] rows)
    {
        Stations = [.. rows.Where(row => row["element"] == "station")];
        Moves = [.. rows.Where(row => row["element"] == "move").Select(MoveOf)];
        columns = Columns();
        Places = PlaceInColumns();
    }

    public StoredRow[] Stations { get; }

    public DiagramMove[] Moves { get; }

    public Pixel[] Places { get; }

    public double Width => (2 * Margin) + (ColumnWidth * columns.Max());

    /// <summary>How many columns to the right a move between two stations leads.</summary>
    public int Span(DiagramMove move) => columns[move.To] - columns[move.From];

    private DiagramMove MoveOf(StoredRow row) => new(IndexOf(row["station"]), IndexOf(row["to"]), row.Number("value"));

    private int IndexOf(string name) => Array.FindIndex(Stations, station => station["station"] == name);

    /// <summary>The longest path to each station, once the moves that lead back have been set aside.</summary>
    private int[] Columns()
    {
        var order = ForwardOrder();
        int[] found = new int[Stations.Length];
        foreach (var (rank, station) in order.Index())
        {
            var feeders = Moves.Where(move => move.To == station && !move.Enters && order.IndexOf(move.From) < rank);
            found[station] = feeders.Select(move => found[move.From] + 1).DefaultIfEmpty(0).Max();
        }

        return found;
    }

    /// <summary>The reverse of the order in which a depth-first search from the entrances finishes.</summary>
    private List<int> ForwardOrder()
    {
        List<int> order = [];
        HashSet<int> seen = [];
        void Visit(int station)
        {
            if (station < 0 || !seen.Add(station))
                return;
            foreach (var move in Moves.Where(move => move.From == station))
                Visit(move.To);
            order.Insert(0, station);
        }

        var entrances = Moves.Where(move => move.Enters).Select(move => move.To);
        foreach (int start in entrances.Concat(Enumerable.Range(0, Stations.Length)))
            Visit(start);
        return order;
    }

    private Pixel[] PlaceInColumns()
    {
        var heights = columns.CountBy(column => column).ToDictionary();
        int tallest = heights.Values.Max();

        // An arrow that skips a column arches over it.
        bool anySkips = Moves.Any(move => move.IsInside && Span(move) > 1);
        double top = anySkips ? 40 + (16 * Math.Min(columns.Max(), 5)) : 40;
        var places = new Pixel[Stations.Length];
        foreach (var (station, column) in columns.Index())
        {
            int above = columns.Take(station).Count(other => other == column);
            double row = above + ((tallest - heights[column]) / 2.0);
            places[station] = new Pixel(Margin + (ColumnWidth * column), top + (RowHeight * row));
        }

        return places;
    }
}
