using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>The tables of a study's claims and printed values.</summary>
internal static class FindingTables
{
    public static ReportTable ClaimTally(IReadOnlyList<StoredStudy> studies, Func<StoredStudy, string> anchor)
    {
        List<Cell[]> rows = [];
        foreach (var study in studies)
        {
            foreach (var alike in ByBasis(study))
            {
                var claims = alike.Select(entry => entry.Claim);
                var counts = Counts(claims, ClaimVerdict.Holds, ClaimVerdict.Fails, ClaimVerdict.Inconclusive);
                rows.Add([new Cell(study.Name, Link: anchor(study)), alike.Key, .. counts]);
            }
        }

        return new ReportTable(["study", "tested", "hold", "fail", "inconclusive"], rows);
    }

    public static ReportTable PrintedTally(IReadOnlyList<StoredStudy> studies, Func<StoredStudy, string> anchor)
    {
        PrintedVerdict[] verdicts = [PrintedVerdict.Reproduced, PrintedVerdict.Differs, PrintedVerdict.Unavailable];
        Cell[] Row(StoredStudy study) =>
            [new Cell(study.Name, Link: anchor(study)), .. Counts(study.Published, verdicts)];
        var rows = studies.Where(study => study.Published.Count > 0).Select(Row);
        return new ReportTable(["study", "printed values reproduced", "differ", "unavailable"], rows);
    }

    public static IEnumerable<IGrouping<string, StoredClaim>> ByBasis(StoredStudy study) =>
        ClaimBases.Apart(study.Claims, entry => Keyword.Parse<ClaimBasis>(entry.Claim["basis"]));

    public static ReportTable Claims(IEnumerable<StoredClaim> claims, Func<string, string> anchor)
    {
        List<Cell[]> rows = [];
        foreach (var (claim, interval) in claims.OrderBy(entry => FailuresFirst(entry.Claim["verdict"])))
        {
            var text = new Cell(claim["claim"], Link: interval is { } known ? anchor(known["experiment"]) : null);
            var measured = Measured(claim.Number("measured"), interval?.Number("low"), interval?.Number("high"));
            rows.Add([new Cell(claim["verdict"], Verdict: true), text, claim["stated"], measured]);
        }

        return new ReportTable(["verdict", "claim", "stated", "measured"], rows);
    }

    public static ReportTable Printed(IEnumerable<StoredRow> values) =>
        new(
            ["verdict", "table", "case", "measure", "method", "printed", "recomputed", "note"],
            values.Select(PrintedRow)
        );

    /// <summary>The printed values that differ, a line for each table, method and explanation.</summary>
    public static ReportTable Differences(StoredStudy study)
    {
        var differing = study.Published.Where(value => value["verdict"] == "differs");
        List<Cell[]> rows = [];
        foreach (var alike in differing.GroupBy(value => (value["table"], value["method"], value["note"])))
        {
            var (table, method, note) = alike.Key;
            var worst = alike.MaxBy(RelativeGap);
            var recomputed = Cell.Rounded(worst.Number("recomputed"), 4);
            rows.Add([table, method, Cell.Count(alike.Count()), AsPrinted(worst), recomputed, note]);
        }

        return new ReportTable(
            ["table", "method", "values", "largest gap: printed", "recomputed", "explanation"],
            rows
        );
    }

    private static IEnumerable<Cell> Counts<T>(IEnumerable<StoredRow> rows, params T[] verdicts)
        where T : struct, Enum =>
        verdicts.Select(Keyword.Of).Select(verdict => Cell.Count(rows.Count(row => row["verdict"] == verdict)));

    private static int FailuresFirst(string verdict) =>
        verdict switch
        {
            "fails" => 0,
            "holds" => 2,
            _ => 1,
        };

    private static Cell[] PrintedRow(StoredRow value)
    {
        string measure = Wording.Of(value["metric"], value["state"], value["station"], value["class"]);
        measure += value["period"].Length > 0 ? $", period {value["period"]}" : "";
        int printedDigits = value["published"].TrimStart('-', '0', '.').Count(char.IsAsciiDigit);
        var recomputed = Cell.Rounded(value.Number("recomputed"), Math.Clamp(printedDigits + 1, 2, 15));
        var verdict = new Cell(value["verdict"], Verdict: true);
        return
        [
            verdict,
            value["table"],
            value["case"],
            measure,
            value["method"],
            AsPrinted(value),
            recomputed,
            value["note"],
        ];
    }

    private static Cell AsPrinted(StoredRow value) => new(value["published"], value.Number("published"));

    private static double RelativeGap(StoredRow value) =>
        Math.Abs((value.Number("recomputed") / value.Number("published")) - 1 ?? 0);

    private static Cell Measured(double? value, double? low, double? high)
    {
        if (value is not double measured)
            return "";
        if ((high - low) / 2 is not (> 1e-9 and double halfWidth))
            return Cell.Rounded(Math.Abs(measured) < 1e-12 ? 0 : measured, 3);
        string range = $"{Digits.Known(low!.Value, halfWidth)} to {Digits.Known(high!.Value, halfWidth)}";
        return new Cell($"{Digits.Known(measured, halfWidth)} ({range})", measured);
    }
}
