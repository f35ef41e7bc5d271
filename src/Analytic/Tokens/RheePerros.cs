using System.Diagnostics.CodeAnalysis;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Rhee and Perros's approximations for a line of constant-time stations under a population limit: the mean wait and
/// the variance of the times between departures, each interpolated between two bounding queues.
/// </summary>
public static class RheePerros
{
    private const string Citation =
        "Rhee and Perros, An Approximate Analysis of an Open Tandem Queueing Network "
        + "with Population Constraint and Constant Service Times";

    private static readonly Method Standard = Define(
        "rhee-perros",
        "A constant-time line under a population limit: mean wait and interdeparture variance",
        network => Interpolate(network, RheePerrosVariant.Standard)
    );

    private static readonly Method Marchal = Define(
        "rhee-perros-marchal",
        "The same wait with Marchal's expressions for the bounding queues",
        network => Interpolate(network, RheePerrosVariant.Marchal)
    );

    private static readonly Method Tight = Define("rhee-perros-tight", "The same with the tightened bounds", network =>
        Interpolate(network, RheePerrosVariant.Tight)
    );

    private static readonly Method Whitt = Define(
        "rhee-perros-whitt",
        "The same with Whitt's formula for the variance's upper bound",
        network => Interpolate(network, RheePerrosVariant.Whitt)
    );

    private static readonly Method Simulated = new(
        "rhee-perros-simulated",
        "The same with the bounding queues simulated",
        Citation,
        WhyNot,
        RheePerrosSimulated.Solve
    )
    {
        Supports = TokenTandem.Supports,
        NeedsSimulation = true,
    };

    internal static readonly Method[] Variants =
    [
        Standard,
        Marchal,
        Tight,
        Whitt,
        Simulated,
        Define("rhee-perros-lower", "Its lower bounds on the wait and the variance, by formula", network =>
            LowerBounds(network, RheePerrosVariant.Standard)
        ),
        Define("rhee-perros-upper", "Its upper bounds, by formula", network =>
            UpperBounds(network, RheePerrosVariant.Standard)
        ),
        Define("rhee-perros-tight-lower", "Its tightened lower bounds, by formula", network =>
            LowerBounds(network, RheePerrosVariant.Tight)
        ),
        Define("rhee-perros-tight-upper", "Its tightened upper bounds, by formula", network =>
            UpperBounds(network, RheePerrosVariant.Tight)
        ),
    ];

    /// <summary>Approximates the mean wait by (23) and the variance by (37).</summary>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "This signature is released, and so must stay.")]
    public static Solution Solve(Network network, RheePerrosVariant variant = RheePerrosVariant.Standard) =>
        MethodOf(variant).Solve(network);

    /// <summary>The same, with options by which it can be cancelled.</summary>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The released overload cannot take another parameter.")]
    public static Solution Solve(Network network, RheePerrosVariant variant, SolveOptions? options) =>
        MethodOf(variant).Solve(network, options);

    private static Method MethodOf(RheePerrosVariant variant) =>
        variant switch
        {
            RheePerrosVariant.Standard => Standard,
            RheePerrosVariant.Marchal => Marchal,
            RheePerrosVariant.Tight => Tight,
            RheePerrosVariant.Whitt => Whitt,
            _ => throw new ArgumentOutOfRangeException(nameof(variant), variant, "There is no such variant."),
        };

    private static Method Define(string name, string summary, Func<Network, Solution> formula)
    {
        Solution Run(Network network, SolveOptions options)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            return formula(network);
        }

        return new Method(name, summary, Citation, WhyNot, Run) { Supports = TokenTandem.Supports };
    }

    private static string? WhyNot(Network network) => TokenTandem.WhyNot(network) ?? NeedsFiniteVariance(network);

    private static string? NeedsFiniteVariance(Network network)
    {
        var interarrival = network.Flows[0].Entries[0].Interarrival;
        return double.IsFinite(interarrival.Variance) ? null : "the times between arrivals have infinite variance";
    }

    private static Solution Interpolate(Network network, RheePerrosVariant variant)
    {
        var formulas = new RheePerrosFormulas(TokenTandem.Reduce(network), variant);
        return Report(network, formulas.Wait, variant == RheePerrosVariant.Marchal ? null : formulas.Variance);
    }

    private static Solution LowerBounds(Network network, RheePerrosVariant variant)
    {
        var formulas = new RheePerrosFormulas(TokenTandem.Reduce(network), variant);
        return ReportOneSide(network, formulas.LowerWait, formulas.LowerVariance);
    }

    private static Solution UpperBounds(Network network, RheePerrosVariant variant)
    {
        var formulas = new RheePerrosFormulas(TokenTandem.Reduce(network), variant);
        return ReportOneSide(network, formulas.UpperWait, formulas.UpperVariance);
    }

    /// <summary>The bounding queues are proven but the formulas for them are not, so the kind is not a bound.</summary>
    private static Solution ReportOneSide(Network network, double wait, double variance) =>
        Report(network, wait, variance) with
        {
            Notes = ["the bounding queue is solved approximately, so the true value may lie on either side"],
        };

    private static Solution Report(Network network, double wait, double? variance)
    {
        var results = TokenTandem.FromWait(network, new Result(new Measure(Metric.WaitingTime), wait));
        if (variance is double value)
            results = results.Append(new Result(new Measure(Metric.InterdepartureVariance), value));
        return FewResults.OfOneClass(network, SolutionKind.Approximate, results);
    }
}
