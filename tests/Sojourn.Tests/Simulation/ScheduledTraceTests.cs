using Sojourn.Simulation;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>Traces that run on from cycle to cycle of a schedule.</summary>
public class ScheduledTraceTests
{
    /// <summary>
    /// Arrivals come at 1, 2, 5 and 20 of two cycles, and the desk is open for the first 4 of each 10. They wait for
    /// 0, 0, 5 and 0, and the last two finish in the first period.
    /// </summary>
    [Fact]
    public void A_trace_of_whole_cycles_keeps_its_times_of_day()
    {
        var parts = Series(new ReplayedTrace([1, 1, 3, 15]), null, new Station("desk", Constant(0.5))).Parts;
        Period[] periods = [new(4) { Servers = At(("desk", 1)) }, new(6) { Servers = At(("desk", 0)) }];
        var day = Expect.Simulate(new(parts with { Schedule = new(periods) }), 20_000);
        day.Covers(0, new Measure(Metric.WaitingTime, "desk") { Period = 1 });
        day.Covers(5, new Measure(Metric.WaitingTime, "desk") { Period = 2 });
        day.Covers(0.5, new Measure(Metric.Throughput, "desk") { Period = 1 });
        Assert.Single(day.Notes);
        Assert.Empty(day.Warnings);
    }

    /// <summary>The burst moves by a ten-thousandth of a cycle in each, far too slowly for one run to show.</summary>
    [Fact]
    public void A_trace_that_drifts_against_the_cycle_meets_each_period_alike()
    {
        var parts = Series(new ReplayedTrace([1, 0.5, 0.5, 8.001]), null, Station.Delay("desk", Mean(0.1))).Parts;
        var day = Expect.Simulate(new(parts with { Schedule = new([new(5), new(5)]) }), 20_000);
        var (_, value, halfWidth) = day.Find(new Measure(Metric.Throughput, "desk") { Period = 2 })!.Value;
        Expect.Within(0.4, value, halfWidth!.Value);
        Assert.InRange(value, 0.2, 0.6);
        Assert.Contains("lasts 1.0001 cycles", day.Notes[1], StringComparison.Ordinal);
    }

    /// <summary>With ample servers, a service that is short for long and then long for long has its mean.</summary>
    [Fact]
    public void A_long_trace_of_services_is_measured_whole()
    {
        var trace = new ReplayedTrace([.. Enumerable.Repeat(0.1, 600), .. Enumerable.Repeat(0.5, 300)]);
        var network = Days.Of(new Station("desk", trace), repeats: true, 0, (2, 3, 99), (3, 1, 98));
        var options = Expect.Strict with { Completions = null, Precision = 0.1 };
        var day = Simulator.Run(network, options);
        day.Covers(0.7 / 3, new Measure(Metric.ResponseTime, "desk") { Period = 1 });
        Assert.Empty(day.Warnings);
        Assert.Contains(Expect.Simulate(network, 20_000).Warnings, text =>
            text.Contains("span the traces", StringComparison.Ordinal)
        );
    }
}
