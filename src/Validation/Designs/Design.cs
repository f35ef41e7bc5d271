namespace Sojourn.Validation;

/// <summary>The cases of an experiment, made one at a time from their numbers. The last factor changes fastest.</summary>
internal sealed class Design(IReadOnlyList<Factor> factors)
{
    public const long MaxCases = 100_000_000;

    public IReadOnlyList<Factor> Factors => factors;

    public IReadOnlyList<string> Parameters { get; } = [.. factors.SelectMany(factor => factor.Parameters)];

    public long Count { get; } = (long)Math.Min(factors.Aggregate(1.0, (count, factor) => count * factor.Count), 1e18);

    /// <summary>Leaves out the cases that do not meet it.</summary>
    public CaseFilter Filter { get; set; } = CaseFilter.All;

    public Case this[long index]
    {
        get
        {
            OrderedDictionary<string, Setting> settings = [];
            string? label = null;
            bool shared = false;
            long stride = Count,
                rest = 0;
            foreach (var factor in factors)
            {
                long level = index / (stride /= factor.Count) % factor.Count;
                factor.Set(level, settings);
                if (factor.Label(level) is string name)
                    (label, shared) = (name, factor.Count < Count);
                else
                    rest = (rest * factor.Count) + level;
            }

            return new Case(
                label is null ? $"{index + 1}"
                    : shared ? $"{label}/{rest + 1}"
                    : label,
                settings
            );
        }
    }
}
