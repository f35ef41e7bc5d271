using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>What a chain may cost, and how closely it must balance.</summary>
/// <param name="States">The most states.</param>
/// <param name="Visits">The most transitions that its iteration may visit; a billion take a few seconds.</param>
/// <param name="Tolerance">The imbalance allowed, as a part of the total flow.</param>
/// <param name="Cancellation">Stops it.</param>
internal sealed record ChainBudget(int States, double Visits, double Tolerance, CancellationToken Cancellation)
{
    public static ChainBudget Of(SolveOptions options) =>
        new(options.StateLimit, 1e10 + (1e4 * options.StateLimit), Stationary.Exact, options.Cancellation);
}

/// <summary>The steady state of a network's chain, cut off at some levels.</summary>
internal sealed class SolvedChain
{
    /// <summary>A station this small lists every number that it could hold, even one that is never reached.</summary>
    private const int MaxPadded = 100;

    private readonly ChainModel model;

    private SolvedChain(ChainModel model, Explorer explorer, double[] probabilities, double residual)
    {
        (this.model, States, Residual) = (model, probabilities.Length, residual);
        double[][] byState = [.. model.Stations.Select(station => new double[station.Count])];
        double[] external = new double[model.ExternalLine.Count];
        int[] state = new int[model.Parts];
        for (int number = 0; number < probabilities.Length; number++)
        {
            explorer.States.Read(number, state);
            for (int station = 0; station < byState.Length; station++)
                byState[station][state[station]] += probabilities[number];
            external[model.ExternalPart < 0 ? 0 : state[model.ExternalPart]] += probabilities[number];
        }

        Means = new MeanValues(model.Network);
        Lengths =
        [
            .. byState.Select((chances, station) => ByLength(chances, model.Stations[station].Present)),
            ByLength(external, line => Runs.Length(model.ExternalLine[line])),
        ];
        for (int station = 0; station < byState.Length; station++)
            AddStation(station, byState[station]);
        AddExternalQueue(external);
        for (long i = 0; i < explorer.Losses.Count; i++)
            AddLoss(explorer.Losses[i], probabilities);
    }

    public int States { get; }

    public double Residual { get; }

    public MeanValues Means { get; }

    /// <summary>The chance of each number present at each station, and last in the external queue.</summary>
    public double[][] Lengths { get; }

    /// <summary>The steady state; null if the chain has too many states.</summary>
    /// <exception cref="NoAnswerException">The network deadlocks, or its long run depends on chance.</exception>
    public static SolvedChain? Solve(ChainModel model, int[] levels, ChainBudget budget)
    {
        var explorer = new Explorer(model, levels);
        int[] start = model.InitialState();
        if (explorer.Explore(start, budget.States, budget.Cancellation) is not { } chain)
            return null;
        var (recurrent, isOnly) = chain.FindRecurrent();
        explorer.States.Read(recurrent, start);
        if (recurrent > 0)
            chain = (explorer = new Explorer(model, levels)).Explore(start, int.MaxValue, budget.Cancellation)!;
        ThrowIfStuck(model, explorer.Completes, start);
        if (!isOnly)
            throw new NoAnswerException(
                "the network can settle into several steady states, and which one depends on chance"
            )
            {
                NoSteadyState = true,
            };
        var (probabilities, residual) = Stationary.Solve(
            chain,
            model.SlowestRate,
            budget.Tolerance,
            budget.Visits,
            budget.Cancellation
        );
        return new SolvedChain(model, explorer, probabilities, residual);
    }

    private static void ThrowIfStuck(ChainModel model, bool[] completes, int[] state)
    {
        int[] stuck =
        [
            .. Enumerable
                .Range(0, completes.Length)
                .Where(station => !completes[station] && model.Stations[station].Present(state[station]) > 0),
        ];
        int[] blocking =
        [
            .. stuck.Where(station => model.BlockedPart[station] is >= 0 and int part && state[part] > 0),
        ];
        if (stuck.Length > 0)
        {
            throw NoAnswerException.Deadlock(
                blocking.Length > 1
                    ? $"stations {Stability.Names(model.Network, blocking)} become full and block one another"
                    : $"nobody can be served, and the customers are stuck at {Stability.Names(model.Network, stuck)}"
            );
        }
    }

    private static double[] ByLength(double[] chances, Func<int, int> lengthOf)
    {
        double[] byLength = new double[Enumerable.Range(0, chances.Length).Max(lengthOf) + 1];
        for (int state = 0; state < chances.Length; state++)
            byLength[lengthOf(state)] += chances[state];
        return byLength;
    }

    private void AddStation(int station, double[] chances)
    {
        var states = model.Stations[station];
        foreach (var kind in states.Kinds)
        {
            for (int state = 0; state < chances.Length; state++)
            {
                if (chances[state] is > 0 and double chance && states.Occupancy(state, kind) is var here)
                    Means[station, kind.Class] += new Occupancy(
                        chance * here.Throughput,
                        chance * here.Serving,
                        chance * here.Waiting,
                        chance * here.Blocked
                    );
            }
        }

        int unreached = model.Network.MaxPresent(station) is <= MaxPadded and int most
            ? Math.Max(0, most + 1 - Lengths[station].Length)
            : 0;
        Means.SetProbabilities(station, [.. Lengths[station], .. new double[unreached]]);
    }

    private void AddExternalQueue(double[] chances)
    {
        for (int state = 0; state < chances.Length; state++)
        {
            int[] line = model.ExternalLine[state];
            for (int run = 0; run < line.Length; run += 2)
                Means.ExternalQueue[model.Kinds[line[run]].Class] += chances[state] * line[run + 1];
        }
    }

    private void AddLoss(Loss loss, double[] probabilities)
    {
        var kind = model.Kinds[loss.Kind];
        double flow = probabilities[loss.State] * loss.Rate;
        if (loss.AtLimit)
            Means.LostAtLimit[kind.Class] += flow;
        else
            Means[kind.Station, kind.Class] += new Occupancy(0, 0, 0, 0, flow);
    }
}
