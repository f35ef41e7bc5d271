namespace Sojourn.Analytic;

/// <summary>What happens on an arc as one end sees it, in each joint state (context) of some stations.</summary>
/// <param name="Arc">The arc.</param>
/// <param name="Given">The stations whose states are a context's digits. The first and lowest is that end.</param>
/// <param name="Moving">The rate at which customers leave the sender, or are finished for the receiver.</param>
/// <param name="Blocking">The rate at which the sender becomes blocked; empty at the receiver.</param>
internal sealed record ArcRates(Arc Arc, int[] Given, double[] Moving, double[] Blocking)
{
    /// <summary>The station that sees the arc.</summary>
    public int End => Given[0];

    public bool AtSender => End == Arc.From;

    /// <summary>The rates that the chain of the station at one end uses: the arrays themselves, not copies.</summary>
    public static ArcRates OfStation(FeedForwardNetwork nodes, StationChain[] stations, Arc arc, int end)
    {
        var station = stations[end];
        if (end == arc.To)
            return new ArcRates(arc, [end], station.Feeding[nodes.EntranceOf(arc)], []);
        int exit = nodes.ExitOf(arc);
        return new ArcRates(arc, [end], station.Leaving[exit], station.Blocking[exit]);
    }

    /// <summary>A copy that can also depend on the states of <paramref name="others"/>.</summary>
    public ArcRates AlsoGiven(int[] others, StationChain[] stations)
    {
        int copies = others.Aggregate(1, (count, node) => count * stations[node].States.Count);
        double[] Repeated(double[] rates) => [.. Enumerable.Repeat(rates, copies).SelectMany(copy => copy)];
        return new ArcRates(Arc, [.. Given, .. others], Repeated(Moving), Repeated(Blocking));
    }
}
