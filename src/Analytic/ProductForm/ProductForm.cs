using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Analytic;

/// <summary>
/// The exact solution of closed, open and mixed networks that have a product form, and of one station with limited
/// room.
/// </summary>
public static class ProductForm
{
    private const double MaxSeconds = 60;
    private const double MaxBytes = 1e9;

    internal static readonly Method Method = new(
        "product-form",
        "Exact: closed, open and mixed networks of exponential queues, processor sharing and delays",
        "Baskett, Chandy, Muntz and Palacios (1975), "
            + "Open, Closed, and Mixed Networks of Queues with Different Classes of Customers; "
            + "Buzen (1973), Computational Algorithms for Closed Queueing Networks with Exponential Servers",
        WhyNot,
        (network, options) => ProductFormTimes.AddTo(SolveChecked(network, options.Cancellation), network, options)
    )
    {
        Supports = new HashSet<Feature>
        {
            Feature.OpenClasses,
            Feature.ClosedClasses,
            Feature.SeveralClasses,
            Feature.ClassSwitching,
            Feature.Waypoints,
            Feature.SeveralServers,
            Feature.DelayStations,
            Feature.LoadDependentSpeed,
            Feature.ProcessorSharing,
            Feature.Lcfs,
            Feature.RandomOrder,
            Feature.PreemptiveLcfs,
            // Only where the mean alone matters.
            Feature.GeneralService,
            // Only in a network of one station.
            Feature.Loss,
            // Only at a station whose service takes no time.
            Feature.Priorities,
            Feature.PreemptivePriorities,
        },
    };

    /// <summary>Solves a network exactly.</summary>
    public static Solution Solve(Network network) => Method.Solve(network);

    /// <inheritdoc cref="Solve(Network)"/>
    public static Solution Solve(Network network, SolveOptions options) => Method.Solve(network, options);

    /// <summary>About how many seconds one core needs for a network that has a product form.</summary>
    internal static double Cost(Network network) =>
        LossStation.Is(network) ? LossStation.Seconds(network) : new SeparableNetwork(network).Effort().Seconds;

    /// <summary>Why the order and times of service at a station break the product form, or null.</summary>
    internal static string? NeedsOfService(Network network, int station)
    {
        if (Needs.IsInsensitive(network, station))
            return null;
        if (network.Stations[station].Discipline == Discipline.LcfsPreemptive)
            return PreemptiveStack.WhyNoProductForm(network, station);
        return Needs.BlindOrder(network, station)
            ?? Needs.ExponentialService(network, station)
            ?? EqualMeans(network, station);
    }

    private static Solution SolveChecked(Network network, CancellationToken cancellation)
    {
        if (LossStation.Is(network))
            return LossStation.Solve(network, cancellation);
        var solution = new SeparableNetwork(network).Solve(cancellation);
        if (!OtherStarts.MatterToProductForm(network, cancellation))
            return solution;
        return solution with { Warnings = [$"{OtherStarts.Warning}; these are an average over all starts"] };
    }

    private static string? WhyNot(Network network)
    {
        if (Needs.Customers(network) is string reason)
            return reason;
        if (LossStation.Is(network))
            return Needs.OfEachStation(network, NeedsOfService);
        return Needs.OfEachStation(network, Needs.Unlimited)
            ?? Needs.OfEachStation(network, NeedsOfService)
            ?? TooLarge(network);
    }

    private static string? EqualMeans(Network network, int station)
    {
        var visitors = network.Visitors(station);
        double mean = visitors[0].MeanServiceAt(station);

        // A mean given as a rate for one class and as a time for another may differ by rounding.
        var other = visitors.FirstOrDefault(flow => Math.Abs(flow.MeanServiceAt(station) - mean) > 1e-14 * mean);
        if (other is null)
            return null;
        return $"classes {visitors[0].Class.Name} and {other.Class.Name} have different mean service times "
            + $"at {Needs.Name(network, station)}; needs equal means, or discipline ps";
    }

    private static string? TooLarge(Network network)
    {
        var separable = new SeparableNetwork(network);
        var (seconds, bytes) = separable.Effort();
        if (seconds <= MaxSeconds && bytes <= MaxBytes)
            return null;
        return Invariant($"the network is too large: its lattice of {separable.LatticeSize:G3} populations ")
            + Invariant($"would take about {seconds:G2} s and {bytes / 1e9:G2} GB; ")
            + Invariant($"the limits are {MaxSeconds} s and {MaxBytes / 1e9} GB");
    }
}
