using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The spectra of an open network's flows, and the waits that they cause, iterated until they agree.</summary>
internal sealed class SpectralNetwork
{
    private const int MaxRounds = 60;
    private const double Tolerance = 1e-3;
    private const double MaxSeconds = 20;

    private readonly PooledNetwork network;
    private readonly CancellationToken cancellation;

    /// <exception cref="NoAnswerException">They do not settle, or take too much work.</exception>
    public SpectralNetwork(PooledNetwork network, CancellationToken cancellation)
    {
        this.network = network;
        this.cancellation = cancellation;
        Grid = GridFor(network);
        Stations = [.. network.Stations.Select((station, place) => new SpectralStation(station, place, Grid))];
        Settle();
    }

    public FrequencyGrid Grid { get; }

    /// <summary>In the order of <see cref="PooledNetwork.Stations"/>.</summary>
    public SpectralStation[] Stations { get; }

    /// <summary>Renewal gaps that stand for a station's arrivals: their own if they are one stream.</summary>
    public Distribution EquivalentGaps(int place) =>
        OnlyStream(place) is { IsRenewal: true } gaps
            ? gaps
            : Gaps(1 / Stations[place].Rate, Stations[place].EffectiveScv);

    private static Distribution Gaps(double mean, double scv) =>
        scv > 1 ? Mixture.BalancedHyperexponential(mean, scv) : Gamma.WithMeanScv(mean, scv < 1e-3 ? 0 : scv);

    /// <summary>The gaps of the stream that is all of a station's arrivals; null if there is none.</summary>
    private Distribution? OnlyStream(int place) =>
        Feeders(place).Length == 0 && Streams(place) is [var only] && only.Shares[place] == 1 ? only.Gaps : null;

    /// <summary>The mean wait of a visit.</summary>
    public double Wait(int place)
    {
        var station = Stations[place];
        if (station.FastWait == 0)
            return 0;
        double ratio = ServerSharing.Ratio(station, EquivalentGaps(place), cancellation);
        return (1 - station.Feedback) * station.FastWait * ratio;
    }

    /// <summary>From far below the slowest queue's or stream's changes to far above the fastest service.</summary>
    private static FrequencyGrid GridFor(PooledNetwork network)
    {
        var times = network.Stations.Select(station => station.Service).Concat(network.Streams.Select(s => s.Gaps));
        double variability = 1 + times.Max(time => time.Scv);
        double longestGap = network.Streams.Max(stream => Memory(stream.Gaps));
        double slowest = network.Stations.Sum(station =>
            station.Servers is null ? station.Service.Mean : Relaxation(station, network.Streams.Sum(s => s.Rate))
        );
        double fastest = network
            .Stations.Select(station => station.Service.Mean / (station.Servers ?? 1))
            .Where(mean => mean > 0)
            .Append(longestGap)
            .Min();
        return new FrequencyGrid(0.01 / (variability * (slowest + longestGap)), 100 / fastest);
    }

    private static double Relaxation(PooledStation station, double inflow) =>
        station.Service.Mean * Math.Max(1, station.Rate / inflow) / Math.Pow(1 - station.Load, 2);

    /// <summary>About the time after which a stream has forgotten its past.</summary>
    private static double Memory(Distribution gaps)
    {
        if (gaps is not MarkovArrivals process)
            return gaps.Mean;
        var changes = process.D0.Zip(process.D1, (silent, arriving) => silent.Zip(arriving, (a, b) => a + b));
        return changes.SelectMany(row => row).Where(rate => rate > 1e-12 / gaps.Mean).Sum(rate => 1 / rate) + gaps.Mean;
    }

    private SpectralStation[] Feeders(int place) => [.. Stations.Where(station => station.Onward[place] > 0)];

    private ExternalStream[] Streams(int place) => [.. network.Streams.Where(stream => stream.Shares[place] > 0)];

    private void Settle()
    {
        var balance = new FlowBalance(Stations, network.Streams, Grid);
        double[] floodedWaits = [.. Stations.Select((_, place) => FloodedWait(place))];
        foreach (var (place, station) in Stations.Index())
        {
            if (OnlyStream(place) is { IsRenewal: true } gaps)
                station.ReceiveOnly(gaps);
        }

        double work = 0;
        for (int round = 0; round < MaxRounds; round++)
        {
            work += WorkOfRound();
            if (work > MaxSeconds * WorkAllowance.VisitsPerSecond)
                throw new NoAnswerException("the spectra of its flows take too much work");
            foreach (var station in Stations)
            {
                cancellation.ThrowIfCancellationRequested();
                station.Refilter();
            }

            double change = 0;
            foreach (var (place, arrivals) in balance.Solve(cancellation).Index())
            {
                double before = Stations[place].WaitRatio;
                Stations[place].Receive(arrivals, balance.Direct(place), MostWait(place, floodedWaits[place]));
                change = Math.Max(change, Math.Abs(Stations[place].WaitRatio - before) / (before + 0.1));
            }

            if (change < Tolerance && round > 0)
                return;
        }

        throw new NoAnswerException($"the spectra of its flows do not settle in {MaxRounds} rounds");
    }

    private double WorkOfRound() =>
        Grid.Count * (Math.Pow(Stations.Length, 3) + Stations.Sum(station => (300.0 * station.Terms) + Grid.Count));

    /// <summary>
    /// Arrivals that all come from one server are at least its service times apart. So they wait no longer than they
    /// would if that server never rested.
    /// </summary>
    private double FloodedWait(int place)
    {
        var station = Stations[place];
        if (Streams(place).Length > 0 || Feeders(place) is not [{ Pooled.Servers: 1 } feeder])
            return double.PositiveInfinity;
        var (gap, service) = (feeder.Pooled.Service, station.Pooled.Service);
        var flooded = station.Pooled with { Rate = 1 / gap.Mean / (1 - station.Feedback) };
        bool neverWaits = gap.IsConstant && service.IsConstant && station.Feedback == 0 && flooded.Load <= 1;
        if (neverWaits)
            return 0;
        if (!(flooded.Load < 0.99))
            return double.PositiveInfinity;
        var alone = new SpectralStation(flooded, place, Grid);
        alone.ReceiveOnly(gap);
        return alone.FastWait;
    }

    /// <summary>One who follows a rest of that server finds only the wait that outlasts the rest.</summary>
    private double MostWait(int place, double floodedWait)
    {
        if (floodedWait is 0 or double.PositiveInfinity)
            return floodedWait;
        var feeder = Feeders(place)[0];
        double rest = (1 - feeder.Pooled.Load) / feeder.Rate / (1 - feeder.BusyChance);
        return floodedWait * double.Lerp(floodedWait / (floodedWait + rest), 1, feeder.BusyChance);
    }
}
