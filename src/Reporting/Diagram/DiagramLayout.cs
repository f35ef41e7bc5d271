namespace Sojourn.Reporting;

/// <summary>A place in a drawing, in pixels from its top left.</summary>
internal readonly record struct Pixel(double X, double Y);

/// <summary>
/// Places a network from left to right, each node one column after the last that feeds it. Where there are junctions
/// or regions, an arrow that skips columns has a lane of its own in each; otherwise it arches over them.
/// </summary>
internal sealed class DiagramLayout
{
    /// <summary>The room that a region's frame and name take, beyond the frames inside it.</summary>
    public const double FrameRoom = 18;

    private const double ColumnWidth = 150;
    private const double JunctionColumnWidth = 112;
    private const double RowHeight = 96;
    private const double Margin = 90;

    private readonly DiagramGraph graph;
    private readonly bool hasLanes;

    /// <summary>Of each node, and then of each stretch of a lane.</summary>
    private readonly List<int> columns;
    private readonly List<(int From, int To)> links = [];
    private readonly Dictionary<DiagramMove, List<int>> lanes = [];
    private readonly double[] centres;

    public DiagramLayout(DiagramGraph graph, double headroom = 0)
    {
        Headroom = headroom;
        this.graph = graph;
        hasLanes = graph.HasJunctions || graph.Regions.Length > 0;
        columns = [.. Columns()];
        foreach (var move in graph.Moves.Where(move => hasLanes && move.IsInside && Span(move) > 0))
            AddLane(move);
        FrameDepths = DepthsOf(graph.Regions);
        centres = Centres();
        Places = PlaceInColumns();
    }

    /// <summary>Of each node, and then of each stretch of a lane.</summary>
    public Pixel[] Places { get; }

    /// <summary>For each region, how many frames its own must clear, itself included.</summary>
    public int[] FrameDepths { get; }

    /// <summary>The room that is kept free above each symbol.</summary>
    public double Headroom { get; }

    public double Width => centres[^1] + Margin + FrameMargin;

    public double FrameMargin => FrameRoom * FrameDepths.DefaultIfEmpty(0).Max();

    /// <summary>How many columns to the right a move between two nodes leads.</summary>
    public int Span(DiagramMove move) => columns[move.To] - columns[move.From];

    /// <summary>The points that an arrow passes in the columns that it skips; null if it has no lane.</summary>
    public Pixel[]? Lane(DiagramMove move) =>
        lanes.TryGetValue(move, out var lane) ? [.. lane.Select(stretch => Places[stretch])] : null;

    private static int[] DepthsOf(DiagramRegion[] regions)
    {
        int[] depths = new int[regions.Length];
        foreach (var (index, region) in regions.Index())
        {
            var overlapped = Enumerable
                .Range(0, index)
                .Where(other => regions[other].Members.Any(region.Members.Contains));
            depths[index] = 1 + overlapped.Select(other => depths[other]).DefaultIfEmpty(0).Max();
        }

        return depths;
    }

    /// <summary>The longest path to each node, once the moves that lead back have been set aside.</summary>
    private int[] Columns()
    {
        var order = ForwardOrder();
        int[] found = new int[graph.Nodes.Length];
        foreach (var (rank, node) in order.Index())
        {
            var feeders = graph.Moves.Where(move => move.To == node && !move.Enters && order.IndexOf(move.From) < rank);
            found[node] = feeders.Select(move => found[move.From] + 1).DefaultIfEmpty(0).Max();
        }

        return found;
    }

    /// <summary>The reverse of the order in which a depth-first search from the entrances finishes.</summary>
    private List<int> ForwardOrder()
    {
        List<int> order = [];
        HashSet<int> seen = [];
        void Visit(int node)
        {
            if (node < 0 || !seen.Add(node))
                return;
            foreach (var move in graph.Moves.Where(move => move.From == node))
                Visit(move.To);
            order.Insert(0, node);
        }

        // A closed network is not entered inside a fork, or the way from the fork would be the one that leads back.
        var entrances = graph.Moves.Where(move => move.Enters).Select(move => move.To);
        var all = Enumerable.Range(0, graph.Nodes.Length);
        var afterJoins = graph.Moves.Where(move => move.IsInside && graph.Nodes[move.From].Kind == "join");
        foreach (int start in entrances.Concat(afterJoins.Select(move => move.To).TakeLast(1)).Concat(all))
            Visit(start);
        return order;
    }

    private void AddLane(DiagramMove move)
    {
        List<int> lane = [];
        for (int column = columns[move.From] + 1; column < columns[move.To]; column++)
        {
            lane.Add(columns.Count);
            columns.Add(column);
        }

        lanes[move] = lane;
        links.AddRange(lane.Prepend(move.From).Zip(lane.Append(move.To)));
    }

    private double[] Centres()
    {
        double WidthOf(int column) =>
            graph.Nodes.Where((_, node) => columns[node] == column).Any(node => node.IsStation)
                ? ColumnWidth + FrameMargin
                : JunctionColumnWidth + FrameMargin;

        double[] found = new double[columns.Max() + 1];
        found[0] = Margin + FrameMargin;
        for (int column = 1; column < found.Length; column++)
            found[column] = found[column - 1] + ((WidthOf(column - 1) + WidthOf(column)) / 2);
        return found;
    }

    /// <summary>
    /// Each column is centred. Its order follows the heights of the feeders, so that few arrows cross.
    /// </summary>
    private Pixel[] PlaceInColumns()
    {
        int tallest = columns.CountBy(column => column).Max(height => height.Value);
        bool anyArches = !hasLanes && graph.Moves.Any(move => move.IsInside && Span(move) > 1);
        double top = 40 + Headroom + FrameMargin + (anyArches ? 16 * Math.Min(columns.Max(), 5) : 0);
        double rowHeight = RowHeight + Headroom + (1.5 * FrameMargin);
        var places = new Pixel[columns.Count];
        double HeightOfFeeders(int item) =>
            links.Where(link => link.To == item).Select(link => places[link.From].Y).DefaultIfEmpty(0).Average();

        foreach (var (column, x) in centres.Index())
        {
            var inColumn = Enumerable.Range(0, columns.Count).Where(item => columns[item] == column);
            int[] items = [.. inColumn.OrderBy(HeightOfFeeders)];
            foreach (var (above, item) in items.Index())
                places[item] = new Pixel(x, top + (rowHeight * (above + ((tallest - items.Length) / 2.0))));
        }

        return places;
    }
}
