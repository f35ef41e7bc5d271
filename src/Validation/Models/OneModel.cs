using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>One model file.</summary>
internal sealed class OneModel(ModelTemplate template, IReadOnlyList<KeyValuePair<string, Node>> overrides)
    : IModelSource
{
    public IEnumerable<string> Parameters => template.ParameterNames.All;

    public Setting? Default(string parameter)
    {
        // A design may set the seed, which the model need not have.
        if (template.ParameterNames.Find(parameter) is null)
            return null;
        var overridden = overrides.LastOrDefault(given => template.ParameterNames.Find(given.Key) == parameter).Value;
        var node = overridden ?? template.ValueOf(parameter);
        return node is Scalar { IsEmpty: false } value ? Setting.Read(value, new Scope(new Faults())) : null;
    }

    public Network? Build(Case point, Faults faults) => template.Build(Changes(point), faults);

    public Tree Numbers(Case point) => template.NumericParameters(Changes(point));

    private IEnumerable<KeyValuePair<string, Node>> Changes(Case point) =>
        overrides.Concat(point.Nodes).Where(change => template.ParameterNames.Find(change.Key) is not null);
}
