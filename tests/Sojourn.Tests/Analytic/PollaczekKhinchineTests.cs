using Sojourn.Analytic;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class PollaczekKhinchineTests
{
    private static readonly Station Plain = new("q", Mean(1));

    private static readonly Dictionary<string, Network> Outside = new()
    {
        ["is closed"] = Cycle(2, Plain),
        ["visit 2 stations"] = Series(0.5, Plain, Plain with { Name = "next" }),
        ["comes back"] = new([Plain], [Routed("q", 0.1, new Move("q", "q", 0.5))]),
        ["needs Poisson arrivals"] = Series(Constant(2), null, Plain),
        ["has 2 servers"] = Series(0.5, Plain with { Servers = 2 }),
        ["has capacity 4"] = Series(0.5, Plain with { Capacity = 4 }),
        ["infinite variance"] = Series(0.1, Plain with { Service = new Pareto(2, 1) }),
    };

    public static TheoryData<string> Reasons => [.. Outside.Keys];

    public static TheoryData<Discipline> Disciplines =>
        [.. PlainDisciplines, Discipline.LcfsPreemptive, Discipline.Sept, Discipline.Lept];

    [Theory]
    [InlineData(Discipline.PriorityPreemptive, 10.0 / 7, 25.0 / 7)]
    [InlineData(Discipline.Priority, 13.0 / 7, 22.0 / 7)]
    [InlineData(Discipline.Lcfs, 2.5, 2.5)]
    public void Two_exponential_classes_have_the_textbook_response_times(Discipline discipline, double high, double low)
    {
        var solution = PollaczekKhinchine.Solve(
            new Network(
                [Plain with { Discipline = discipline }],
                [
                    CustomerClass.Open("high", Rate(0.3), "q") with
                    {
                        Priority = 1,
                    },
                    CustomerClass.Open("low", Rate(0.3), "q"),
                ]
            )
        );
        Close(high, solution[Metric.ResponseTime, null, "high"]);
        Close(low, solution[Metric.ResponseTime, null, "low"]);
    }

    [Theory]
    [MemberData(nameof(Disciplines))]
    public void Four_classes_of_which_two_share_a_priority_agree_with_simulation(Discipline discipline)
    {
        CustomerClass Class(string name, double rate, int priority, Distribution service) =>
            CustomerClass.Open(name, Rate(rate), "q") with
            {
                Priority = priority,
                Service = At(("q", service)),
            };
        var network = new Network(
            [Plain with { Discipline = discipline }],
            [
                Class("a", 0.2, 2, Constant(0.5)),
                Class("b", 0.15, 1, new Uniform(0, 3)),
                Class("c", 0.3, 1, Gamma.WithMeanScv(0.4, 2)),
                Class("d", 0.15, -1, Mean(1)),
            ]
        );
        Simulate(network).CoversAllOf(PollaczekKhinchine.Solve(network));
    }

    [Theory]
    [MemberData(nameof(Reasons))]
    public void It_declines_everything_else_and_says_why(string reason) =>
        Assert.Contains(
            reason,
            Assert.Throws<NotApplicableException>(() => PollaczekKhinchine.Solve(Outside[reason])).Message,
            StringComparison.Ordinal
        );
}
