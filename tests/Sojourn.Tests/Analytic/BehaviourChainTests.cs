using Sojourn.Analytic;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>The Markov chain of networks with patience, balking, breakdowns, unlike servers and bursts.</summary>
public class BehaviourChainTests
{
    private const double SixDigits = 5e-6;

    private static readonly Station Desk = new("desk", Rate(1));
    private static readonly Breakdowns Failures = new(Rate(0.05), Rate(0.3));
    private static readonly SolveOptions WithChanceOfWaiting = new() { Metrics = [new(Metric.WaitingProbability)] };

    [Fact]
    public void Fifty_servers_with_patience_are_Erlang_A()
    {
        var solved = Exactly(Series(48, Desk with { Servers = 50, Patience = Rate(0.5) }));
        Close(0.0309122, solved[Metric.AbandonmentProbability, "desk"], SixDigits);
        Close(0.0309122, solved[Metric.AbandonmentProbability], SixDigits);
        Close(0.0618245, solved[Metric.WaitingTime, "desk"], SixDigits);
        Close(46.5162, solved[Metric.Throughput, "desk"], SixDigits);
    }

    /// <summary>If patience is as long as service, the number present is that of infinite servers.</summary>
    [Fact]
    public void An_overloaded_queue_that_customers_leave_peaks_far_from_empty()
    {
        var solved = Exactly(Series(400, Desk with { Servers = 2, Patience = Rate(1) }));
        Close(400, solved[Metric.Population, "desk"], 1e-9);
        Close(398.0 / 400, solved[Metric.AbandonmentProbability, "desk"], 1e-9);
    }

    [Fact]
    public void Classes_that_wait_alike_share_a_line_without_an_order()
    {
        CustomerClass Callers(string name, double rate, double mean) =>
            CustomerClass.Open(name, Rate(rate), ["desk"]) with
            {
                Service = At<Distribution>(("desk", Mean(mean))),
            };
        var desk = Desk with { Servers = 2, Capacity = 6, Patience = Rate(0.5) };
        CustomerClass[] callers = [Callers("sales", 1, 0.5), Callers("support", 0.7, 2)];
        var pooled = Exactly(new Network([desk], callers));
        var inOrder = Exactly(new Network([desk with { ClassCapacity = At(("sales", 6)) }], callers));
        Assert.Contains(pooled.Notes, note => note.Contains("has 18 states", StringComparison.Ordinal));
        Assert.Contains(inOrder.Notes, note => note.Contains("has 96 states", StringComparison.Ordinal));
        foreach (var (measure, value, _) in inOrder.Results)
            Close(value, pooled.Find(measure)!.Value.Value, 1e-10);
    }

    /// <summary>The one who waits gives up if both phases of its patience end before the service does.</summary>
    [Fact]
    public void Patience_may_have_phases()
    {
        var solved = Exactly(Series(1, Desk with { Capacity = 2, Patience = Gamma.Erlang(2, 1) }));
        double givesUp = 4.0 / 9;
        double total = 1 + 1 + (1 - givesUp);
        Close(givesUp / total, solved[Metric.AbandonmentProbability, "desk"]);
    }

    /// <summary>
    /// The states are empty, one who has not begun, one who has, and two present; their chances are equal.
    /// </summary>
    [Fact]
    public void A_customer_can_give_up_at_a_halted_server_until_its_service_begins()
    {
        var solved = Exactly(Series(1, Desk with { Capacity = 2, HaltsBelow = 2, Patience = Rate(1) }));
        Close(1.0 / 4, solved[Metric.Throughput]);
        Close(1.0 / 2, solved[Metric.AbandonmentProbability]);
    }

    [Fact]
    public void Balking_thins_the_arrivals()
    {
        var solved = Exactly(Series(0.9, Desk with { Balking = [0, 0, 0.5] }));
        Close(1.49743, solved[Metric.Population, "desk"], SixDigits);
        Close(0.218329, solved[Metric.BalkingProbability, "desk"], SixDigits);
        Close(0, solved[Metric.LossProbability]);
    }

    [Theory]
    [InlineData(FailsWhen.Busy, 3, 0.9)]
    [InlineData(FailsWhen.Always, 23.0 / 7, 6.0 / 7)]
    public void A_server_fails_by_its_work_or_by_the_clock(FailsWhen rule, double present, double availability)
    {
        var solved = Exactly(Series(0.6, Desk with { Breakdowns = Failures with { FailsWhen = rule } }));
        Close(present, solved[Metric.Population, "desk"], 1e-9);
        Close(availability, solved[Metric.Availability, "desk"], 1e-9);
    }

    /// <summary>An attempt succeeds with the chance 4/9, and each failure costs 1 up and 1 down on average.</summary>
    [Theory]
    [InlineData(AfterRepair.Resume, 2)]
    [InlineData(AfterRepair.Restart, 2 * 5.0 / 4)]
    public void A_service_that_restarts_takes_longer(AfterRepair rule, double timePerPart)
    {
        var breakdowns = new Breakdowns(Rate(1), Rate(1)) { AfterRepair = rule };
        var machine = new Station("machine", Gamma.Erlang(2, 1)) { Breakdowns = breakdowns };
        Close(1 / timePerPart, Exactly(Series(new Saturated(), null, machine))[Metric.Throughput]);
    }

    [Fact]
    public void Servers_that_fail_are_counted_and_not_listed()
    {
        var solved = Exactly(Series(new Saturated(), null, Desk with { Servers = 30, Breakdowns = Failures }));
        Close(30 * 6.0 / 7, solved[Metric.Throughput]);
        Assert.Contains(solved.Notes, note => note.Contains("has 31 states", StringComparison.Ordinal));
    }

    /// <summary>M/G/1 whose service includes its repairs, which are far longer than the first cut.</summary>
    [Fact]
    public void A_rare_long_repair_is_not_cut_away()
    {
        const double Failing = 1e-7,
            Repair = 30,
            Arriving = 0.3;
        var solved = Exactly(Series(Arriving, Desk with { Breakdowns = new(Rate(Failing), Mean(Repair)) }));
        double mean = 1 + (Failing * Repair);
        double square = (2 * mean * mean) + (2 * Failing * Repair * Repair);
        Close(mean + (Arriving * square / 2 / (1 - (Arriving * mean))), solved[Metric.ResponseTime], 1e-8);
    }

    [Fact]
    public void The_faster_server_is_taken_first() =>
        Close(81.0 / 34, Exactly(Series(2, Desk with { ServerSpeeds = [2, 1] }))[Metric.Population], 1e-9);

    [Theory]
    [InlineData(5, 0.75)]
    [InlineData(15, 0.05)]
    public void Batches_jump_over_a_cut(int size, double load)
    {
        var jobs = CustomerClass.Open("jobs", Rate(load / size), ["desk"]) with { Batch = new Count(size) };
        Close(load * (size + 1) / 2 / (1 - load), Exactly(new Network([Desk], [jobs]))[Metric.Population], 1e-8);
    }

    [Fact]
    public void Bursts_make_a_longer_queue()
    {
        var bursts = MarkovArrivals.Modulated(
            [0.2, 1.5],
            [
                [0, 0.05],
                [0.1, 0],
            ]
        );
        Close(6.31725, Exactly(Series(bursts, null, Desk))[Metric.Population], SixDigits);
    }

    [Fact]
    public void A_saturated_line_of_three_has_Hunts_throughput()
    {
        Station Unbuffered(string name) => new(name, Rate(1)) { Capacity = 1 };
        var line = Series(new Saturated(), null, Desk, Unbuffered("second"), Unbuffered("third"));
        Close(22.0 / 39, Exactly(line)[Metric.Throughput]);
    }

    [Fact]
    public void The_chance_of_waiting_is_Erlang_C()
    {
        var solved = MarkovChain.Solve(Series(10, Desk with { Servers = 14 }), WithChanceOfWaiting);
        Close(0.174132, solved[Metric.WaitingProbability, "desk"], SixDigits);
    }

    [Fact]
    public void A_repair_makes_a_customer_wait_who_began_at_once()
    {
        var machine = Series(new Saturated(), null, Desk with { Breakdowns = Failures });
        Close(0.05 / 1.05, MarkovChain.Solve(machine, WithChanceOfWaiting)[Metric.WaitingProbability, "desk"]);
    }

    [Fact]
    public void A_patience_without_phases_is_fitted_and_said_to_be()
    {
        var solved = MarkovChain.Solve(Series(0.9, Desk with { Capacity = 2, Patience = Constant(2) }));
        Assert.Equal(SolutionKind.Approximate, solved.Kind);
        Assert.Contains(solved.Notes, note => note.StartsWith("patience at desk is fitted", StringComparison.Ordinal));
    }

    private static Solution Exactly(Network network)
    {
        var solved = MarkovChain.Solve(network);
        Assert.Equal(SolutionKind.Exact, solved.Kind);
        return solved;
    }
}
