using MathNet.Numerics;
using Sojourn.Model;
using Gamma = Sojourn.Model.Gamma;

namespace Sojourn.Analytic;

/// <summary>A gamma server in a loop with a gamma or constant delay, from chains on fitted phases or on a lattice.</summary>
public static class GammaLoop
{
    private const int MaxCustomers = 20;
    private const int MaxDelayStates = 16_000;
    private const int MaxStages = 40;

    /// <summary>In mean service times. A more variable service allows a coarser lattice.</summary>
    private const double CoarsestStep = 4.5;

    internal static readonly Method Method = new(
        "gamma-loop",
        "A gamma server in a loop with a gamma or constant delay; usually within 1%",
        "Sojourn's own",
        WhyNot,
        (network, options) => Solve(Loop(network), options.Cancellation)
    )
    {
        Supports = TwoStationLoop.FeaturesWithDelay,
    };

    /// <summary>Solves a loop of up to 20 customers whose service is at least as variable as an exponential time.</summary>
    public static Solution Solve(Network network) => Method.Solve(network);

    private static TwoStationLoop Loop(Network network) => TwoStationLoop.Recognise(network, Desruelle.NeedsDelay);

    private static string? WhyNot(Network network) =>
        TwoStationLoop.WhyNot(network, Desruelle.NeedsDelay)
        ?? Loop(network) switch
        {
            { Service: not (Gamma { Shape: <= 1 and >= 0.001 } or { IsExponential: true }) } =>
                "needs a gamma service time with an scv from 1 to 1000",
            { OtherService: not (Gamma { Shape: >= 0.001 } or { IsExponential: true } or { IsConstant: true }) } =>
                "needs a gamma or constant delay with an scv up to 1000",
            { Population: > MaxCustomers } loop => $"the population is {loop.Population}; the limit is {MaxCustomers}",
            _ => null,
        };

    private static Solution Solve(TwoStationLoop loop, CancellationToken cancellation)
    {
        var (service, delay) = (loop.Service.Mean, loop.OtherService.Mean);
        var unit = new UnitLoop(loop.Population, loop.Service.Scv, delay / service, cancellation);
        double wait =
            loop.Population == 1
                ? 0
                : Math.Max(service * unit.Wait(loop.OtherService.Scv), ((loop.Population - 1) * service) - delay);
        double throughput = loop.Population / (wait + service + delay);
        var means = new MeanValues(loop.Network);
        means[loop.Server, 0] = new Occupancy(throughput, Math.Min(1, throughput * service), throughput * wait);
        means[loop.Other, 0] = new Occupancy(throughput, throughput * delay, 0);
        return means.ToSolution(SolutionKind.Approximate);
    }

    /// <summary>The loop with the mean service time as its unit.</summary>
    private sealed class UnitLoop(int population, double serviceScv, double delay, CancellationToken cancellation)
    {
        public double Wait(double delayScv)
        {
            int most = Enumerable
                .Range(1, MaxStages)
                .TakeWhile(stages => SpecialFunctions.Binomial(population + stages, stages) <= MaxDelayStates)
                .Last();
            if (delayScv > 1 + 1e-9)
                return WaitWith(
                    GammaMixture.Fit(
                        (Gamma)Gamma.WithMeanScv(delay, delayScv),
                        4,
                        1 / Math.Sqrt(delay * Math.Min(delay, serviceScv))
                    )
                );
            if (delayScv == 0)
                return WithConstantDelay();
            if (delayScv * most < 1 - 1e-9)
                return BetweenConstantAndErlang(delayScv, most);
            int[] nearest = [.. Enumerable.Range(Math.Clamp((int)Math.Round(1 / delayScv) - 1, 1, most - 2), 3)];
            return Interpolate
                .Polynomial(nearest.Select(stages => -Math.Log(stages)), nearest.Select(WithErlangDelay))
                .Interpolate(Math.Log(delayScv));
        }

        private double WithErlangDelay(int stages) => WaitWith(PhaseType.Erlang(stages, stages / delay));

        /// <summary>
        /// A coarse lattice errs most for exponential service, whose true wait is known because the delay's distribution does not
        /// matter then. That error fades with the cube of the scv, and is taken out.
        /// </summary>
        private double WithConstantDelay()
        {
            var lattice = new ConstantDelayLattice(population, delay, 1 / serviceScv, cancellation);
            if (lattice.FinestStep > Math.Max(CoarsestStep, serviceScv))
                throw new NoAnswerException("the delay is too long beside the service for a lattice; use simulate");
            if (lattice.FinestStep < 1 || serviceScv > CoarsestStep)
                return lattice.Wait();
            double known = new UnitLoop(population, 1, delay, cancellation).WithErlangDelay(1);
            return lattice.Wait()
                * Math.Pow(
                    known / new ConstantDelayLattice(population, delay, 1, cancellation).Wait(),
                    Math.Pow(serviceScv, -3)
                );
        }

        /// <summary>
        /// A constant delay keeps customers in the bunches in which they leave. A little variance scatters them, and the wait falls
        /// along an S-curve in the logarithm of the scv, and then slowly on. Two Erlang delays give the sizes of both parts. The
        /// S-curve's midpoint and steepness were fitted to 160 simulated loops of up to 15 customers.
        /// </summary>
        private double BetweenConstantAndErlang(double delayScv, int stages)
        {
            double midpoint = 0.016 * Math.Pow(population, 0.85) * Math.Pow(delay, -1.2) * Math.Pow(serviceScv, 0.3);
            double Scattered(double scv) => 1 / (1 + Math.Pow(midpoint / scv, 0.75));
            double constant = WithConstantDelay(),
                fine = 1.0 / stages,
                coarse = 1.0 / ((stages + 1) / 2);
            double fineFall = WithErlangDelay(stages) - constant,
                coarseFall = WithErlangDelay((stages + 1) / 2) - constant;
            double determinant = (Scattered(fine) * coarse) - (Scattered(coarse) * fine);
            double height = ((fineFall * coarse) - (coarseFall * fine)) / determinant,
                slope = ((Scattered(fine) * coarseFall) - (Scattered(coarse) * fineFall)) / determinant;
            return constant + (height * Scattered(delayScv)) + (slope * delayScv);
        }

        private double WaitWith(PhaseType delayPhases)
        {
            var service = Gamma.WithMeanScv(1, serviceScv);
            var network = new Network(
                [new Station("server", service), Station.Delay("delay", Exponential.WithMean(delay))],
                [CustomerClass.Closed("all", population, "server", "delay")]
            );
            var servicePhases =
                serviceScv < 1 + 1e-9
                    ? PhaseType.Erlang(1, 1)
                    : GammaMixture.Fit((Gamma)service, 3, Math.Sqrt(population) / delay);
            var model = new ChainModel(network, time => time == service ? servicePhases : delayPhases);
            var occupancy = SolvedChain
                .Solve(
                    model,
                    [int.MaxValue, int.MaxValue, int.MaxValue],
                    new ChainBudget(int.MaxValue, 2e9, 1e-9, cancellation)
                )!
                .Means[0, 0];
            return occupancy.Waiting / occupancy.Throughput;
        }
    }
}
