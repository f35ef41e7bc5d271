namespace Sojourn.Formats;

/// <summary>The keys of a model file.</summary>
internal static class ModelKeys
{
    public const int Version = 1;

    public static readonly string[] Top =
    [
        "stations",
        "classes",
        "junctions",
        "regions",
        "schedule",
        "name",
        "parameters",
        "population_limit",
        "when_limit_reached",
        "version",
        "$schema",
    ];

    public static readonly string[] Station =
    [
        "service",
        "servers",
        "capacity",
        "when_full",
        "class_capacity",
        "class_when_full",
        "blocked_keeps_place",
        "discipline",
        "priority_first",
        "weights",
        "halts_below",
        "speed",
        "server_speeds",
        "when_shift_ends",
        "breakdowns",
        "patience",
        "balking",
    ];

    public static readonly string[] Class =
    [
        "population",
        "arrivals",
        "route",
        "routing",
        "visits",
        "service",
        "reference",
        "priority",
        "weight",
        "batch",
        "initial",
        "patience",
        "balking",
    ];

    public static readonly string[] Schedule = ["periods", "repeat"];

    public static readonly string[] Breakdowns = ["up", "down", "fails_when", "after_repair"];

    public static readonly string[] Split = ["fork", "sample", "shuffle"];

    public static readonly string[] Branch = ["to", "probability", "tasks", "class"];

    public static readonly string[] Count = ["sizes", "probabilities"];

    /// <summary>The keys of each kind of junction, by the key that tells the kind.</summary>
    public static readonly OrderedDictionary<string, string[]> Junctions = new()
    {
        ["choose"] = ["choose", "among", "sample", "memory", "weights", "watch", "probabilities"],
        ["fork"] = [.. Split, "limit", "for_class"],
        ["join"] = ["join", "for_class"],
        ["switch"] = ["switch"],
        ["sink"] = ["sink"],
        ["waypoint"] = ["waypoint"],
    };

    public static readonly string[] Region =
    [
        "stations",
        "limit",
        "class_limits",
        "weights",
        "other_limits",
        "when_full",
        "class_when_full",
        "admission",
    ];

    public static readonly string[] WeightedLimit = ["limit", "weights"];

    public static readonly OrderedDictionary<string, string[]> Distributions = new()
    {
        ["exponential"] = ["type", "rate", "mean"],
        ["deterministic"] = ["type", "value"],
        ["uniform"] = ["type", "min", "max"],
        ["triangular"] = ["type", "min", "mode", "max"],
        ["erlang"] = ["type", "phases", "mean", "phase_rate"],
        ["gamma"] = ["type", "mean", "scv"],
        ["hyperexponential"] = ["type", "probabilities", "means", "rates", "mean", "scv"],
        ["lognormal"] = ["type", "mean", "scv"],
        ["weibull"] = ["type", "mean", "scv"],
        ["pareto"] = ["type", "shape", "minimum"],
        ["normal"] = ["type", "mean", "standard_deviation"],
        ["coxian"] = ["type", "rates", "exit_probabilities"],
        ["phase_type"] = ["type", "start", "generator"],
        ["sum"] = ["type", "parts"],
        ["mixture"] = ["type", "probabilities", "parts"],
        ["empirical"] = ["type", "values", "file", "column", "time_unit"],
        ["trace"] = ["type", "values", "file", "column", "timestamps", "time_unit"],
        ["map"] = ["type", "d0", "d1"],
        ["mmpp"] = ["type", "rates", "switching"],
        ["saturated"] = ["type"],
    };

    /// <summary>Refuses a file of a later format before its keys can be misread.</summary>
    public static void CheckVersion(Node root)
    {
        if ((root as Mapping)?.Find("version") is not var (key, value))
            return;
        if (value is Scalar typed && Expression.IsNumber(typed.Text, out double version) && version == Version)
            return;
        throw key.Refuse(
            $"is {value}, and this release reads version {Version}; a later version needs a later release"
        );
    }
}
