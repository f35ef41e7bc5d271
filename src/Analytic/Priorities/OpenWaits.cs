using Sojourn.Analytic.Kit;

namespace Sojourn.Analytic;

/// <summary>The waits of a station's open flows, which include the time for which a service is interrupted.</summary>
/// <param name="station">The station.</param>
/// <param name="chain">Its solved chain, if closed classes queue there.</param>
internal sealed class OpenWaits(RankedStation station, RankedChain? chain)
{
    public double Of(StationFlow flow)
    {
        if (!station.Queues)
            return 0;
        int rank = station.Rank(flow);
        bool Overtakes(StationFlow closed) =>
            station.Rank(closed) > rank || (station.Preempts && station.Rank(closed) == rank);
        if (station.Closed.Any(Overtakes))
            return chain!.WaitOf(flow);

        var level = station.Levels.First(level => level.Flows.Contains(flow));
        var peers = station.Closed.Where(closed => station.Rank(closed) == rank).ToArray();
        double ofPeers = peers.Sum(closed => chain!.Waiting(closed) * station.Work(closed)) / (1 - level.Load);
        double peerShare = peers.Sum(closed => chain!.Load(closed)) / (1 - level.Load);
        double wait = UntilStart(level, Math.Min(1, peerShare)) + ofPeers + FromArrivals(level, flow);
        return Math.Max(0, wait) + Interruptions(level, flow);
    }

    /// <summary>
    /// Cobham's wait, whose first part is the time until one of several servers is free; equation (5).
    /// </summary>
    private double UntilStart(OpenLevel level, double peerShare)
    {
        var inService = InService(level);
        double residual = inService.Sum(part => part.Share * RankedStation.Residual(part.Flow)) / station.Servers;
        double first = double.Lerp(
            station.UntilFirstIsFree([.. inService.Select(part => (part.Flow, part.Share))]),
            residual,
            peerShare
        );
        double stretch = 1 / (1 - level.Load) / (1 - level.LoadAbove);
        return AllBusy(level) * (first + (residual * (stretch - 1)));
    }

    /// <summary>The rank's share of the extra work, by the conservation of work; equation (6).</summary>
    private double FromArrivals(OpenLevel level, StationFlow flow)
    {
        double extra = (level.ExtraWork - (level.Above?.ExtraWork ?? 0)) / level.OwnLoad;
        return ShareQueued(level) * (extra + level.ExtraFound[flow]);
    }

    private double Interruptions(OpenLevel level, StationFlow flow)
    {
        if (!station.Preempts || level.Above is not { } above)
            return 0;
        double slope = (level.AllBusy - above.AllBusy) / level.OwnLoad;
        return station.Work(flow) * slope * above.Load / (1 - above.Load);
    }

    private double AllBusy(OpenLevel level) => ShareQueued(level) * InService(level).Sum(part => part.Load);

    /// <summary>How often all servers are busy, beside one fast server. Bursts bring the two closer.</summary>
    private double ShareQueued(OpenLevel level)
    {
        if (station.Servers == 1)
            return 1;
        if (chain is not null && !station.Preempts)
            return chain.AllBusy / InService(level).Sum(part => part.Load);
        var last = station.Preempts ? level : station.Levels[^1];
        return Math.Pow(level.AllBusy / last.Load, last.PoissonWork / last.Work);
    }

    /// <summary>The flows whose services a rank must wait out, with their loads and their shares of the sum.</summary>
    private (StationFlow Flow, double Share, double Load)[] InService(OpenLevel level)
    {
        StationFlow[] flows = station.Preempts ? level.WithAbove : [.. station.Open, .. station.Closed];
        double[] loads = [.. flows.Select(flow => flow.Chain.IsClosed ? chain!.Load(flow) : station.Load([flow]))];
        double total = loads.Sum();
        return [.. flows.Zip(loads, (flow, load) => (flow, load / total, load))];
    }
}
