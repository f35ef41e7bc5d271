using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>The parameters that a design may set, each of which belongs to at most one factor.</summary>
internal sealed class DesignParameters(IModelSource models, Faults faults)
{
    private readonly HashSet<string> taken = [];

    public Names Known { get; } = new(models.Parameters.Append(Case.SeedParameter));

    public IReadOnlySet<string> Taken => taken;

    /// <summary>Reserves a parameter for a factor, and gives the model's spelling of it; null after a fault.</summary>
    public string? Take(Scalar key)
    {
        string? name = Known.Find(key.Text);
        if (name is null)
            faults.Add(key, $"the model has no parameter {key}{Spelling.Hint(key.Text, models.Parameters)}");
        else if (ErrorTable.IsFixedColumn(name))
            faults.Add(key, $"{key} is also a column of errors.csv; give the parameter another name");
        else if (!taken.Add(name))
            faults.Add(key, "is set twice in the design; keep one");
        else
            return name;
        return null;
    }
}
