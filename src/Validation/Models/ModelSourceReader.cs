using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Reads the key of an experiment that gives its networks: one model, several, or a random family.</summary>
internal sealed class ModelSourceReader(
    Scope scope,
    InputFile file,
    IReadOnlyList<KeyValuePair<string, Node>> overrides
)
{
    private static readonly string[] Keys = ["model", "models", "random"];

    /// <summary>The source; null after a fault.</summary>
    public IModelSource? Read(Fields top)
    {
        int given = Keys.Count(key => top[key] is not null);
        if (given > 1 || (given == 0 && !top.IsBroken))
            scope.Faults.Add(top.Node, "needs exactly one of model, models and random");
        if (given != 1 || ReadGiven(top) is not { } models)
            return null;
        CheckOverrides(models);
        return models;
    }

    private IModelSource? ReadGiven(Fields top)
    {
        if (top["model"] is { } model)
            return ReadModel(model);
        if (top["models"] is { } models)
            return ReadNamedModels(models);
        return top["random"] is { } random ? ReadFamily(random) : null;
    }

    private void CheckOverrides(IModelSource models)
    {
        foreach (var (name, value) in overrides)
        {
            if (models is Family)
            {
                scope.Faults.Add(value, "a random design's parameters are set under its ranges");
            }
            else if (new Names(models.Parameters).Find(name) is null)
            {
                string hint = Spelling.Hint(name, models.Parameters);
                scope.Faults.Add(value, $"{file.Name} has no parameter {Faults.Quote(name)}{hint}");
            }
        }
    }

    private Family? ReadFamily(Node node)
    {
        var typed = scope.Fields(node, ExperimentKeys.Random).Need("family");
        return scope.Word(typed, Family.ByName.Keys) is string name ? Family.ByName[name] : null;
    }

    private NamedModels? ReadNamedModels(Node node)
    {
        var entries = scope.Entries(node, "small: small.yaml");
        if (entries.Count == 0)
            scope.Faults.Add(node, "must not be empty");
        List<(Scalar Name, OneModel Model)> models = [];
        foreach (var (name, value) in entries)
        {
            if (ReadModel(value) is { } model)
                models.Add((name, model));
        }

        return models.Count > 0 && models.Count == entries.Count ? new NamedModels(models) : null;
    }

    private OneModel? ReadModel(Node node) =>
        scope.Faults.TryAt(node, () => ReadTemplate(node)) is { } template ? new OneModel(template, overrides) : null;

    private ModelTemplate? ReadTemplate(Node node) =>
        node is Scalar { IsEmpty: false } path
            ? ModelTemplate.Read(file.Beside(path.Text), scope.Faults)
            : new ModelTemplate(node, file, scope.Faults);
}
