using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>Makes the report of a folder of results from its CSV files alone.</summary>
public static class Report
{
    /// <summary>Writes report.html, and beside each errors.csv the figures, summary.tex and summary.md.</summary>
    /// <param name="folder">A folder that holds errors.csv, or whose subfolders do; or the atlas's scores.</param>
    /// <param name="cancellation">Stops it.</param>
    /// <returns>The path of the page.</returns>
    /// <exception cref="SojournException">The folder holds no results, or cannot be written.</exception>
    public static string Write(string folder, CancellationToken cancellation = default) =>
        OutputException.Guard(folder, () => WriteAll(folder, cancellation));

    private static string WriteAll(string folder, CancellationToken cancellation)
    {
        if (
            StoredFamily.AreIn(folder)
            && !HasResults(folder)
            && !Directory.EnumerateDirectories(folder).Any(HasResults)
        )
            return AtlasReport.Write(folder);
        StoredStudy Open(string place) => new(place, place == folder ? "" : Path.GetFileName(place), cancellation);
        StoredStudy[] studies = [.. FoldersWithResults(folder).Select(Open)];
        var styles = new MethodStyles(studies.Select(study => study.Experiments.SelectMany(part => part.Methods)));
        Array.ForEach(studies, WriteSummaries);
        DrawnStudy[] drawn = [.. studies.Select(study => WriteFigures(study, styles, cancellation))];
        string page = Path.Combine(folder, "report.html");
        AtomicFile.Write(page, StudyPage.Render(drawn));
        return page;
    }

    private static bool HasResults(string place) => File.Exists(Path.Combine(place, ErrorTable.FileName));

    private static string[] FoldersWithResults(string folder)
    {
        if (!Directory.Exists(folder))
            throw new SojournException($"{folder}: no such folder");
        if (HasResults(folder))
            return [folder];
        string[] places = [.. Directory.EnumerateDirectories(folder).Where(HasResults).Order(StringComparer.Ordinal)];
        if (places.Length == 0)
            throw new SojournException($"{folder} holds no {ErrorTable.FileName}, nor do its subfolders");
        return places;
    }

    private static void WriteSummaries(StoredStudy study)
    {
        var tables = study.Experiments.SelectMany(TablesOf).Where(entry => entry.Table.Rows.Count > 0).ToArray();
        string latex = string.Join('\n', tables.Select(entry => Latex.Table(entry.Title, entry.Table)));
        string markdown = string.Join('\n', tables.Select(entry => Markdown.Table(entry.Title, entry.Table)));
        AtomicFile.Write(Path.Combine(study.Folder, "summary.tex"), "% Needs \\usepackage{booktabs}\n" + latex);
        AtomicFile.Write(Path.Combine(study.Folder, "summary.md"), markdown);
    }

    private static IEnumerable<(string Title, ReportTable Table)> TablesOf(StoredExperiment experiment) =>
        [
            (experiment.Title, ExperimentTables.Summary(experiment)),
            ($"{experiment.Title}: like for like", StudyTables.LikeForLike(experiment.Summaries)),
        ];

    private static DrawnStudy WriteFigures(StoredStudy study, MethodStyles styles, CancellationToken cancellation)
    {
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        Figure Named(Figure figure) => figure with { File = TakeName(figure.File, taken) };
        var unnamed = study.Experiments.SelectMany(experiment => FigureChoice.Of(experiment, styles, cancellation));
        Figure[] figures = [.. unnamed.Select(Named)];
        var overview = new StudyOverview(study, styles, Named);
        SaveFigures(study.Folder, [.. figures, .. overview.Panels.Select(panel => panel.Figure)]);
        return new DrawnStudy(study, overview, figures);
    }

    internal static void SaveFigures(string folder, IReadOnlyList<Figure> figures)
    {
        var taken = figures.Select(figure => figure.File).ToHashSet(StringComparer.OrdinalIgnoreCase);
        string place = Directory.CreateDirectory(Path.Combine(folder, Figure.Folder)).FullName;
        foreach (var figure in figures)
            AtomicFile.Write(Path.Combine(place, figure.File), Svg.AsFile(figure.Svg));

        // A figure that an earlier report drew, and this one does not, would pass for a current one.
        bool IsStale(string path) => !taken.Contains(Path.GetFileName(path)) && Svg.IsOurs(path);
        foreach (string old in Directory.EnumerateFiles(place, "*.svg").Where(IsStale))
            File.Delete(old);
    }

    /// <summary>A safe file name that no other figure has.</summary>
    private static string TakeName(string wanted, HashSet<string> taken)
    {
        var safe = wanted.Take(100).Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_' ? letter : '-');
        string stem = string.Concat(safe).TrimStart('-');
        string name = $"{stem}.svg";
        for (int number = 2; !taken.Add(name); number++)
            name = $"{stem}-{number}.svg";
        return name;
    }
}
