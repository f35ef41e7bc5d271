using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>A model file whose parameters are left open, for <see cref="Sweep"/> to vary.</summary>
public sealed class ParametricModel
{
    private readonly ModelTemplate template;
    private readonly KeyValuePair<string, Node>[] fixedValues;
    private readonly string file;

    private ParametricModel(ModelTemplate template, string file, KeyValuePair<string, Node>[] fixedValues) =>
        (this.template, this.file, this.fixedValues) = (template, file, fixedValues);

    internal JmtModel? Imported => template.Imported;

    /// <summary>
    /// Reads a model as <see cref="ModelFile.Load(string, IReadOnlyDictionary{string, double})"/> does.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="parameters">Values for parameters that are not varied.</param>
    /// <exception cref="InvalidFileException">The file cannot be read as a model.</exception>
    public static ParametricModel Load(string path, IReadOnlyDictionary<string, double>? parameters = null) =>
        Read(path, [.. parameters?.Select(given => Change(given.Key, Cells.Number(given.Value))) ?? []]);

    internal static ParametricModel Read(string path, KeyValuePair<string, Node>[] changes)
    {
        var faults = new Faults();
        var template = ModelTemplate.Read(InputFiles.At(path), faults);
        faults.ThrowIfAny();
        return new(template, path, changes);
    }

    /// <summary>The model's own spelling of a parameter that is to be varied.</summary>
    internal string NameOf(string typed)
    {
        var names = template.ParameterNames;
        if (names.Find(typed) is not string name)
            throw new SojournException(
                $"{file} has no parameter {Faults.Quote(typed)}{Spelling.Hint(typed, names.All)}"
            );
        return fixedValues.Any(change => names.Find(change.Key) == name)
            ? throw new SojournException($"{name} is both set and varied; keep one")
            : name;
    }

    /// <exception cref="InvalidFileException">The model is not valid with these values.</exception>
    internal Network With(IEnumerable<(string Parameter, string Value)> values)
    {
        var faults = new Faults();
        var changes = values.Select(given => Change(given.Parameter, given.Value));
        var network = template.Build([.. fixedValues, .. changes], faults);
        faults.ThrowIfAny();
        return network!;
    }

    /// <summary>The same, but null where the model is not valid.</summary>
    internal Network? IfValid(IEnumerable<(string Parameter, string Value)> values) =>
        new Faults().Try(() => With(values));

    private static KeyValuePair<string, Node> Change(string name, string value) =>
        new(name, new Scalar("parameters", 0, name, value));
}
