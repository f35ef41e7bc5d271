using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The forms of <see cref="RheePerros"/>.</summary>
public enum RheePerrosVariant
{
    /// <summary>The bounds of sections 3.1, 3.2 and 4.2, with Krämer and Langenbach-Belz's formula for each queue.</summary>
    Standard,

    /// <summary>Marchal's expressions (8) and (9) for the two queues; the wait only.</summary>
    Marchal,

    /// <summary>The bounds tightened with the G/D/1 queue of the slowest station, as in sections 3.4 and 4.2.2.</summary>
    Tight,

    /// <summary>Whitt's (35) in place of (36) for the variance.</summary>
    Whitt,
}

/// <summary>
/// Rhee and Perros's approximations for a line of constant-time stations under a population limit: the mean wait and the
/// variance of the times between departures, each interpolated between two bounding queues.
/// </summary>
public static class RheePerros
{
    private const string Citation =
        "Rhee and Perros, An Approximate Analysis of an Open Tandem Queueing Network with Population Constraint and Constant Service Times";

    internal static readonly Method[] Variants =
    [
        Interpolated(
            "",
            "A constant-time line under a population limit: mean wait and interdeparture variance",
            RheePerrosVariant.Standard
        ),
        Interpolated(
            "-marchal",
            "The same wait with Marchal's expressions for the bounding queues",
            RheePerrosVariant.Marchal
        ),
        Interpolated("-tight", "The same with the tightened bounds", RheePerrosVariant.Tight),
        Interpolated("-whitt", "The same with Whitt's formula for the variance's upper bound", RheePerrosVariant.Whitt),
        new("rhee-perros-simulated", "The same with the bounding queues simulated", Citation, WhyNot, SolveSimulated)
        {
            Supports = TokenTandem.Supports,
            NeedsSimulation = true,
        },
        OneSide(
            "-lower",
            "Its lower bounds on the wait and the variance, by formula",
            RheePerrosVariant.Standard,
            range => range.Lower
        ),
        OneSide("-upper", "Its upper bounds, by formula", RheePerrosVariant.Standard, range => range.Upper),
        OneSide("-tight-lower", "Its tightened lower bounds, by formula", RheePerrosVariant.Tight, range =>
            range.Lower
        ),
        OneSide("-tight-upper", "Its tightened upper bounds, by formula", RheePerrosVariant.Tight, range =>
            range.Upper
        ),
    ];

    /// <summary>Approximates the mean wait by (23) and the variance by (37).</summary>
    public static Solution Solve(Network network, RheePerrosVariant variant = RheePerrosVariant.Standard) =>
        Variants[(int)variant].Solve(network);

    /// <summary>Equation (24): how far the wait lies from its lower bound towards its upper one.</summary>
    internal static double Weight(TokenTandem line) =>
        line.HasEnoughTokens ? 1 : Math.Pow(line.Tokens * line.Longest / line.Total, 1 + (1 / line.Interarrival.Scv));

    private static string? WhyNot(Network network) =>
        TokenTandem.WhyNot(network)
        ?? (
            double.IsFinite(network.Flows[0].Entries[0].Interarrival.Variance)
                ? null
                : "the times between arrivals have infinite variance"
        );

    private static Method Interpolated(string suffix, string summary, RheePerrosVariant variant) =>
        new("rhee-perros" + suffix, summary, Citation, WhyNot, (network, _) =>
        {
            var line = TokenTandem.Reduce(network);
            var (wait, variance) = (WaitRange(line, variant), VarianceRange(line, variant));
            return Report(
                network,
                double.Lerp(wait.Lower, wait.Upper, Weight(line)),
                variant == RheePerrosVariant.Marchal ? null : double.Lerp(variance.Upper, variance.Lower, Weight(line))
            );
        })
        {
            Supports = TokenTandem.Supports,
        };

    /// <summary>The bounding queues are proven, but the formulas for them are not, so these are approximate and not bounds.</summary>
    private static Method OneSide(
        string suffix,
        string summary,
        RheePerrosVariant variant,
        Func<(double Lower, double Upper), double> side
    ) => new("rhee-perros" + suffix, summary, Citation, WhyNot, (network, _) =>
        {
            var line = TokenTandem.Reduce(network);
            return Report(network, side(WaitRange(line, variant)), side(VarianceRange(line, variant))) with
            {
                Notes = ["the bounding queue is solved approximately, so the true value may lie on either side"],
            };
        })
        {
            Supports = TokenTandem.Supports,
        };

    private static Solution Report(Network network, double wait, double? variance) =>
        FewResults.OfOneClass(
            network,
            SolutionKind.Approximate,
            TokenTandem
                .FromWait(network, new Result(new Measure(Metric.WaitingTime), wait))
                .Concat(variance is double value ? [new Result(new Measure(Metric.InterdepartureVariance), value)] : [])
        );

    /// <summary>A G/D/1 queue fed by every <paramref name="thinning"/>-th arrival.</summary>
    private static SingleServer Queue(TokenTandem line, double service, int thinning = 1) =>
        new(line.ArrivalRate / thinning, line.Interarrival.Scv / thinning, service, 0);

    /// <summary>Sections 3.1 and 3.2: one token's own queue below, and the saturated line's pace above.</summary>
    private static (double Lower, double Upper) WaitRange(TokenTandem line, RheePerrosVariant variant)
    {
        var (below, above) = (
            line.HasEnoughTokens ? Queue(line, line.Longest) : Queue(line, line.Total, line.Tokens),
            Queue(line, line.Pace)
        );
        return variant switch
        {
            RheePerrosVariant.Marchal => (below.MarchalLowerBound, above.KingmanBound),
            RheePerrosVariant.Tight => (
                Math.Max(below.KramerLangenbachBelzWait, Queue(line, line.Longest).KramerLangenbachBelzWait),
                above.KramerLangenbachBelzWait
            ),
            _ => (below.KramerLangenbachBelzWait, above.KramerLangenbachBelzWait),
        };
    }

    /// <summary>Sections 4.2.1 and 4.2.2.</summary>
    private static (double Lower, double Upper) VarianceRange(TokenTandem line, RheePerrosVariant variant)
    {
        double lower = SingleServerVariance(line, line.Pace);
        double upper = line.HasEnoughTokens
            ? lower
            : ParallelServersVariance(line, variant == RheePerrosVariant.Whitt ? 1 : (1 + line.Interarrival.Scv) / 2);
        return (
            lower,
            variant == RheePerrosVariant.Tight ? Math.Min(upper, SingleServerVariance(line, line.Longest)) : upper
        );
    }

    /// <summary>Equation (30): departures from a G/D/1 queue.</summary>
    private static double SingleServerVariance(TokenTandem line, double service) =>
        line.Interarrival.Variance
        - (2 * (line.Interarrival.Mean - service) * Queue(line, service).KramerLangenbachBelzWait);

    /// <summary>Departures from a G/D/K queue: Whitt's (35) with a factor of 1, and (36) with (1 + ca²)/2.</summary>
    private static double ParallelServersVariance(TokenTandem line, double factor) =>
        ((1 - Math.Pow(line.ArrivalRate * line.Pace, 2)) * line.Interarrival.Variance)
        + (factor * line.Pace * line.Pace * (1 - (1 / Math.Sqrt(line.Tokens))));

    /// <summary>By Theorem 3 the K queues of the lower bound are one station with K servers.</summary>
    private static Solution SolveSimulated(Network network, SolveOptions options)
    {
        var line = TokenTandem.Reduce(network);
        Measure wait = new(Metric.WaitingTime),
            variance = new(Metric.InterdepartureVariance);

        // Keeping the line's names gives the bounding queues the same random arrivals as the line itself.
        string entrance = network.Classes[0].Arrivals.Keys.Single();
        Solution Simulate(int servers, double service) =>
            options.Simulate!(
                new Network(
                    [new Station(entrance, new Deterministic(service)) { Servers = servers }],
                    [CustomerClass.Open(network.Classes[0].Name, line.Interarrival, entrance)]
                ),
                [wait, variance]
            );
        var paced = Simulate(1, line.Pace);
        var parallel = line.HasEnoughTokens ? paced : Simulate(line.Tokens, line.Total);
        Result Between(Measure measure) =>
            FewResults.Propagate(
                measure,
                x => double.Lerp(x[0], x[1], Weight(line)),
                parallel.Find(measure)!.Value,
                paced.Find(measure)!.Value
            );
        return FewResults.OfOneClass(
            network,
            SolutionKind.Approximate,
            [.. TokenTandem.FromWait(network, Between(wait)), Between(variance)]
        ) with
        {
            Warnings = [.. parallel.Warnings.Union(paced.Warnings)],
        };
    }
}
