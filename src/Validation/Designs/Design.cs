namespace Sojourn.Validation;

/// <summary>
/// The cases of an experiment, made one at a time from their numbers. The last factor changes fastest.
/// </summary>
internal sealed class Design(IReadOnlyList<DesignFactor> factors)
{
    public const long MaxCases = 100_000_000;

    public IReadOnlyList<DesignFactor> Factors => factors;

    public IReadOnlyList<string> Parameters { get; } = [.. factors.SelectMany(factor => factor.Parameters)];

    public long Count { get; } = CountCombinations(factors);

    /// <summary>Leaves out the cases that do not meet it.</summary>
    public CaseFilter Filter { get; set; } = CaseFilter.All;

    public Case this[long index]
    {
        get
        {
            OrderedDictionary<string, Setting> settings = [];
            string? name = null;
            bool nameIsShared = false;
            long indexWithinName = 0;
            long stride = Count;
            foreach (var factor in factors)
            {
                stride /= factor.Count;
                long level = index / stride % factor.Count;
                factor.Set(level, settings);
                if (factor.Label(level) is string given)
                {
                    name = given;
                    nameIsShared = factor.Count < Count;
                }
                else
                {
                    indexWithinName = (indexWithinName * factor.Count) + level;
                }
            }

            string? label = nameIsShared ? $"{name}/{indexWithinName + 1}" : name;
            return new Case(label ?? $"{index + 1}", settings);
        }
    }

    /// <summary>The product is capped, so that a design far beyond the limit cannot overflow it.</summary>
    private static long CountCombinations(IReadOnlyList<DesignFactor> factors) =>
        (long)Math.Min(factors.Aggregate(1.0, (count, factor) => count * factor.Count), 1e18);
}
