using MathNet.Numerics.Statistics;
using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>The figures that suit an experiment's design, for where it declares none.</summary>
internal sealed class DefaultFigures
{
    private const int MaxMetrics = 2;
    private const int MaxMetricsOverTime = 6;
    private const int MaxSearchedParameters = 8;
    private const int MaxCellsAcross = 20;
    private const string DrawParameter = "draw";

    private readonly StoredExperiment experiment;
    private readonly Varied[] varied;

    /// <summary>The varied parameters that are numbers, the one most worth drawing first.</summary>
    private readonly Varied[] numeric;
    private readonly string x;
    private readonly bool isScattered;

    public DefaultFigures(StoredExperiment experiment)
    {
        this.experiment = experiment;
        var drawable = experiment.Parameters.Where(name => name is not (Case.SeedParameter or DrawParameter));
        varied = [.. drawable.Select(name => new Varied(name, ValuesOf(experiment, name))).Where(Varies)];
        numeric = [.. varied.Where(parameter => parameter.IsNumeric).OrderByDescending(Worth)];
        x = numeric.Concat(varied).Select(parameter => parameter.Name).FirstOrDefault("");
        isScattered = experiment.IsRandom || experiment.Parameters.Contains(Case.SeedParameter);
    }

    /// <summary>A search's finalists are nearly alike; all that it tried shows where the error grows.</summary>
    public static IEnumerable<FigureSpec> OfSearch(StoredExperiment search)
    {
        var searched = search.Parameters.Where(name => name != DrawParameter && ValuesOf(search, name).Length > 1);
        foreach (string name in searched.Take(MaxSearchedParameters))
        {
            yield return new FigureSpec($"search-{name}", FigureKind.Errors)
            {
                X = name,
                LogX = SuitsLogAxis(search, name),
                Title = $"The relative error of the cases tried, against {name}",
                Measure = new(search.Worst[0].Measure.MetricName, null, null, null),
            };
        }
    }

    public IEnumerable<FigureSpec> All()
    {
        var metrics = experiment
            .Rows.GroupBy(row => row.Measure.MetricName)
            .Where(rows => rows.Any(row => row.Method != row.Reference));
        var overTime = metrics.Where(rows => rows.Any(IsOfPeriod)).Take(MaxMetricsOverTime).SelectMany(OverTime);
        var overCases = metrics
            .Where(rows => x.Length > 0 || isScattered || !rows.Any(IsOfPeriod))
            .Take(experiment.Figures.Length > 2 ? 1 : MaxMetrics);
        return overTime.Concat(overCases.SelectMany(rows => OfMetric(rows.Key, [.. rows])));
    }

    private static bool IsOfPeriod(ErrorRow row) => row.Measure.Period is not null;

    private static bool Varies(Varied parameter) => parameter.Values.Length > 1;

    private static string[] ValuesOf(StoredExperiment experiment, string parameter) =>
        [.. experiment.Rows.Select(row => row.Parameters.GetValueOrDefault(parameter, "")).Distinct()];

    private static bool SuitsLogAxis(StoredExperiment experiment, string parameter)
    {
        var numbers = experiment.Rows.Select(row => CaseFilter.NumberOf(row.Parameters, parameter));
        double[] values = [.. numbers.Distinct().Order()];
        return values is [> 0, .., var last] && last > 30 * values[0] && values[values.Length / 2] < last / 5;
    }

    /// <summary>The first case's values and errors at the first place, over the time of its schedule.</summary>
    private static IEnumerable<FigureSpec> OverTime(IEnumerable<ErrorRow> rows)
    {
        var first = rows.First(IsOfPeriod);
        var measure = first.Measure;
        string name = $"{measure.MetricName.ToString().Replace('.', '_')}-periods";
        var values = new FigureSpec(name, FigureKind.Values)
        {
            Measure = new(measure.MetricName, measure.Station, measure.Class, measure.State),
            X = ErrorTable.PeriodColumn,
            Where = Holding([.. first.Parameters]),
        };
        return [values, values with { Name = $"{name}-errors", Kind = FigureKind.Errors }];
    }

    private static string Holding(KeyValuePair<string, string>[] held)
    {
        var conditions = held.Select(other => $"{YamlText.Quote(other.Key)}: {YamlText.Quote(other.Value)}");
        return held.Length == 0 ? "" : $"{{ {string.Join(", ", conditions)} }}";
    }

    private IEnumerable<FigureSpec> OfMetric(MetricName metric, ErrorRow[] rows)
    {
        FigureSpec Spec(string suffix, FigureKind kind) =>
            new($"{metric.ToString().Replace('.', '_')}-{suffix}", kind)
            {
                Measure = new(metric, null, null, null),
                X = x,
                LogX = SuitsLogAxis(experiment, x),

                // The tables do not say of which metric a bound is.
                Bound = experiment.Summaries.All(line => line.MetricName == metric) ? experiment.Bound : null,
            };

        // Values are drawn along one line of a grid; where there is none, each is drawn against its reference.
        var values = Spec("values", FigureKind.Values);
        yield return LineOfGrid(rows) is string line ? values with { Where = line } : values with { X = "" };
        if (x.Length > 0)
            yield return Spec("errors", FigureKind.Errors);
        if (isScattered)
            yield return Spec("distribution", FigureKind.Distribution);
        else if (FillsGrid(rows))
            yield return Spec("map", FigureKind.HeatMap) with
            {
                Y = numeric[1].Name,
            };
    }

    /// <summary>The filter that holds all parameters but x at their first values; null if that is no line.</summary>
    private string? LineOfGrid(ErrorRow[] rows)
    {
        bool IsHeld(string name) => name != x && varied.Any(parameter => parameter.Name == name);
        var held = rows[0].Parameters.Where(parameter => IsHeld(parameter.Key)).ToArray();
        int casesOnLine = rows.Where(row => held.All(row.Parameters.Contains)).DistinctBy(row => row.Case).Count();
        bool hasSeveralMeasures = rows.DistinctBy(row => row.Measure).Count() > 1;
        if (isScattered || numeric.Length == 0 || casesOnLine < 3 || hasSeveralMeasures)
            return null;
        return Holding(held);
    }

    private bool FillsGrid(ErrorRow[] rows) =>
        numeric is [{ Values.Length: <= MaxCellsAcross } across, var up, ..]
        && rows.DistinctBy(row => row.Case).Count() >= across.Values.Length * up.Values.Length / 2;

    private double Worth(Varied parameter) => experiment.IsRandom ? Influence(parameter.Name) : parameter.Values.Length;

    /// <summary>How closely the first method's error follows a parameter.</summary>
    private double Influence(string parameter)
    {
        string first = experiment.Rows[0].Method;
        ErrorRow[] rows = [.. experiment.Rows.Where(row => row.Method == first && double.IsFinite(row.RelativeError))];
        var values = rows.Select(row => CaseFilter.NumberOf(row.Parameters, parameter));
        var errors = rows.Select(row => Math.Abs(row.RelativeError));
        return rows.Length < 3 ? 0 : Math.Abs(Correlation.Spearman(values, errors));
    }

    private sealed record Varied(string Name, string[] Values)
    {
        public bool IsNumeric => Values.All(value => Expression.IsNumber(value, out _));
    }
}
