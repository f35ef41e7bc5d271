using Sojourn.Analytic.Kit;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// One station by itself, where each closed flow arrives at a rate that depends on how many of it are there.
/// </summary>
internal sealed class RankedChain
{
    private const double MaxStates = 400_000;
    private const int SweepsOfRound = 30;

    private readonly RankedStation station;
    private readonly RankedGroup[] groups;
    private readonly RankedMove[] moves;
    private readonly Generator generator;
    private readonly double[] rates;
    private readonly double[] exitRates;
    private readonly double[] chances;

    /// <summary>By group and state: the number present.</summary>
    private readonly int[][] present;

    /// <summary>By group and number present: its chance, and the flow of departures from it.</summary>
    private readonly double[][] marginals;
    private readonly double[][] departures;

    public RankedChain(RankedStation station, double room, WorkAllowance work, CancellationToken cancellation)
    {
        this.station = station;
        groups = RankedGroup.Of(station, room);
        if (RankedGroup.LikelyStates(station, groups) > MaxStates)
            throw new NoAnswerException($"the chain of station {station.Name} has over {MaxStates} states");
        var states = new RankedStates(station, groups, work, cancellation);
        moves = [.. states.Moves.OrderBy(move => move.To)];
        int[] first = new int[states.Count + 1];
        foreach (var (index, move) in moves.Index())
            first[move.To + 1] = index + 1;
        (rates, exitRates) = (new double[moves.Length], new double[states.Count]);
        var incoming = TransitionTable.WithOwnRates([.. moves.Select(move => move.From)], exitRates.Length);
        generator = new Generator(first, incoming, rates, exitRates) { Work = work };
        chances = [.. Enumerable.Repeat(1.0 / states.Count, states.Count)];
        present =
        [
            .. groups.Select((_, group) => chances.Select((_, state) => states.Present(state, group)).ToArray()),
        ];
        marginals = [.. groups.Select(group => new double[group.Most + 1])];
        departures = [.. groups.Select(group => new double[group.Most + 1])];
    }

    /// <summary>The largest chance that an open queue is at its cut-off.</summary>
    public double ChanceAtCut => groups.Select((group, index) => group.IsClosed ? 0 : marginals[index][^1]).Max();

    public double AllBusy => chances.Where((_, state) => present.Sum(counts => counts[state]) >= station.Servers).Sum();

    /// <summary>Comes closer to the stationary chances, and returns the imbalance as a part of the flow.</summary>
    public double Improve(Func<StationFlow, double[]> closedArrivals)
    {
        SetRates([
            .. groups.Select((group, index) => group.IsClosed ? closedArrivals(group.Flows[0]) : OpenArrivals(index)),
        ]);
        for (int sweep = 1; sweep < SweepsOfRound; sweep++)
            generator.Sweep(chances);

        // Sweeps alone can go round a cycle of phases for ever.
        double[] before = [.. chances];
        generator.Sweep(chances);
        FixedOrderSums.AddScaled(chances, before, 1);
        double total = chances.Sum();
        for (int state = 0; state < chances.Length; state++)
            chances[state] /= total;
        Tally();
        var (imbalance, flow) = generator.Residual(chances);
        return imbalance / flow;
    }

    /// <summary>
    /// Marie's conditional throughput: the rate at which a closed flow leaves while so many are here.
    /// </summary>
    public double? DepartureRate(StationFlow flow, int count)
    {
        int group = GroupOf(flow);
        return departures[group][count] > Stationary.LeastResolved
            ? departures[group][count] / marginals[group][count]
            : null;
    }

    public double Load(StationFlow closed) => departures[GroupOf(closed)].Sum() * station.Work(closed);

    /// <summary>The mean number of a flow's group who are not being served.</summary>
    public double Waiting(StationFlow flow)
    {
        int group = GroupOf(flow);
        double serving = station.Servers * (flow.Chain.IsClosed ? Load(flow) : station.Load(groups[group].Flows));
        return Math.Max(0, marginals[group].Select((chance, count) => chance * count).Sum() - serving);
    }

    public double WaitOf(StationFlow open) => Waiting(open) / groups[GroupOf(open)].OpenRate;

    private int GroupOf(StationFlow flow) => Array.FindIndex(groups, group => group.Flows.Contains(flow));

    /// <summary>The rate is raised by what the cut-off turns away, which keeps the load.</summary>
    private double[] OpenArrivals(int group) =>
        [.. marginals[group].Select(_ => groups[group].OpenRate / (1 - Math.Min(0.1, marginals[group][^1])))];

    private void SetRates(double[][] arrivals)
    {
        Array.Clear(exitRates);
        for (int index = 0; index < moves.Length; index++)
        {
            var move = moves[index];
            rates[index] = move.Rate * (move.IsArrival ? arrivals[move.Group][present[move.Group][move.From]] : 1);
            exitRates[move.From] += rates[index];
        }
    }

    private void Tally()
    {
        for (int group = 0; group < groups.Length; group++)
        {
            Array.Clear(marginals[group]);
            Array.Clear(departures[group]);
            for (int state = 0; state < chances.Length; state++)
                marginals[group][present[group][state]] += chances[state];
        }

        foreach (var move in moves)
        {
            if (move.IsDeparture)
                departures[move.Group][present[move.Group][move.From]] += chances[move.From] * move.Rate;
        }
    }
}
