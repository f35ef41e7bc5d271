using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>Lists the figures of one model, with a column for each metric that says something.</summary>
internal sealed class AnswerTables
{
    private const int MostRows = 1000;

    private readonly Network network;
    private readonly double[] starts;
    private readonly Result[] results;
    private readonly MetricName[] asked;
    private readonly MetricName[] metrics;
    private readonly Dictionary<Measure, FigureCheck> checks;

    public AnswerTables(ModelAnswer answer)
    {
        network = answer.Network;
        starts = network.Schedule?.Starts() ?? [];
        checks = answer.Checks.ToDictionary(check => check.Measure);
        results =
        [
            .. answer.Solution.Results.Where(result =>
                result.Measure.Metric != Metric.Probability && !Validation.Headlines.Repeats(network, result.Measure)
            ),
        ];
        var telling = results.Where(AnswerText.IsUnusual).Select(result => result.Measure.MetricName);
        asked = [.. AnswerText.Main.Union(answer.Requested)];
        metrics = [.. asked.Union(telling.OrderBy(name => name.Metric))];
    }

    /// <summary>Whether a table that has been made was cut short.</summary>
    public bool LeavesRowsOut { get; private set; }

    /// <summary>The figures of the whole network.</summary>
    public IEnumerable<(string Name, string Value)> Headlines() =>
        from metric in metrics
        join result in results on metric.At() equals result.Measure
        where asked.Contains(metric) || (metric.Metric.IsShareUnserved() && result.Value > 0)
        select (ModelWording.Words(metric), TextOf(result));

    public ReportTable ByPlace() => Table(measure => measure is { Class: null, Period: null });

    public ReportTable ByClass() => Table(measure => measure is { Class: not null, Period: null });

    public ReportTable ByPeriod() =>
        Table(measure =>
            measure is { Class: null, Period: not null } && (measure.Station is not null || network.Stations.Count > 1)
        );

    private ReportTable Table(Func<Measure, bool> includes)
    {
        var places = results
            .Where(result => includes(result.Measure))
            .GroupBy(result => result.Measure.Station)
            .SelectMany(station => station.GroupBy(result => (result.Measure.Class, result.Measure.Period)))
            .ToArray();
        LeavesRowsOut |= places.Length > MostRows;
        string[] header = ["station", "class", "period", "from", .. metrics.Select(ModelWording.Words)];
        return new ReportTable(header, places.Take(MostRows).Select(place => RowOf([.. place])));
    }

    private Cell[] RowOf(Result[] place)
    {
        Cell CellOf(MetricName metric) =>
            place
                .Where(result => result.Measure.MetricName == metric)
                .Select(result => new Cell(TextOf(result), result.Value))
                .FirstOrDefault()
            ?? "";

        var where = place[0].Measure;
        Cell[] when = where.Period is int period ? [Cell.Count(period), Cell.Rounded(starts[period - 1], 6)] : ["", ""];
        return [where.Station ?? ModelWording.WholeNetwork, where.Class, .. when, .. metrics.Select(CellOf)];
    }

    private string TextOf(Result result) => AnswerText.Of(result, checks.GetValueOrDefault(result.Measure));
}
