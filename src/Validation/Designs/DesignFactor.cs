namespace Sojourn.Validation;

/// <summary>One part of a design. The cases are all combinations of its factors' levels.</summary>
internal abstract class DesignFactor
{
    public abstract IReadOnlyList<string> Parameters { get; }

    public abstract long Count { get; }

    /// <summary>Sets this factor's parameters to one of its levels.</summary>
    public abstract void Set(long level, OrderedDictionary<string, Setting> settings);

    /// <summary>The name that the user gave a level, if any.</summary>
    public virtual string? Label(long level) => null;
}

/// <summary>One parameter of a grid.</summary>
internal sealed class GridFactor(string name, ValueRange range, long count) : DesignFactor
{
    public override IReadOnlyList<string> Parameters { get; } = [name];

    public override long Count => count;

    public ValueRange Range => range;

    public override void Set(long level, OrderedDictionary<string, Setting> settings) =>
        settings[name] = range.Step(level, count);
}

/// <summary>Cases given one by one. A case may leave a parameter at the model's own value.</summary>
internal sealed class ListedCases(IReadOnlyList<string> names, IReadOnlyList<(string? Label, Setting?[] Values)> rows)
    : DesignFactor
{
    public override IReadOnlyList<string> Parameters => names;

    public override long Count => rows.Count;

    public override string? Label(long level) => rows[(int)level].Label;

    public override void Set(long level, OrderedDictionary<string, Setting> settings)
    {
        foreach (var (name, value) in names.Zip(rows[(int)level].Values))
        {
            if (value is not null)
                settings[name] = value;
        }
    }
}

/// <summary>
/// A Latin hypercube: each parameter's range is cut into as many strata as there are cases, and each stratum is used
/// once.
/// </summary>
internal sealed class LatinHypercube(OrderedDictionary<string, ValueRange> ranges, long count, long seed) : DesignFactor
{
    public override IReadOnlyList<string> Parameters { get; } = [.. ranges.Keys];

    public override long Count => count;

    public OrderedDictionary<string, ValueRange> Ranges => ranges;

    public override void Set(long level, OrderedDictionary<string, Setting> settings)
    {
        foreach (var (name, range) in ranges)
        {
            ulong key = Draws.Key(seed, name);
            long stratum = Draws.Permute(level, count, key);
            double withinStratum = new Draws(key + (ulong)level).Uniform();
            settings[name] = range.At((stratum + withinStratum) / count);
        }
    }
}
