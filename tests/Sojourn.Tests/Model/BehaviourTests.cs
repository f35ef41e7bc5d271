using Sojourn.Formats;
using static Sojourn.Tests.Refusals;

namespace Sojourn.Tests;

/// <summary>
/// What the model alone says of patience, balking, breakdowns, batches, bursts and saturated sources.
/// </summary>
public class BehaviourTests
{
    private const string Poisson = "{ type: exponential, rate: load }";

    [Fact]
    public void An_interrupted_Poisson_process_has_the_gaps_of_its_hyperexponential_twin()
    {
        // Kuczura's formula for arrivals at rate 3 while on, with rates 0.5 to off and 2 to on.
        var process = MarkovArrivals.Modulated(
            [3, 0],
            [
                [0, 0.5],
                [2, 0],
            ]
        );
        Assert.Equal(2.5 / (3 * 2), process.Mean, 12);
        Assert.Equal(1 + (2 * 3 * 0.5 / (2.5 * 2.5)), process.Scv, 12);
    }

    [Theory]
    [InlineData("", "{ type: map, d0: [[-2, 1], [1, -2]], d1: [[1, 0], [0, 2]] }", "no generator: row 2 adds up to 1")]
    [InlineData("", "{ type: map, d0: [[-2, 1], [1]], d1: [[1, 0], [0, 1]] }", "must be square")]
    [InlineData("", "{ type: map, d0: [[-1, 0], [0, -2]], d1: [[1, 0], [0, 2]] }", "every phase lead to every other")]
    [InlineData("", "{ type: mmpp, rates: [1, 2], switching: [[0.9, 0.1], [0.2, 0.8]] }", "rates, not chances")]
    [InlineData("", "{ type: mmpp, rates: [1, 2], switching: [[0, -1], [1, 0]] }", "row 1, column 2")]
    [InlineData("", "{ type: sum, parts: [{ type: saturated }] }", "independent times")]
    [InlineData("servers: infinite", "{ type: saturated }", "nothing to hold it back")]
    [InlineData("balking: [0, 1.5]", Poisson, "chances from 0 to 1")]
    [InlineData("patience: { type: saturated }", Poisson, "independent times")]
    [InlineData("server_speeds: [2, 1], servers: 3", Poisson, "in place of servers")]
    [InlineData("servers: infinite, breakdowns: { up: time, down: time }", Poisson, "finite number of servers")]
    [InlineData("breakdowns: { up: time }", Poisson, "needs down")]
    public void A_fault_is_named(string station, string arrivals, string mention) =>
        AssertRefused(mention, () => Parse(station, arrivals, 1));

    [Theory]
    [InlineData("server_speeds: [2, 0.5]", "", 2.5)]
    [InlineData("breakdowns: { up: { type: exponential, mean: 3 }, down: time }", "", 0.75)]
    [InlineData("", "batch: 4", 0.25)]
    [InlineData("balking: [0, 0.9, 0.5]", "", 2)]
    public void A_station_bears_so_much_and_no_more(string station, string customers, double limit)
    {
        Stability.Check(Parse(station, Poisson, 0.99 * limit, customers));
        Assert.Throws<NoAnswerException>(() => Stability.Check(Parse(station, Poisson, limit, customers)));
    }

    [Fact]
    public void A_queue_that_customers_leave_is_stable_at_any_load() =>
        Assert.Null(Xunit.Record.Exception(() => Stability.Check(Parse("patience: time", Poisson, 1000))));

    [Fact]
    public void A_saturated_source_overloads_a_slower_queue_that_cannot_hold_it_back()
    {
        Stability.Check(Parse("servers: 9", "{ type: saturated }", 1));
        var failure = Assert.Throws<NoAnswerException>(() =>
            Stability.Check(Parse("servers: 20", "{ type: saturated }", 1))
        );
        Assert.Contains("station b has load 2", failure.Message);
    }

    private static Network Parse(string station, string arrivals, double load, string customers = "") =>
        ModelFile.Parse(
            $$"""
            parameters: { time: { type: exponential, rate: 1 }, load: 1 }
            stations:
              a: { service: time, {{station}} }
              b: { service: time, servers: 10 }
            classes: { jobs: { arrivals: { a: {{arrivals}} }, route: [a, b], {{customers}} } }
            """,
            new Dictionary<string, double> { ["load"] = load }
        );
}
