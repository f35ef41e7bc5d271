using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Makes the network of each case.</summary>
internal interface IModelSource
{
    /// <summary>The parameters that a design may set.</summary>
    IEnumerable<string> Parameters { get; }

    /// <summary>The value that a parameter has where a case leaves it out, if that is one plain value.</summary>
    Setting? Default(string parameter) => null;

    /// <summary>The network; null after a fault.</summary>
    Network? Build(Case point, Faults faults);

    /// <summary>The numeric parameters of the case's model, those that the design leaves alone included.</summary>
    Tree Numbers(Case point);
}

/// <summary>One model file.</summary>
internal sealed class OneModel(ModelTemplate template, IReadOnlyList<KeyValuePair<string, Node>> overrides)
    : IModelSource
{
    public IEnumerable<string> Parameters => template.ParameterNames.All;

    public Setting? Default(string parameter) =>
        (
            overrides.LastOrDefault(given => template.ParameterNames.Find(given.Key) == parameter).Value
            ?? template.ValueOf(parameter)
        )
            is Scalar { IsEmpty: false } value
            ? Setting.Read(value, new Scope(new Faults()))
            : null;

    public Network? Build(Case point, Faults faults) => template.Build(Changes(point), faults);

    public Tree Numbers(Case point) => template.NumericParameters(Changes(point));

    private IEnumerable<KeyValuePair<string, Node>> Changes(Case point) =>
        overrides.Concat(point.Nodes).Where(change => template.ParameterNames.Find(change.Key) is not null);
}

/// <summary>Several models, of which the parameter <c>model</c> picks one.</summary>
internal sealed class NamedModels(IReadOnlyList<(Scalar Name, OneModel Model)> models) : IModelSource
{
    private readonly Names names = new(models.Select(model => model.Name.Text));

    public IReadOnlyList<Setting> Choices { get; } = [.. models.Select(model => new Setting(model.Name, null))];

    public IEnumerable<string> Parameters =>
        models.SelectMany(model => model.Model.Parameters).Prepend(Case.ModelParameter).Distinct();

    public Network? Build(Case point, Faults faults)
    {
        if (Pick(point) is { } model)
            return model.Build(point, faults);
        var typed = point.Settings.GetValueOrDefault(Case.ModelParameter)?.Node;
        faults.Add(
            typed ?? models[0].Name,
            typed is null
                ? "the case does not say which model it uses"
                : $"unknown model {typed}{Spelling.Hint(typed.Text, names.All)}"
        );
        return null;
    }

    public Tree Numbers(Case point) => Pick(point)!.Numbers(point);

    private OneModel? Pick(Case point) =>
        point.Settings.TryGetValue(Case.ModelParameter, out var chosen) && names.Find(chosen.Text) is string name
            ? models.First(model => model.Name.Text == name).Model
            : null;
}
