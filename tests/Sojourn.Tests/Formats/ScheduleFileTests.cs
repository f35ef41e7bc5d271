using Sojourn.Formats;
using static Sojourn.Tests.Refusals;

namespace Sojourn.Tests;

public class ScheduleFileTests : Sandbox
{
    private const string Day = "[{ length: 8, calls: 1, agents: 0 }, { length: 4, calls: 3 * calls }]";

    [Fact]
    public void Periods_set_servers_and_rates_through_parameters()
    {
        var network = Load(Day);
        Assert.Equal([0, 3], network.Schedule!.Periods.Select(period => period.Servers["desk"]));
        Assert.Equal([0.5, 3], network.Schedule.Periods.Select(period => period.Rates[0].Rate));
        Assert.Equal(12 / 16.0, network.Classes[0].Arrivals["desk"].Mean, 12);
    }

    [Fact]
    public void A_spreadsheet_gives_the_same_periods_as_a_list()
    {
        Write("day.csv", "Forecast for Monday\r\n\r\nStart;Length;Calls;Agents\r\n00:00;8;1,0;0\r\n08:00;4;6,0;3\r\n");
        Assert.Equal(ModelFile.ToYaml(Load(Day)), ModelFile.ToYaml(Load("day.csv")));
    }

    [Theory]
    [InlineData("[{ length: 1, work: 2 }]", "", "depends on work, which a period sets")]
    [InlineData(Day, "capacity: agents + 5", "depends on agents")]
    [InlineData(Day, "patience: { type: exponential, rate: half }", "depends on calls")]
    [InlineData("[{ length: 1, agnets: 2 }]", "", "did you mean 'agents'")]
    [InlineData("[{ length: 1, agents: 2.5 }]", "", "in this period, must be a whole number")]
    [InlineData("[{ length: 1, calls: -1 }]", "", "in this period")]
    [InlineData("[{ length: 0 }]", "", "must be a positive time")]
    [InlineData("[{ agents: 2 }]", "", "needs length")]
    [InlineData("[]", "", "needs from 1 to")]
    public void A_fault_is_named(string periods, string station, string mention) =>
        AssertRefused(mention, () => Load(periods, station));

    [Theory]
    [InlineData("length,calls,agnets\n1,1,2\n", "unknown column 'agnets'")]
    [InlineData("length,calls\n1,1\n1,\n", "is empty")]
    [InlineData("period,length,calls\n1,1,1\nTotal,1,1\n", "looks like a summary")]
    public void A_fault_in_a_table_is_named(string table, string mention)
    {
        Write("day.csv", table);
        AssertRefused(mention, () => Load("day.csv"));
    }

    [Fact]
    public void A_value_that_every_period_overrides_cannot_be_set()
    {
        Load("[{ length: 1, agents: 2 }]");
        AssertRefused("no effect", () =>
            ModelFile.Load(PathOf("model.yaml"), new Dictionary<string, double> { ["agents"] = 5 })
        );
    }

    [Theory]
    [InlineData(5.9, true, true)]
    [InlineData(6, true, false)]
    [InlineData(60, false, true)]
    public void Only_a_whole_cycle_that_is_overloaded_is_unstable(double peak, bool repeats, bool isStable)
    {
        string periods = FormattableString.Invariant(
            $"[{{ length: 2, calls: 0, agents: 0 }}, {{ length: 1, calls: {peak} }}], repeat: {repeats}"
        );
        var failure = Xunit.Record.Exception(() => Stability.Check(Load(periods, "when_shift_ends: interrupt")));
        Assert.Equal(isStable, failure is null);
        Assert.True(isStable || failure!.Message.Contains("over the whole cycle", StringComparison.Ordinal));
    }

    [Fact]
    public void A_mix_under_a_schedule_reads_back() =>
        Seeded.ForAll(ScheduleMixes.Any, 60, RoundTripTests.AssertReadsBack);

    private Network Load(string periods, string station = "")
    {
        Write(
            "model.yaml",
            $$"""
            parameters: { calls: 2, half: calls / 2, agents: 3, work: 1 }
            schedule: { periods: {{periods}} }
            stations: { desk: { servers: agents, service: { type: exponential, mean: work }, {{station}} } }
            classes: { callers: { arrivals: { desk: { type: exponential, rate: half } } } }
            """
        );
        return ModelFile.Load(PathOf("model.yaml"));
    }
}
