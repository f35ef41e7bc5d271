using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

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
        if (point.Settings.GetValueOrDefault(Case.ModelParameter)?.Node is { } typed)
            faults.Add(typed, $"unknown model {typed}{Spelling.Hint(typed.Text, names.All)}");
        else
            faults.Add(models[0].Name, "the case does not say which model it uses");
        return null;
    }

    public Tree Numbers(Case point) => Pick(point)!.Numbers(point);

    private OneModel? Pick(Case point) =>
        point.Settings.TryGetValue(Case.ModelParameter, out var chosen) && names.Find(chosen.Text) is string name
            ? models.First(model => model.Name.Text == name).Model
            : null;
}
