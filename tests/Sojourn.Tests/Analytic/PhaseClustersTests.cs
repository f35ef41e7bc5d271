using Sojourn.Analytic;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.MarieTests;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class PhaseClustersTests
{
    private static readonly IMethod Clusters = Methods.Find("phase-clusters")!;
    private static readonly Station Plain = new("a", Mean(1)) { Capacity = 2 };
    private static readonly Station Other = Plain with { Name = "b" };
    private static readonly Breakdowns Failures = new(Mean(12), Mean(2));

    private static readonly Dictionary<string, Network> Outside = new()
    {
        ["fails_when: always"] = Series(
            1,
            Plain with
            {
                Breakdowns = Failures with { FailsWhen = FailsWhen.Always },
            },
            Other
        ),
        ["time to a failure"] = Series(1, Plain with { Breakdowns = Failures with { Up = Constant(9) } }, Other),
        ["drops customers"] = Series(1, Plain, Other with { WhenFull = WhenFull.Drop }),
        ["has no capacity"] = Series(0.5, Plain, Other with { Capacity = null }),
        ["takes no time"] = Cycle(2, Plain, Other with { Service = Constant(0) }),
        ["a line or a ring"] = new([Plain, Other], [Routed("a", 1, new Move("a", "b", 0.5))]),
        ["has discipline ps"] = Series(1, Plain, Other with { Discipline = Discipline.Ps }),
        ["more than 300,000 states"] = Cycle(2000, Machines(6, Constant(1))),
    };

    public static TheoryData<string> Refusals => [.. Outside.Keys];

    [Theory]
    [InlineData("open")]
    [InlineData("saturated")]
    [InlineData("closed")]
    public void A_line_that_fits_in_one_cluster_has_the_figures_of_its_exact_chain(string kind)
    {
        var network = Line(kind, repeats: 1);
        SameMeans(MarkovChain.Solve(network), Clusters.Solve(network, new()), 2e-4);
    }

    [Theory]
    [InlineData("open", 2, 0.02)]
    [InlineData("open", 3, 0.004)]
    [InlineData("saturated", 2, 0.02)]
    [InlineData("saturated", 3, 0.004)]
    [InlineData("closed", 2, 0.02)]
    [InlineData("closed", 3, 0.006)]
    public void Windows_come_nearer_to_the_exact_chain_as_they_widen(string kind, int width, double tolerance)
    {
        var network = Line(kind, repeats: 2);
        var stages = new StageNetwork(network);
        int count = stages.Stages.Count;
        var windows = Enumerable
            .Range(0, kind == "closed" ? count : count - width + 1)
            .Select(first => Enumerable.Range(first, width).Select(index => stages.Stages[index % count]).ToArray());
        var exact = MarkovChain.Solve(network);
        var found = SolveWith(stages, windows);
        Close(exact[Metric.Throughput], found[Metric.Throughput], tolerance);
        Assert.All(network.Stations, station =>
            Within(exact[Metric.Population, station.Name], found[Metric.Population, station.Name], 5 * tolerance)
        );
    }

    [Fact]
    public void Linked_pairs_are_exact_for_a_product_form()
    {
        Station[] stations =
        [
            new("a", Mean(0.4)),
            new("b", Mean(2)) { Servers = 2 },
            new("c", Mean(1)),
            Station.Delay("d", Mean(5)),
        ];
        Move[] routing =
        [
            new("a", "b", 0.5),
            new("a", "c", 0.3),
            new("a", "a", 0.2),
            new("b", "c", 0.4),
            new("b", "a", 0.6),
            new("c", "d", 1),
            new("d", "a", 1),
        ];
        var network = new Network(stations, [new CustomerClass("jobs") { Population = 9, Routing = routing }]);
        var stages = new StageNetwork(network);
        SameMeans(ProductForm.Method.Solve(network), SolveWith(stages, PhasePlan.LinkedPairs(stages.Stages)), 1e-3);
    }

    [Theory]
    [InlineData(AfterRepair.Resume)]
    [InlineData(AfterRepair.Restart)]
    public void Repairs_are_folded_into_the_time_for_which_a_server_is_held(AfterRepair rule)
    {
        var failing = Plain with { Service = Phased(1, 0.5), Breakdowns = Failures with { AfterRepair = rule } };
        var network = Series(0.9, failing, failing with { Name = "b", Servers = 2, Service = Mean(1.7) });
        SameMeans(MarkovChain.Solve(network), Clusters.Solve(network, new()), 5e-3);
    }

    [Theory]
    [InlineData(6, 0.05)]
    [InlineData(12, 0.02)]
    public void Auto_answers_for_a_closed_line_of_six_regular_machines(int pallets, double scv)
    {
        var network = Cycle(pallets, Machines(6, Lognormal.WithMeanScv(1, scv)));
        var solution = Auto.Solve(network);
        Assert.Equal("phase-clusters", solution.Method);
        Close(Simulate(network, 200_000)[Metric.Throughput], solution[Metric.Throughput], 0.015);
        Close(pallets, solution[Metric.Population]);
    }

    [Fact]
    public void Auto_answers_for_a_long_buffered_line_with_two_servers_at_each_station()
    {
        var machines = Machines(8, Weibull.WithMeanScv(2, 0.4))
            .Select(machine => machine with { Servers = 2, Capacity = 4 });
        var network = Series(1, [.. machines]);
        var solution = Auto.Solve(network);
        Assert.Equal("phase-clusters", solution.Method);
        Close(Simulate(network, 400_000)[Metric.Throughput], solution[Metric.Throughput], 0.015);
    }

    [Theory]
    [InlineData(8, 8.0 / 11, 0)]
    [InlineData(14, 1, 3)]
    public void A_loop_of_constant_times_runs_at_its_limit(int population, double throughput, double wait)
    {
        var solution = Auto.Solve(Cycle(population, new Station("a", Constant(1)), Station.Delay("b", Constant(10))));
        Close(throughput, solution[Metric.Throughput]);
        Within(wait, solution[Metric.WaitingTime, "a"], 1e-9);
    }

    [Fact]
    public void A_fit_recovers_a_time_of_two_phases_and_keeps_the_mean_of_any_other()
    {
        var fit = new TransformFit(HoldingTime.Of(new Coxian([2, 0.1], [0.9])), 1e-6).Within(5);
        Assert.Equal(2, fit.Count);
        Close(0.1, fit.Rates.Min(), 1e-4);
        Close(3, new TransformFit(HoldingTime.Of(Lognormal.WithMeanScv(3, 8)), 1e-6).Within(4).Mean);
    }

    [Fact]
    public void It_stops_when_its_work_runs_out_or_it_is_cancelled()
    {
        var stages = new StageNetwork(Line("open", repeats: 1));
        var agreement = Agreement(
            stages,
            [
                [.. stages.Stages],
            ]
        );
        Assert.Throws<NoAnswerException>(() => agreement.Solve(new WorkAllowance(1e4), default));
        Assert.Throws<OperationCanceledException>(() => agreement.Solve(new WorkAllowance(1e9), new(canceled: true)));
    }

    [Theory]
    [MemberData(nameof(Refusals))]
    public void It_refuses_what_it_cannot_take_and_says_why(string reason)
    {
        var refusal = Assert.Throws<NotApplicableException>(() => Clusters.Solve(Outside[reason], new()));
        Assert.Contains(reason, refusal.Message, StringComparison.Ordinal);
    }

    private static Station[] Machines(int count, Distribution time) =>
        [.. Enumerable.Range(1, count).Select(number => new Station($"s{number}", time))];

    private static Network Line(string kind, int repeats)
    {
        Station[] Three(int copy) =>
            [
                new($"a{copy}", Phased(0.9, 0.5)) { Capacity = 1 },
                new($"b{copy}", Phased(1.8, copy == 0 ? 3 : 1)) { Servers = 2, Capacity = 2 },
                new($"c{copy}", Mean(0.8)) { Capacity = 2 },
            ];
        Station[] stations = [.. Enumerable.Range(0, repeats).SelectMany(Three).Take(5)];
        return kind switch
        {
            "open" => Series(Phased(1.1, 0.5), null, stations),
            "saturated" => Series(new Saturated(), null, stations),
            _ => Cycle(2 + repeats + (repeats / 2), stations),
        };
    }

    private static ClusterAgreement Agreement(StageNetwork stages, IEnumerable<Stage[]> clusters) =>
        new(
            stages,
            [.. clusters.Select(members => new ClusterFrames(stages, members, 10_000))],
            [.. stages.Stages.Select(stage => new TransformFit(stage.Time, 1e-4).Within(2))],
            earlier: null
        );

    private static Solution SolveWith(StageNetwork stages, IEnumerable<Stage[]> clusters)
    {
        var agreement = Agreement(stages, clusters);
        agreement.Solve(new WorkAllowance(1e9), default);
        return ClusterMeans.Of(agreement).ToSolution(stages);
    }
}
