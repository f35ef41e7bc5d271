using System.Diagnostics;
using Sojourn.Formats;

namespace Sojourn.Validation;

/// <summary>
/// The cases between a design's points, laid out on a unit cube. A range is searched throughout; a list, and listed
/// cases, only at the values listed.
/// </summary>
internal sealed class SearchSpace
{
    private readonly Definition definition;
    private readonly List<Action<double, OrderedDictionary<string, Setting>>> dimensions = [];

    public SearchSpace(Definition definition)
    {
        this.definition = definition;
        foreach (var factor in definition.Design.Factors)
            AddDimensionsOf(factor);
    }

    public int Dimensions => dimensions.Count;

    /// <summary>The case at a point; null if the design leaves it out, or it makes no model.</summary>
    public Case? At(double[] point)
    {
        OrderedDictionary<string, Setting> settings = [];
        foreach (var (set, coordinate) in dimensions.Zip(point))
            set(coordinate, settings);
        var found = new Case("", settings);
        return definition.Design.Filter.Accepts(found.Parameters) && IsValid(found) ? found : null;
    }

    private void AddDimensionsOf(DesignFactor factor)
    {
        switch (factor)
        {
            case LatinHypercube sample:
                foreach (var (name, range) in sample.Ranges)
                    Add(name, range);
                break;
            case GridFactor grid:
                Add(grid.Parameters[0], RangeToSearch(grid));
                break;
            case ListedCases listed:
                long LevelAt(double point) => Math.Min((long)(point * listed.Count), listed.Count - 1);
                dimensions.Add((point, settings) => listed.Set(LevelAt(point), settings));
                break;
            default:
                throw new UnreachableException($"A {factor.GetType().Name} cannot be searched.");
        }
    }

    private ValueRange RangeToSearch(GridFactor grid)
    {
        if (grid.Range is not Interval range || !MustBeWhole(grid.Parameters[0], range))
            return grid.Range;
        return new Interval(
            Math.Min(range.From, range.To),
            Math.Max(range.From, range.To),
            Scale.Integer,
            range.Source
        );
    }

    /// <summary>Searching over seeds would find only luck.</summary>
    private void Add(string name, ValueRange range)
    {
        if (name != Case.SeedParameter)
            dimensions.Add((point, settings) => settings[name] = range.At(point));
    }

    private bool IsValid(Case point) => new Faults().Try(() => definition.Prepare(point).Network) is not null;

    /// <summary>A grid from 2 to 14 may be of customers or of means; only the model can tell.</summary>
    private bool MustBeWhole(string name, Interval range)
    {
        var probe = definition.Design[0];
        probe.Settings[name] = Setting.Of(Math.Min(range.From, range.To) + (1 / Math.PI), range.Source);
        return double.IsInteger(range.From) && double.IsInteger(range.To) && !IsValid(probe);
    }
}
