using System.Numerics;
using Sojourn.Analytic.Kit;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The cross-spectra of the open flows' arrivals, as their excess over independent Poisson streams. They are passed
/// along the routes until the work that they add to each rank settles.
/// </summary>
internal sealed class FlowSpectra
{
    private const double Tolerance = 1e-7;
    private const int MaxRounds = 20_000;

    /// <summary>The frequencies reach this factor beyond the stations' own, in steps of a factor of e.</summary>
    private const double Reach = 300;

    private readonly RankedStation[] stations;
    private readonly StationFilter[] filters;
    private readonly StationFlow[] flows;
    private readonly Dictionary<StationFlow, int> indexOf;
    private readonly OpenLevel[] levels;
    private readonly double[] frequencies = [];

    /// <summary>By frequency and flow: the excess of the streams that come straight from outside.</summary>
    private readonly double[][] external;

    /// <summary>The same for what is left of those streams further on, without all that the stations add.</summary>
    private readonly double[][] surviving;
    private readonly Complex[][,] spectra;

    public FlowSpectra(RankedStation[] all)
    {
        stations = [.. all.Where(station => station.Open.Length > 0)];
        filters = [.. stations.Select(station => new StationFilter(station))];
        flows = [.. stations.SelectMany(station => station.Open)];
        indexOf = flows.Index().ToDictionary(flow => flow.Item, flow => flow.Index);
        levels = [.. stations.SelectMany(station => station.Levels)];
        if (levels.Length > 0)
        {
            double lowest = 1 / (Reach * levels.Max(level => level.Lag));
            double highest = Reach / levels.Min(level => level.ShortMemory);
            frequencies =
            [
                .. Enumerable.Range(0, (int)Math.Log(highest / lowest) + 2).Select(step => lowest * Math.Exp(step)),
            ];
        }

        double[][] byFlow = [.. flows.Select(FromOutside)];
        external = [.. frequencies.Select((_, at) => byFlow.Select(excess => excess[at]).ToArray())];
        surviving = [.. frequencies.Select(_ => new double[flows.Length])];
        spectra = [.. frequencies.Select(_ => new Complex[flows.Length, flows.Length])];
    }

    /// <summary>Gives every level its extra work.</summary>
    /// <exception cref="NoAnswerException">It did not settle.</exception>
    public void Settle(WorkAllowance work, CancellationToken cancellation)
    {
        if (levels.Length == 0)
            return;
        double ways = flows.Sum(flow => flow.Next.Count) + stations.Sum(station => Math.Pow(station.Open.Length, 2));
        for (int round = 0; round < MaxRounds; round++)
        {
            double change = 0;
            for (int at = 0; at < frequencies.Length; at++)
            {
                cancellation.ThrowIfCancellationRequested();
                work.Spend(8 * ways * (flows.Length + 20));
                change = Math.Max(change, Advance(at));
            }

            foreach (var station in stations)
                change = station.Levels.Aggregate(change, (most, level) => Math.Max(most, Update(station, level)));
            if (change < Tolerance)
                return;
        }

        throw new NoAnswerException("the variability of the flows did not settle");
    }

    private double[] FromOutside(StationFlow flow)
    {
        double[] excess = new double[frequencies.Length];
        foreach (var (gap, share) in flow.ExternalArrivals.Zip(flow.ExternalShares))
            FixedOrderSums.AddScaled(
                excess,
                [.. frequencies.Select(new RenewalExcess(gap).At)],
                share * share / gap.Mean
            );
        return excess;
    }

    /// <summary>Takes one frequency through one more station, and returns the largest change for an arrival.</summary>
    private double Advance(int at)
    {
        var next = new Complex[flows.Length, flows.Length];
        Dictionary<(int To, int From), Complex> transfer = [];
        foreach (var (station, filter) in stations.Zip(filters))
        {
            var (passed, added) = filter.At(frequencies[at]);
            foreach (var (row, leaving) in station.Open.Index())
            foreach (var (to, share) in Onward(leaving))
            foreach (var (column, other) in station.Open.Index())
            {
                var way = (to, indexOf[other]);
                transfer[way] = transfer.GetValueOrDefault(way) + (share * passed[row, column]);
                foreach (var (otherTo, otherShare) in Onward(other))
                    next[to, otherTo] += share * otherShare * added[row, column];
            }
        }

        AddTransferred(spectra[at], transfer, next);
        double[] routed = [.. external[at]];
        double change = 0;
        foreach (var (index, flow) in flows.Index())
        {
            next[index, index] += external[at][index];
            change = Math.Max(
                change,
                (next[index, index] - spectra[at][index, index]).Magnitude / RankedStation.Rate(flow)
            );
            foreach (var (to, _) in Onward(flow))
                routed[to] += Math.Pow(transfer[(to, index)].Magnitude, 2) * surviving[at][index];
        }

        (spectra[at], surviving[at]) = (next, routed);
        return change;
    }

    private IEnumerable<(int To, double Share)> Onward(StationFlow flow) =>
        flow.Next.Where(way => indexOf.ContainsKey(way.Key)).Select(way => (indexOf[way.Key], way.Value));

    /// <summary>Adds B E B*, for a sparse B.</summary>
    private void AddTransferred(Complex[,] spectrum, Dictionary<(int To, int From), Complex> transfer, Complex[,] sum)
    {
        var half = new Complex[flows.Length, flows.Length];
        foreach (var ((to, from), factor) in transfer)
        {
            for (int other = 0; other < flows.Length; other++)
                half[to, other] += factor * spectrum[from, other];
        }

        foreach (var ((to, from), factor) in transfer)
        {
            for (int other = 0; other < flows.Length; other++)
                sum[other, to] += half[other, from] * Complex.Conjugate(factor);
        }
    }

    /// <summary>Equation (2). Returns the relative change in the level's work.</summary>
    private double Update(RankedStation station, OpenLevel level)
    {
        double[] shortWeights = Weights(level.ShortMemory);
        double[] longWeights = Weights(level.LongMemory);
        double WorkThatComesWith(StationFlow flow)
        {
            int own = indexOf[flow];
            double sum = 0;
            for (int at = 0; at < frequencies.Length; at++)
            {
                sum += station.Work(flow) * (shortWeights[at] - longWeights[at]) * surviving[at][own];
                foreach (var other in level.WithAbove)
                    sum += station.Work(other) * longWeights[at] * spectra[at][own, indexOf[other]].Real;
            }

            return sum / (2 * RankedStation.Rate(flow));
        }

        var found = level.WithAbove.ToDictionary(flow => flow, WorkThatComesWith);
        double Total(StationFlow[] some) => some.Sum(flow => station.Load([flow]) * found[flow]);
        double before = level.Work;
        level.ExtraWork = Total(level.WithAbove) / (1 - level.Load);
        foreach (var flow in level.Flows)
            level.ExtraFound[flow] = found[flow] - (Total(level.Flows) / level.OwnLoad);
        return Math.Abs((level.Work / before) - 1);
    }

    /// <summary>The weight of each frequency in a memory that fades exponentially.</summary>
    private double[] Weights(double memory)
    {
        double[] weights =
        [
            .. frequencies.Select(frequency => 1 / ((frequency * memory) + (1 / (frequency * memory)))),
        ];
        weights[0] += frequencies[0] * memory / (Math.E - 1);
        double total = weights.Sum();
        return [.. weights.Select(weight => weight / total)];
    }
}
