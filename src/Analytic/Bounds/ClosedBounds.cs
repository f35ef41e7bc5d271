using System.Diagnostics.CodeAnalysis;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Proven bounds for closed networks. Every figure of a lower bound is at most the true one, so its throughput and its
/// response time come from opposite extremes; a figure with no proof for the network at hand is left out.
/// </summary>
public static class ClosedBounds
{
    private static readonly Method AsymptoticLower = Asymptotic(
        "asymptotic-lower",
        "Closed networks: lower bounds from the extremes of queueing",
        upper: false
    );

    private static readonly Method AsymptoticUpper = Asymptotic("asymptotic-upper", "The same from above", upper: true);

    private static readonly Method BalancedJobLower = BalancedJob(
        "balanced-job-lower",
        "Closed product-form networks: tighter lower bounds",
        upper: false
    );

    private static readonly Method BalancedJobUpper = BalancedJob(
        "balanced-job-upper",
        "The same from above",
        upper: true
    );

    internal static readonly Method[] Variants = [AsymptoticLower, AsymptoticUpper, BalancedJobLower, BalancedJobUpper];

    /// <summary>Bounds the throughputs, the utilizations, and the wait and response time of a cycle.</summary>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "Released; the longer overload has no optional parameter.")]
    public static Solution Solve(Network network, ClosedBound bound = ClosedBound.AsymptoticUpper) =>
        MethodOf(bound).Solve(network);

    /// <summary>Gives the same bounds, unless it is cancelled.</summary>
    public static Solution Solve(Network network, ClosedBound bound, SolveOptions? options) =>
        MethodOf(bound).Solve(network, options);

    private static Method MethodOf(ClosedBound bound) =>
        bound switch
        {
            ClosedBound.AsymptoticLower => AsymptoticLower,
            ClosedBound.AsymptoticUpper => AsymptoticUpper,
            ClosedBound.BalancedJobLower => BalancedJobLower,
            ClosedBound.BalancedJobUpper => BalancedJobUpper,
            _ => throw new ArgumentOutOfRangeException(nameof(bound), bound, "There is no such bound."),
        };

    private static Method Asymptotic(string name, string summary, bool upper) =>
        new(
            name,
            summary,
            "Denning and Buzen (1978), The Operational Analysis of Queueing Network Models",
            Needs.Customers,
            (network, _) => Bound(network, balanced: false, upper)
        )
        {
            Supports = new HashSet<Feature>
            {
                Feature.ClosedClasses,
                Feature.SeveralClasses,
                Feature.ClassSwitching,
                Feature.Waypoints,
                Feature.SeveralServers,
                Feature.DelayStations,
                Feature.GeneralService,
                Feature.ProcessorSharing,
                Feature.Lcfs,
                Feature.RandomOrder,
                Feature.Priorities,
                Feature.PreemptivePriorities,
            },
        };

    private static Method BalancedJob(string name, string summary, bool upper) =>
        new(
            name,
            summary,
            "Zahorjan, Sevcik, Eager and Galler (1982), Balanced Job Bound Analysis of Queueing Networks",
            network => Needs.Customers(network) ?? Needs.OfEachStation(network, ProductForm.NeedsOfService),
            (network, _) => Bound(network, balanced: true, upper)
        )
        {
            Supports = new HashSet<Feature>
            {
                Feature.ClosedClasses,
                Feature.SeveralClasses,
                Feature.ClassSwitching,
                Feature.Waypoints,
                Feature.SeveralServers,
                Feature.DelayStations,
                Feature.ProcessorSharing,
                Feature.Lcfs,
                Feature.RandomOrder,
                // Only where the mean alone matters.
                Feature.GeneralService,
                // Only at a station whose service takes no time.
                Feature.Priorities,
                Feature.PreemptivePriorities,
            },
        };

    private static Solution Bound(Network network, bool balanced, bool upper)
    {
        var bounds = new CycleBounds(network);
        MeanCycle[] CyclesWith(Func<ChainFlow, double> wait) =>
            [.. bounds.Flows.Select(flow => new MeanCycle(flow, wait(flow)))];

        // Every bound on the longest wait rests on the product form, as the balanced-job bounds do.
        string? noProductForm = BalancedJobUpper.WhyNot(network);
        var shortest = CyclesWith(balanced ? bounds.BalancedMinWait : bounds.AsymptoticMinWait);
        MeanCycle[]? longest = null;
        if (noProductForm is null)
            longest = CyclesWith(balanced ? bounds.BalancedMaxWait : bounds.AsymptoticMaxWait);

        var (forRates, forTimes) = upper ? (shortest, longest) : (longest, shortest);
        List<Result> results = [];
        if (forRates is not null)
            results.AddRange(CycleResults.Rates(network, forRates));
        if (forTimes is not null)
            results.AddRange(CycleResults.Times(forTimes));

        var solution = new Solution("", SolutionKind.Bound, results);
        if (noProductForm is null)
            return solution;
        string missing = upper ? "times are" : "throughput is";
        string note = $"{missing} left out, since that bound holds only with a product form: {noProductForm}";
        return solution with { Notes = [note] };
    }
}
