namespace Sojourn.Analytic;

/// <summary>What happens on an arc as one of its ends sees it, for each joint state (a context) of some stations.</summary>
/// <param name="Arc">The arc.</param>
/// <param name="Given">The stations whose states are the digits of a context; the first is that end, and the lowest digit.</param>
/// <param name="Moving">The rate at which customers leave the sender, or are finished for the receiver.</param>
/// <param name="Blocking">The rate at which the sender becomes blocked; empty at the receiver.</param>
internal sealed record ArcRates(Arc Arc, int[] Given, double[] Moving, double[] Blocking)
{
    public bool AtSender => Given[0] == Arc.From;

    /// <summary>The rates that the station's own chain uses.</summary>
    public static ArcRates OfStation(FeedForwardNetwork nodes, StationChain[] stations, Arc arc, int end) =>
        end == arc.From
            ? new(
                arc,
                [end],
                stations[end].Leaving[Array.IndexOf(nodes.Out[end], arc)],
                stations[end].Blocking[Array.IndexOf(nodes.Out[end], arc)]
            )
            : new(arc, [end], stations[end].Feeding[Array.IndexOf(nodes.In[end], arc)], []);

    /// <summary>A copy that can also depend on the states of <paramref name="others"/>.</summary>
    public ArcRates AlsoGiven(int[] others, StationChain[] stations)
    {
        int copies = others.Aggregate(1, (count, node) => count * stations[node].Count);
        double[] Repeated(double[] rates) => [.. Enumerable.Repeat(rates, copies).SelectMany(copy => copy)];
        return new ArcRates(Arc, [.. Given, .. others], Repeated(Moving), Repeated(Blocking));
    }
}
