using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class RoutingGraphTests
{
    private static readonly Network Mixed = new(
        [new Station("a", Mean(1)), new Station("b", Mean(1)), new Station("unused", Mean(1))],
        [
            CustomerClass.Closed("loop", 3, "a", "b", "a"),
            Routed("b", 0.1, new("unused", "a", 1), new("b", "a", 0.5), new("a", "b", 0.5)),
        ]
    );

    [Fact]
    public void Steps_are_numbered_over_all_classes_without_those_that_nobody_reaches()
    {
        var graph = Mixed.Graph;
        Assert.Equal([new(0, 0), new(1, 0), new(0, 0), new(0, 1), new Step(1, 1)], graph.Steps);
        Assert.Equal([new Branch(3, 0.5), new Branch(RoutingGraph.Exit, 0.5)], graph.Branches[4]);
        Assert.Equal(4, Assert.Single(graph.Entries).Step);
    }

    [Fact]
    public void Each_chain_has_its_own_customers_and_visits()
    {
        var (closed, open) = (Mixed.Graph.ChainOf(0), Mixed.Graph.ChainOf(1));
        Assert.Equal((3, 0), (closed.Population, closed.ArrivalRate));
        Assert.Equal((0, 0.1), (open.Population, open.ArrivalRate));
        Assert.Equal([0.5, 0.5, 0.5], closed.Steps.Select(closed.VisitsTo));
        Expect.Close(4.0 / 3, open.VisitsTo(4));
    }

    [Fact]
    public void Nodes_joined_in_either_direction_are_one_component() =>
        Assert.Equal(
            [
                [0, 2, 4],
                [1],
                [3],
            ],
            Graphs.Components(5, [(4, 0), (4, 2), (1, 1)])
        );
}
