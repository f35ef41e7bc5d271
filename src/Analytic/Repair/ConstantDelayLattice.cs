using MathNet.Numerics;

namespace Sojourn.Analytic;

/// <summary>
/// The mean wait at a gamma server of mean 1 in a loop with a constant delay. Service times are spread onto a lattice of which
/// the delay is a whole number of steps, which makes the loop a finite chain. That adds a known variance, and the waits on
/// several lattices are extrapolated to where it adds none.
/// </summary>
internal sealed class ConstantDelayLattice(int population, double delay, double shape, CancellationToken cancellation)
{
    private const int MaxSteps = 32;
    private const int MaxTransitions = 1_000_000;
    private const int Lattices = 5;

    private readonly int finest = Enumerable
        .Range(Lattices + 1, MaxSteps)
        .TakeWhile(steps =>
            steps <= MaxSteps && SpecialFunctions.Binomial(population - 1 + steps, steps) * steps <= MaxTransitions
        )
        .LastOrDefault(Lattices + 1);

    public double FinestStep => delay / finest;

    public double Wait()
    {
        int[] steps =
        [
            .. Enumerable.Range(0, Lattices).Select(coarser => finest - (coarser * Math.Max(1, finest / 7))),
        ];
        return Interpolate.Polynomial(steps.Select(AddedVariance), steps.Select(WaitOn)).Interpolate(0);
    }

    /// <summary>E[max(0, S - x)].</summary>
    private double StopLoss(double x) =>
        x <= 0
            ? 1 - x
            : SpecialFunctions.GammaUpperRegularized(shape + 1, shape * x)
                - (x * SpecialFunctions.GammaUpperRegularized(shape, shape * x));

    /// <summary>Each time is shared between the two points around it, which keeps the mean. The last entry is all the rest.</summary>
    private double[] Spread(int steps)
    {
        double step = delay / steps;
        double[] atLeast =
        [
            .. Enumerable.Range(0, steps + 1).Select(i => (StopLoss((i - 1) * step) - StopLoss(i * step)) / step),
            0,
        ];
        return [.. atLeast.Zip(atLeast.Skip(1), (from, beyond) => Math.Max(0, from - beyond))];
    }

    /// <summary>A second moment is twice the integral of the stop-loss, which the lattice replaces by trapezia. Beyond the delay it changes nothing.</summary>
    private double AddedVariance(int steps)
    {
        double step = delay / steps;
        double exact =
            ((1 + (1 / shape)) * SpecialFunctions.GammaLowerRegularized(shape + 2, shape * delay))
            + (delay * (SpecialFunctions.GammaUpperRegularized(shape + 1, shape * delay) + StopLoss(delay)));
        return (step * Enumerable.Range(0, steps).Sum(i => StopLoss(i * step) + StopLoss((i + 1) * step))) - exact;
    }

    /// <summary>A state counts the other customers by the steps until they are back, at the start of a service.</summary>
    private double WaitOn(int steps)
    {
        double[] chances = Spread(steps);
        var (states, builder) = (new StateTable(steps + 1), new GeneratorBuilder());
        int[] current = new int[steps + 1],
            next = new int[steps + 1];
        current[0] = population - 1;
        states.NumberOf(current);
        List<double> idleSteps = [];
        for (int state = 0; state < states.Count; state++)
        {
            cancellation.ThrowIfCancellationRequested();
            states.Read(state, current);
            int soonest = current.AsSpan().IndexOfAnyExcept(0);
            double idle = 0;
            for (int service = 0; service <= steps; service++)
            {
                int elapsed = Math.Max(service, soonest);
                Array.Clear(next);
                for (int left = soonest; left <= steps; left++)
                    next[Math.Max(0, left - elapsed)] += current[left];
                next[0]--;
                next[steps - (elapsed - service)]++;
                idle += chances[service] * (elapsed - service);
                if (chances[service] > 0)
                    builder.Add(states.NumberOf(next), chances[service]);
            }

            builder.EndState();
            idleSteps.Add(idle);
        }

        double meanIdle =
            Stationary
                .Solve(builder.Build(), 1, 1e-10, 2e9, cancellation)
                .Probabilities.Zip(idleSteps, (chance, idle) => chance * idle)
                .Sum()
            * delay
            / steps;
        return (population * (1 + meanIdle)) - delay - 1;
    }
}
