using View = System.Collections.Generic.Dictionary<string, object?>;

namespace Sojourn.Reporting;

/// <summary>Makes the page of one model.</summary>
internal static class ModelPage
{
    public static string Render(ModelAnswer answer)
    {
        var tables = new AnswerTables(answer);
        var view = new View
        {
            ["title"] = answer.Network.Name ?? answer.Origin,
            ["origin"] = answer.Origin,
            ["warnings"] = Trust.Warnings(answer),
            ["warnings_of_others"] = Trust.WarningsOfOthers(answer),
            ["trust"] = Trust.Verdict(answer),
            ["notes"] = answer.Solution.Notes,
            ["headlines"] = tables.Headlines().Select(Tile).ToArray(),
            ["bottleneck"] = LoadFigures.Bottleneck(answer),
            ["diagrams"] = Drawn(LoadFigures.Diagram(answer)),
            ["loads"] = Drawn(LoadFigures.Columns(answer)),
            ["ranking"] = Page.Of(ErrorTables.Ranking(answer)),
            ["errors"] = Drawn(ErrorFigures.Of(answer)),
            ["checks"] = Page.Of(ErrorTables.Checks(answer)),
            ["periods"] = Drawn(FiguresOverTime.Of(answer)),
            ["spreads_scope"] = SpreadFigures.Scope(answer),
            ["spreads"] = Drawn(SpreadFigures.Of(answer)),
            ["places"] = Page.Of(tables.ByPlace()),
            ["classes"] = Page.Of(tables.ByClass()),
            ["by_period"] = Page.Of(tables.ByPeriod()),
            ["left_out"] = tables.LeavesRowsOut,
        };
        view["sections"] = Sections(view).ToArray();
        return Page.Render("model.liquid", view);
    }

    private static IEnumerable<View> Sections(View page)
    {
        yield return Page.Section("answer", "Answer");
        yield return Page.Section("network", "Network");
        if (page["errors"] is not null || page["ranking"] is not null)
            yield return Page.Section("errors", "Errors");
        if (page["periods"] is not null)
            yield return Page.Section("periods", "Over time");
        if (page["spreads"] is not null)
            yield return Page.Section("distributions", "Distributions");
        yield return Page.Section("figures", "Figures");
    }

    private static View[]? Drawn(IEnumerable<Figure> figures)
    {
        View[] drawn = [.. figures.Select(figure => Page.Of(figure))];
        return drawn.Length > 0 ? drawn : null;
    }

    private static View Tile((string Name, string Value) figure) =>
        new() { ["name"] = figure.Name, ["value"] = figure.Value };
}
