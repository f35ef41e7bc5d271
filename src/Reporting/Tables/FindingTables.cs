using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>The tables of a study's claims and printed values.</summary>
internal static class FindingTables
{
    public static ReportTable Tally(IReadOnlyList<StoredStudy> studies, Func<StoredStudy, string> anchor)
    {
        List<Cell[]> rows = [];
        foreach (var study in studies.Where(study => study.Claims.Count + study.Published.Count > 0))
        {
            var ofClaims = study.Claims.Select(claim => claim.Claim);
            var claims = Counts(ofClaims, ClaimVerdict.Holds, ClaimVerdict.Fails, ClaimVerdict.Inconclusive);
            var printed = Counts(
                study.Published,
                PrintedVerdict.Reproduced,
                PrintedVerdict.Differs,
                PrintedVerdict.Unavailable
            );
            rows.Add([new Cell(study.Name, Link: anchor(study)), .. claims, .. printed]);
        }

        string[] ofPrinted = ["printed values reproduced", "differ", "unavailable"];
        return new ReportTable(["study", "claims that hold", "fail", "inconclusive", .. ofPrinted], rows);
    }

    public static ReportTable Claims(StoredStudy study, Func<string, string> anchor)
    {
        List<Cell[]> rows = [];
        foreach (var (claim, interval) in study.Claims.OrderBy(entry => FailuresFirst(entry.Claim["verdict"])))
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
