using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Sums a stationary distribution over each station's own states, and reads the figures from that.</summary>
internal sealed class ChainMarginals
{
    /// <summary>A station this small lists every number that it could hold, even one that is never reached.</summary>
    private const int MaxPadded = 100;

    private readonly ChainModel model;
    private readonly BlockList<LossFlow> losses;
    private readonly double[] probabilities;
    private readonly CancellationToken cancellation;
    private readonly double[][] stationChances;
    private readonly double[] externalChances;

    public ChainMarginals(
        ChainModel model,
        StateTable states,
        BlockList<LossFlow> losses,
        double[] probabilities,
        CancellationToken cancellation
    )
    {
        this.model = model;
        this.probabilities = probabilities;
        this.cancellation = cancellation;
        this.losses = losses;
        stationChances = [.. model.Stations.Select(station => new double[station.Count])];
        externalChances = new double[model.ExternalQueue?.Count ?? 0];
        SumOver(states);
        Lengths = [.. Enumerable.Range(0, model.Stations.Length).Select(StationLengths), ExternalLengths()];
    }

    /// <summary>The chance of each number present at each station, and last in the external queue.</summary>
    public double[][] Lengths { get; }

    public static double[] Padded(Network network, int station, double[] reached)
    {
        int possible = network.MaxPresent(station) is int most and <= MaxPadded ? most + 1 : 0;
        return [.. reached, .. new double[Math.Max(0, possible - reached.Length)]];
    }

    public MeanValues ToMeans()
    {
        var means = new MeanValues(model.Network);
        for (int station = 0; station < model.Stations.Length; station++)
        {
            foreach (var kind in model.Stations[station].Kinds)
                AddOccupancy(means, kind);
            means.SetProbabilities(station, Padded(model.Network, station, Lengths[station]));
        }

        if (model.ExternalQueue is { } queue)
            AddExternalQueue(means, queue);
        for (long i = 0; i < losses.Count; i++)
            AddLoss(means, losses[i]);
        return means;
    }

    private static double[] ByLength(double[] chances, Func<int, int> lengthOf)
    {
        int longest = Enumerable.Range(0, chances.Length).Max(lengthOf);
        double[] byLength = new double[longest + 1];
        for (int state = 0; state < chances.Length; state++)
            byLength[lengthOf(state)] += chances[state];
        return byLength;
    }

    private void SumOver(StateTable states)
    {
        int[] state = new int[model.Parts];
        for (int number = 0; number < probabilities.Length; number++)
        {
            cancellation.ThrowIfCancellationRequested();
            states.Read(number, state);
            for (int station = 0; station < stationChances.Length; station++)
                stationChances[station][state[station]] += probabilities[number];
            if (model.ExternalQueue is { } queue)
                externalChances[state[queue.Part]] += probabilities[number];
        }
    }

    private double[] StationLengths(int station) => ByLength(stationChances[station], model.Stations[station].Present);

    private double[] ExternalLengths() =>
        model.ExternalQueue is { } queue ? ByLength(externalChances, line => Runs.Length(queue[line])) : [1];

    private void AddOccupancy(MeanValues means, CustomerKind kind)
    {
        cancellation.ThrowIfCancellationRequested();
        double[] chances = stationChances[kind.Station];
        for (int state = 0; state < chances.Length; state++)
        {
            double chance = chances[state];
            if (chance <= 0)
                continue;
            var here = model.Stations[kind.Station].Occupancy(state, kind);
            means[kind.Station, kind.Class] += new Occupancy(
                chance * here.Throughput,
                chance * here.Serving,
                chance * here.Waiting,
                chance * here.Blocked
            );
        }
    }

    private void AddExternalQueue(MeanValues means, LinePart queue)
    {
        for (int state = 0; state < externalChances.Length; state++)
        {
            int[] line = queue[state];
            for (int run = 0; run < Runs.Count(line); run++)
            {
                var kind = model.Kinds[Runs.Label(line, run)];
                means.ExternalQueue[kind.Class] += externalChances[state] * Runs.Size(line, run);
            }
        }
    }

    private void AddLoss(MeanValues means, LossFlow loss)
    {
        var kind = model.Kinds[loss.Kind];
        double flow = probabilities[loss.State] * loss.Rate;
        switch (loss.Cause)
        {
            case LossCause.PopulationLimit:
                means.LostAtLimit[kind.Class] += flow;
                break;
            case LossCause.FullStation:
                means[kind.Station, kind.Class] += new Occupancy(0, 0, 0, 0, flow);
                break;
            default:
                throw new InvalidOperationException($"No figure counts a loss to {loss.Cause}.");
        }
    }
}
