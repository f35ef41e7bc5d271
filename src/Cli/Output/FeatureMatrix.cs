using Sojourn.Analytic;
using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Cli;

/// <summary>
/// Which method supports which feature, as plain text for the terminal and docs/methods.md. Features are rows. Methods
/// are narrow columns whose names stand above them in steps, in as many blocks as keep the lines short. Those that
/// support most features have a block of their own, and a block has no row for a feature that none of it supports.
/// </summary>
internal static class FeatureMatrix
{
    private const int MaxColumnsPerBlock = 16;

    public static IEnumerable<string> Lines()
    {
        var families = Methods.All.GroupBy(method => method.Name.Split('-')[0]);
        MethodColumn[] columns = [new(Simulator.Name, Simulator.Supports), .. families.SelectMany(ColumnsOfFamily)];
        var byBreadth = columns.GroupBy(column => 2 * column.Supports.Count > Enum.GetValues<Feature>().Length);
        var blocks = byBreadth.SelectMany(alike => InEvenBlocks([.. alike]));
        return blocks.SelectMany(block => Block(block).Prepend("")).Skip(1);
    }

    /// <summary>The words by which tables name some features, in the order of the matrix.</summary>
    public static IEnumerable<string> Words(IEnumerable<Feature> features) => features.Order().Select(Keyword.Of);

    private static IEnumerable<MethodColumn[]> InEvenBlocks(MethodColumn[] columns)
    {
        int blocks = (int)Math.Ceiling((double)columns.Length / MaxColumnsPerBlock);
        return columns.Chunk((int)Math.Ceiling((double)columns.Length / blocks));
    }

    /// <summary>Methods whose names start with one word share a column, if they support the same features.</summary>
    private static IEnumerable<MethodColumn> ColumnsOfFamily(IEnumerable<IMethod> family)
    {
        MethodColumn[] each = [.. family.Select(method => new MethodColumn(method.Name, method.Supports!))];
        if (each.Length == 1 || !each.All(column => column.Supports.SetEquals(each[0].Supports)))
            return each;
        string sharedStart = each.Select(column => column.Label).Aggregate(SharedStart);
        return [each[0] with { Label = sharedStart + "*" }];
    }

    private static string SharedStart(string first, string second) =>
        first[..first.AsSpan().CommonPrefixLength(second)];

    private static IEnumerable<string> Block(MethodColumn[] columns)
    {
        int margin = Keyword.All<Feature>().Max(word => word.Length) + 2;
        string Line(string label, IEnumerable<string> cells) => label.PadRight(margin) + string.Join("  ", cells);

        foreach (var (place, column) in columns.Index())
            yield return Line("", Enumerable.Repeat("|", place).Append(column.Label));
        foreach (var feature in columns.SelectMany(column => column.Supports).Distinct().Order())
            yield return Line(Keyword.Of(feature), columns.Select(column => column.Mark(feature)));
    }

    private sealed record MethodColumn(string Label, IReadOnlySet<Feature> Supports)
    {
        public string Mark(Feature feature) => Supports.Contains(feature) ? "x" : ".";
    }
}
