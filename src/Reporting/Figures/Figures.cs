using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>Chooses an experiment's figures: its network, those that it declares, and one of each kind that it leaves out.</summary>
internal static class Figures
{
    private const int MaxMetrics = 2;
    private const int MaxSearchedParameters = 8;
    private const int MaxCellsAcross = 20;

    public static IEnumerable<Figure> Of(StoredExperiment experiment, CancellationToken cancellation)
    {
        if (NetworkDiagram.Draw(experiment.Network) is var (diagram, described))
            yield return new Figure(
                experiment.Name,
                $"{experiment.Name}-network",
                described,
                Svg.Titled(diagram, described)
            )
            {
                IsDiagram = true,
            };
        bool isSearch = experiment.Searched.Length > 0;
        var drawn = isSearch ? experiment with { Rows = experiment.Searched } : experiment;
        foreach (
            var spec in isSearch
                ? OfSearch(drawn)
                : experiment.Figures.Concat(
                    Defaults(experiment)
                        .Where(spec =>
                            !experiment.Figures.Any(declared => declared.Kind == spec.Kind && Overlap(declared, spec))
                        )
                )
        )
        {
            cancellation.ThrowIfCancellationRequested();
            var charts = new ChartMaker(drawn, spec);
            if (
                (
                    spec.Kind == FigureKind.HeatMap
                        ? charts.HeatMap() is { } map
                            ? Plotter.Draw(map)
                            : null
                        : charts.Chart() is { } chart
                            ? Plotter.Draw(chart)
                            : null
                ) is
                { } svg
            )
                yield return new Figure(
                    experiment.Name,
                    $"{experiment.Name}-{spec.Name}",
                    charts.Caption,
                    Svg.Titled(svg, charts.Caption)
                );
        }
    }

    private static bool Overlap(FigureSpec declared, FigureSpec usual) =>
        (declared.Measure.Metric ?? usual.Measure.Metric) == usual.Measure.Metric;

    /// <summary>A search's finalists are nearly alike; all that it tried shows where the error grows.</summary>
    private static IEnumerable<FigureSpec> OfSearch(StoredExperiment search) =>
        from name in search
            .Parameters.Where(name =>
                name != "draw" && search.Rows.DistinctBy(row => row.Parameters.GetValueOrDefault(name)).Count() > 1
            )
            .Take(MaxSearchedParameters)
        select new FigureSpec($"search-{name}", FigureKind.Errors)
        {
            X = name,
            LogX = SuitsLogAxis(search, name),
            Title = $"The relative error of the cases tried, against {name}",
            Measure = new(search.Worst[0].Measure.Metric, null, null, null),
        };

    private static IEnumerable<FigureSpec> Defaults(StoredExperiment experiment)
    {
        var varied = experiment
            .Parameters.Where(name => name is not (Case.SeedParameter or "draw"))
            .Select(name =>
                (
                    Name: name,
                    Values: experiment
                        .Rows.Select(row => row.Parameters.GetValueOrDefault(name, ""))
                        .Distinct()
                        .ToArray()
                )
            )
            .Where(parameter => parameter.Values.Length > 1)
            .ToArray();
        var numeric = varied
            .Where(parameter => parameter.Values.All(value => Expression.IsNumber(value, out _)))
            .OrderByDescending(parameter =>
                experiment.IsRandom ? Influence(experiment, parameter.Name) : parameter.Values.Length
            )
            .ToArray();
        string x = numeric.Concat(varied).Select(parameter => parameter.Name).FirstOrDefault("");
        bool logX = SuitsLogAxis(experiment, x);
        bool scattered = experiment.IsRandom || experiment.Parameters.Contains(Case.SeedParameter);

        foreach (
            var rows in experiment
                .Rows.GroupBy(row => row.Measure.Metric)
                .Where(rows => rows.Any(row => row.Method != row.Reference))
                .Take(experiment.Figures.Length > 2 ? 1 : MaxMetrics)
        )
        {
            var (metric, first) = (Keyword.Of(rows.Key), rows.First());
            var basis = new FigureSpec("", FigureKind.Values)
            {
                Measure = new(rows.Key, null, null, null),
                X = x,
                LogX = logX,
                Bound = experiment.Bound,
            };

            // Values are drawn along one line of a grid; where there is none, each is drawn against its reference.
            var others = first
                .Parameters.Where(parameter => parameter.Key != x && varied.Any(other => other.Name == parameter.Key))
                .ToArray();
            int onLine = rows.Where(row => others.All(other => row.Parameters.Contains(other)))
                .DistinctBy(row => row.Case)
                .Count();
            yield return scattered
            || numeric.Length == 0
            || onLine < 3
            || rows.DistinctBy(row => row.Measure).Count() > 1
                ? basis with
                {
                    Name = $"{metric}-values",
                    X = "",
                }
                : basis with
                {
                    Name = $"{metric}-values",
                    Where =
                        others.Length == 0
                            ? ""
                            : $"{{ {string.Join(", ", others.Select(other => $"{YamlText.Quote(other.Key)}: {YamlText.Quote(other.Value)}"))} }}",
                };
            if (x.Length > 0)
                yield return basis with
                {
                    Name = $"{metric}-errors",
                    Kind = FigureKind.Errors,
                };
            if (scattered)
                yield return basis with
                {
                    Name = $"{metric}-distribution",
                    Kind = FigureKind.Distribution,
                };
            else if (
                numeric is [{ Values.Length: <= MaxCellsAcross } across, var up, ..]
                && rows.DistinctBy(row => row.Case).Count() >= across.Values.Length * up.Values.Length / 2
            )
                yield return basis with
                {
                    Name = $"{metric}-map",
                    Kind = FigureKind.HeatMap,
                    Y = up.Name,
                };
        }
    }

    private static bool SuitsLogAxis(StoredExperiment experiment, string parameter)
    {
        double[] values =
        [
            .. experiment.Rows.Select(row => CaseFilter.NumberOf(row.Parameters, parameter)).Distinct().Order(),
        ];
        return values is [> 0, .., var last] && last > 30 * values[0] && values[values.Length / 2] < last / 5;
    }

    /// <summary>In a random design, the parameter worth drawing is the one that the first method's error follows most.</summary>
    private static double Influence(StoredExperiment experiment, string parameter)
    {
        var rows = experiment
            .Rows.Where(row => row.Method == experiment.Rows[0].Method && double.IsFinite(row.RelativeError))
            .ToArray();
        return rows.Length < 3
            ? 0
            : Math.Abs(
                MathNet.Numerics.Statistics.Correlation.Spearman(
                    rows.Select(row => CaseFilter.NumberOf(row.Parameters, parameter)),
                    rows.Select(row => Math.Abs(row.RelativeError))
                )
            );
    }
}
