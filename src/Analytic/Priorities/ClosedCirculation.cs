using Sojourn.Analytic.Kit;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Marie's method, class by class. Each closed class is a product form of its own, whose load-dependent rates come
/// from the stations' chains, and which gives those chains its arrival rates.
/// </summary>
internal sealed class ClosedCirculation
{
    private const double Tolerance = 1e-5;
    private const int MaxRounds = 5000;
    private const double MaxChanceAtCut = 0.004;

    /// <summary>The cut-offs are judged once the chains are this near to balance.</summary>
    private const double RoughTolerance = 3e-3;
    private const double MaxRoom = 16;

    private readonly RankedStation[] queues;
    private readonly StationFlow[][] classes;
    private readonly Dictionary<RankedStation, RankedChain> chains = [];

    /// <summary>By flow and number present: the rates of departure and of arrival.</summary>
    private readonly Dictionary<StationFlow, double[]> leaving = [];
    private readonly Dictionary<StationFlow, double[]> arriving = [];

    public ClosedCirculation(RankedStation[] stations)
    {
        queues = [.. stations.Where(station => station.Queues && station.Closed.Length > 0)];
        classes =
        [
            .. stations
                .SelectMany(station => station.Closed)
                .GroupBy(flow => flow.Chain)
                .Select(flows => flows.ToArray()),
        ];
        foreach (var station in stations)
        {
            int servers = station.Queues ? station.Servers : int.MaxValue;
            foreach (var flow in station.Closed)
                leaving[flow] = [.. Counts(flow).Select(count => Math.Min(count, servers) / flow.Service.Mean)];
        }
    }

    public RankedChain? ChainAt(RankedStation station) => chains.GetValueOrDefault(station);

    /// <exception cref="NoAnswerException">It did not settle, or a chain is too large.</exception>
    public void Settle(WorkAllowance work, CancellationToken cancellation)
    {
        var room = queues.ToDictionary(station => station, _ => 1.0);
        foreach (var station in queues)
            chains[station] = new RankedChain(station, room[station], work, cancellation);
        UpdateArrivals(work, cancellation);
        for (int round = 0; round < MaxRounds; round++)
        {
            double change = queues.Select(station => Improve(station, cancellation)).DefaultIfEmpty().Max();
            UpdateArrivals(work, cancellation);
            RankedStation[] cramped = [.. queues.Where(station => chains[station].ChanceAtCut > MaxChanceAtCut)];
            if (change < Tolerance && cramped.Length == 0)
                return;
            foreach (var station in change < RoughTolerance ? cramped : [])
            {
                if ((room[station] *= 2) > MaxRoom)
                    throw new NoAnswerException($"the open queue at station {station.Name} may grow without limit");
                chains[station] = new RankedChain(station, room[station], work, cancellation);
            }
        }

        throw new NoAnswerException("the closed classes' rates did not settle; one of them may be starved");
    }

    public FlowMeans MeansOf(StationFlow flow)
    {
        double[] chances = Chances(flow);
        double throughput = Counts(flow).Sum(count => chances[count] * leaving[flow][count]);
        double serving = throughput * flow.Service.Mean;
        double present = Counts(flow).Sum(count => chances[count] * count);
        bool queuesHere = queues.Any(station => station.Closed.Contains(flow));
        return new()
        {
            Throughput = throughput,
            Serving = serving,
            Waiting = queuesHere ? Math.Max(0, present - serving) : 0,
        };
    }

    private static IEnumerable<int> Counts(StationFlow flow) => Enumerable.Range(0, flow.Chain.Population!.Value + 1);

    private static double[] LogProducts(StationFlow flow, Func<int, double> factor)
    {
        double sum = 0;
        return [.. Counts(flow).Select(count => sum += count == 0 ? 0 : Math.Log(factor(count)))];
    }

    private double[] Chances(StationFlow flow) =>
        Tails.FromLogarithms(LogProducts(flow, count => arriving[flow][count - 1] / leaving[flow][count]));

    /// <summary>Returns the larger of the chain's imbalance and the mean relative change in its rates.</summary>
    private double Improve(RankedStation station, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        double change = chains[station].Improve(flow => arriving[flow]);
        foreach (var flow in station.Closed)
        {
            double[] chances = Chances(flow);
            double moved = 0;
            foreach (int count in Counts(flow).Skip(1))
            {
                double found = chains[station].DepartureRate(flow, count) ?? leaving[flow][count];
                moved += chances[count] * Math.Abs(Math.Log(found / leaving[flow][count]));
                leaving[flow][count] = found;
            }

            change = Math.Max(change, moved);
        }

        return double.IsFinite(change)
            ? change
            : throw new NoAnswerException($"the chain of station {station.Name} has no solution");
    }

    private void UpdateArrivals(WorkAllowance work, CancellationToken cancellation)
    {
        foreach (var flows in classes)
        {
            int population = flows[0].Chain.Population!.Value;
            work.Spend(flows.Length * LogConvolution.Work(population));
            double[][] weights =
            [
                .. flows.Select(flow => LogProducts(flow, count => flow.Visits / leaving[flow][count])),
            ];
            foreach (var (flow, others) in flows.Zip(LogConvolution.OfTheOthers(weights, cancellation)))
            {
                double Rate(int away) => away == 0 ? 0 : flow.Visits * Math.Exp(others[away - 1] - others[away]);
                arriving[flow] = [.. Counts(flow).Select(count => Rate(population - count))];
            }
        }
    }
}
