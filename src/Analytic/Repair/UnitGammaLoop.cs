using MathNet.Numerics;
using Sojourn.Model;
using Gamma = Sojourn.Model.Gamma;

namespace Sojourn.Analytic;

/// <summary>
/// The mean wait in the loop of <see cref="GammaLoop"/>, with the mean service time as the unit. The equations are
/// those of docs/derivations/gamma-loop.md.
/// </summary>
internal sealed class UnitGammaLoop(int population, double serviceScv, double delay, CancellationToken cancellation)
{
    private const int MaxDelayStates = 16_000;
    private const int MaxStages = 40;
    private const int ServicePhases = 3;
    private const int DelayPhases = 4;

    /// <summary>In mean service times. A more variable service allows a coarser lattice.</summary>
    private const double CoarsestStep = 4.5;

    /// <summary>An scv this near to that of an exponential or Erlang time differs from it by rounding.</summary>
    private const double Rounding = 1e-9;

    public double Wait(double delayScv)
    {
        if (delayScv > 1 + Rounding)
            return WithVariableDelay(delayScv);
        if (delayScv == 0)
            return WithConstantDelay();

        int maxStages = AffordableStages();
        return delayScv * maxStages < 1 - Rounding
            ? BetweenConstantAndErlang(delayScv, maxStages)
            : AmongErlangs(delayScv, maxStages);
    }

    /// <summary>The most stages that an Erlang delay can have before its chain is too large.</summary>
    private int AffordableStages()
    {
        double DelayStates(int stages) => SpecialFunctions.Binomial(population + stages, stages);
        return Enumerable.Range(1, MaxStages).TakeWhile(stages => DelayStates(stages) <= MaxDelayStates).Last();
    }

    private double WithVariableDelay(double delayScv)
    {
        var time = (Gamma)Gamma.WithMeanScv(delay, delayScv);
        double pace = 1 / Math.Sqrt(delay * Math.Min(delay, serviceScv));
        return WaitWith(GammaMixture.Fit(time, DelayPhases, pace));
    }

    private double WithErlangDelay(int stages) => WaitWith(PhaseType.Erlang(stages, stages / delay));

    /// <summary>A parabola in the logarithm of the scv, through the waits of the three nearest Erlang delays.</summary>
    private double AmongErlangs(double delayScv, int maxStages)
    {
        int fewest = Math.Clamp((int)Math.Round(1 / delayScv) - 1, 1, maxStages - 2);
        int[] nearest = [fewest, fewest + 1, fewest + 2];
        var logScvs = nearest.Select(stages => -Math.Log(stages));
        var waitByLogScv = Interpolate.Polynomial(logScvs, nearest.Select(WithErlangDelay));
        return waitByLogScv.Interpolate(Math.Log(delayScv));
    }

    /// <summary>
    /// Equation (5). A coarse lattice errs most for exponential service, whose true wait is known because the delay's
    /// distribution does not matter then. That error fades with the cube of the scv, and is taken out.
    /// </summary>
    private double WithConstantDelay()
    {
        var lattice = new ConstantDelayLattice(population, delay, 1 / serviceScv, cancellation);
        if (lattice.FinestStep > Math.Max(CoarsestStep, serviceScv))
            throw new NoAnswerException("the delay is too long beside the service for a lattice; use simulate");

        double wait = lattice.Wait();
        if (lattice.FinestStep < 1 || serviceScv > CoarsestStep)
            return wait;

        double exponentialTruly = new UnitGammaLoop(population, serviceScv: 1, delay, cancellation).WithErlangDelay(1);
        double exponentialOnLattice = new ConstantDelayLattice(population, delay, shape: 1, cancellation).Wait();
        return wait * Math.Pow(exponentialTruly / exponentialOnLattice, Math.Pow(serviceScv, -3));
    }

    /// <summary>
    /// Equation (6). A constant delay keeps customers in the bunches in which they leave. A little variance scatters
    /// them, and the wait falls along an S-curve in the logarithm of the scv, and then slowly on. Two Erlang delays
    /// give the sizes of both parts.
    /// </summary>
    private double BetweenConstantAndErlang(double delayScv, int fineStages)
    {
        int coarseStages = (fineStages + 1) / 2;
        double fineScv = 1.0 / fineStages;
        double coarseScv = 1.0 / coarseStages;

        double constant = WithConstantDelay();
        double fineFall = WithErlangDelay(fineStages) - constant;
        double coarseFall = WithErlangDelay(coarseStages) - constant;

        // Cramer's rule for fall = height · Scattered(scv) + slope · scv at both.
        double determinant = (Scattered(fineScv) * coarseScv) - (Scattered(coarseScv) * fineScv);
        double height = ((fineFall * coarseScv) - (coarseFall * fineScv)) / determinant;
        double slope = ((Scattered(fineScv) * coarseFall) - (Scattered(coarseScv) * fineFall)) / determinant;
        return constant + (height * Scattered(delayScv)) + (slope * delayScv);
    }

    /// <summary>
    /// Equation (7): the S-curve. Its midpoint and steepness were fitted to 160 simulated loops of up to 15 customers.
    /// </summary>
    private double Scattered(double delayScv)
    {
        double midpoint = 0.016 * Math.Pow(population, 0.85) * Math.Pow(delay, -1.2) * Math.Pow(serviceScv, 0.3);
        return 1 / (1 + Math.Pow(midpoint / delayScv, 0.75));
    }

    private PhaseType PhasesOf(Distribution service)
    {
        if (serviceScv < 1 + Rounding)
            return PhaseType.Erlang(1, 1);

        double pace = Math.Sqrt(population) / delay;
        return GammaMixture.Fit((Gamma)service, ServicePhases, pace);
    }

    /// <summary>Solves the loop's Markov chain with these phases for the delay.</summary>
    private double WaitWith(PhaseType delayPhases)
    {
        var service = Gamma.WithMeanScv(1, serviceScv);
        var servicePhases = PhasesOf(service);
        var network = new Network(
            [new Station("server", service), Station.Delay("delay", Exponential.WithMean(delay))],
            [CustomerClass.Closed("all", population, "server", "delay")]
        );

        var model = new ChainModel(network, time => time == service ? servicePhases : delayPhases);
        int[] noTruncation = [int.MaxValue, int.MaxValue, int.MaxValue];
        var budget = new ChainBudget(int.MaxValue, 2e9, 1e-9, cancellation);
        var solved = SolvedChain.Solve(model, noTruncation, model.InitialState(), budget)!;
        return solved.Figures[Metric.WaitingTime, "server"];
    }
}
