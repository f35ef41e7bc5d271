namespace Sojourn.Reporting;

/// <summary>Gives each method one style for a whole page, as unlike as can be those that it is drawn beside.</summary>
internal sealed class MethodStyles
{
    private readonly Dictionary<string, int> styles = [];

    /// <param name="companies">The sets of methods that share a figure.</param>
    public MethodStyles(IEnumerable<IEnumerable<string>> companies)
    {
        string[][] all = [.. companies.Select(company => company.ToArray())];
        foreach (string method in all.SelectMany(company => company).Distinct())
        {
            var neighbours = all.Where(company => company.Contains(method)).SelectMany(company => company);
            int[] beside = [.. neighbours.Distinct().Where(styles.ContainsKey).Select(other => styles[other])];
            var free = Enumerable.Range(0, styles.Count + (Look.Colours * Look.Shapes)).Except(styles.Values);
            styles[method] = free.MinBy(style =>
                (Look.IsClear(style) ? 0 : 2) + beside.Sum(other => Likeness(style, other))
            );
        }
    }

    public int this[string method] => styles.GetValueOrDefault(method);

    private static int Likeness(int style, int other)
    {
        var (one, another) = (Look.Of(style), Look.Of(other));
        return (one.Colour == another.Colour ? 8 : 0)
            + (one.Shape == another.Shape ? 5 : 0)
            + (one.Dashes == another.Dashes ? 1 : 0);
    }
}
