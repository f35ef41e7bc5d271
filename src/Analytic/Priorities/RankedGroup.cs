using Sojourn.Analytic.Kit;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Customers whom a station's chain counts together: one closed flow, or open flows of adjacent ranks.
/// </summary>
/// <param name="Flows">The flows.</param>
/// <param name="Rank">The rank of the first of them.</param>
/// <param name="Service">Their service as phases.</param>
/// <param name="Most">The population, or where an open queue is cut off.</param>
internal sealed record RankedGroup(StationFlow[] Flows, int Rank, PhaseType Service, int Most)
{
    /// <summary>A regular time gets the first of these numbers of stages that keeps the chain small.</summary>
    private static readonly int[] Stages = [12, 8, 6, 4, 3, 2];
    private const double SmallChain = 5000;

    public bool IsClosed => Flows[0].Chain.IsClosed;

    public double OpenRate => Flows.Sum(RankedStation.Rate);

    /// <summary>
    /// The groups of a station from the highest rank down, with <paramref name="room"/> times the usual cut-offs.
    /// </summary>
    public static RankedGroup[] Of(RankedStation station, double room)
    {
        // Open ranks above every closed one look alike to the closed classes. The others need waits of their own.
        int highestClosed = station.Closed.Max(station.Rank);
        var open = station.Levels.GroupBy(level => Math.Min(station.Rank(level.Flows[0]), highestClosed + 1L));
        RankedGroup[] With(int stages) =>
            [
                .. open.Select(levels => OfOpen(station, [.. levels], stages, room))
                    .Concat(station.Closed.Select(flow => OfClosed(station, flow, stages)))
                    .OrderByDescending(group => group.Rank),
            ];
        return Stages.Select(With).FirstOrDefault(groups => LikelyStates(station, groups) <= SmallChain)
            ?? With(Stages[^1]);
    }

    public static double LikelyStates(RankedStation station, RankedGroup[] groups)
    {
        double Placings(int phases) =>
            MathNet.Numerics.SpecialFunctions.Binomial(station.Servers + phases - 1, phases - 1);
        double counts = groups.Aggregate(1.0, (product, group) => product * (group.Most + 1));
        return station.Preempts
            ? groups.Aggregate(counts, (product, group) => product * Placings(group.Service.Count))
            : counts * Placings(groups.Sum(group => group.Service.Count));
    }

    private static RankedGroup OfClosed(RankedStation station, StationFlow flow, int stages) =>
        new([flow], station.Rank(flow), Fit(flow.Service, flow.Service.Scv, stages), flow.Chain.Population!.Value);

    /// <summary>
    /// Its arrivals are taken as Poisson, and its service gets the variance that keeps its mean work.
    /// </summary>
    private static RankedGroup OfOpen(RankedStation station, OpenLevel[] levels, int stages, double room)
    {
        StationFlow[] flows = [.. levels.SelectMany(level => level.Flows)];
        double rate = flows.Sum(RankedStation.Rate);
        var service = flows is [var only]
            ? only.Service
            : new Mixture(
                [.. flows.Select(flow => RankedStation.Rate(flow) / rate)],
                [.. flows.Select(flow => flow.Service)]
            );
        var last = levels[^1];
        double scv = ((1 + service.Scv) * last.Work / last.PoissonWork) - 1;

        int rank = station.Rank(flows[0]);
        double closedAhead = station.Closed.Sum(flow =>
            (station.Rank(flow) >= rank ? flow.Chain.Population!.Value * station.Work(flow) : 0)
            + (station.Preempts ? 0 : RankedStation.Residual(flow) / station.Servers)
        );
        double reach = rate * ((4 * last.ShortMemory) + (2 * closedAhead)) / (1 - last.Load);
        return new(flows, rank, Fit(service, scv, stages), (int)Math.Min(1e6, station.Servers + (room * (3 + reach))));
    }

    private static PhaseType Fit(Distribution time, double scv, int stages) =>
        time.IsExponential && Math.Abs(scv - 1) < 1e-6 ? PhaseType.Erlang(1, 1 / time.Mean)
        : scv >= 0.5 ? CoxianFit.Of(time, scv)
        : PhaseFit.MixedErlang(time.Mean, Math.Max(scv, 1.0 / stages));
}
