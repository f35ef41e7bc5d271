using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>
/// One method's errors in one metric, pooled over some of a study's experiments. Its figures leave out the values for
/// which it is its own reference, and those whose reference cannot be told from 0.
/// </summary>
internal sealed class MethodErrors
{
    private readonly (StoredExperiment Experiment, ErrorSummary Line)[] parts;
    private readonly ErrorTotals totals;

    private MethodErrors(IEnumerable<(StoredExperiment Experiment, ErrorSummary Line)> parts)
    {
        this.parts = [.. parts];
        var ofParts = this.parts.Select(part => part.Experiment.Digest.Totals(part.Line));
        totals = ofParts.Aggregate((sum, next) => sum.Plus(next));
        Whole = ErrorSummary.Pool(this.parts.Select(part => part.Line));
    }

    public ErrorSummary Whole { get; }

    public string Method => Whole.Method;

    public MetricName Metric => Whole.MetricName;

    /// <summary>The tables hold no kinds, but every built-in bound is named for its side.</summary>
    public bool IsBound => Analytic.Methods.Find(Method)?.Name.Split('-') is [.., "lower" or "upper"];

    public long Count => totals.Count;

    public long NearZero => totals.NearZero;

    public ErrorRow? Worst => totals.Worst;

    public double MeanSize => totals.Sizes / Count;

    public double WorstSize => Worst?.ErrorSize ?? double.NaN;

    public double Noise => totals.Noise / Count;

    /// <summary>The rows that the report holds: all, or a sample of a large experiment's.</summary>
    public IEnumerable<ErrorRow> Rows =>
        parts
            .SelectMany(part => part.Experiment.Rows)
            .Where(row => row.Method == Method && row.Measure.MetricName == Metric)
            .Where(row => row.HasTellingError);

    public string Mean => Digits.Percent(MeanSize, Noise);

    public string Largest => Digits.Percent(WorstSize, Noise);

    /// <summary>
    /// Each method once for each metric: a headline method on the headline experiments, others on all.
    /// </summary>
    public static MethodErrors[] Of(StoredStudy study)
    {
        IEnumerable<MethodErrors> Pooled(Func<StoredExperiment, IEnumerable<ErrorSummary>> lines) =>
            study
                .Experiments.SelectMany(lines, (experiment, line) => (experiment, line))
                .GroupBy(part => (part.line.Method, part.line.MetricName))
                .Select(parts => new MethodErrors(parts));

        var headline = Pooled(experiment => ErrorSummary.Headline(experiment.Summaries, experiment.Headline));
        var all = Pooled(experiment => experiment.TellingSummaries.Where(line => line.Group.Length == 0));
        var simulationLast = all.OrderBy(errors => errors.Method == Simulation.Simulator.Name);
        return [.. headline.Concat(simulationLast).DistinctBy(errors => (errors.Method, errors.Metric))];
    }

    /// <summary>True only where that is certain, which a value left out of either makes it not.</summary>
    public bool HasSameValuesAs(MethodErrors other)
    {
        static IEnumerable<(string, long)> Extent(MethodErrors errors) =>
            errors.parts.Select(part => (part.Experiment.Name, part.Line.Count));
        static bool IsWhole(MethodErrors errors) => errors.Whole is { Failures: 0, OwnReference: 0 };
        return IsWhole(this) && IsWhole(other) && Count == other.Count && Extent(this).SequenceEqual(Extent(other));
    }
}
