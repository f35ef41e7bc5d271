using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>Makes the report of a folder of results from its CSV files alone.</summary>
public static class Report
{
    /// <summary>Writes report.html, and beside each errors.csv the folder figures, summary.tex and summary.md.</summary>
    /// <param name="folder">A folder that holds errors.csv, or whose subfolders do.</param>
    /// <param name="cancellation">Stops it.</param>
    /// <returns>The path of the page.</returns>
    /// <exception cref="SojournException">The folder holds no results, or cannot be written.</exception>
    public static string Write(string folder, CancellationToken cancellation = default) =>
        OutputException.Guard(folder, () =>
        {
            static bool HasResults(string place) => File.Exists(Path.Combine(place, ErrorTable.FileName));
            string[] places =
                HasResults(folder) ? [folder]
                : Directory.Exists(folder)
                    ? [.. Directory.EnumerateDirectories(folder).Where(HasResults).Order(StringComparer.Ordinal)]
                : [];
            if (places.Length == 0)
                throw new SojournException(
                    Directory.Exists(folder)
                        ? $"{folder} holds no {ErrorTable.FileName}, nor do its subfolders"
                        : $"{folder}: no such folder"
                );
            StoredStudy[] studies =
            [
                .. places.Select(place => new StoredStudy(
                    place,
                    place == folder ? "" : Path.GetFileName(place),
                    cancellation
                )),
            ];
            var figures = studies.ToDictionary(study => study, study => WriteFiles(study, cancellation));
            string page = Path.Combine(folder, "report.html");
            AtomicFile.Write(page, Page.Render(studies, figures));
            return page;
        });

    private static Figure[] WriteFiles(StoredStudy study, CancellationToken cancellation)
    {
        var tables = study
            .Experiments.Select(experiment => (experiment.Title, Table: Tables.Summary(experiment)))
            .Where(entry => entry.Table.Rows.Count > 0)
            .ToArray();
        AtomicFile.Write(
            Path.Combine(study.Folder, "summary.tex"),
            "% Needs \\usepackage{booktabs}\n"
                + string.Join('\n', tables.Select(entry => Latex.Table(entry.Title, entry.Table)))
        );
        AtomicFile.Write(
            Path.Combine(study.Folder, "summary.md"),
            string.Join('\n', tables.Select(entry => Markdown.Table(entry.Title, entry.Table)))
        );

        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        Figure[] figures =
        [
            .. study
                .Experiments.SelectMany(experiment => Figures.Of(experiment, cancellation))
                .Select(figure => figure with { File = UniqueName(figure.File, taken) }),
        ];
        string place = Directory.CreateDirectory(Path.Combine(study.Folder, Figure.Folder)).FullName;
        foreach (var figure in figures)
            AtomicFile.Write(Path.Combine(place, figure.File), Svg.AsFile(figure.Svg));

        // A figure that an earlier report drew, and this one does not, would pass for a current one.
        foreach (
            string old in Directory
                .EnumerateFiles(place, "*.svg")
                .Where(path => !taken.Contains(Path.GetFileName(path)) && Svg.IsOurs(path))
        )
            File.Delete(old);
        return figures;
    }

    private static string UniqueName(string wanted, HashSet<string> taken)
    {
        string stem = string.Concat(
                wanted.Take(100).Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_' ? letter : '-')
            )
            .TrimStart('-');
        return Enumerable
            .Range(1, int.MaxValue)
            .Select(number => $"{stem}{(number > 1 ? $"-{number}" : "")}.svg")
            .First(taken.Add);
    }
}
