using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class NetworkRulesTests
{
    private static readonly Station A = new("a", Rate(1));
    private static readonly Station B = new("b", Rate(1));
    private static readonly CustomerClass Loop = CustomerClass.Closed("jobs", 3, "a", "b");

    /// <summary>Each key is how the message must begin.</summary>
    private static readonly Dictionary<string, Func<Network>> Bad = new()
    {
        ["stations: has 0 entries"] = () => new([], [Loop]),
        ["stations.a: is named twice"] = () => new([A, A], [Loop]),
        ["stations.a.servers: must be from 1"] = () => Cycle(1, A with { Servers = 0 }),
        ["stations.a.capacity: must be from 1"] = () => Cycle(1, A with { Capacity = 0 }),
        ["stations.a.halts_below: is above the capacity"] = () => Series(1, A with { Capacity = 2, HaltsBelow = 3 }),
        ["stations.a.speed: must hold positive"] = () => Cycle(1, A with { Speed = [1, 0] }),
        ["stations.a.service: needs a mean"] = () => Cycle(1, A with { Service = Rate(0) }),
        ["stations.b: has no service time for class jobs"] = () => Cycle(1, A, new Station("b")),
        ["population_limit: limits open classes"] = () => new([A, B], [Loop], 2),
        ["population_limit: must be from 1"] = () => Series(Rate(1), 0, A),
        ["classes.jobs: needs either population"] = () => With(Loop with { Population = null }),
        ["classes.jobs: needs exactly one of"] = () => With(Loop with { Visits = At(("a", 1.0)) }),
        ["classes.jobs.population: must be from 0"] = () => With(Loop with { Population = -1 }),
        ["classes.jobs.population: is 3, but its stations have room for 2"] = () =>
            Cycle(3, A with { Capacity = 1 }, B with { Capacity = 1 }),
        ["classes.jobs.route: unknown station 'bb'; did you mean 'b'?"] = () => With(Loop with { Route = ["a", "bb"] }),
        ["classes.jobs.reference: is a station that the class never visits"] = () =>
            With(Loop with { Route = ["a"], Reference = "b" }),
        ["classes.jobs.visits: are all zero"] = () => With(Loop with { Route = [], Visits = At(("a", 0.0)) }),
        ["classes.jobs.arrivals.a: needs a mean time"] = () => Series(Constant(0), null, A),
        ["classes.jobs.arrivals.a: is not on the route"] = () => With(Routed("a", 1) with { Route = ["b"] }),
        ["classes.jobs.arrivals.a: brings 1 visits"] = () => With(Routed("a", 1) with { Visits = At(("a", 0.5)) }),
        ["classes.jobs.routing.a.b: must be a probability"] = () =>
            With(Routed("a", 1, new Move("a", "b", double.NaN))),
        ["classes.jobs.routing.a: adds up to 1.2"] = () => With(Routed("a", 1, new("a", "b", 0.6), new("a", "a", 0.6))),
        ["classes.jobs.routing.b: adds up to 0.9; a closed class cannot leave"] = () =>
            With(Loop with { Route = [], Routing = [new("a", "b", 1), new("b", "a", 0.9)] }),
        ["classes.jobs.routing: gives customers at b no way out"] = () =>
            With(Routed("a", 1, new("a", "b", 0.5), new("b", "b", 1))),
        ["classes.jobs.routing: gives customers at b no way back to a"] = () =>
            With(Loop with { Route = [], Routing = [new("a", "b", 1), new("b", "b", 1)] }),
    };

    public static TheoryData<string> Messages => [.. Bad.Keys];

    [Theory]
    [MemberData(nameof(Messages))]
    public void A_fault_is_reported_once_with_the_keys_that_lead_to_it(string message) =>
        Assert.StartsWith(
            message,
            Assert.Single(Assert.Throws<InvalidModelException>(Bad[message]).Faults).ToString(),
            StringComparison.Ordinal
        );

    [Fact]
    public void Several_faults_are_reported_together() =>
        Assert.Equal(
            3,
            Assert
                .Throws<InvalidModelException>(() => Cycle(-1, A with { Servers = 0 }, B with { Capacity = -2 }))
                .Faults.Count
        );

    [Fact]
    public void A_network_keeps_no_hold_on_the_lists_that_built_it()
    {
        List<string> route = ["a", "b"];
        var network = With(CustomerClass.Closed("jobs", 1, route));
        route.Clear();
        Assert.Equal(["a", "b"], network.Classes[0].Route);
    }

    [Fact]
    public void A_class_overrides_the_service_of_a_station_and_has_none_where_it_never_goes()
    {
        var own = Constant(2);
        var network = With(Loop with { Route = ["a"], Service = At<Distribution>(("a", own)) });
        Assert.Same(own, network.ServiceTime("a", "jobs"));
        Assert.Null(network.ServiceTime("b", "jobs"));
    }

    private static Network With(CustomerClass customers) => new([A, B], [customers]);
}
