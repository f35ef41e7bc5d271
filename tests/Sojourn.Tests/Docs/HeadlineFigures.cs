using Sojourn.Formats;
using Sojourn.Reporting;
using Sojourn.Validation;

namespace Sojourn.Tests;

/// <summary>The manual's tables of findings, made from the files in results/.</summary>
internal static class HeadlineFigures
{
    private static readonly Paper[] Papers =
    [
        new("desruelle", "Desruelle", "a general server and a delay: the wait", "desruelle-measured"),
        new("maddah-el-taha", "Maddah and El-Taha", "machine repair with spares: the wait", "maddah-el-taha"),
        new("suri-sahu-vernon", "Suri, Sahu and Vernon", "multi-server stations: throughput", "ms-amva"),
        new("lee-pollock", "Lee and Pollock", "blocking: a probability, absolute", "lee-pollock"),
        new("rhee-perros", "Rhee and Perros", "a line under a population limit: the wait", "rhee-perros"),
    ];

    /// <summary>The ranges searched, and the folders of results/stress for the paper's method and for ours.</summary>
    private static readonly (string Ranges, string Papers, string Ours)[] Searches =
    [
        ("Desruelle's loops: the wait", "desruelle", "gamma-loop"),
        ("multi-server, one class: throughput", "ms-amva", "linearizer"),
        ("multi-server, two or three classes: throughput", "ms-amva-classes", "linearizer-classes"),
        ("blocking: a probability, absolute", "lee-pollock", "overlapping-clusters"),
        ("the token line: the wait", "rhee-perros", "periodic-lindley"),
    ];

    private static readonly Dictionary<string, StoredStudy> Studies = Papers.ToDictionary(
        paper => paper.Folder,
        paper => new StoredStudy(Path.Combine(Results, paper.Folder), paper.Folder, CancellationToken.None)
    );

    private static string Results => Path.Combine(Sandbox.Repository, "results");

    public static string Errors() =>
        Table(
            ["paper", "network", "its method, on all values", "like for like: values", "its method", "`auto`"],
            2,
            Papers.Where(paper => Headline(paper, "auto") is not null).Select(ErrorsOf)
        );

    public static string ClaimsInAll() =>
        Table(["tested", "hold", "fail", "inconclusive"], 1, ClaimRows(Studies.Values));

    public static string ClaimsByPaper() =>
        Table(
            ["paper", "tested", "hold", "fail", "inconclusive"],
            2,
            Papers.SelectMany(paper => ClaimRows([Studies[paper.Folder]]).Select(row => row.Prepend(paper.Name)))
        );

    public static string PrintedInAll()
    {
        string[] counts = [.. PrintedCounts(Studies.Values.SelectMany(study => study.Published))];
        return $"Of the papers' printed values, {counts[0]} recompute and {counts[1]} do not.\n";
    }

    public static string PrintedByPaper() =>
        Table(
            ["paper", "printed values reproduced", "differ", "unavailable"],
            1,
            Papers.Select(paper => PrintedCounts(Studies[paper.Folder].Published).Prepend(paper.Name))
        );

    public static string LikeForLike()
    {
        List<string[]> rows = [];
        foreach (var paper in Papers)
        {
            var withAuto = Studies[paper.Folder].Experiments.Where(part => part.Headline.Contains("auto"));
            var rivals = ErrorSummary.Rivals(withAuto.SelectMany(part => part.Summaries));
            foreach (var line in rivals)
            {
                var shared = line.LikeForLike();
                string values = $"{shared.Count} of {line.Count}";
                rows.Add([$"{paper.Folder}/{line.Experiment}", $"`{line.Method}`", values, MeanAndWorst(shared)]);
            }
        }

        return Table(["experiment", "method", "values", "mean / worst"], 2, rows);
    }

    public static string WorstCases() =>
        Table(
            ["ranges searched", "the paper's method", "worst", "cases", "ours", "worst", "cases"],
            1,
            Searches.Select(search => WorstOf(search.Papers).Concat(WorstOf(search.Ours)).Prepend(search.Ranges))
        );

    private static ErrorSummary? Headline(Paper paper, string method) =>
        Studies[paper.Folder].Headline.SingleOrDefault(line => line.Method == method);

    private static string[] ErrorsOf(Paper paper)
    {
        var (its, auto) = (Headline(paper, paper.Method)!, Headline(paper, "auto")!);
        var (itsShare, autosShare) = (its.LikeForLike(), auto.LikeForLike());
        string shared = $"{autosShare.Count} of {auto.Count}";
        return [paper.Name, paper.Network, MeanAndWorst(its), shared, MeanAndWorst(itsShare), MeanAndWorst(autosShare)];
    }

    private static string Rounded(double deviation) => Digits.Significant(deviation, 2);

    private static string MeanAndWorst(ErrorSummary line)
    {
        if (line.Count == 0)
            return "none left";
        return new Measure(line.Metric).IsProbability
            ? $"{Rounded(line.MeanAbsoluteDeviation)} / {Rounded(line.MaxAbsoluteDeviation)}"
            : $"{line.Percent(line.MeanRelativeError)} / {line.Percent(line.MaxRelativeError)}";
    }

    private static IEnumerable<IEnumerable<string>> ClaimRows(IEnumerable<StoredStudy> studies)
    {
        var claims = studies.SelectMany(study => study.Claims).Select(entry => entry.Claim);
        return ClaimBases
            .Apart(claims, claim => Keyword.Parse<ClaimBasis>(claim["basis"]))
            .Select(alike => Counts(alike, "holds", "fails", "inconclusive").Prepend(alike.Key));
    }

    private static IEnumerable<string> PrintedCounts(IEnumerable<StoredRow> values) =>
        Counts(values, "reproduced", "differs", "unavailable");

    private static IEnumerable<string> Counts(IEnumerable<StoredRow> rows, params string[] verdicts) =>
        verdicts.Select(verdict => $"{rows.Count(row => row["verdict"] == verdict)}");

    private static string[] WorstOf(string search)
    {
        string folder = Path.Combine(Results, "stress", search);
        ErrorRow[] finalists = [.. ErrorTable.Read(Path.Combine(folder, ErrorTable.FileName))];
        bool absolute = finalists[0].Measure.IsProbability;
        var worst = finalists.MaxBy(row => Math.Abs(absolute ? row.Deviation : row.RelativeError))!;
        string error = absolute
            ? Rounded(Math.Abs(worst.Deviation))
            : Digits.Percent(worst.RelativeError, worst.Noise / Math.Abs(worst.ReferenceValue), signed: true);
        int tried = File.ReadLines(Path.Combine(folder, Stress.SearchTable)).Count() - 1;
        return [$"`{worst.Method}`", $"[{error}](../results/stress/{search}/{Stress.WorstModel})", $"{tried}"];
    }

    private static string Table(string[] header, int textColumns, IEnumerable<IEnumerable<string>> rows)
    {
        static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |\n";
        var alignment = header.Select((_, column) => column < textColumns ? "---" : "--:");
        return $"{Line(header)}|{string.Join('|', alignment)}|\n{string.Concat(rows.Select(Line))}";
    }

    private sealed record Paper(string Folder, string Name, string Network, string Method);
}
