namespace Sojourn.Formats;

/// <summary>
/// Reads which figures a JSIM model asks for. Those that we lack change no answer, and are passed over.
/// </summary>
internal static class JsimMeasures
{
    private static readonly Dictionary<string, string> Metrics = new()
    {
        ["numberofcustomers"] = "population",
        ["customernumber"] = "population",
        ["queuelength"] = "population",
        ["queuetime"] = "waiting_time",
        ["responsetime"] = "response_time",
        ["utilization"] = "utilization",
        ["throughput"] = "throughput",
        ["droprate"] = "loss_probability",
    };

    public static IEnumerable<Tree> Read(XmlPart sim, JmtModel model) =>
        sim.All("measure")
            .Select(measure => ReadOne(measure, model))
            .OfType<Tree>()
            .DistinctBy(measure => measure.ToYaml());

    private static Tree? ReadOne(XmlPart measure, JmtModel model)
    {
        string type = Fields.Fold(measure["type"] ?? "");
        bool ofNetwork = type.StartsWith("system", StringComparison.Ordinal);
        if (!Metrics.TryGetValue(ofNetwork ? type["system".Length..] : type, out string? metric))
            return null;
        string? station = ofNetwork ? null : measure["referenceNode"] ?? "";
        string? className = measure["referenceUserClass"] is { Length: > 0 } named ? named : null;
        var measured = model.Classes.Where(customers => className is null || customers.Name == className);
        if (!measured.Any(customers => station is null || customers.Service.ContainsKey(station)))
            return null;
        return new Tree
        {
            { "station", station },
            { "class", className },
            { "metric", metric },
        };
    }
}
