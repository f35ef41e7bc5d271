using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Reads an entry of <c>measures</c>.</summary>
internal static class MeasurePatternReader
{
    private const int WidestRangeOfStates = 10_000;

    /// <summary>The pattern; null after a fault.</summary>
    public static MeasurePattern? Read(Node node, Vocabulary names)
    {
        var pattern = node is Scalar ? ReadMetricAlone(node, names.Scope) : ReadInFull(node, names);
        if (pattern is null || FaultOf(pattern) is not string fault)
            return pattern;
        names.Scope.Faults.Add(node, fault);
        return null;
    }

    private static MeasurePattern? ReadMetricAlone(Node node, Scope scope) =>
        scope.Metric(node) is MetricName metric ? new(node, metric, null, null, null) : null;

    private static MeasurePattern? ReadInFull(Node node, Vocabulary names)
    {
        var scope = names.Scope;
        var fields = scope.Fields(node, ExperimentKeys.Measure);
        if (scope.Metric(fields.Need("metric")) is not MetricName metric)
            return null;
        var station = ReadName(fields["station"], scope);
        var customers = ReadName(fields["class"], scope);
        return new(node, metric, station, customers, ReadNumbers(fields["state"], scope))
        {
            Period = fields["period"] is { } period ? ReadPeriods(period, scope) : null,
            Name = scope.Text(fields["name"]),
            Methods = fields["methods"] is { } methods
                ? [.. scope.Items(methods).Select(names.Method).OfType<string>()]
                : null,
        };
    }

    private static Scalar? ReadName(Node? node, Scope scope) =>
        node is Scalar { IsEmpty: true } || scope.Text(node) is null ? null : (Scalar)node!;

    private static PeriodPattern ReadPeriods(Node node, Scope scope) =>
        new(node, node is Scalar word && Fields.Fold(word.Text) is "each" or "*" ? null : ReadNumbers(node, scope));

    private static int[]? ReadNumbers(Node? node, Scope scope)
    {
        if (node is null)
            return null;
        if (node is not Mapping)
            return [.. scope.Items(node).Select(state => scope.Whole(state, 0) ?? 0)];
        var range = scope.Fields(node, ["from", "to"]);
        int from = scope.Whole(range.Need("from"), 0, NetworkRules.MaxCustomers) ?? 0;
        int to = scope.Whole(range.Need("to"), from, from + WidestRangeOfStates) ?? from;
        return [.. Enumerable.Range(from, to - from + 1)];
    }

    private static string? FaultOf(MeasurePattern pattern)
    {
        string metric = pattern.MetricName.ToString();
        if (pattern.States is not null && pattern.Metric != Metric.Probability)
            return "state goes with the metric probability";
        if (pattern.Period is null && pattern.Metric == Metric.FinalPopulation)
            return $"{metric} needs a period";
        if (pattern.Station is not null && pattern.Metric == Metric.InterdepartureVariance)
            return $"{metric} is of the whole network; leave the station out";
        if (pattern.Station is null && !pattern.Metric.IsOfNetwork())
            return $"{metric} needs a station";
        return null;
    }
}
