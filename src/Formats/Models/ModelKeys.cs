namespace Sojourn.Formats;

/// <summary>The keys of a model file.</summary>
internal static class ModelKeys
{
    public const int Version = 1;

    public static readonly string[] Top =
    [
        "stations",
        "classes",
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
        "discipline",
        "halts_below",
        "speed",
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
    ];

    public static readonly OrderedDictionary<string, string[]> Distributions = new()
    {
        ["exponential"] = ["type", "rate", "mean"],
        ["deterministic"] = ["type", "value"],
        ["uniform"] = ["type", "min", "max"],
        ["erlang"] = ["type", "phases", "mean", "phase_rate"],
        ["gamma"] = ["type", "mean", "scv"],
        ["hyperexponential"] = ["type", "probabilities", "means", "rates", "mean", "scv"],
        ["lognormal"] = ["type", "mean", "scv"],
        ["weibull"] = ["type", "mean", "scv"],
        ["pareto"] = ["type", "shape", "minimum"],
        ["normal"] = ["type", "mean", "standard_deviation"],
        ["coxian"] = ["type", "rates", "exit_probabilities"],
        ["sum"] = ["type", "parts"],
        ["mixture"] = ["type", "probabilities", "parts"],
        ["empirical"] = ["type", "values", "file", "column"],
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
