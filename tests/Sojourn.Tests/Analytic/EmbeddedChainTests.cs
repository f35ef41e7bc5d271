using Sojourn.Analytic;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class EmbeddedChainTests
{
    [Theory]
    [InlineData(40, 8.737e-9)]
    [InlineData(60, 1.58e-12)]
    [InlineData(70, 2.13e-14)]
    [InlineData(80, 2.86e-16)]
    public void Auto_gives_the_tiny_loss_of_a_constant_service(int room, double loss)
    {
        var solution = Auto.Solve(Desk(0.8, Constant(1), room));
        Assert.Equal(("embedded-chain", SolutionKind.Exact), (solution.Method, solution.Kind));
        Expect.Close(loss, solution[Metric.LossProbability], 3e-3);
    }

    [Fact]
    public void A_lognormal_service_keeps_its_tail()
    {
        var time = Lognormal.WithMeanScv(1, 4);
        var solution = EmbeddedChain.Solve(Desk(0.7, time, 100));
        Expect.Close(1.46156e-4, solution[Metric.LossProbability], 1e-5);
        Expect.Close(5.76015, solution[Metric.WaitingTime], 1e-5);
        Expect.Close(1.40022e-3, EmbeddedChain.Solve(Desk(0.7, time, 50))[Metric.LossProbability], 1e-5);
    }

    [Theory]
    [InlineData("erlang 8", 0.05, 60)]
    [InlineData("coxian", 0.1, 150)]
    [InlineData("balanced", 30, 40)]
    [InlineData("erlang 3", 1, 1)]
    public void Every_figure_agrees_with_the_chain_in_relative_terms(string name, double load, int room)
    {
        var network = Desk(load, Times.WithMean(name, 1), room);
        Expect.SameDigits(MarkovChain.Solve(network), EmbeddedChain.Solve(network), 1e-9);
    }

    /// <summary>
    /// The two sides are found apart: one from the loss, the other from the chance of an empty station.
    /// </summary>
    [Theory]
    [MemberData(nameof(Times.Names), MemberType = typeof(Times))]
    public void The_server_is_busy_for_just_the_work_that_is_admitted(string name)
    {
        var solution = EmbeddedChain.Solve(Desk(0.9, Times.WithMean(name, 1), 6));
        Expect.Close(1 - solution[Metric.Probability, "desk", null, 0], solution[Metric.Utilization, "desk"]);
    }

    [Fact]
    public void A_tail_of_infinite_variance_loses_none_of_its_mean()
    {
        var solution = EmbeddedChain.Solve(Desk(0.005, new Pareto(1.01, 1), 20));
        Expect.Close(1 - solution[Metric.Probability, "desk", null, 0], solution[Metric.Utilization, "desk"]);
    }

    [Fact]
    public void A_hopeless_overload_does_not_overflow() =>
        Expect.Close(1, EmbeddedChain.Solve(Desk(5000, Constant(1), 300))[Metric.Throughput, "desk"]);

    private static Network Desk(double rate, Distribution service, int room) =>
        Series(rate, new Station("desk", service) { Capacity = room });
}
