namespace Sojourn.Model;

/// <summary>Finds what a solution lacks of the metrics that were asked for.</summary>
internal static class RequestedMetrics
{
    /// <summary>The figures of a metric, for all classes together, that a full answer has and this one lacks.</summary>
    public static Measure[] Missing(Network network, Solution solution, MetricName metric)
    {
        var given = solution.Results.Select(result => result.Measure).Where(measure => measure.MetricName == metric);
        var places = given.Select(measure => measure.Station).ToHashSet();
        if (places.Count == 0)
            return [metric.At()];
        if (!metric.Metric.IsOnRequest())
            return [];
        var visited = FigurePlaces.All(network).Where(place => FigurePlaces.Visitors(network, place).Any());
        var expected = visited.Prepend(null).Where(place => FigurePlaces.Has(network, place, metric.Metric));
        return [.. expected.Where(place => !places.Contains(place)).Select(place => metric.At(place))];
    }

    /// <summary>A sentence for each metric that a solution lacks, wholly or in part.</summary>
    public static IEnumerable<string> Gaps(Network network, Solution solution, IEnumerable<MetricName> metrics)
    {
        foreach (var metric in metrics)
        {
            var missing = Missing(network, solution, metric);
            if (missing.Length == 0)
                continue;
            bool givesSome = solution.Results.Any(result => result.Measure.MetricName == metric);
            yield return $"{solution.Method} does not give {metric} {(givesSome ? Where(missing) : "for this model")}";
        }
    }

    private static string Where(Measure[] missing)
    {
        string first = missing[0].Station is string station ? $"at {station}" : "for the whole network";
        return missing.Length switch
        {
            1 => first,
            2 => $"{first}, or at {missing[1].Station}",
            _ => $"{first}, or at {missing.Length - 1} other places",
        };
    }
}
