using Sojourn.Analytic;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>Breakdowns as longer services, and batches as long customers.</summary>
public class EffectiveServiceTests
{
    private static readonly Breakdowns Rare = new(Rate(0.05), Rate(0.3));

    [Theory]
    [InlineData(FailsWhen.Busy, 3, 0.9)]
    [InlineData(FailsWhen.Always, 23.0 / 7, 6.0 / 7)]
    public void One_server_is_exact(FailsWhen rule, double population, double availability)
    {
        var network = Series(0.6, new Station("desk", Rate(1)) { Breakdowns = Rare with { FailsWhen = rule } });
        var solution = EffectiveService.Method.Solve(network);
        Assert.Equal(SolutionKind.Exact, solution.Kind);
        Close(0.6, solution[Metric.Utilization, "desk"]);
        Close(availability, solution[Metric.Availability, "desk"]);
        foreach (string? place in (string?[])[null, "desk"])
        {
            Close(population, solution[Metric.Population, place]);
            Close((population / 0.6) - 1, solution[Metric.WaitingTime, place]);
        }
    }

    [Theory]
    [InlineData(FailsWhen.Busy, AfterRepair.Restart, 1)]
    [InlineData(FailsWhen.Always, AfterRepair.Restart, 2)]
    [InlineData(FailsWhen.Always, AfterRepair.Resume, 1)]
    public void What_it_calls_exact_agrees_with_the_chain(FailsWhen rule, AfterRepair after, int batch)
    {
        var breakdowns = new Breakdowns(Rate(0.5), Gamma.Erlang(2, 1)) { FailsWhen = rule, AfterRepair = after };
        var jobs = CustomerClass.Open("jobs", Rate(0.15), "desk") with { Batch = new Count(batch) };
        var network = new Network([new Station("desk", Gamma.Erlang(2, 1)) { Breakdowns = breakdowns }], [jobs]);
        var chain = MarkovChain.Method.Solve(network);
        var formula = EffectiveService.Method.Solve(network);
        Assert.Equal(SolutionKind.Exact, formula.Kind);
        foreach (var (measure, value, _) in chain.Results.Where(result => result.Measure.State is null))
            Within(value, formula.Find(measure)!.Value.Value, 1e-7);
    }

    [Fact]
    public void A_constant_service_that_restarts_has_its_closed_form()
    {
        var breakdowns = new Breakdowns(Rate(1), Constant(0)) { AfterRepair = AfterRepair.Restart };
        var time = CompletionTime.Of(Constant(1), breakdowns);
        Close(Math.E - 1, time.Mean);
        Close((Math.E * Math.E) - 1 - (2 * Math.E), time.Variance);
    }

    [Fact]
    public void Other_times_to_failure_are_approximate()
    {
        var network = Series(0.6, new Station("desk", Rate(1)) { Breakdowns = Rare with { Up = Gamma.Erlang(2, 20) } });
        Assert.Equal(SolutionKind.Approximate, EffectiveService.Method.Solve(network).Kind);
        Assert.NotNull(EffectiveService.WhereExact.WhyNot(network));
    }

    [Fact]
    public void Batches_of_five_have_their_closed_form()
    {
        var jobs = CustomerClass.Open("jobs", Rate(0.15), "desk") with { Batch = new Count(5) };
        Close(9, BatchQueue.Method.Solve(new Network([new Station("desk", Rate(1))], [jobs]))[Metric.Population]);
    }
}
