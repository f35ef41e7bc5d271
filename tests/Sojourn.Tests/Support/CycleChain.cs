namespace Sojourn.Tests;

/// <summary>
/// The periodic steady state of a small chain whose rules a test writes out, by Euler's steps of its forward equations
/// with their first order of error taken off.
/// </summary>
/// <param name="lengths">The periods' lengths.</param>
/// <param name="events">The states that follow one in a period, with their rates.</param>
/// <param name="settle">What a state becomes at once, after an event or at the start of a period.</param>
internal sealed class CycleChain<TState>(
    double[] lengths,
    Func<TState, int, IEnumerable<(TState Next, double Rate)>> events,
    Func<TState, int, TState> settle
)
    where TState : notnull
{
    private const int Cycles = 25;
    private const int StepsInUnitTime = 100;

    private readonly List<TState> states = [];
    private readonly Dictionary<TState, int> numbers = [];

    /// <summary>Gives the mean of any function of the state over each period.</summary>
    public Func<Func<TState, int, double>, double[]> Solve(TState start)
    {
        var moves = lengths.Select(_ => new List<(int From, int To, double Rate)>()).ToArray();
        var openings = lengths.Select(_ => new List<int>()).ToArray();
        for (int from = NumberOf(start); from < states.Count; from++)
        {
            for (int period = 0; period < lengths.Length; period++)
            {
                openings[period].Add(NumberOf(settle(states[from], period)));
                if (openings[period][from] != from)
                    continue;
                foreach (var (next, rate) in events(states[from], period).Where(move => move.Rate > 0))
                    moves[period].Add((from, NumberOf(settle(next, period)), rate));
            }
        }

        var (coarse, fine) = (Means(moves, openings, StepsInUnitTime), Means(moves, openings, 2 * StepsInUnitTime));
        double MeanOf(Func<TState, int, double> value, int period) =>
            states.Select((state, at) => value(state, period) * ((2 * fine[period][at]) - coarse[period][at])).Sum();
        return value => [.. lengths.Select((_, period) => MeanOf(value, period))];
    }

    private int NumberOf(TState state)
    {
        if (numbers.TryAdd(state, states.Count))
            states.Add(state);
        return numbers[state];
    }

    private double[][] Means(List<(int From, int To, double Rate)>[] moves, List<int>[] openings, int stepsInUnitTime)
    {
        double[] chances = [1, .. new double[states.Count - 1]];
        double[][] means = new double[lengths.Length][];
        for (int passed = 0; passed < Cycles * lengths.Length; passed++)
        {
            int period = passed % lengths.Length;
            double[] before = chances;
            (chances, means[period]) = (new double[states.Count], new double[states.Count]);
            foreach (var (from, to) in openings[period].Index())
                chances[to] += before[from];
            int steps = (int)Math.Round(lengths[period] * stepsInUnitTime);
            for (int step = 0; step < steps; step++)
            {
                chances.CopyTo(before, 0);
                for (int state = 0; state < before.Length; state++)
                    means[period][state] += before[state] / steps;
                foreach (var (from, to, rate) in moves[period])
                {
                    chances[from] -= before[from] * rate / stepsInUnitTime;
                    chances[to] += before[from] * rate / stepsInUnitTime;
                }
            }
        }

        return means;
    }
}
