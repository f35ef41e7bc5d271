using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>The values that a period's servers may take, numbered upwards. A plan is a level for each period.</summary>
internal sealed class StaffingLevels
{
    private readonly ParametricModel model;
    private readonly string name;
    private readonly SearchRange range;

    private StaffingLevels(ParametricModel model, string name, SearchRange range) =>
        (this.model, this.name, this.range, Periods) = (model, name, range, model.Periods.Count);

    public int Periods { get; }

    /// <summary>The schedule with the most servers, for the lengths and the order of its periods.</summary>
    public Schedule Schedule => field ??= Build(Everywhere(Top)).Schedule!;

    /// <summary>The lowest level that makes a valid model.</summary>
    public int Bottom { get; private set; }

    /// <summary>The highest level that makes a valid model.</summary>
    public int Top { get; private set; }

    /// <summary>
    /// Null unless the model has a schedule in which the parameter adds servers and changes nothing else.
    /// </summary>
    public static StaffingLevels? Of(ParametricModel model, Variation varied)
    {
        if (model.Periods.Count == 0)
            return null;
        var range = SearchRange.Of(varied, inModel: null, isValid: _ => false);
        if (range is { IsWhole: false, Listed: null })
            return null;
        var levels = new StaffingLevels(model, model.NameOf(varied.Parameter), range);
        return levels.FindValidLevels() && levels.AddsOnlyServers() ? levels : null;
    }

    public double ValueAt(int level) => range.At(level);

    public int[] Everywhere(int level) => [.. Enumerable.Repeat(level, Periods)];

    public Network Build(int[] plan) => model.ByPeriod(name, [.. plan.Select(ValueAt)]);

    private bool IsValid(int level) => Sizing.IfValid(() => Build(Everywhere(level))) is not null;

    private bool FindValidLevels()
    {
        int last = (int)Math.Min(range.Count - 1, NetworkRules.MaxCustomers);
        var probes = Enumerable.Range(0, 21).Select(power => Math.Min((1 << power) - 1, last)).Distinct();
        if (probes.FirstOrDefault(IsValid, -1) is not (>= 0 and int valid))
            return false;
        (Bottom, Top) = (LastValid(valid, 0), LastValid(valid, last));
        return true;
    }

    private int LastValid(int valid, int end)
    {
        if (IsValid(end))
            return end;
        while (Math.Abs(end - valid) > 1)
        {
            int middle = (valid + end) / 2;
            (valid, end) = IsValid(middle) ? (middle, end) : (valid, middle);
        }

        return valid;
    }

    private bool AddsOnlyServers()
    {
        var fewest = Build(Everywhere(Bottom)).Schedule!.Periods;
        var most = Schedule.Periods;
        static bool Gains((Period Low, Period High) period) =>
            period.High.Servers.Values.Sum() > period.Low.Servers.Values.Sum()
            && period.High.Servers.All(station => station.Value >= period.Low.Servers[station.Key])
            && period.High.Rates.SequenceEqual(period.Low.Rates);
        return fewest.Zip(most).All(Gains);
    }
}
