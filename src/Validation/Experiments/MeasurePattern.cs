using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>One figure to compare in one case, with the pattern that asked for it.</summary>
internal readonly record struct Target(Measure Measure, MeasurePattern Pattern);

/// <summary>
/// An entry of <c>measures</c>. Its station or class may be <c>each</c>, and its states a list or a range.
/// </summary>
internal sealed record MeasurePattern(
    Node Node,
    MetricName MetricName,
    Scalar? Station,
    Scalar? Class,
    IReadOnlyList<int>? States
)
{
    /// <summary>Where a queue has no bound and no states are named, this is the last one compared.</summary>
    private const int DefaultLastState = 10;

    public Metric Metric => MetricName.Metric;

    /// <summary>The name by which fits refer to it.</summary>
    public string? Name { get; init; }

    /// <summary>The methods that are asked for it; all if null.</summary>
    public IReadOnlyList<string>? Methods { get; init; }

    /// <summary>The periods of a schedule that it is of; the whole schedule if null.</summary>
    public PeriodPattern? Period { get; init; }

    /// <summary>The measures that it stands for in one network.</summary>
    public IEnumerable<Target> Expand(Network network, Faults faults)
    {
        var places = FigurePlaces.All(network);
        var each = places.Where(place =>
            FigurePlaces.Has(network, place, Metric) && FigurePlaces.Visitors(network, place).Any()
        );
        var classNames = network.Classes.Select(customers => customers.Name);
        if (WhyNoFigure(network) is string fault)
        {
            faults.Add(Station!, fault);
            yield break;
        }

        int?[] periods = Period?.In(network, faults) ?? [null];
        foreach (string? station in Matching(Station, "station", each, places, faults))
        {
            int index = station is null ? -1 : network.IndexOf(station);
            var visitors = FigurePlaces.Visitors(network, station).Select(flow => flow.Class.Name);
            foreach (string? customers in Matching(Class, "class", visitors, classNames, faults))
            {
                foreach (int? state in StatesAt(network, index))
                {
                    foreach (int? period in periods)
                        yield return new Target(
                            MetricName.At(station, customers, state) with
                            {
                                Period = period,
                            },
                            this
                        );
                }
            }
        }
    }

    /// <summary>Why the junction or region that it names has no such figure; null if it has, or names none.</summary>
    private string? WhyNoFigure(Network network)
    {
        if (Station is null || network.IndexOf(Station.Text) >= 0)
            return null;
        if (new Names(FigurePlaces.All(network)).Find(Station.Text) is string place)
            return FigurePlaces.Has(network, place, Metric)
                ? null
                : $"{Station} is no station, and has no {MetricName}";
        return network.FindJunction(Station.Text) is null
            ? null
            : $"the junction {Station} has no figures; only forks, joins and sinks do";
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
    private IEnumerable<int?> StatesAt(Network network, int station)
    {
        if (Metric != Metric.Probability)
            return [null];
        int? maxPresent = network.MaxPresent(station);
        if (States is null)
            return Enumerable.Range(0, (maxPresent ?? DefaultLastState) + 1).Cast<int?>();
        return States.Where(state => States.Count == 1 || maxPresent is null || state <= maxPresent).Cast<int?>();
    }
}
