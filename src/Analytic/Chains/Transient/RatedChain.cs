using System.Runtime.CompilerServices;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The chain of a network whose Poisson rates change with the period. Its transitions and its flows are linear in those
/// rates, so its states are walked once with none of the streams, and once with each alone.
/// </summary>
internal sealed class RatedChain
{
    private readonly ChainBudget budget;
    private readonly StateSpace whole;
    private readonly StateSpace[] walks;

    /// <summary>By stream and period: the rate as a multiple of the stream's mean.</summary>
    private readonly double[][] loads;
    private readonly int[] first;
    private readonly int[] sources;

    /// <summary>By walk and transition: the rate without the streams, and then what each stream adds to it.</summary>
    private readonly double[][] parts;

    public RatedChain(SceneModel model, int[] levels, StateSpace whole, ChainBudget budget)
    {
        (this.budget, this.whole) = (budget, whole);
        var (entries, timetable) = (model.Network.Graph.Entries, model.Network.Timetable!);
        int[] streaming =
        [
            .. Enumerable.Range(0, entries.Length).Where(at => !entries[at].IsSaturated && entries[at].Rate > 0),
        ];
        int[] varied =
        [
            .. Enumerable.Range(0, streaming.Length).Where(at => timetable.RatesOf(streaming[at]) is not null),
        ];
        double[] LoadsOf(int entry) =>
            [.. timetable.RatesOf(entry)!.Select(rate => rate * entries[entry].Interarrival.Mean)];
        loads = [.. varied.Select(stream => LoadsOf(streaming[stream]))];
        walks = [.. varied.Prepend(-1).Select(kept => WalkWithout(varied.Except([kept]), model, levels, whole.States))];

        int[][] into = [.. Enumerable.Range(0, States).Select(state => SourcesOf(whole.Generator, state))];
        sources = [.. into.SelectMany(row => row)];
        first = new int[States + 1];
        for (int state = 0; state < States; state++)
            first[state + 1] = first[state] + into[state].Length;
        parts = [.. walks.Select(walk => RatesOf(walk.Generator))];
        foreach (double[] part in parts.Skip(1))
            FixedOrderSums.AddScaled(part, parts[0], -1);
    }

    public int States => walks[0].Generator.Count;

    /// <summary>The chances at a period's end, their means over it, and the mean number of steps in it.</summary>
    public (double[] End, double[] Mean, double Steps) Cross(double[] start, int period, double length)
    {
        double[] rates = [.. parts[0]];
        for (int stream = 0; stream < loads.Length; stream++)
            FixedOrderSums.AddScaled(rates, parts[stream + 1], loads[stream][period]);
        double[] exits = new double[States];
        for (int transition = 0; transition < rates.Length; transition++)
            exits[sources[transition]] += rates[transition];
        double stepRate = Math.Max(exits.Max(), 1 / length);
        double stretches = Math.Ceiling(stepRate * length / PoissonSteps.PerStretch);
        var steps = new PoissonSteps(stepRate, length / stretches);
        budget.Work!.Spend(stretches * steps.Chances.Length * (rates.Length + (3.0 * States)));

        double[] mean = new double[States];
        double[] next = new double[States];
        for (int stretch = 0; stretch < stretches; stretch++)
        {
            double[] current = [.. start];
            start = new double[States];
            for (int step = 0; step < steps.Chances.Length; step++)
            {
                budget.Cancellation.ThrowIfCancellationRequested();
                FixedOrderSums.AddScaled(start, current, steps.Chances[step]);
                FixedOrderSums.AddScaled(mean, current, steps.Times[step] / length);
                Step(current, next, rates, exits, 1 / stepRate);
                (current, next) = (next, current);
            }
        }

        return (start, mean, stepRate * length);
    }

    /// <summary>The figures at the mean rates, of which populations and lengths hold at any.</summary>
    public ChainReading Read(double[] chances) => Read(whole, chances);

    /// <summary>Some figures that are linear in the chances, at the rates of a period.</summary>
    public Dictionary<Measure, double> Read(double[] chances, int period, Func<Measure, bool> isWanted)
    {
        Dictionary<Measure, double> Wanted(StateSpace walk) =>
            Read(walk, chances)
                .Figures.Results.Where(result => isWanted(result.Measure))
                .ToDictionary(result => result.Measure, result => result.Value);
        var without = Wanted(walks[0]);
        var figures = new Dictionary<Measure, double>(without);
        for (int stream = 0; stream < loads.Length; stream++)
        {
            foreach (var (measure, value) in Wanted(walks[stream + 1]))
                figures[measure] += loads[stream][period] * (value - without[measure]);
        }

        return figures;
    }

    private static int[] SourcesOf(Generator generator, int state) =>
        [.. generator.Into(state).ToArray().Select(transition => transition.State).Distinct().Order()];

    private ChainReading Read(StateSpace walk, double[] chances)
    {
        budget.Work!.Spend(10_000 + (50.0 * States));
        return walk.Walk.Read(chances, budget.Cancellation);
    }

    private StateSpace WalkWithout(IEnumerable<int> silent, SceneModel model, int[] levels, StateTable states)
    {
        ArrivalStream[] streams = [.. model.Streams];
        foreach (int stream in silent)
            model.Streams[stream] = streams[stream] with
            {
                Moves =
                [
                    [],
                ],
            };
        var generator = new GeneratorBuilder();
        var transitions = new TransitionQueue(states, generator, threads: 1);
        var walk = model.Walk(levels, states, transitions);
        for (int state = 0; transitions.Reaches(state); state++)
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            walk.StartFrom(state);
            budget.Work!.Spend(walk.AddTransitions());
            transitions.EndState();
        }

        streams.CopyTo(model.Streams, 0);
        return new StateSpace(generator.Build(), states, walk);
    }

    private double[] RatesOf(Generator generator)
    {
        double[] rates = new double[sources.Length];
        for (int state = 0; state < States; state++)
        {
            int count = first[state + 1] - first[state];
            foreach (var transition in generator.Into(state))
                rates[Array.BinarySearch(sources, first[state], count, transition.State)] += generator.RateOf(
                    transition
                );
        }

        return rates;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(double[] current, double[] next, double[] rates, double[] exits, double stepTime)
    {
        for (int state = 0; state < next.Length; state++)
        {
            double inflow = 0;
            for (int transition = first[state]; transition < first[state + 1]; transition++)
                inflow += current[sources[transition]] * rates[transition];
            double chance = (current[state] * (1 - (exits[state] * stepTime))) + (inflow * stepTime);

            // Numbers near underflow are slow to multiply.
            next[state] = chance > 1e-100 ? chance : 0;
        }
    }
}
