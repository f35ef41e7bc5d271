using Sojourn.Reporting;
using Sojourn.Validation;

namespace Sojourn.Tests;

/// <summary>The tables of the manual that come from results/atlas.</summary>
internal static class AtlasHeadlines
{
    private static IEnumerable<IGrouping<(string, string), AtlasRanking>> Rankings =>
        StoredFamily
            .In(Path.Combine(Sandbox.Repository, "results", "atlas"))
            .SelectMany(family => family.Rankings)
            .GroupBy(line => (line.Family, line.Measure));

    public static string Leaders() =>
        "| family: measure | cases | method | answered | own reference | mean | 95th | worst |\n"
        + "|---|--:|---|--:|--:|--:|--:|--:|\n"
        + string.Concat(Rankings.SelectMany(ranking => ranking.Take(3).Select(Leader)));

    /// <summary>For each family's main ranking, auto beside the best other method.</summary>
    public static string InBrief() =>
        "| family: measure | cases | `auto`: mean / worst | best other method: mean / worst |\n|---|--:|--:|---|\n"
        + string.Concat(Rankings.DistinctBy(ranking => ranking.First().Family).Where(IsDrawn).Select(Brief));

    private static bool IsDrawn(IEnumerable<AtlasRanking> ranking) => ranking.First().Family != "published";

    private static string Leader(AtlasRanking line, int place) =>
        Row(
            place == 0 ? $"{line.Family}: {line.Measure}" : "",
            place == 0 ? $"{line.Cases}" : "",
            $"`{line.Method}`",
            $"{line.Answered} of {line.Figures}",
            $"{line.OwnReference}",
            AtlasTables.Percent(line.MeanError),
            AtlasTables.Percent(line.P95Error),
            AtlasTables.Percent(line.WorstError)
        );

    private static string Brief(IEnumerable<AtlasRanking> ranking)
    {
        var first = ranking.First();
        var auto = ranking.FirstOrDefault(line => line.Method == "auto");
        var other = ranking.FirstOrDefault(line => line != auto && line.MeanError is not null);
        return Row(
            $"{first.Family}: {first.Measure}",
            $"{first.Cases}",
            auto is null ? "no answer" : Errors(auto),
            other is null ? "" : $"`{other.Method}` {Errors(other)}"
        );
    }

    private static string Errors(AtlasRanking line)
    {
        string share = line.Answered < line.Figures ? $" (answers {line.Answered} of {line.Figures})" : "";
        string errors = $"{AtlasTables.Percent(line.MeanError)} / {AtlasTables.Percent(line.WorstError)}";
        return (line.MeanError is null ? "its own reference" : errors) + share;
    }

    private static string Row(params string[] cells) => $"| {string.Join(" | ", cells)} |\n";
}
