using Sojourn.Model;
using Sojourn.Reporting;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>Prints the atlas's rankings.</summary>
internal static class AtlasView
{
    public static void Print(Terminal terminal, OutputFormat format, IReadOnlyList<FamilyScores> families)
    {
        var lines = families.SelectMany(family => family.Rankings);
        if (format != OutputFormat.Table)
            ResultView.PrintData(
                terminal,
                format,
                "rankings",
                AtlasRanking.Header,
                lines.Select(line => line.ToCells())
            );
        else
            PrintTables(terminal, families);
        foreach (var family in families)
            TellGaps(terminal, family);
    }

    private static void PrintTables(Terminal terminal, IReadOnlyList<FamilyScores> families)
    {
        foreach (var family in families)
        {
            foreach (var ranking in family.Rankings.GroupBy(line => line.Measure))
            {
                terminal.Say($"{family.Family.Name}: {ranking.Key} ({AtlasTables.Extent(ranking.First())})");
                Print(terminal, AtlasTables.Ranking(ranking, family.Times.ToDictionary()));
                terminal.Say();
            }

            if (family.Printed.Count == 0)
                continue;
            var verdicts = family.Printed.CountBy(audit => audit.Verdict).OrderBy(tally => tally.Key);
            string tally = string.Join(", ", verdicts.Select(count => $"{count.Value} {Keyword.Of(count.Key)}"));
            terminal.Say($"Published values, all second-hand: {tally}");
        }
    }

    public static void Print(Terminal terminal, ReportTable ranking)
    {
        var table = new TextTable(ranking.Header, 1);
        foreach (var row in ranking.Rows)
            table.Add(row.Select(cell => cell.Text));
        table.Print(terminal);
    }

    private static void TellGaps(Terminal terminal, FamilyScores family)
    {
        string name = family.Family.Name;
        if (family.Missing > 0)
        {
            string stale = family.Stale > 0 ? $" ({family.Stale} have a stale one)" : "";
            string share = $"{family.Missing} of {family.Missing + family.Cases.Count} cases";
            terminal.Tell(
                "warning",
                $"{name}: {share} have no reference{stale}, and are left out; see: sojourn atlas references --help"
            );
        }

        if (family.Cases.Count > 0 && family.Scores.Count == 0)
            terminal.Tell("note", $"{name}: none of these methods answers any case");
        foreach (
            var silent in family
                .Scores.GroupBy(score => score.Method)
                .Where(scores => scores.All(score => score.Value is null))
        )
            terminal.Tell(
                "note",
                $"{name}: {silent.Key} answers nothing; for {silent.First().Case.Label}: {silent.First().Note}"
            );
    }
}
