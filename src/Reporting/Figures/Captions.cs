using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>Says what a figure shows.</summary>
internal static class Captions
{
    public static string Of(FigureData data)
    {
        string title = data.Spec.Title.Length > 0 ? data.Spec.Title.TrimEnd('.') : UsualTitle(data);
        return $"{title}.{Remark(data)}";
    }

    private static string UsualTitle(FigureData data) =>
        data.Spec.Kind switch
        {
            FigureKind.Values => $"The {data.Subject} by each method and by the reference{Condition(data.Spec.Where)}",
            FigureKind.Errors => $"The relative error in the {data.Subject}{Condition(data.Spec.Where)}",
            FigureKind.HeatMap => $"The relative error of {data.MappedMethod} in the {data.Subject}",
            FigureKind.Distribution => $"How the errors in the {data.Subject} are spread",
            FigureKind.Fit => $"The fit {data.Spec.Fit}",
            _ => throw new ArgumentOutOfRangeException(nameof(data), data.Spec.Kind, "It has no caption."),
        };

    /// <summary>A filter such as { "load": "0.9" }, as ", where load is 0.9".</summary>
    private static string Condition(string filter)
    {
        string bare = filter.Trim('{', '}', ' ').Replace("\"", "", StringComparison.Ordinal);
        return filter.Length == 0 ? "" : ", where " + bare.Replace(": ", " is ", StringComparison.Ordinal);
    }

    private static string Remark(FigureData data)
    {
        var spec = data.Spec;
        bool showsErrors = spec.Kind is FigureKind.Errors or FigureKind.Distribution or FigureKind.HeatMap;
        bool hasOwnReference = data.Rows.Any(row => row.IsOwnReference && data.Methods.Contains(row.Method));
        bool hasNearZero = data.Rows.Any(row => row.IsNearZero && data.Methods.Contains(row.Method));
        bool isThinned = data.IsByPeriod && data.Rows.Length > ChartMaker.MaxDots / 2;
        string?[] remarks =
        [
            spec.Kind == FigureKind.HeatMap ? " In percent; where several values share a cell, the worst." : null,
            showsErrors && hasOwnReference ? " Values for which a method is its own reference are left out." : null,
            showsErrors && hasNearZero ? " Values whose reference cannot be told from 0 are left out." : null,
            isThinned ? " Where periods crowd, the highest and the lowest of each few are drawn." : null,
            Intervals(data),
        ];
        return string.Concat(remarks);
    }

    private static string? Intervals(FigureData data)
    {
        var spec = data.Spec;
        bool canHaveBars = spec.Kind == FigureKind.Errors || (spec.Kind == FigureKind.Values && spec.X.Length > 0);
        if (!canHaveBars || !data.Rows.Any(row => row.ReferenceHalfWidth > 0 || row.ValueHalfWidth > 0))
            return null;
        return data.IsOverTime ? " Bands and bars are confidence intervals." : " Bars are confidence intervals.";
    }
}
