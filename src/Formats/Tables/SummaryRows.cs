namespace Sojourn.Formats;

/// <summary>The labels that people and spreadsheets give to a row that sums up those above it.</summary>
internal static class SummaryRows
{
    private static readonly string[] Totals =
    [
        .. "total totals subtotal grandtotal sum summe gesamt gesamtergebnis totale totaal somme suma".Split(' '),
        .. "итог итого всего сумма 合計 総計 集計 合计 总计 總計 汇总 합계 총계".Split(' '),
    ];

    private static readonly string[] Means =
    [
        .. "mean average avg mittelwert durchschnitt moyenne promedio среднее 平均 平均値 平均值 평균".Split(' '),
    ];

    public static IEnumerable<string> Labels => Totals.Concat(Means);

    public static bool IsTotal(string label) => Totals.Contains(Fields.Fold(label.TrimEnd(':')));

    public static bool IsMean(string label) => Means.Contains(Fields.Fold(label.TrimEnd(':')));
}
