using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;
using View = System.Collections.Generic.Dictionary<string, object?>;

namespace Sojourn.Reporting;

/// <summary>Makes the page of the atlas from its CSV files alone.</summary>
public static class AtlasReport
{
    /// <summary>Keeps its figures apart from those of an experiment that was written to the same folder.</summary>
    private const string FilesFolder = "atlas-files";

    /// <summary>Writes atlas.html and its figures, for every family that a folder holds.</summary>
    /// <param name="folder">The <see cref="AtlasOptions.OutputFolder"/> of one or more runs.</param>
    /// <returns>The path of the page.</returns>
    /// <exception cref="SojournException">The folder holds no scores, or cannot be written.</exception>
    public static string Write(string folder) => OutputException.Guard(folder, () => WriteAll(folder));

    private static string WriteAll(string folder)
    {
        var families = StoredFamily.In(folder);
        if (families.Length == 0)
            throw new SojournException($"{folder} holds no scores of the atlas");
        var styles = new MethodStyles(families.Select(family => family.Rankings.Select(line => line.Method)));
        Figure[] leaders = [.. AtlasOverview.Leaders(families, styles)];
        List<Figure> figures = [.. leaders];
        var sections = families.Select(family => Page.Section(family.Family.Name, family.Family.Name));
        var view = new View
        {
            ["title"] = "The atlas of queueing approximations",
            ["sections"] = sections.Prepend(Page.Section("finding", "Finding")).ToArray(),
            ["finding"] = AtlasOverview.Sentence(families),
            ["panels"] = leaders.Select(figure => Page.Of(figure, $"{FilesFolder}/")).ToArray(),
            ["key"] = ErrorStrips.Key,
            ["overview"] = Page.Of(AtlasTables.Overview(families)),
            ["families"] = families.Select(family => Of(family, styles, figures)).ToArray(),
        };
        Report.SaveFigures(Path.Combine(folder, FilesFolder), figures);
        string page = Path.Combine(folder, "atlas.html");
        AtomicFile.Write(page, Page.Render("atlas.liquid", view));
        return page;
    }

    private static View Of(StoredFamily family, MethodStyles styles, List<Figure> figures) =>
        new()
        {
            ["name"] = family.Family.Name,
            ["description"] = family.Family.Description,
            ["extent"] = family.Rankings is [var first, ..] ? AtlasTables.Extent(first) : "nothing",
            ["rankings"] = family
                .Rankings.GroupBy(line => line.Measure)
                .Select(lines => Of(family, [.. lines], styles, figures))
                .ToArray(),
            ["differences"] = Page.Of(AtlasTables.Printed(family.Printed.Where(row => row["verdict"] == "differs"))),
            ["printed"] = Page.Of(AtlasTables.Printed(family.Printed)),
            ["printed_count"] = Page.Count(family.Printed),
        };

    private static View Of(StoredFamily family, AtlasRanking[] lines, MethodStyles styles, List<Figure> figures)
    {
        var drawing = new AtlasFigures(family, lines, styles);
        var overview = drawing.Overview();
        Figure[] drawn = [.. drawing.Cost() is { } cost ? [cost] : Array.Empty<Figure>(), .. drawing.Failures()];
        figures.AddRange([overview, .. drawn]);
        return new View
        {
            ["measure"] = lines[0].Measure,
            ["panels"] = new[] { Page.Of(overview, $"{FilesFolder}/") },
            ["table"] = Page.Of(AtlasTables.Ranking(lines, family.Seconds, family.Describe)),
            ["figures"] = drawn.Select(figure => Page.Of(figure, $"{FilesFolder}/")).ToArray(),
        };
    }
}
