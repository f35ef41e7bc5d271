using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads and writes model files.</summary>
public static class ModelFile
{
    /// <summary>Reads a model from a YAML or JSON file, or from JMT's .jmva, .jsimg or .jsimw.</summary>
    /// <param name="path">The file.</param>
    /// <param name="parameters">Values that replace those of the file's parameters.</param>
    /// <exception cref="InvalidFileException">
    /// The file is not a valid model; it lists each fault and its line.
    /// </exception>
    public static Network Load(string path, IReadOnlyDictionary<string, double>? parameters = null) =>
        Load(InputFiles.At(path), Changes(parameters)).Network;

    /// <summary>Reads a model from YAML or JSON text. Files that it names are sought from the current folder.</summary>
    /// <exception cref="InvalidFileException">The text is not a valid model.</exception>
    public static Network Parse(string text, IReadOnlyDictionary<string, double>? parameters = null)
    {
        var faults = new Faults();
        var file = InputFiles.At("model");
        var root = YamlDocument.Parse(text, file.Name, faults);
        return Build(new ModelTemplate(root, file, faults), Changes(parameters), faults);
    }

    /// <summary>The model as YAML, which reads back as the same network.</summary>
    public static string ToYaml(Network network) => ModelTree.Of(network).ToYaml();

    /// <summary>The same as JSON.</summary>
    public static string ToJson(Network network) => ModelTree.Of(network).ToJson();

    internal static (Network Network, JmtModel? Imported) Load(
        InputFile file,
        IEnumerable<KeyValuePair<string, Node>> changes
    )
    {
        var faults = new Faults();
        var template = ModelTemplate.Read(file, faults);
        return (Build(template, changes, faults), template.Imported);
    }

    private static Network Build(ModelTemplate template, IEnumerable<KeyValuePair<string, Node>> changes, Faults faults)
    {
        var network = template.Build(changes, faults);
        faults.ThrowIfAny();
        return network!;
    }

    private static IEnumerable<KeyValuePair<string, Node>> Changes(IReadOnlyDictionary<string, double>? parameters) =>
        parameters?.Select(parameter => Change(parameter.Key, parameter.Value)) ?? [];

    private static KeyValuePair<string, Node> Change(string name, double value) =>
        new(name, new Scalar("parameters", 0, name, Cells.Number(value)));
}
