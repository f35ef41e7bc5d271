using MathNet.Numerics;
using static MathNet.Numerics.SpecialFunctions;

namespace Sojourn.Analytic;

/// <summary>
/// The mean wait at a gamma server of mean 1 in a loop with a constant delay. Service times are spread onto a lattice
/// of which the delay is a whole number of steps, which makes the loop a finite chain. That adds a known variance, and
/// the waits on several lattices are extrapolated to where it adds none. The equations are those of
/// docs/derivations/gamma-loop.md.
/// </summary>
internal sealed class ConstantDelayLattice(int population, double delay, double shape, CancellationToken cancellation)
{
    private const int Lattices = 5;
    private const int MinSteps = Lattices + 1;
    private const int MaxSteps = 32;
    private const int MaxTransitions = 1_000_000;
    private const double Tolerance = 1e-10;
    private const double MaxWork = 2e9;

    /// <summary>The steps in the delay on the finest lattice.</summary>
    private readonly int finest = AffordableSteps(population);

    public double FinestStep => delay / finest;

    public double Wait()
    {
        int spacing = Math.Max(1, finest / 7);
        int[] steps = [.. Enumerable.Range(0, Lattices).Select(coarser => finest - (coarser * spacing))];
        var waitByVariance = Interpolate.Polynomial(steps.Select(AddedVariance), steps.Select(WaitOn));
        return waitByVariance.Interpolate(0);
    }

    private static int AffordableSteps(int population)
    {
        double Transitions(int steps) => Binomial(population - 1 + steps, steps) * steps;

        int affordable = MinSteps;
        while (affordable < MaxSteps && Transitions(affordable + 1) <= MaxTransitions)
            affordable++;
        return affordable;
    }

    /// <summary>
    /// Finds the state at the start of the next service, and returns the steps for which the server idles before it.
    /// </summary>
    /// <param name="current">The other customers, counted by the steps until they are back; 0 is at the server.</param>
    /// <param name="soonest">The steps until the first of them is back.</param>
    /// <param name="service">The steps that this service takes.</param>
    /// <param name="next">Receives the next state.</param>
    private static int Serve(int[] current, int soonest, int service, int[] next)
    {
        int steps = current.Length - 1;
        int elapsed = Math.Max(service, soonest);
        int idle = elapsed - service;

        Array.Clear(next);
        for (int left = soonest; left <= steps; left++)
            next[Math.Max(0, left - elapsed)] += current[left];

        // One customer starts service, and the one just served has been away since the server fell idle.
        next[0]--;
        next[steps - idle]++;
        return idle;
    }

    /// <summary>E[max(0, S - x)].</summary>
    private double StopLoss(double x)
    {
        if (x <= 0)
            return 1 - x;
        return GammaUpperRegularized(shape + 1, shape * x) - (x * GammaUpperRegularized(shape, shape * x));
    }

    /// <summary>
    /// Equation (2): the chance that a service takes 0, 1, ... steps. Each time is shared between the two points around
    /// it, which keeps the mean. The last entry is all the rest.
    /// </summary>
    private double[] ServiceChances(int steps)
    {
        double step = delay / steps;
        double AtLeast(int i) => i > steps ? 0 : (StopLoss((i - 1) * step) - StopLoss(i * step)) / step;
        return [.. Enumerable.Range(0, steps + 1).Select(i => Math.Max(0, AtLeast(i) - AtLeast(i + 1)))];
    }

    /// <summary>
    /// Equation (4): a second moment is twice the integral of the stop-loss, which the lattice replaces by trapezia.
    /// Beyond the delay it changes nothing.
    /// </summary>
    private double AddedVariance(int steps)
    {
        double step = delay / steps;
        double byTrapezia = step * Enumerable.Range(0, steps).Sum(i => StopLoss(i * step) + StopLoss((i + 1) * step));

        double ofShorter = (1 + (1 / shape)) * GammaLowerRegularized(shape + 2, shape * delay);
        double ofLonger = delay * (GammaUpperRegularized(shape + 1, shape * delay) + StopLoss(delay));
        return byTrapezia - (ofShorter + ofLonger);
    }

    /// <summary>Equation (3): a cycle is one service and one idle time for each customer.</summary>
    private double WaitOn(int steps)
    {
        var (generator, idleSteps) = BuildChain(steps);
        double[] chances = Stationary.Solve(generator, 1, Tolerance, MaxWork, cancellation).Probabilities;
        double meanIdleSteps = chances.Zip(idleSteps, (chance, idle) => chance * idle).Sum();
        double meanIdle = meanIdleSteps * delay / steps;
        return (population * (1 + meanIdle)) - delay - 1;
    }

    /// <summary>The chain at the starts of services, and by state the mean idle steps after its service.</summary>
    private (Generator Generator, List<double> IdleSteps) BuildChain(int steps)
    {
        double[] chances = ServiceChances(steps);
        var states = new StateTable(steps + 1);
        var builder = new GeneratorBuilder();
        List<double> idleSteps = [];
        int[] current = new int[steps + 1];
        int[] next = new int[steps + 1];

        current[0] = population - 1;
        states.NumberOf(current);
        for (int state = 0; state < states.Count; state++)
        {
            cancellation.ThrowIfCancellationRequested();
            states.Read(state, current);
            int soonest = current.AsSpan().IndexOfAnyExcept(0);
            double meanIdle = 0;
            for (int service = 0; service <= steps; service++)
            {
                int idle = Serve(current, soonest, service, next);
                meanIdle += chances[service] * idle;
                if (chances[service] > 0)
                    builder.Add(states.NumberOf(next), chances[service]);
            }

            builder.EndState();
            idleSteps.Add(meanIdle);
        }

        return (builder.Build(), idleSteps);
    }
}
