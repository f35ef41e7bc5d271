using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Forks inside any network. The waits of siblings are tied by a normal copula, as strongly as their stations share
/// their arrivals. docs/derivations/fork-copula.md derives it.
/// </summary>
internal static class ForkCopula
{
    private const int MaxRounds = 60;
    private const double Tolerance = 1e-4;

    internal static readonly Method Method = new(
        "fork-copula",
        "Open or closed networks with forks: nested, unlike branches, general times, quorums",
        "Sojourn's own",
        ForkNeeds.WhyNot,
        (network, options) => Solve(new ForkTraffic(network), options)
    )
    {
        Supports = new HashSet<Feature>
        {
            Feature.OpenClasses,
            Feature.ClosedClasses,
            Feature.SeveralClasses,
            Feature.SeveralServers,
            Feature.DelayStations,
            Feature.GeneralService,
            Feature.RenewalArrivals,
            Feature.ProcessorSharing,
            Feature.ClassSwitching,
            Feature.Waypoints,
            Feature.Forks,
            Feature.NestedForks,
            Feature.RandomForks,
            Feature.PartialJoins,
        },
    };

    private static Solution Solve(ForkTraffic traffic, SolveOptions options) =>
        traffic.Network.IsClosed ? SolveClosed(traffic, options.Cancellation) : SolveOpen(traffic, options);

    private static Solution SolveOpen(ForkTraffic traffic, SolveOptions options)
    {
        var open = new OpenForkWaits(traffic, options);
        var ofServices = GridFor(traffic, Laws(traffic, _ => WaitLaw.None));
        var waits = Laws(traffic, step => open.At(step, ofServices));
        return ToSolution(traffic, waits, Times(traffic, waits, options.Cancellation), open.Rate);
    }

    private static Solution SolveClosed(ForkTraffic traffic, CancellationToken cancellation)
    {
        var closed = new ClosedForkWaits(traffic);
        for (int round = 0; round < MaxRounds; round++)
        {
            closed.Solve(cancellation);
            var waits = Laws(traffic, closed.At);
            var times = Times(traffic, waits, cancellation);
            if (closed.Stretch(times) < Tolerance)
                return ToSolution(traffic, waits, times, closed.Rate);
        }

        throw new NoAnswerException("the times of the forks did not settle");
    }

    private static WaitLaw[] Laws(ForkTraffic traffic, Func<int, WaitLaw> at)
    {
        WaitLaw[] waits = [.. traffic.Graph.Steps.Select(_ => WaitLaw.None)];
        foreach (int step in traffic.Steps.Where(step => traffic.Graph.Steps[step].IsStation))
            waits[step] = at(step);
        return waits;
    }

    private static Dictionary<int, ForkTime> Times(
        ForkTraffic traffic,
        WaitLaw[] waits,
        CancellationToken cancellation
    ) => new TaskTimes(traffic, GridFor(traffic, waits), waits, cancellation).Solve();

    /// <summary>A grid from the shortest mean service to far beyond the longest stays.</summary>
    private static TimeGrid GridFor(ForkTraffic traffic, WaitLaw[] waits)
    {
        int[] steps =
        [
            .. traffic.Steps.Where(step => traffic.Graph.Steps[step].IsStation && traffic.Service(step).Mean > 0),
        ];
        if (steps.Length == 0)
            return new TimeGrid(1, 1);
        double Stay(int step) =>
            traffic.GroupMean(step) + (waits[step].Mean > 0 ? waits[step].Mean / waits[step].Chance : 0);
        double longest = 1e4 * steps.Sum(Stay);
        return new TimeGrid(Math.Max(steps.Min(step => traffic.Service(step).Mean), 1e-12 * longest), longest);
    }

    private static Solution ToSolution(
        ForkTraffic traffic,
        WaitLaw[] waits,
        Dictionary<int, ForkTime> times,
        Func<int, double> rate
    )
    {
        var (network, graph) = (traffic.Network, traffic.Graph);
        var means = new MeanValues(network) { VisitsAreAlike = true };
        foreach (int step in traffic.Steps.Where(step => graph.Steps[step].IsStation))
        {
            var visit = new Occupancy(1, traffic.Service(step).Mean, waits[step].Mean + traffic.WaitInGroup(step));
            means[graph.StationOf(step), graph.Steps[step].Class] += visit * rate(step);
        }

        ForkFigures.Add(network, means, times, rate);
        var overloads =
            from station in network.Stations.Index()
            where new StationMix(traffic, station.Index, rate).Load > 1.001
            select $"the utilization of station {station.Item.Name} comes out above 1, which is impossible";
        return means.ToSolution(SolutionKind.Approximate) with
        {
            Warnings = [.. ForkNeeds.Warnings(traffic), .. overloads],
        };
    }
}
