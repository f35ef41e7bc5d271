namespace Sojourn.Validation;

/// <summary>The keys of an experiment file.</summary>
internal static class ExperimentKeys
{
    public static readonly string[] Top =
    [
        "model",
        "title",
        "description",
        "source",
        "models",
        "vary",
        "cases",
        "sample",
        "random",
        "where",
        "methods",
        "reference",
        "measures",
        "simulation",
        "state_limit",
        "group_by",
        "limits",
        "claims",
        "published",
        "fits",
        "figures",
        "headline",
        "quick",
        "version",
        "$schema",
    ];

    public static readonly string[] GridRange = ["from", "to", "steps", "scale"];
    public static readonly string[] SampleRange = ["from", "to", "scale"];
    public static readonly string[] Sample = ["count", "seed", "ranges"];
    public static readonly string[] Random = ["family", .. Sample];
    public static readonly string[] Method = ["name", "formula", "predictions", "column", "command", "time_limit"];
    public static readonly string[] Selector = ["metric", "station", "class", "state"];
    public static readonly string[] Measure = [.. Selector, "period", "name", "methods"];
    public static readonly string[] Simulation =
    [
        "precision",
        "confidence",
        "completions",
        "budget",
        "seed",
        "control_variates",
        "engine",
        "duration",
        "warm_up",
    ];
    public static readonly string[] Quick = ["every", "precision", "state_limit"];
    public static readonly string[] Limit =
    [
        "max_relative_error",
        "mean_relative_error",
        "max_absolute_deviation",
        "mean_absolute_deviation",
        "min_coverage",
        "max_failures",
        "metric",
    ];
    public static readonly string[] Quantity =
    [
        "method",
        .. Selector,
        "period",
        "where",
        "of",
        "along",
        "differences",
        "take",
        "coefficient",
    ];
    public static readonly string[] Claim =
    [
        "claim",
        "at_most",
        "at_least",
        "about",
        "within",
        "let",
        "untested",
        "basis",
        .. Quantity,
    ];
    public static readonly string[] Published = ["file", "tolerances", "unavailable"];
    public static readonly string[] Tolerance =
    [
        "reason",
        "table",
        "method",
        "metric",
        "take",
        "absolute",
        "relative",
        "last_digits",
    ];
    public static readonly string[] Fit = ["name", "x", "y", "curve", "start", "per", "on", "residuals"];
    public static readonly string[] Figure =
    [
        "name",
        "title",
        "kind",
        "x",
        "y",
        "series",
        "methods",
        .. Selector,
        "where",
        "bound",
        "log_x",
        "log_y",
        "x_label",
        "y_label",
        "fit",
    ];
}
