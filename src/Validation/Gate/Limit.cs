using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>What an experiment demands of one method, for one metric or for each.</summary>
internal sealed record Limit(string Method, MetricName? MetricName = null)
{
    public double? MaxRelativeError { get; init; }

    public double? MeanRelativeError { get; init; }

    public double? MaxAbsoluteDeviation { get; init; }

    public double? MeanAbsoluteDeviation { get; init; }

    public double? MinCoverage { get; init; }

    public long MaxFailures { get; init; }

    public static IEnumerable<Limit> Read(
        Scalar key,
        Node node,
        Vocabulary names,
        IReadOnlyList<MeasurePattern> measures
    )
    {
        var scope = names.Scope;
        string method = names.Method(key) ?? key.Text;
        foreach (var fields in scope.Items(node).Select(item => scope.Fields(item, ExperimentKeys.Limit)))
        {
            double? Bound(string name) => scope.Number(fields[name], 0, double.PositiveInfinity);
            var metric = scope.Metric(fields["metric"]);
            if (metric is not null && measures.All(measure => measure.MetricName != metric))
                scope.Faults.Add(fields["metric"]!, "is not among the experiment's measures");
            if (!fields.IsBroken && ExperimentKeys.Limit.All(name => name == "metric" || fields[name] is null))
                scope.Faults.Add(key, "sets no limit; give one such as max_relative_error");
            yield return new Limit(method, metric)
            {
                MaxRelativeError = Bound("max_relative_error"),
                MeanRelativeError = Bound("mean_relative_error"),
                MaxAbsoluteDeviation = Bound("max_absolute_deviation"),
                MeanAbsoluteDeviation = Bound("mean_absolute_deviation"),
                MinCoverage = scope.Number(fields["min_coverage"], 0, 1),
                MaxFailures = scope.Long(fields["max_failures"], 0, long.MaxValue) ?? 0,
            };
        }
    }

    public bool Covers(string method, MetricName metric) => method == Method && (MetricName ?? metric) == metric;
}
