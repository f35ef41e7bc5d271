using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>Totals of the sizes of relative errors, with the row of the largest.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="Sizes">Their sum.</param>
/// <param name="Noise">The sum of their half-widths.</param>
/// <param name="Worst">The first of the largest.</param>
/// <param name="NearZero">How many more rows have none, since their reference cannot be told from 0.</param>
internal readonly record struct ErrorTotals(long Count, double Sizes, double Noise, ErrorRow? Worst, long NearZero)
{
    public static ErrorTotals Of(ErrorRow row) =>
        row.HasTellingError ? new(1, row.ErrorSize, row.RelativeNoise, row, 0) : new(0, 0, 0, null, 1);

    public ErrorTotals Plus(ErrorTotals next) =>
        new(
            Count + next.Count,
            Sizes + next.Sizes,
            Noise + next.Noise,
            Worst is null || next.Worst?.ErrorSize > Worst.ErrorSize ? next.Worst : Worst,
            NearZero + next.NearZero
        );
}

/// <summary>What a report needs of all an experiment's rows, beyond its summaries.</summary>
/// <param name="groupBy">The parameter by which the summaries are grouped, if any.</param>
internal sealed class ErrorDigest(string? groupBy)
{
    private readonly Dictionary<(MetricName Metric, string Method, string Group), ErrorRow> worst = [];
    private readonly Dictionary<(MetricName Metric, string Method), ErrorTotals> totals = [];

    public void Add(ErrorRow row)
    {
        if (row.Failed || row.IsOwnReference)
            return;
        var key = (row.Measure.MetricName, row.Method);
        totals[key] = totals.GetValueOrDefault(key).Plus(ErrorTotals.Of(row));
        if (double.IsNaN(row.RelativeError))
            return;
        Offer("", row);
        if (groupBy is not null)
            Offer(Summariser.GroupOf(row, groupBy), row);
    }

    /// <summary>The row behind a summary's worst error.</summary>
    public ErrorRow? Worst(ErrorSummary line) => worst.GetValueOrDefault((line.MetricName, line.Method, line.Group));

    public ErrorTotals Totals(ErrorSummary line) => totals.GetValueOrDefault((line.MetricName, line.Method));

    private void Offer(string group, ErrorRow row)
    {
        var key = (row.Measure.MetricName, row.Method, group);
        if (!worst.TryGetValue(key, out var held) || row.ErrorSize > held.ErrorSize)
            worst[key] = row;
    }
}
