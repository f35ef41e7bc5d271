using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>Lists the errors that were measured on one model.</summary>
internal static class ErrorTables
{
    private const int MostChecks = 300;

    public static ReportTable Ranking(ModelAnswer answer)
    {
        Cell[] RowOf(IGrouping<string, ErrorRow> rows)
        {
            var worst = rows.MaxBy(Comparison.Size)!;
            string worstError = Comparison.ErrorText(worst);
            return
            [
                rows.Key,
                Keyword.Of(answer.Comparison!.SolutionOf(rows.Key).Kind),
                new Cell(Comparison.MeanErrorText(rows), rows.Average(Comparison.Size)),
                new Cell(worstError, Comparison.Size(worst)),
                worstError == "0%" ? "" : ModelWording.Words(worst.Measure),
                Cell.Count(rows.Count()),
            ];
        }

        string[] header = ["method", "kind", "mean error", "worst error", "worst figure", "figures"];
        return new ReportTable(header, answer.Comparison?.BestFirst.Select(RowOf) ?? []);
    }

    /// <summary>What the check could not confirm comes first, and then the largest errors.</summary>
    public static ReportTable Checks(ModelAnswer answer)
    {
        static Cell[] RowOf(FigureCheck check) =>
            [
                ModelWording.Words(check.Measure),
                Cell.Rounded(check.Value, 4),
                Cell.Estimate(check.Simulated.Value, check.Simulated.HalfWidth),
                check.Status == CheckStatus.Unchecked ? "" : new Cell(BestWording.Error(check), check.RelativeError),
                Keyword.Of(check.Status),
            ];
        var checks = answer
            .Checks.Where(check => !Headlines.Repeats(answer.Network, check.Measure))
            .Where(check => check.Value != 0 || check.Simulated.Value != 0)
            .OrderBy(check => check.Status == CheckStatus.Confirmed)
            .ThenByDescending(check => Math.Abs(check.RelativeError));
        string[] header = ["figure", answer.Solution.Method, "simulated", "error", "check"];
        return new ReportTable(header, checks.Take(MostChecks).Select(RowOf));
    }
}
