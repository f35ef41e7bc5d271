using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>
/// A method whose values were computed elsewhere and stand in a table, joined on the cases' parameters.
/// </summary>
internal sealed class Predictions(
    string name,
    string fileName,
    PredictionJoin joining,
    IReadOnlyDictionary<PredictionKey, Prediction> values
) : Candidate(name)
{
    protected override Outcome Solve(Trial trial)
    {
        string point = joining.PointOf(trial.Case);
        HashSet<PredictionKey> asked = [];
        List<Result> results = [];
        foreach (var measure in trial.MeasuresFor(this))
        {
            var key = joining.Key(point, MeasureFilter.Of(measure));
            if (!asked.Add(key))
            {
                return Outcome.Failed(
                    $"{fileName} does not say which measure a row is of; "
                        + "add the columns metric, station, class"
                        + (trial.Network.Schedule is null ? " or state" : ", state or period")
                );
            }

            if (values.TryGetValue(key, out var prediction))
                results.Add(new Result(measure, prediction.Value));
        }

        return results.Count > 0
            ? Outcome.Approximate(Name, results)
            : Outcome.Failed($"{fileName} has no row for this case");
    }
}

/// <summary>A value, and the line of the table that gives it.</summary>
internal readonly record struct Prediction(double Value, int Line);

/// <summary>A case and a measure, as far as a table tells them apart.</summary>
internal readonly record struct PredictionKey(
    string Point,
    MetricName? Metric,
    string Station,
    string Class,
    int? State,
    int? Period
);

/// <summary>The columns that name a row's case, and the parts of a measure that the table gives.</summary>
internal sealed record PredictionJoin(
    IReadOnlyList<string> CaseColumns,
    bool HasMetric,
    bool HasStation,
    bool HasClass,
    bool HasState,
    bool HasPeriod
)
{
    public static string PointOf(IEnumerable<string> values) => string.Join('\n', values.Select(Setting.Key));

    public string PointOf(Case point) =>
        PointOf(
            CaseColumns.Select(column =>
                column == Case.LabelKey ? point.Label : point.Parameters.GetValueOrDefault(column, "")
            )
        );

    public PredictionKey Key(string point, MeasureFilter measure) =>
        new(
            point,
            HasMetric ? measure.MetricName : null,
            HasStation ? Fold(measure.Station) : "",
            HasClass ? Fold(measure.Class) : "",
            HasState ? measure.State : null,
            HasPeriod ? measure.Period : null
        );

    private static string Fold(string? name) => name?.ToLowerInvariant() ?? "";
}
