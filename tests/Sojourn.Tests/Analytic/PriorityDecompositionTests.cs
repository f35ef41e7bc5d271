using Sojourn.Analytic;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class PriorityDecompositionTests
{
    private static readonly Method Method = PriorityDecomposition.Method;

    [Theory]
    [InlineData(Discipline.Priority)]
    [InlineData(Discipline.PriorityPreemptive)]
    public void It_is_exact_for_one_server_with_Poisson_classes(Discipline discipline)
    {
        Distribution[] times = [Constant(1), Lognormal.WithMeanScv(2, 3), Mean(0.5), Gamma.Erlang(3, 1)];
        var network = new Network(
            [new Station("q") { Discipline = discipline }],
            times.Select((time, i) => Open($"c{i}", Rate(0.2), Math.Min(i, 2), "q") with { Service = At(("q", time)) })
        );
        SameResponses(PollaczekKhinchine.Solve(network), network, 1e-9);
    }

    [Theory]
    [InlineData(Discipline.Priority)]
    [InlineData(Discipline.PriorityPreemptive)]
    public void It_has_Cobhams_waits_at_several_servers(Discipline discipline)
    {
        var network = new Network(
            [new Station("q", Mean(1)) { Discipline = discipline, Servers = 3 }],
            Enumerable.Range(0, 3).Select(rank => Open($"c{rank}", Rate(0.4 * (rank + 1)), rank, "q"))
        );
        SameResponses(Cobham.Method.Solve(network), network, 1e-3);
    }

    [Fact]
    public void Constant_gaps_at_an_exponential_server_have_the_wait_of_the_classical_root()
    {
        double root = 0.5;
        for (int step = 0; step < 500; step++)
            root = Math.Exp(-1.25 * (1 - root));
        var network = Series(Constant(1.25), null, new Station("q", Mean(1)));

        // The equation is exact, but the transform of the gaps is interpolated by six terms.
        Close(root / (1 - root), Method.Solve(network)[Metric.WaitingTime], 5e-3);
    }

    [Fact]
    public void It_has_the_product_form_of_a_mixed_network_with_feedback()
    {
        var network = new Network(
            [new Station("a", Mean(0.5)), new Station("b", Mean(1)), Station.Delay("think") with { Service = Mean(3) }],
            [
                Routed("a", 0.3, new Move("a", "b", 1), new Move("b", "a", 0.25)),
                CustomerClass.Closed("users", 4, "think", "a", "b"),
            ]
        );
        SameResponses(ProductForm.Solve(network), network, 0.01);
    }

    [Theory]
    [InlineData(Discipline.Priority, 1)]
    [InlineData(Discipline.PriorityPreemptive, 1)]
    [InlineData(Discipline.Priority, -1)]
    [InlineData(Discipline.PriorityPreemptive, -1)]
    public void Open_customers_above_or_below_closed_ones_are_near_the_exact_chain(Discipline discipline, int rank)
    {
        // The exact chain takes preemption with phases only at one server.
        int servers = discipline == Discipline.Priority ? 2 : 1;
        var network = new Network(
            [
                new Station("q", Gamma.Erlang(2, 0.5 * servers)) { Discipline = discipline, Servers = servers },
                Station.Delay("think") with
                {
                    Service = Mean(3),
                },
            ],
            [Open("jobs", Rate(0.6), rank, "q"), CustomerClass.Closed("users", 3, "think", "q")]
        );
        SameResponses(MarkovChain.Method.Solve(network), network, 0.02);
    }

    [Fact]
    public void A_line_with_bursts_and_constant_times_is_near_the_simulation()
    {
        var network = new Network(
            [
                new Station("a", Constant(1)) { Discipline = Discipline.PriorityPreemptive },
                new Station("b", Lognormal.WithMeanScv(2, 0.5)) { Discipline = Discipline.Priority, Servers = 2 },
            ],
            [Open("high", Gamma.WithMeanScv(3, 2), 1, "a", "b"), Open("low", Rate(0.35), 0, "a", "b")]
        );

        // One simulated class in twenty of the atlas is out by more than this.
        SameResponses(Simulate(network, 300_000), network, 0.065);
        Assert.Equal(Method.Name, MethodRanking.BestFor(network)!.Name);
    }

    [Fact]
    public void An_open_class_that_closed_customers_starve_gets_no_answer()
    {
        var network = new Network(
            [
                new Station("q", Mean(1)) { Discipline = Discipline.PriorityPreemptive },
                Station.Delay("think") with
                {
                    Service = Mean(1),
                },
            ],
            [Open("jobs", Rate(0.3), -1, "q"), CustomerClass.Closed("users", 2, "think", "q")]
        );
        Assert.ThrowsAny<SojournException>(() => Method.Solve(network));
    }

    private static CustomerClass Open(string name, Distribution gaps, int priority, params string[] route) =>
        CustomerClass.Open(name, gaps, route) with
        {
            Priority = priority,
        };

    private static void SameResponses(Solution expected, Network network, double tolerance)
    {
        var solution = Method.Solve(network, new SolveOptions());
        foreach (
            var measure in network.Classes.Select(customers => new Measure(Metric.ResponseTime, null, customers.Name))
        )
            Close(expected.Find(measure)!.Value.Value, solution.Find(measure)!.Value.Value, tolerance);
    }
}
