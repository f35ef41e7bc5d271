namespace Sojourn.Analytic;

/// <summary>The arrivals who start at once, and yet have to wait because a shift ends while they are served.</summary>
internal sealed class PromptStarts(ScheduledStation station, ChainBudget budget)
{
    private readonly ShiftWalk walk = new(station, budget) { FollowsOnlyPromptStarts = true };

    /// <summary>Their share of a period's arrivals. Each is followed until its first interruption.</summary>
    public double ShareInterrupted(int period, ShiftStates start)
    {
        var (rate, length) = (station.Rates[period], station.Lengths[period]);
        if (rate == 0 || !station.Interrupts)
            return 0;
        var marked = walk.Advance(ShiftWeights.Of(start), rate, length, spent: null, 1 / (rate * length)).Started;
        double negligible = StationTransient.Unfollowed * marked.Total;
        double interrupted = 0;
        using var later = station.After(period).GetEnumerator();
        while (marked.Total > negligible && later.MoveNext())
        {
            var (time, servers) = later.Current;
            interrupted += marked.Sum((ahead, _) => ahead >= servers ? 1 : 0);
            var served = ShiftWeights.None(servers);
            marked.ForEach((ahead, _, weight) => served.Started.Add(ahead, started: 0, ahead < servers ? weight : 0));
            marked = walk.Advance(served, rate: 0, time, spent: null).Started;
        }

        return interrupted;
    }
}
