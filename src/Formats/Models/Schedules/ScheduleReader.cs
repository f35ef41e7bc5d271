using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads a schedule, and works out each period's servers and rates from the parameters that it sets.</summary>
internal sealed class ScheduleReader
{
    private readonly Faults faults;
    private readonly IReadOnlyDictionary<string, Node> values;
    private readonly Names names;
    private readonly IReadOnlyList<WrittenPeriod> periods;
    private readonly bool repeats;

    public ScheduleReader(
        Node node,
        Faults faults,
        IReadOnlyDictionary<string, Node> values,
        Names names,
        InputFile file,
        PeriodSetting? setting = null
    )
    {
        this.faults = faults;
        this.values = values;
        this.names = names;
        var scope = new Scope(faults, values, names);
        var fields = scope.Fields(node, ModelKeys.Schedule);
        periods = new PeriodListReader(scope, names, file).Read(fields.Need("periods"));
        if (setting is var (parameter, own))
            periods = [.. periods.Zip(own, (period, value) => period.With(parameter, value))];
        repeats = fields["repeat"] is not { } repeat || scope.Flag(repeat);
        var set = periods.SelectMany(period => period.Values.Keys);
        Slots = new ScheduleSlots(faults, VaryingParameters.Find(set, values, names));
    }

    /// <summary>The readers of stations and classes fill these before <see cref="Read"/> is called.</summary>
    public ScheduleSlots Slots { get; }

    /// <summary>Whether every period gives a parameter a value of its own, so that the model's is never used.</summary>
    public bool Overrides(string parameter)
    {
        bool IsOwn(Node value) => value is Scalar typed && Expression.IsNumber(typed.Text, out _);
        bool UsesNoParameter(WrittenPeriod period) => period.Values.Values.Append(period.Length).All(IsOwn);
        return periods.Count > 0
            && periods.All(period => period.Values.ContainsKey(parameter) && UsesNoParameter(period));
    }

    public Schedule Read() => new([.. periods.Select(ReadPeriod)]) { Repeat = repeats };

    public PeriodRow[] Rows()
    {
        var model = new Scope(faults, values, names);
        string[] set = [.. periods.SelectMany(period => period.Values.Keys).Distinct()];
        double ValueIn(WrittenPeriod period, string name) =>
            model.Number(period.Values.GetValueOrDefault(name) ?? values[name]) ?? double.NaN;
        PeriodRow RowOf(WrittenPeriod period) =>
            new(
                period.Labels,
                model.Number(period.Length) ?? double.NaN,
                new(set.Select(name => KeyValuePair.Create(name, ValueIn(period, name))))
            );
        return [.. periods.Select(RowOf)];
    }

    private Period ReadPeriod(WrittenPeriod written)
    {
        // A period's own values are arithmetic over the model's, so `calls: 2 * calls` doubles the rate.
        var model = new Scope(faults, values, names);
        double length = model.Number(written.Length) ?? 1;
        if (length <= 0)
            faults.Add(written.Length, FormattableString.Invariant($"must be a positive time, not {length}"));
        var changed = new Dictionary<string, Node>(values);
        foreach (var (name, value) in written.Values)
            changed[name] = new Scalar(value.File, value.Line, value.Path, Cells.Number(model.Number(value) ?? 1));

        var own = new Faults();
        var period = Evaluate(new Scope(own, changed, names), length > 0 ? length : 1);
        foreach (var fault in own.Found)
            faults.Add(
                new FileFault(written.Length.File, written.Length.Line, fault.Key, $"in this period, {fault.Message}")
            );
        return period;
    }

    private Period Evaluate(Scope scope, double length)
    {
        var times = new DistributionReader(scope, (_, _, _) => new Empirical([1]));
        double RateOf(Node time) => (times.Read(time) as Exponential)?.Rate ?? 1;
        int ServersOf(Node servers) => scope.Whole(servers, 0, NetworkRules.MaxCustomers) ?? 1;
        return new Period(length)
        {
            Servers = Slots.Stations.ToDictionary(slot => slot.Station, slot => ServersOf(slot.Servers)),
            Rates = [.. Slots.Streams.Select(slot => new StreamRate(slot.Class, slot.Place, RateOf(slot.Time)))],
        };
    }
}
