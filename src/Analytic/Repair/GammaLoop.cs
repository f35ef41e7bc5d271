using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// A gamma server in a loop with a gamma or constant delay, from chains on fitted phases or on a lattice.
/// docs/derivations/gamma-loop.md derives it.
/// </summary>
public static class GammaLoop
{
    private const int MaxCustomers = 20;

    /// <summary>The shape of a gamma time whose scv is 1000.</summary>
    private const double MinShape = 0.001;

    internal static readonly Method Method = new(
        "gamma-loop",
        "A gamma server in a loop with a gamma or constant delay; usually within 1%",
        "Sojourn's own",
        WhyNot,
        (network, options) => SolveChecked(Loop(network), options.Cancellation)
    )
    {
        Supports = TwoStationLoop.FeaturesWithDelay,
    };

    /// <summary>
    /// Solves a loop of up to 20 customers whose service is at least as variable as an exponential time.
    /// </summary>
    public static Solution Solve(Network network) => Method.Solve(network);

    /// <inheritdoc cref="Solve(Network)"/>
    public static Solution Solve(Network network, SolveOptions options) => Method.Solve(network, options);

    private static TwoStationLoop Loop(Network network) => TwoStationLoop.Recognise(network, TwoStationLoop.NeedsDelay);

    private static string? WhyNot(Network network)
    {
        if (TwoStationLoop.WhyNot(network, TwoStationLoop.NeedsDelay) is string reason)
            return reason;

        var loop = Loop(network);
        if (loop.Service is not (Gamma { Shape: >= MinShape and <= 1 } or { IsExponential: true }))
            return "needs a gamma service time with an scv from 1 to 1000";
        if (loop.OtherService is not (Gamma { Shape: >= MinShape } or { IsExponential: true } or { IsConstant: true }))
            return "needs a gamma or constant delay with an scv up to 1000";
        return loop.TooManyCustomers(MaxCustomers);
    }

    private static Solution SolveChecked(TwoStationLoop loop, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        double service = loop.Service.Mean;
        double delay = loop.OtherService.Mean;
        double wait = MeanWait(loop, cancellation);
        double throughput = loop.Population / (wait + service + delay);

        var means = new MeanValues(loop.Network);
        means[loop.Server, 0] = new Occupancy(throughput, Math.Min(1, throughput * service), throughput * wait);
        means[loop.Other, 0] = new Occupancy(throughput, throughput * delay, Waiting: 0);
        return means.ToSolution(SolutionKind.Approximate);
    }

    /// <summary>The estimate, but no less than the wait at which the server never idles.</summary>
    private static double MeanWait(TwoStationLoop loop, CancellationToken cancellation)
    {
        if (loop.Population == 1)
            return 0;

        double service = loop.Service.Mean;
        double delay = loop.OtherService.Mean;
        var unitLoop = new UnitGammaLoop(loop.Population, loop.Service.Scv, delay / service, cancellation);
        double estimate = service * unitLoop.Wait(loop.OtherService.Scv);
        double saturated = ((loop.Population - 1) * service) - delay;
        return Math.Max(estimate, saturated);
    }
}
