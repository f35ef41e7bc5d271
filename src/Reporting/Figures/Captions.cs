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
            FigureKind.Errors => $"The relative error in the {data.Subject}",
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
        if (spec.Kind == FigureKind.HeatMap)
            return " In percent; where several values share a cell, the worst.";
        if (
            spec.Kind == FigureKind.Distribution
            && data.Rows.Any(row => row.IsOwnReference && data.Methods.Contains(row.Method))
        )
            return " Values for which a method is its own reference are left out.";
        bool canHaveBars = spec.Kind == FigureKind.Errors || (spec.Kind == FigureKind.Values && spec.X.Length > 0);
        return canHaveBars && data.Rows.Any(row => row.ReferenceHalfWidth > 0) ? " Bars are confidence intervals." : "";
    }
}
