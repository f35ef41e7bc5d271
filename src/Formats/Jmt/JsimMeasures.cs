namespace Sojourn.Formats;

/// <summary>
/// Reads which figures a JSIM model asks for. Those that we lack change no answer, and are named in a note.
/// </summary>
internal sealed class JsimMeasures(JsimFile file)
{
    private const string OfSystem = "system";
    private const string OfForkJoin = "forkjoin";
    private const string PerSink = "persink";

    private static readonly Dictionary<string, string> Metrics = new()
    {
        ["numberofcustomers"] = "population",
        ["customernumber"] = "population",
        ["queuelength"] = "population",
        ["queuetime"] = "waiting_time",
        ["responsetime"] = "response_time",
        ["utilization"] = "utilization",
        ["throughput"] = "throughput",
        ["residencetime"] = "residence_time",
        ["arrivalrate"] = "arrival_rate",
        ["droprate"] = "drop_rate",
    };

    /// <summary>JMT's rates of leaving unserved, which are shares of the arrivals here.</summary>
    private static readonly Dictionary<string, string> Shares = new()
    {
        ["renegingrate"] = "abandonment_probability",
        ["balkingrate"] = "balking_probability",
    };

    private readonly JmtModel model = file.Model;
    private readonly XmlPart[] asked = [.. file.Sim.All("measure")];

    /// <summary>The region that is read as the network's population limit, if any.</summary>
    public string? WholeNetwork { get; set; }

    /// <summary>Whether the network's figures are those of its one sink.</summary>
    private bool HasOneWayOut => IsOnly(JsimRole.Sink) && !model.Classes.Exists(customers => customers.IsClosed);

    public bool AsksForLineOf(string region) =>
        asked.Any(measure =>
            IsOfRegion(measure) && measure["referenceNode"] == region && TypeOf(measure) == "queuetime"
        );

    /// <summary>Keeps the routers and sinks at which customers are to be counted.</summary>
    public void MarkCounters()
    {
        foreach (var measure in asked.Where(measure => !IsOfRegion(measure)))
        {
            var node = file.Graph.Find(measure["referenceNode"]);
            if (node?.Role == JsimRole.Sink && !HasOneWayOut)
                node.Counts = true;
            else if (node?.Role == JsimRole.Passage && CountsPassing(node, measure))
                node.Counts = true;
        }
    }

    public void AddToModel()
    {
        var byKnown = asked
            .Select(measure => (Asked: measure, Ours: Read(measure)))
            .ToLookup(pair => pair.Ours.Length > 0);
        model.Measures.AddRange(byKnown[true].SelectMany(pair => pair.Ours).DistinctBy(measure => measure.ToYaml()));
        string[] lacking = [.. byKnown[false].Select(pair => Describe(pair.Asked)).Distinct()];
        if (lacking.Length > 0)
            file.Note("these measures of the file have no figure here: " + string.Join("; ", lacking));
    }

    private static bool CountsPassing(JsimNode passage, XmlPart measure) =>
        TypeOf(measure) == "arrivalrate"
        || (
            TypeOf(measure) == "throughput"
            && (!passage.ChangesClass || string.IsNullOrEmpty(measure["referenceUserClass"]))
        );

    private static string TypeOf(XmlPart measure) => Fields.Fold(measure["type"] ?? "");

    private static bool IsOfRegion(XmlPart measure) => XmlPart.Same(measure["nodeType"], "region");

    private static string Describe(XmlPart measure)
    {
        string ofClass = measure["referenceUserClass"] is { Length: > 0 } name ? $" of {name}" : "";
        string atNode = measure["referenceNode"] is { Length: > 0 } node ? $" at {node}" : "";
        return measure["type"] + ofClass + atNode;
    }

    private static Tree Of(string? place, JmtClass? customers, string metric) =>
        new()
        {
            { "station", place },
            { "class", customers?.Name },
            { "metric", metric },
        };

    private static string? MetricOf(string type)
    {
        foreach (string word in new[] { OfSystem, OfForkJoin, PerSink })
            type = type.Replace(word, "", StringComparison.Ordinal);
        return Metrics.GetValueOrDefault(type);
    }

    private bool IsOnly(JsimRole role) =>
        file.Graph.Nodes.Count(node => node.Role == role && node.Visitors.Count > 0) == 1;

    private Tree[] Read(XmlPart measure)
    {
        string className = measure["referenceUserClass"] ?? "";
        var customers = model.Classes.Find(known => known.Name == className);
        if (className.Length > 0 && customers is null)
            return [];
        string type = TypeOf(measure);
        if (type == "systempower")
        {
            file.Note("System Power is the network's throughput over its response_time");
            return [Of(null, customers, "throughput"), Of(null, null, "response_time")];
        }

        if (Shares.TryGetValue(type.Replace(OfSystem, "", StringComparison.Ordinal), out string? share))
            return OfShare(measure, customers, share);
        if (MetricOf(type) is not string metric)
            return [];
        string where = measure["referenceNode"] ?? "";
        if (type.StartsWith(OfSystem, StringComparison.Ordinal) || where.Length == 0)
            return OfNetwork(customers, metric);
        if (IsOfRegion(measure))
            return OfRegion(where, customers, metric);
        bool untilJoin = type.StartsWith(OfForkJoin, StringComparison.Ordinal);
        return file.Graph.Find(where) is { } node ? OfNode(node, customers, metric, untilJoin) : [];
    }

    private Tree[] OfShare(XmlPart measure, JmtClass? customers, string share)
    {
        string? place = TypeOf(measure).StartsWith(OfSystem, StringComparison.Ordinal)
            ? null
            : measure["referenceNode"];
        bool CanHappen(JmtClass known)
        {
            IEnumerable<string> places = share == Shares["balkingrate"] ? known.Balking.Keys : known.Patience.Keys;
            return known == (customers ?? known)
                && (place is null ? places.Any() && !known.AvoidsSinks : places.Contains(place));
        }

        if (!model.Classes.Exists(CanHappen))
            return [];
        file.Note($"{measure["type"]} is arrival_rate times {share}");
        return [Of(place, customers, "arrival_rate"), Of(place, customers, share)];
    }

    private Tree[] OfNetwork(JmtClass? customers, string metric)
    {
        bool hasArrivals = model.Classes.Exists(known => known.Arrivals.Count > 0);
        bool isOfFlow = metric is "arrival_rate" or "drop_rate";
        return metric is "throughput" or "response_time" or "population" || (isOfFlow && hasArrivals)
            ? [Of(null, customers, metric)]
            : [];
    }

    private Tree[] OfRegion(string name, JmtClass? customers, string metric)
    {
        if (name == WholeNetwork)
            return OfNetwork(customers, metric == "residence_time" ? "response_time" : metric);
        bool isKept = model.Regions.TryGetValue(name, out var region);
        return isKept && metric != "utilization" ? [Of(region!.Name, customers, metric)] : [];
    }

    private Tree[] OfNode(JsimNode node, JmtClass? customers, string metric, bool untilJoin)
    {
        if (!node.Visitors.Exists(visitor => visitor == (customers ?? visitor)))
            return [];
        if (node.Role == JsimRole.Sink && metric == "arrival_rate")
            metric = "throughput";
        if (node.Role == JsimRole.Sink && HasOneWayOut)
            return metric is "throughput" or "response_time" ? OfNetwork(customers, metric) : [];
        if (node.Role == JsimRole.Source && !model.HasPlace(node.Name))
            return metric == "throughput" && IsOnly(JsimRole.Source) ? OfNetwork(customers, "arrival_rate") : [];

        // A switch is counted before it, and JMT counts its departures after it.
        if (node.ChangesClass && customers is not null && metric != "arrival_rate")
            return [];
        return Has(node, metric, untilJoin) ? [Of(node.Name, customers, metric)] : [];
    }

    /// <summary>
    /// A fork's own figures in JMT are of its line alone, and ours are of the whole stay until the join.
    /// </summary>
    private bool Has(JsimNode node, string metric, bool untilJoin)
    {
        if (model.Stations.Exists(station => station.Name == node.Name))
            return true;
        if (!model.Junctions.ContainsKey(node.Name) || node.IsPassedThrough)
            return false;
        return metric switch
        {
            "throughput" => true,
            "response_time" => !node.IsFork || untilJoin,
            "population" or "residence_time" => node.IsFork ? untilJoin : node.IsJoin,
            _ => false,
        };
    }
}
