using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class StabilityTests
{
    private static readonly Station Queue = new("q", Rate(1));

    /// <summary>Networks by arrival rate, each with the rate at which it becomes unstable.</summary>
    private static readonly Dictionary<string, (Func<double, Network> At, double Limit)> Limited = new()
    {
        ["one server"] = (rate => Series(rate, Queue), 1),
        ["three servers"] = (rate => Series(rate, Queue with { Servers = 3 }), 3),
        ["the last speed"] = (rate => Series(rate, Queue with { Speed = [1, 5, 2] }), 2),
        ["feedback"] = (rate => new([Queue], [Routed("q", rate, new Move("q", "q", 0.75))]), 0.25),
        ["two classes"] = (
            rate => new([Queue], [CustomerClass.Open("x", Rate(rate), "q"), CustomerClass.Open("y", Rate(0.4), "q")]),
            0.6
        ),
        ["tokens"] = (rate => TwoNodes(Rate(rate), 5), 5 / 30.5),
    };

    public static TheoryData<string> Names => [.. Limited.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_network_is_unstable_from_its_limit_on(string name)
    {
        var (at, limit) = Limited[name];
        Assert.Null(Fault(at(limit * 0.999)));
        Assert.True(Assert.IsType<NoAnswerException>(Fault(at(limit))).NoSteadyState);
    }

    [Fact]
    public void Losses_and_delays_bear_any_load()
    {
        Assert.Null(Fault(Series(100, Queue with { Capacity = 3 })));
        Assert.Null(Fault(Series(100, Station.Delay("d", Rate(1)))));
        Assert.Null(Fault(new Network([Queue], [Routed("q", 100)], 3, WhenFull.Drop)));
    }

    [Fact]
    public void A_load_of_exactly_one_is_stable_if_nothing_is_random()
    {
        Assert.Null(Fault(Series(Constant(0.3), null, new Station("q", Constant(0.1 + 0.2)))));
        Assert.NotNull(Fault(Series(Constant(0.3), null, new Station("q", Constant(0.301)))));
    }

    private static Exception? Fault(Network network) => Record.Exception(() => Stability.Check(network));
}
