using System.Xml.Linq;
using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>The figures that were written, and the files that stood in the way of others.</summary>
internal sealed record SweepFiles(IReadOnlyList<string> Figures, IReadOnlyList<string> NotOurs);

/// <summary>Writes a sweep's table and figures. It replaces only what an earlier sweep wrote.</summary>
internal sealed class SweepFolder
{
    private const string Prefix = "sweep-";
    private const int LongestStem = 80;

    /// <summary>A figure holds its file's name, so a copy that the user keeps under another is left alone.</summary>
    private const string OwnName = "data-file";

    private readonly string folder;

    /// <summary>Checks the folder, so that no work is done that could not be kept.</summary>
    public SweepFolder(string folder)
    {
        this.folder = folder;
        if (folder.Length == 0 || File.Exists(folder))
            throw new SojournException($"--out needs a folder, and {Faults.Quote(folder)} is not one");
        if (Path.Exists(TablePath) && !IsOurTable(TablePath))
            throw new SojournException($"{TablePath} is not a sweep's table; move it, or choose another folder");
        new AtomicFile(TablePath).Dispose();
    }

    public string TablePath => Path.Combine(folder, "sweep.csv");

    public SweepFiles Write(SweepResult sweep, Measure[] named)
    {
        AtomicFile.Write(TablePath, sweep.ToCsv());
        List<string> written = [];
        List<string> notOurs = [];
        foreach (var (title, chart) in new SweepCharts(sweep).All(named))
        {
            string path = FreePath(title, written);
            bool isFree = !Path.Exists(path) || IsOurFigure(path);
            if (isFree)
                Draw(path, title, chart);
            (isFree ? written : notOurs).Add(path);
        }

        // A figure of an earlier sweep would pass for one of this table.
        foreach (string stale in Directory.GetFiles(folder, $"{Prefix}*.svg").Except(written).Where(IsOurFigure))
            File.Delete(stale);
        return new SweepFiles(written, notOurs);
    }

    private static void Draw(string path, string title, Chart chart)
    {
        XElement svg = Svg.Titled(Plotter.Draw(chart), $"{title} against {chart.X.Label}");
        svg.SetAttributeValue(OwnName, Path.GetFileName(path));
        AtomicFile.Write(path, Svg.AsFile(svg));
    }

    private static bool IsOurTable(string path)
    {
        string? header = File.Exists(path) ? File.ReadLines(path).FirstOrDefault() : null;
        bool EndsInColumns(bool havePeriods) =>
            header?.EndsWith("," + string.Join(',', ResultTable.Header(havePeriods)), StringComparison.Ordinal) == true;
        return EndsInColumns(havePeriods: false) || EndsInColumns(havePeriods: true);
    }

    private static bool IsOurFigure(string path) =>
        File.Exists(path)
        && Svg.IsOurs(path)
        && File.ReadAllText(path).Contains($"{OwnName}=\"{Path.GetFileName(path)}\"", StringComparison.Ordinal);

    private string FreePath(string title, List<string> taken)
    {
        static char Safe(char letter) => char.IsLetterOrDigit(letter) || letter is '_' or '.' ? letter : '-';
        string stem = Path.Combine(folder, Prefix + string.Concat(title.Take(LongestStem).Select(Safe)));
        var paths = Enumerable
            .Range(1, taken.Count + 1)
            .Select(copy => copy == 1 ? $"{stem}.svg" : $"{stem}-{copy}.svg");
        return paths.First(path => !taken.Contains(path, StringComparer.OrdinalIgnoreCase));
    }
}
