using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Mean value analysis of a closed network with forks. The populations grow together, a customer at a time, and a fork
/// takes a given multiple of the time that its tasks spend at their slowest station.
/// </summary>
internal sealed class ClosedForkWaits(ForkTraffic traffic)
{
    private readonly RoutingGraph graph = traffic.Graph;
    private readonly RoutingChain[] chains = [.. traffic.Graph.Chains.Where(chain => chain.Population > 0)];
    private readonly int[][] stationSteps =
    [
        .. traffic.Network.Stations.Select((_, station) => traffic.StepsAt(station).ToArray()),
    ];
    private readonly ILookup<int, int> stepsInside = traffic
        .Steps.Where(step => traffic.Graph.Steps[step].IsStation)
        .ToLookup(traffic.OutermostFork);
    private readonly Dictionary<int, double> stretch = [];
    private readonly Dictionary<RoutingChain, double> cycle = [];
    private readonly double[] wait = new double[traffic.Graph.Steps.Length];

    public double Rate(int step) => traffic.ChainOf(step).Population * VisitRate(step);

    /// <summary>Finds the waits, with the forks stretched as they were last.</summary>
    public void Solve(CancellationToken cancellation)
    {
        Array.Clear(wait);
        UpdateCycles();
        int customers = chains.Sum(chain => chain.Population);
        for (int level = 2; level <= customers; level++)
        {
            cancellation.ThrowIfCancellationRequested();
            double filled = (double)level / customers;
            var waits = stationSteps
                .SelectMany(steps => steps)
                .Select(step => (step, WaitOnArrival(step, filled)))
                .ToArray();
            foreach (var (step, found) in waits)
                wait[step] = found;
            UpdateCycles();
        }
    }

    /// <summary>Takes the forks' times from the joins, and returns the largest relative change.</summary>
    public double Stretch(Dictionary<int, ForkTime> times)
    {
        double change = 0;
        foreach (
            int fork in stepsInside.Select(inside => inside.Key).Where(fork => fork != Step.None && Slowest(fork) > 0)
        )
        {
            double found = graph.VisitsTo(fork) * times[fork].Inside / Slowest(fork);
            change = Math.Max(change, Math.Abs((found / stretch.GetValueOrDefault(fork, 1)) - 1));
            stretch[fork] = found;
        }

        UpdateCycles();
        return change;
    }

    /// <summary>
    /// The waits at a station's steps, which are for a number of services that is geometric but bounded.
    /// </summary>
    public WaitLaw At(int step)
    {
        int station = graph.StationOf(step);
        if (wait[step] == 0)
            return WaitLaw.None;
        var mix = new StationMix(traffic, station, Rate);
        double service = (traffic.IsShared(station) ? traffic.GroupMean(step) : mix.Mean) / mix.Station.Servers;
        int most = Math.Max(1, chains.Sum(chain => chain.Population) - mix.Station.Servers);
        double services = wait[step] / service / Math.Max(1, double.Lerp((1 + mix.Scv) / 2, 1, 0.5));
        var (chance, mean, variance) = BoundedGeometric(
            services,
            most,
            StationMix.AllBusy(mix.Station.Servers, Math.Min(mix.Load, 0.999)) / Math.Min(mix.Load, 0.999)
        );
        double scv = Math.Max(1e-3, ((mean * mix.Scv) + variance) / (mean * mean));
        return new WaitLaw(
            wait[step],
            chance,
            Math.Max(scv, 1 / (3 * mean * mean)),
            ShareOutside(step) * mix.SharedPart(step, _ => 1)
        );
    }

    /// <summary>
    /// Of a count from 0 to <paramref name="most"/>: the chance that it is not 0, and its moments if so.
    /// </summary>
    private static (double Chance, double Mean, double Variance) BoundedGeometric(
        double mean,
        int most,
        double firstWeight
    )
    {
        double[] chances = [];
        var (low, high) = (-40.0, 40.0);
        while (high - low > 1e-9)
        {
            double slope = (low + high) / 2;
            double first = Math.Log(Math.Max(firstWeight, 1e-12));
            chances = Tails.FromLogarithms([
                .. Enumerable.Range(0, most + 1).Select(count => count == 0 ? 0 : first + (count * slope)),
            ]);
            (low, high) = chances.Select((chance, count) => chance * count).Sum() < mean ? (slope, high) : (low, slope);
        }

        double some = chances.Skip(1).Sum();
        double Moment(int order) => chances.Select((chance, count) => chance * Math.Pow(count, order)).Sum() / some;
        return (Math.Min(1, some), Moment(1), Math.Max(0, Moment(2) - Math.Pow(Moment(1), 2)));
    }

    /// <summary>
    /// Parents come to a fork freely, and so move its queues together, only so far as they are outside it.
    /// </summary>
    private double ShareOutside(int step)
    {
        int fork = traffic.OutermostFork(step);
        return fork == Step.None ? 0 : Math.Max(0, 1 - (TimeInside(fork) / cycle[traffic.ChainOf(step)]));
    }

    private double VisitRate(int step) => graph.VisitsTo(step) / cycle[traffic.ChainOf(step)];

    private double WaitOnArrival(int arriving, double filled)
    {
        int station = graph.StationOf(arriving);
        int servers = traffic.Network.Stations[station].Servers;
        if (traffic.Network.NeverQueues(station))
            return 0;

        double busy = 0;
        double residual = 0;
        double queuedWork = 0;
        foreach (int step in stationSteps[station])
        {
            var chain = traffic.ChainOf(step);
            double others = (filled * chain.Population) - (chain == traffic.ChainOf(arriving) ? 1 : 0);
            double rate = Math.Max(0, others) * VisitRate(step);
            double mean = traffic.Service(step).Mean;
            double costOfEach = traffic.IsShared(station) ? traffic.Service(arriving).Mean : mean;
            busy += rate * mean;
            residual += rate * mean * (traffic.IsShared(station) ? costOfEach : ResidualFound(arriving, step));
            queuedWork += rate * wait[step] * costOfEach;
        }

        double ofThoseServed =
            busy > 0 ? StationMix.AllBusy(servers, Math.Min(1, busy / servers)) * residual / busy : 0;
        return (queuedWork + ofThoseServed) / servers;
    }

    /// <summary>
    /// A service that an arrival finds began after it last left, so a short absence leaves it little time to age.
    /// </summary>
    private double ResidualFound(int arriving, int step)
    {
        double mean = traffic.Service(step).Mean;
        if (mean == 0)
            return 0;
        double atRandom = traffic.GroupSquare(step) / traffic.GroupSize(step) / 2 / mean;
        if (atRandom <= mean)
            return atRandom;
        double away = Math.Max(0, cycle[traffic.ChainOf(arriving)] - TimeInCycle(arriving)) / graph.VisitsTo(arriving);
        return double.Lerp(mean, atRandom, away / (away + atRandom));
    }

    private double TimeInCycle(int step) =>
        graph.VisitsTo(step) * (wait[step] + traffic.WaitInGroup(step) + traffic.Service(step).Mean);

    private double Slowest(int fork) => stepsInside[fork].GroupBy(graph.StationOf).Max(steps => steps.Sum(TimeInCycle));

    private double TimeInside(int fork) => stretch.GetValueOrDefault(fork, 1) * Slowest(fork);

    private void UpdateCycles()
    {
        foreach (var chain in chains)
            cycle[chain] = 0;
        foreach (int step in stepsInside[Step.None])
            cycle[traffic.ChainOf(step)] += TimeInCycle(step);
        foreach (var inside in stepsInside.Where(inside => inside.Key != Step.None))
            cycle[traffic.ChainOf(inside.Key)] += TimeInside(inside.Key);
    }
}
