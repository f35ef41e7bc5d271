using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>One figure to compare in one case, with the pattern that asked for it.</summary>
internal readonly record struct Target(Measure Measure, MeasurePattern Pattern);

/// <summary>An entry of <c>measures</c>. Its station or class may be <c>each</c>, and its states a list or a range.</summary>
internal sealed record MeasurePattern(
    Node Node,
    Metric Metric,
    Scalar? Station,
    Scalar? Class,
    IReadOnlyList<int>? States
)
{
    /// <summary>Where a queue has no bound and no states are named, this is the last one compared.</summary>
    private const int DefaultLastState = 10;

    /// <summary>The name by which fits refer to it.</summary>
    public string? Name { get; init; }

    /// <summary>The methods that are asked for it; all if null.</summary>
    public IReadOnlyList<string>? Methods { get; init; }

    public static MeasurePattern? Read(Node node, Scope scope, Func<Node, string?> methodName)
    {
        if (node is Scalar)
            return scope.Word<Metric>(node) is Metric alone ? Checked(new(node, alone, null, null, null), scope) : null;
        var fields = scope.Fields(node, ExperimentKeys.Measure);
        Scalar? NameAt(string key) =>
            fields[key] is Scalar { IsEmpty: true } || scope.Text(fields[key]) is null ? null : (Scalar)fields[key]!;
        return scope.Word<Metric>(fields.Need("metric")) is not Metric metric
            ? null
            : Checked(
                new(node, metric, NameAt("station"), NameAt("class"), ReadStates(fields["state"], scope))
                {
                    Name = scope.Text(fields["name"]),
                    Methods = fields["methods"] is { } methods
                        ? [.. scope.Items(methods).Select(methodName).OfType<string>()]
                        : null,
                },
                scope
            );
    }

    public IEnumerable<Target> Expand(Network network, Faults faults)
    {
        foreach (
            string? station in Matching(
                Station,
                "station",
                network.Stations.Where((_, index) => network.IsVisited(index)).Select(known => known.Name),
                network.Stations.Select(known => known.Name),
                faults
            )
        )
        {
            int index = station is null ? -1 : network.IndexOf(station);
            var visitors = station is null ? network.Classes : network.Visitors(index).Select(path => path.Class);
            foreach (
                string? customers in Matching(
                    Class,
                    "class",
                    visitors.Select(known => known.Name),
                    network.Classes.Select(known => known.Name),
                    faults
                )
            )
            {
                foreach (
                    int? state in Metric == Metric.Probability
                        ? StatesOf(network.MaxPresent(index)).Cast<int?>()
                        : [null]
                )
                    yield return new Target(new Measure(Metric, station, customers, state), this);
            }
        }
    }

    private static MeasurePattern? Checked(MeasurePattern pattern, Scope scope)
    {
        string metric = Keyword.Of(pattern.Metric);
        string? fault = pattern.Metric switch
        {
            not Metric.Probability when pattern.States is not null => "state goes with the metric probability",
            Metric.InterdepartureVariance => pattern.Station is null
                ? null
                : $"{metric} is of the whole network; leave the station out",
            Metric.Throughput
            or Metric.Population
            or Metric.WaitingTime
            or Metric.ResponseTime
            or Metric.LossProbability => null,
            _ => pattern.Station is null ? $"{metric} needs a station" : null,
        };
        if (fault is not null)
            scope.Faults.Add(pattern.Node, fault);
        return fault is null ? pattern : null;
    }

    private static int[]? ReadStates(Node? node, Scope scope)
    {
        if (node is not Mapping)
            return node is null ? null : [.. scope.Items(node).Select(state => scope.Whole(state, 0) ?? 0)];
        var range = scope.Fields(node, ["from", "to"]);
        int from = scope.Whole(range.Need("from"), 0, NetworkRules.MaxCustomers) ?? 0;
        return [.. Enumerable.Range(from, (scope.Whole(range.Need("to"), from, from + 10_000) ?? from) - from + 1)];
    }

    private static IEnumerable<string?> Matching(
        Scalar? typed,
        string kind,
        IEnumerable<string> each,
        IEnumerable<string> known,
        Faults faults
    )
    {
        if (typed is null)
            return [null];
        if ((known.Contains(typed.Text) ? typed.Text : new Names(known).Find(typed.Text)) is string name)
            return [name];
        if (typed.Text == "*" || Fields.Fold(typed.Text) == "each")
            return each;
        faults.Add(typed, $"unknown {kind} {typed}{Spelling.Hint(typed.Text, known)}");
        return [];
    }

    /// <summary>Of several states, those that the station cannot reach are left out.</summary>
    private IEnumerable<int> StatesOf(int? most) =>
        States is null
            ? Enumerable.Range(0, (most ?? DefaultLastState) + 1)
            : States.Where(state => States.Count == 1 || !(state > most));
}
