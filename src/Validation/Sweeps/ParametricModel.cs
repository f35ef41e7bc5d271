using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>A model file whose parameters are left open, for a sweep or a search to vary.</summary>
public sealed class ParametricModel
{
    private readonly ModelTemplate template;
    private readonly KeyValuePair<string, Node>[] fixedValues;
    private readonly string file;

    private ParametricModel(ModelTemplate template, string file, KeyValuePair<string, Node>[] fixedValues) =>
        (this.template, this.file, this.fixedValues) = (template, file, fixedValues);

    internal JmtModel? Imported => template.Imported;

    /// <summary>The periods of its schedule; empty if it has none.</summary>
    internal IReadOnlyList<PeriodRow> Periods => field ??= template.Periods(fixedValues);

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
    internal Network With(IEnumerable<(string Parameter, string Value)> values) =>
        Build(values.Select(given => Change(given.Parameter, given.Value)), byPeriod: null);

    /// <summary>The same, but null where the model is not valid.</summary>
    internal Network? IfValid(IEnumerable<(string Parameter, string Value)> values) =>
        new Faults().Try(() => With(values));

    /// <summary>The model with a value of a parameter for each period of its schedule.</summary>
    internal Network ByPeriod(string parameter, double[] values) => Build([], new PeriodSetting(parameter, values));

    /// <summary>
    /// A refusal of a request, unless the model has a fault of its own, which is then the likelier cause.
    /// </summary>
    internal SojournException Refusal(string message)
    {
        With([]);
        return new SojournException(message);
    }

    internal bool PeriodsSet(string parameter) => Periods is [var first, ..] && first.Values.ContainsKey(parameter);

    /// <summary>The model's own value of a parameter, if that is a number.</summary>
    internal double? ValueOf(string parameter) => template.NumericParameters(fixedValues)[parameter] as double?;

    private Network Build(IEnumerable<KeyValuePair<string, Node>> changes, PeriodSetting? byPeriod)
    {
        var faults = new Faults();
        var network = template.Build([.. fixedValues, .. changes], faults, byPeriod);
        faults.ThrowIfAny();
        return network!;
    }

    private static KeyValuePair<string, Node> Change(string name, string value) =>
        new(name, new Scalar("parameters", 0, name, value));
}
