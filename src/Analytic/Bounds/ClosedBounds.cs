using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The forms of <see cref="ClosedBounds"/>.</summary>
public enum ClosedBound
{
    /// <summary>Asymptotic bounds from below.</summary>
    AsymptoticLower,

    /// <summary>Asymptotic bounds from above.</summary>
    AsymptoticUpper,

    /// <summary>Balanced-job bounds from below.</summary>
    BalancedJobLower,

    /// <summary>Balanced-job bounds from above.</summary>
    BalancedJobUpper,
}

/// <summary>
/// Proven bounds for closed networks. Every figure of a lower bound is at most the true one, so its throughput and its
/// response time come from opposite extremes; a figure with no proof for the network at hand is left out.
/// </summary>
public static class ClosedBounds
{
    private const string Asymptotic = "Denning and Buzen (1978), The Operational Analysis of Queueing Network Models";
    private const string Balanced =
        "Zahorjan, Sevcik, Eager and Galler (1982), Balanced Job Bound Analysis of Queueing Networks";

    internal static readonly Method[] Variants =
    [
        new(
            "asymptotic-lower",
            "Closed networks: lower bounds from the extremes of queueing",
            Asymptotic,
            WhyNot,
            (network, _) => Bound(network, balanced: false, upper: false)
        ),
        new("asymptotic-upper", "The same from above", Asymptotic, WhyNot, (network, _) =>
            Bound(network, balanced: false, upper: true)
        ),
        new(
            "balanced-job-lower",
            "Closed product-form networks: tighter lower bounds",
            Balanced,
            WhyNotBalanced,
            (network, _) => Bound(network, balanced: true, upper: false)
        ),
        new("balanced-job-upper", "The same from above", Balanced, WhyNotBalanced, (network, _) =>
            Bound(network, balanced: true, upper: true)
        ),
    ];

    /// <summary>Bounds the throughputs, the utilizations, and the wait and response time of a cycle.</summary>
    public static Solution Solve(Network network, ClosedBound bound = ClosedBound.AsymptoticUpper) =>
        Variants[(int)bound].Solve(network);

    private static string? WhyNot(Network network) =>
        Needs.Closed(network)
        ?? Needs.Customers(network)
        ?? Needs.OfEachStation(network, Needs.Unlimited)
        ?? Needs.OfEachStation(network, Needs.SteadyServers);

    private static string? WhyNotBalanced(Network network) =>
        WhyNot(network) ?? Needs.OfEachStation(network, ProductForm.NeedsOfService);

    private static Solution Bound(Network network, bool balanced, bool upper)
    {
        var bounds = new CycleBounds(network);
        string? noProductForm = WhyNotBalanced(network);
        double[] least =
        [
            .. bounds.Flows.Select(path => balanced ? bounds.BalancedLeast(path) : bounds.AsymptoticLeast(path)),
        ];
        double[]? most = noProductForm is null
            ? [.. bounds.Flows.Select(path => balanced ? bounds.BalancedMost(path) : bounds.AsymptoticMost(path))]
            : null;
        var (forFlows, forTimes) = upper ? (least, most) : (most, least);
        return new Solution(
            "",
            SolutionKind.Bound,
            [
                .. forFlows is null ? [] : Flows(network, Cycles(bounds, forFlows)),
                .. forTimes is null ? [] : Times(Cycles(bounds, forTimes)),
            ]
        )
        {
            Notes = noProductForm is null
                ? []
                :
                [
                    $"{(upper ? "times are" : "throughput is")} left out, since that bound holds only with a product form: {noProductForm}",
                ],
        };
    }

    private static Cycle[] Cycles(CycleBounds bounds, double[] waits) =>
        [.. bounds.Flows.Zip(waits, (path, wait) => new Cycle(path, wait, wait + CycleBounds.Demand(path)))];

    private static List<Result> Flows(Network network, Cycle[] cycles)
    {
        var results = WithTotal(Metric.Throughput, null, cycles, cycle => cycle.Throughput, double.PositiveInfinity)
            .ToList();
        foreach (var (index, station) in network.Stations.Index())
        {
            Cycle[] visitors = [.. cycles.Where(cycle => cycle.Path.GoesTo(index))];
            var (servers, full) = station.IsDelay ? (1, double.PositiveInfinity) : (station.Servers, 1);
            results.AddRange(
                WithTotal(
                    Metric.Throughput,
                    station.Name,
                    visitors,
                    cycle => cycle.Throughput * cycle.Path.Visits[index],
                    double.PositiveInfinity
                )
            );
            results.AddRange(
                WithTotal(
                    Metric.Utilization,
                    station.Name,
                    visitors,
                    cycle => cycle.Throughput * cycle.Path.DemandAt(index) / servers,
                    full
                )
            );
        }

        return results;
    }

    private static IEnumerable<Result> WithTotal(
        Metric metric,
        string? station,
        Cycle[] cycles,
        Func<Cycle, double> value,
        double highest
    ) =>
        cycles
            .Select(cycle => new Result(new Measure(metric, station, cycle.Path.Class.Name), value(cycle)))
            .Prepend(new Result(new Measure(metric, station), Math.Min(highest, cycles.Sum(value))));

    /// <summary>The wait of all classes together weighs them by throughputs that are not known, so only one class has it.</summary>
    private static IEnumerable<Result> Times(Cycle[] cycles)
    {
        yield return new Result(
            new Measure(Metric.ResponseTime),
            cycles.Sum(cycle => CycleBounds.Population(cycle.Path)) / cycles.Sum(cycle => cycle.Throughput)
        );
        if (cycles is [var only])
            yield return new Result(new Measure(Metric.WaitingTime), only.Wait);
        foreach (var cycle in cycles)
        {
            yield return new Result(new Measure(Metric.ResponseTime, null, cycle.Path.Class.Name), cycle.Time);
            yield return new Result(new Measure(Metric.WaitingTime, null, cycle.Path.Class.Name), cycle.Wait);
        }
    }

    private sealed record Cycle(ClassFlow Path, double Wait, double Time)
    {
        public double Throughput => CycleBounds.Population(Path) / Time;
    }
}
