namespace Sojourn.Validation;

/// <summary>experiments.csv, which describes each experiment, so that its report needs nothing but tables.</summary>
internal static class ExperimentTable
{
    public static readonly string[] Header =
    [
        "experiment",
        "title",
        "description",
        "source",
        "design",
        "headline",
        "bound",
    ];

    public static object?[] ToCells(Definition definition)
    {
        string design = definition.Design.Factors.Any(factor => factor is LatinHypercube) ? "random" : "grid";
        string headline = string.Join('|', definition.Headline);
        double? claimed = definition.Claims.Max(claim => claim.ErrorBound);
        double? bound = claimed ?? definition.Limits.Max(limit => limit.MaxRelativeError);
        return [definition.Name, definition.Title, definition.Description, definition.Source, design, headline, bound];
    }
}
