using System.Xml.Linq;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>
/// An experiment's figures: its network, those that it declares, and one of each kind that it leaves out.
/// </summary>
internal static class FigureChoice
{
    public static IEnumerable<Figure> Of(
        StoredExperiment experiment,
        MethodStyles styles,
        CancellationToken cancellation
    )
    {
        Figure Finished(string name, string caption, XElement svg) =>
            new(experiment.Name, $"{experiment.Name}-{name}", caption, Svg.Titled(svg, caption));

        if (NetworkDiagram.Draw(experiment.Network) is var (diagram, described))
            yield return Finished("network", described, diagram) with
            {
                IsDiagram = true,
            };
        bool isSearch = experiment.Searched.Length > 0;
        var drawn = isSearch ? experiment with { Rows = experiment.Searched } : experiment;
        foreach (var spec in isSearch ? DefaultFigures.OfSearch(drawn) : DeclaredAndDefault(experiment))
        {
            cancellation.ThrowIfCancellationRequested();
            var data = new FigureData(drawn, spec, styles);
            if (Draw(data) is { } svg)
                yield return Finished(spec.Name, Captions.Of(data), svg);
        }
    }

    private static XElement? Draw(FigureData data)
    {
        if (data.Spec.Kind == FigureKind.HeatMap)
            return HeatMapMaker.Make(data) is { } map ? Plotter.Draw(map) : null;
        return new ChartMaker(data).Make() is { } chart ? Plotter.Draw(chart) : null;
    }

    private static IEnumerable<FigureSpec> DeclaredAndDefault(StoredExperiment experiment)
    {
        bool IsLeftOut(FigureSpec usual) => !experiment.Figures.Any(declared => Replaces(declared, usual));
        return experiment.Figures.Concat(new DefaultFigures(experiment).All().Where(IsLeftOut));
    }

    private static bool Replaces(FigureSpec declared, FigureSpec usual) =>
        declared.Kind == usual.Kind
        && (declared.Measure.MetricName ?? usual.Measure.MetricName) == usual.Measure.MetricName;
}
