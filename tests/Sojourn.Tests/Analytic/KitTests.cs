using MathNet.Numerics.LinearAlgebra;
using Sojourn.Analytic;
using Sojourn.Analytic.Kit;
using Sojourn.Examples;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>The public kit for a method's author.</summary>
public class KitTests
{
    private static readonly Station A = new("a", Mean(1));
    private static readonly Station B = new("b", Mean(0.5));

    private static readonly FlowMeans HalfLoaded = new()
    {
        Throughput = 0.5,
        Serving = 0.5,
        Waiting = 0.5,
    };

    [Theory]
    [InlineData("exponential")]
    [InlineData("erlang 3")]
    [InlineData("hyperexponential")]
    [InlineData("coxian")]
    public void The_manuals_method_agrees_with_the_chain(string time)
    {
        var network = Series(0.9, new Station("a", Times.WithMean(time, 1)) { Capacity = 5 });
        var solution = new FiniteRoom().Solve(network);
        Assert.Equal(("finite-queue", SolutionKind.Exact), (solution.Method, solution.Kind));
        SameFigures(solution, MarkovChain.Solve(network), 1e-10);
    }

    [Fact]
    public void With_one_place_the_manuals_method_has_Erlangs_loss_for_a_fitted_time()
    {
        var solution = new FiniteRoom().Solve(Series(3, new Station("a", new Uniform(0, 2)) { Capacity = 1 }));
        Assert.Equal(SolutionKind.Approximate, solution.Kind);
        Close(0.75, solution[Metric.LossProbability]);
    }

    [Fact]
    public void A_method_refuses_a_feature_before_it_tries_its_own_conditions()
    {
        Assert.Equal("station a has 2 servers; needs 1", new FiniteRoom().WhyNot(Series(1, A with { Servers = 2 })));
        Assert.Equal("needs a capacity", new FiniteRoom().WhyNot(Series(0.5, A)));
    }

    [Fact]
    public void A_route_that_comes_back_is_one_flow_with_shared_out_departures()
    {
        var traffic = new Traffic(new Network([A, B], [CustomerClass.Open("jobs", Rate(0.1), "a", "b", "a")]));
        var (a, b) = (traffic.At("a").Single(), traffic.At("b").Single());
        Assert.Equal((2, 0.1, 0.5, 0.5), (a.Visits, a.ExternalRate, a.Next[b], a.ExitProbability));
        Assert.Equal((1, 0, 1, 0), (b.Visits, b.ExternalRate, b.Next[a], b.ExitProbability));
        Assert.Equal((false, 0.1), (a.Chain.IsClosed, a.Chain.ArrivalRate));
    }

    [Fact]
    public void Visits_and_routing_probabilities_satisfy_the_traffic_equations()
    {
        var open = Routed("a", 0.1, new Move("a", "a", 0.2), new Move("a", "b", 0.5), new Move("b", "a", 0.4));
        var closed = new CustomerClass("regulars") { Population = 2, Visits = At(("b", 1.0), ("a", 3.0)) };
        var traffic = new Traffic(new Network([A, B], [open, closed]));
        Assert.Equal([null, 2], traffic.Chains.Select(chain => chain.Population));
        Assert.Equal([null, B], traffic.Chains.Select(chain => chain.Reference));
        Assert.Equal(4, traffic.Flows.Count);
        foreach (var flow in traffic.Flows)
        {
            double entering = flow.Chain.IsClosed ? 0 : flow.ExternalRate / flow.Chain.ArrivalRate;
            Close(flow.Visits, entering + traffic.Flows.Sum(from => from.Visits * from.Next.GetValueOrDefault(flow)));
            Close(1, flow.ExitProbability + flow.Next.Values.Sum());
        }
    }

    [Fact]
    public void A_solution_is_not_built_from_means_that_are_missing_or_impossible()
    {
        var traffic = new Traffic(Series(0.5, A, B));
        var builder = new SolutionBuilder(traffic);
        var first = traffic.Flows[0];
        builder.Set(first, HalfLoaded);
        var missing = Assert.Throws<InvalidOperationException>(() => builder.Build(SolutionKind.Exact));
        Assert.Contains("class jobs at station b", missing.Message, StringComparison.Ordinal);
        Assert.Throws<NoAnswerException>(() => builder.Set(first, HalfLoaded with { Waiting = -1 }));
        Assert.Throws<NoAnswerException>(() => builder.Set(first, HalfLoaded with { Serving = double.NaN }));
        Assert.Throws<ArgumentException>(() => builder.Set(new Traffic(traffic.Network).Flows[0], HalfLoaded));
        Assert.Throws<ArgumentException>(() => builder.SetProbabilities("nowhere", [1]));
    }

    [Fact]
    public void The_external_queue_must_be_given_and_counts_in_the_response_time()
    {
        var traffic = new Traffic(Series(Rate(0.5), 1, A));
        var builder = new SolutionBuilder(traffic);
        builder.Set(traffic.Flows[0], HalfLoaded with { Waiting = 0 });
        Assert.Throws<InvalidOperationException>(() => builder.Build(SolutionKind.Exact));
        builder.SetAtPopulationLimit("jobs", waiting: 0.5, lost: 0);
        SameFigures(builder.Build(SolutionKind.Exact), MarkovChain.Solve(traffic.Network), 1e-7);
    }

    [Theory]
    [MemberData(nameof(Times.Names), MemberType = typeof(Times))]
    public void Phases_keep_the_mean_and_say_whether_they_keep_the_variance(string name)
    {
        var (time, mean, variance) = Times.Of(name);
        var form = PhaseForm.Of(time);
        double Leaving(int phase) =>
            form.ExitRate(phase) + Enumerable.Range(0, form.Count).Sum(to => form.Rate(phase, to));
        double MinusGenerator(int from, int to) => from == to ? Leaving(from) : -form.Rate(from, to);

        var matrix = Matrix<double>.Build.Dense(form.Count, form.Count, MinusGenerator);
        var start = Vector<double>.Build.Dense(form.Count, form.StartProbability);
        var meanLeft = matrix.Solve(Vector<double>.Build.Dense(form.Count, 1));
        double fittedVariance = (2 * start * matrix.Solve(meanLeft)) - (mean * mean);
        Close(mean, start * meanLeft, 1e-8);
        Assert.Equal(form.KeepsVariance, Math.Abs(fittedVariance - variance) <= 1e-8 * variance);
    }

    [Fact]
    public void A_time_that_phases_cannot_stand_for_is_refused()
    {
        Assert.Throws<NotApplicableException>(() => PhaseForm.Of(Constant(0)));
        Assert.Throws<NotApplicableException>(() => PhaseForm.Of(new Pareto(2, 1)));
    }

    [Fact]
    public void A_state_that_is_left_for_good_has_no_probability()
    {
        var chance = SteadyState.Solve("new", state => state == "up" ? [("down", 1)] : [("up", 3)]);
        Assert.Equal(0, chance["new"]);
        Close(0.75, chance["up"]);
        Close(0.25, chance["down"]);
    }

    [Fact]
    public void A_chain_without_one_finite_steady_state_is_refused()
    {
        static IEnumerable<(int, double)> Endless(int state) => [(state + 1, 1)];
        Assert.Throws<NoAnswerException>(() => SteadyState.Solve(0, state => state == 0 ? [(1, 1), (2, 1)] : []));
        Assert.Throws<NoAnswerException>(() => SteadyState.Solve(0, Endless, new() { StateLimit = 100 }));
        Assert.Throws<ArgumentException>(() => SteadyState.Solve(0, state => [(1 - state, -1)]));
        Assert.Throws<OperationCanceledException>(() =>
            SteadyState.Solve(0, Endless, new() { Cancellation = new(true) })
        );
    }
}
