namespace Sojourn.Formats;

/// <summary>Reads which figures a JSIM model asks for. Those that we do not have change no answer, and are passed over.</summary>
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
        string type = Fields.Fold(measure["type"] ?? ""),
            station = measure["referenceNode"] ?? "",
            name = measure["referenceUserClass"] ?? "";
        bool ofNetwork = type.StartsWith("system", StringComparison.Ordinal);
        var customers = model.Classes.Where(known => name.Length == 0 || known.Name == name);
        return
            Metrics.TryGetValue(ofNetwork ? type["system".Length..] : type, out string? metric)
            && customers.Any(known => ofNetwork || known.Service.ContainsKey(station))
            ? new Tree
            {
                { "station", ofNetwork ? null : station },
                { "class", name.Length > 0 ? name : null },
                { "metric", metric },
            }
            : null;
    }
}
