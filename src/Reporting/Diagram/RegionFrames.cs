namespace Sojourn.Reporting;

/// <summary>
/// Draws a dashed frame around each region, or around each member where one frame would take in others.
/// </summary>
internal static class RegionFrames
{
    private static readonly string[] Colours = ["#0072b2", "#b35000", "#007a5a", "#a2477d"];

    public static void Draw(DiagramCanvas canvas, DiagramGraph graph, DiagramLayout layout)
    {
        foreach (var (index, region) in graph.Regions.Index())
        {
            int depth = layout.FrameDepths[index];
            Frame Around(IEnumerable<int> nodes) =>
                Frame.Around([.. nodes.Select(node => layout.Places[node])], depth, layout.Headroom);
            var whole = Around(region.Members);
            var outsiders = Enumerable.Range(0, graph.Nodes.Length).Except(region.Members);
            bool takesInOthers = outsiders.Any(node =>
                graph.Nodes[node].IsStation && whole.Touches(layout.Places[node])
            );
            foreach (var frame in takesInOthers ? region.Members.Select(node => Around([node])) : [whole])
                DrawFrame(canvas, frame, region, Colours[index % Colours.Length]);
        }
    }

    private static void DrawFrame(DiagramCanvas canvas, Frame frame, DiagramRegion region, string colour)
    {
        (string, object?)[] corner = [("x", frame.Left), ("y", frame.Top), ("rx", 8)];
        (string, object?)[] size = [("width", frame.Right - frame.Left), ("height", frame.Bottom - frame.Top)];
        (string, object?)[] paint = [("fill", colour), ("fill-opacity", "0.05"), ("stroke", colour)];
        canvas.Drawn.Add(Svg.Element("rect", [.. corner, .. size, .. paint, ("stroke-dasharray", "5 3")]));
        string limit = region.Limit.Length > 0 ? $", limit {region.Limit}" : "";
        canvas.Text(frame.Left + 6, frame.Top + 13, DiagramCanvas.Shortened(region.Name) + limit, 11, colour, "start");
    }

    private readonly record struct Frame(double Left, double Top, double Right, double Bottom)
    {
        /// <summary>A symbol with its lettering reaches this far from its centre.</summary>
        private const double Sideways = 50;
        private const double Up = 26;
        private const double Down = 44;
        private const double Gap = 7;

        public static Frame Around(Pixel[] places, int depth, double headroom) =>
            new(
                places.Min(place => place.X) - Sideways - (Gap * depth),
                places.Min(place => place.Y) - Up - headroom - (DiagramLayout.FrameRoom * depth),
                places.Max(place => place.X) + Sideways + (Gap * depth),
                places.Max(place => place.Y) + Down + (Gap * depth)
            );

        public bool Touches(Pixel place) =>
            place.X > Left && place.X < Right && place.Y > Top - Down && place.Y < Bottom + Up;
    }
}
