using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>A JMT model in our terms. A count or a time may be arithmetic over its what-if parameter.</summary>
internal sealed class JmtModel(InputFile file)
{
    public List<JmtStation> Stations { get; } = [];

    public OrderedDictionary<string, JmtPart> Junctions { get; } = [];

    /// <summary>By their names in the file, which a node may have too.</summary>
    public OrderedDictionary<string, JmtPart> Regions { get; } = [];

    public List<JmtClass> Classes { get; } = [];

    public double? PopulationLimit { get; set; }

    public bool DropsAtLimit { get; set; }

    /// <summary>Whether JMT simulates this kind of file, or else solves it.</summary>
    public bool IsSimulated { get; set; }

    public WhatIf? WhatIf { get; set; }

    /// <summary>The measures that the file asks for, as an experiment's keys.</summary>
    public List<Tree> Measures { get; } = [];

    /// <summary>Those metrics of <see cref="Measures"/> that a solution has only on request.</summary>
    public IEnumerable<MetricName> RequestedMetrics =>
        Measures.Select(measure => MetricName.Parse($"{measure["metric"]}")).Where(name => name.Metric.IsOnRequest());

    /// <summary>Where our figures will differ from JMT's, or something was left out.</summary>
    public List<string> Notes { get; } = [];

    public InputFile File => file;

    public string Title => file.Stem;

    public bool HasPlace(string name) =>
        Junctions.ContainsKey(name) || Stations.Exists(station => station.Name == name);

    /// <summary>The model in the shape of a model file.</summary>
    public Tree ToTree() => new JmtTree(this).Root;

    /// <summary>The same as if read from YAML, with the lines of the XML, so that the usual checks apply.</summary>
    public Node ToNode()
    {
        var tree = new JmtTree(this);
        return new TreeNodes(file.Name, tree.Lines).Of(tree.Root);
    }
}
