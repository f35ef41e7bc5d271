using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Adds to any method's solution the requested metrics that follow from its mean values.</summary>
internal sealed class DerivedMetrics
{
    private readonly Network network;
    private readonly Dictionary<Measure, Result> given = [];

    private DerivedMetrics(Network network, Solution solution)
    {
        this.network = network;
        foreach (var result in solution.Results)
            given.TryAdd(result.Measure, result);
    }

    /// <summary>
    /// A ratio of two bounds is no bound, and a simulation has its own intervals, so those get nothing.
    /// </summary>
    public static Solution AddTo(Solution solution, Network network, IReadOnlyList<MetricName> requested)
    {
        if (requested.Count == 0 || solution.Kind is SolutionKind.Bound or SolutionKind.Simulation)
            return solution;

        // Little's law and the balance of flows do not hold within a schedule.
        if (network.Schedule is not null)
            return solution;
        var derivation = new DerivedMetrics(network, solution);
        var places = solution.Results.Select(result => (result.Measure.Station, result.Measure.Class)).Distinct();
        var wanted = requested.Distinct().SelectMany(name => places.Select(at => name.At(at.Station, at.Class)));
        var derived = wanted.Select(derivation.Derive).OfType<Result>();
        return new Solution(solution.Method, solution.Kind, [.. solution.Results, .. derived])
        {
            Warnings = solution.Warnings,
            Notes = solution.Notes,
            Run = solution.Run,
        };
    }

    /// <summary>Where the inputs have intervals, their relative half-widths add.</summary>
    private static Result Product(Measure measure, double value, params Result[] factors)
    {
        Result[] noisy = [.. factors.Where(factor => factor.HalfWidth > 0 && factor.Value != 0)];
        double spread = noisy.Sum(factor => factor.HalfWidth!.Value / Math.Abs(factor.Value));
        return new Result(measure, value, noisy.Length > 0 ? Math.Abs(value) * spread : null);
    }

    private Result? Derive(Measure measure)
    {
        if (given.ContainsKey(measure) || !FigurePlaces.Has(network, measure.Station, measure.Metric))
            return null;
        return measure.Metric switch
        {
            Metric.ResidenceTime => ResidenceTime(measure),
            Metric.ArrivalRate => ArrivalRate(measure),
            Metric.DropRate => DropRate(measure),
            _ => null,
        };
    }

    /// <summary>Little's law, with the rate of the whole chain in place of the station's.</summary>
    private Result? ResidenceTime(Measure measure)
    {
        if (Given(measure, Metric.Population) is not { } present || ChainRate(measure.Class) is not { } rate)
            return null;
        return Product(measure, rate.Value > 0 ? present.Value / rate.Value : double.NaN, present, rate);
    }

    /// <summary>Arrivals and cycles per unit time, of one class's chain or of all chains.</summary>
    private Result? ChainRate(string? className)
    {
        var chains = className is null ? network.Graph.Chains : [network.Flows[network.IndexOfClass(className)].Chain];
        double rate = chains.Sum(chain => chain.ArrivalRate);
        double halfWidth = 0;
        foreach (int member in chains.Where(chain => chain.IsClosed).SelectMany(chain => chain.Classes))
        {
            var cycles = new Measure(Metric.Throughput, null, network.Classes[member].Name);
            if (Given(cycles, Metric.Throughput) is not { } throughput)
                return null;
            rate += throughput.Value;
            halfWidth += throughput.HalfWidth ?? 0;
        }

        return new Result(default, rate, halfWidth);
    }

    private Result? ArrivalRate(Measure measure)
    {
        if (measure.Station is null)
        {
            var flows = network.Flows.Where(flow => (measure.Class ?? flow.Class.Name) == flow.Class.Name);
            return flows.All(flow => flow.IsClosed) ? null : new(measure, flows.Sum(flow => flow.ArrivalRate));
        }

        if (Given(measure, Metric.Throughput) is not { } served || ShareLost(measure) is not { } lost)
            return null;
        double abandoned = ZeroIfUndefined(Given(measure, Metric.AbandonmentProbability));
        double balked = ZeroIfUndefined(Given(measure, Metric.BalkingProbability));
        var shareServed = lost with { Value = 1 - lost.Value - abandoned - balked };
        return shareServed.Value > 0 ? Product(measure, served.Value / shareServed.Value, served, shareServed) : null;
    }

    private Result? DropRate(Measure measure)
    {
        if (ArrivalRate(measure) is not { } arrivals || ShareLost(measure) is not { } lost)
            return null;

        // A class that only a switch feeds has no arrivals of its own for its losses to be a share of.
        bool isFed = measure.Station is null && arrivals.Value == 0;
        if (isFed && Given(measure with { Class = null }, Metric.LossProbability)?.Value > 0)
            return null;
        return Product(measure, arrivals.Value * lost.Value, arrivals, lost);
    }

    /// <summary>The share is undefined only where nobody comes, and then nobody is lost.</summary>
    private Result? ShareLost(Measure measure)
    {
        if (Given(measure, Metric.LossProbability) is { } lost)
            return lost with { Value = ZeroIfUndefined(lost) };
        bool mayLose = measure.Station is string place
            ? FigurePlaces.MayLose(network, place, measure.Class)
            : Given(measure with { Class = null }, Metric.LossProbability)?.Value != 0;
        return mayLose ? null : new Result(measure, 0);
    }

    private static double ZeroIfUndefined(Result? share) => share is { Value: >= 0 and double value } ? value : 0;

    /// <summary>With one class, a method may give a figure only for all classes.</summary>
    private Result? Given(Measure place, Metric metric)
    {
        var measure = place with { Metric = metric };
        if (given.TryGetValue(measure, out var result))
            return result;
        return network.Classes.Count == 1 && given.TryGetValue(measure with { Class = null }, out result)
            ? result
            : null;
    }
}
