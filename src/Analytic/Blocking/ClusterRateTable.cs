namespace Sojourn.Analytic;

/// <summary>
/// Every number that the rates of a cluster's moves are made of, and the entry at which each is kept. A move names its
/// entries, so the moves are listed once while the values change from round to round.
/// </summary>
internal sealed class ClusterRateTable
{
    /// <summary>The entry that holds 1. The table starts with the whole numbers, so a count is its own entry.</summary>
    public const int One = 1;

    private readonly MemberEntries[] ofMember;
    private readonly CrossingEntries[] ofCrossing;

    public ClusterRateTable(FeedForwardNetwork nodes, ClusterStates states, ArcRates[] boundary)
    {
        List<double> values = [];
        int Append(params double[] entries)
        {
            values.AddRange(entries);
            return values.Count - entries.Length;
        }

        for (int count = 0; count <= states.MaxFeeders; count++)
            Append(count);

        ofMember = new MemberEntries[states.Members.Length];
        foreach (var (member, station) in states.Stations.Index())
        {
            var exits = nodes.Out[states.Members[member]];
            ofMember[member] = new MemberEntries(
                Arrival: Append(station.ArrivalRate),
                Exit: Append(station.ExitRate),
                FirstService: Append([.. exits.Select(arc => arc.Probability * station.ServiceRate)]),
                StayInTail: Append(station.TailRatio),
                LeaveTail: Append(1 - station.TailRatio)
            );
        }

        ofCrossing = new CrossingEntries[boundary.Length];
        foreach (var (crossing, rates) in boundary.Index())
            ofCrossing[crossing] = new CrossingEntries(Append(rates.Moving), Append(rates.Blocking));
        Values = [.. values];
    }

    public double[] Values { get; }

    /// <summary>The rate of a member's arrivals from outside the network.</summary>
    public int Arrival(int member) => ofMember[member].Arrival;

    /// <summary>The rate of its services after which the customer leaves the network.</summary>
    public int Exit(int member) => ofMember[member].Exit;

    /// <summary>The rate of its services after which the customer is bound for one of its arcs.</summary>
    public int Service(int member, int exit) => ofMember[member].FirstService + exit;

    /// <summary>The chance that a departure from its tail leaves it in the tail.</summary>
    public int StayInTail(int member) => ofMember[member].StayInTail;

    public int LeaveTail(int member) => ofMember[member].LeaveTail;

    /// <summary>The rate along an arc that crosses the boundary; for each free feeder if it leads in.</summary>
    public int Moving(int crossing, int context) => ofCrossing[crossing].FirstMoving + context;

    /// <summary>The rate of becoming blocked on an arc that leads out of the cluster.</summary>
    public int Blocking(int crossing, int context) => ofCrossing[crossing].FirstBlocking + context;

    private sealed record MemberEntries(int Arrival, int Exit, int FirstService, int StayInTail, int LeaveTail);

    private sealed record CrossingEntries(int FirstMoving, int FirstBlocking);
}
