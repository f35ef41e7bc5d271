using Sojourn.Analytic;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>The Markov chain of networks with junctions, regions, and the rarer rules.</summary>
public class SceneChainTests
{
    private static readonly Join Merge = new("merge");
    private static readonly Move[] ToMerge = [new("s0", "merge", 1), new("s1", "merge", 1)];

    [Fact]
    public void Two_branches_take_the_time_of_Flatto_and_Hahn()
    {
        var solved = Exactly(Behind(0.5, 2, [Fork.To("split", "s0", "s1"), Merge], ToMerge));
        Close((12 - 0.5) / 8 * 2, solved[Metric.ResponseTime], 1e-9);
        Close(solved[Metric.ResponseTime], solved[Metric.ResponseTime, "split"]);
        Close(2.875 - 2, solved[Metric.ResponseTime, "merge"], 1e-9);
        Assert.Null(solved.Find(new Measure(Metric.WaitingTime)));
    }

    [Fact]
    public void Parents_have_no_identity_so_two_lines_of_tasks_are_two_numbers()
    {
        var network = Behind(0.5, 2, [Fork.To("split", "s0", "s1"), Merge], ToMerge);
        var model = new SceneModel(network, PhaseFit.Ladder[0].Fit);
        var space = Explorer.Explore(
            model,
            [.. model.Queues.Select(_ => 9)],
            model.InitialState(),
            ChainBudget.Of(new())
        )!;
        Assert.Equal(10 * 10, space.States.Count);
    }

    /// <summary>
    /// With one parent inside, the fork is M/G/1 whose service is the larger of two exponential times.
    /// </summary>
    [Fact]
    public void A_fork_that_admits_one_parent_is_a_single_server()
    {
        var solved = Exactly(Behind(0.3, 2, [Fork.To("split", "s0", "s1") with { Limit = 1 }, Merge], ToMerge));
        Close(1.5 + (0.3 * 3.5 / 2 / (1 - 0.45)), solved[Metric.ResponseTime], 1e-9);
    }

    /// <summary>The tasks come as a batch that is larger than the first level at which a queue would be cut.</summary>
    [Fact]
    public void Many_tasks_at_once_are_not_mistaken_for_a_short_queue()
    {
        var fork = new Fork("split", new Split([new("s0") { Tasks = new(20) }]));
        var solved = Exactly(Behind(0.002, 1, [fork, Merge], ToMerge[0]));
        Close(20 + (0.002 * 20 * 21 / 2 / (1 - 0.04)), solved[Metric.ResponseTime], 1e-8);
    }

    [Theory]
    [InlineData(2, null, 1.6, 2.95574)]
    [InlineData(3, 2, 1.8, 1.55599)]
    public void The_shortest_queue_gives_the_known_time(int queues, int? sample, double rate, double response)
    {
        var door = new Choice("door", ChoiceRule.ShortestQueue, Names(queues)) { Sample = sample };
        Within(response, Exactly(Behind(rate, queues, [door]))[Metric.ResponseTime], 5e-6);
    }

    [Fact]
    public void Round_robin_gives_each_queue_Erlang_arrivals()
    {
        var solved = Exactly(Behind(0.8, 2, [new Choice("door", ChoiceRule.RoundRobin, Names(2))]));
        var alone = MarkovChain.Solve(Series(Gamma.Erlang(2, 2 / 0.8), null, Servers(1)));
        Close(alone[Metric.ResponseTime], solved[Metric.ResponseTime], 1e-9);
    }

    [Fact]
    public void Customers_come_back_in_a_class_that_interrupts()
    {
        var fresh = Routed("desk", 0.5, new Move("desk", "again", 0.4));
        var returning = new CustomerClass("returning")
        {
            Priority = 1,
            Routing = [new("again", "desk", 1)],
            Service = At<Distribution>(("desk", Rate(2))),
        };
        var parts = new NetworkParts
        {
            Stations = [new("desk", Rate(1)) { Discipline = Discipline.PriorityPreemptive }],
            Junctions = [new ClassSwitch("again", [new("jobs", "returning", 1)])],
            Classes = [fresh, returning],
        };
        var solved = Exactly(new Network(parts));
        Close(2.825, solved[Metric.ResponseTime], 1e-9);
        Close(0.2, solved[Metric.Throughput, null, "returning"], 1e-9);
        Assert.Null(solved.Find(new Measure(Metric.ResponseTime, null, "returning")));
    }

    [Theory]
    [InlineData(WhenFull.Block, 0.5, 0.5, 2.20521)]
    [InlineData(WhenFull.Drop, 0.8, 0.550548, 1.7637)]
    public void A_region_holds_back_or_drops(WhenFull rule, double rate, double throughput, double population)
    {
        var line = Series(rate, [.. Servers(2), new("s2", Rate(3))]);
        var cell = new Region("cell", Names(2)) { Limit = 3, WhenFull = rule };
        var solved = Exactly(new Network(line.Parts with { Regions = [cell] }));
        Within(throughput, solved[Metric.Throughput], 5e-7);
        Within(population, solved[Metric.Population, "cell"], 5e-6);
    }

    [Theory]
    [InlineData(WhenFull.BlockBefore, 1, 2, 26.0 / 45)]
    [InlineData(WhenFull.Repeat, 2, 1, 0.5)]
    public void A_full_station_stops_or_repeats_a_service(WhenFull rule, double rate, int room, double throughput)
    {
        Station first = new("s0", Rate(rate)) { Capacity = room };
        Station second = new("s1", Rate(1)) { Capacity = room, WhenFull = rule };
        Close(throughput, Exactly(Series(1, first, second))[Metric.Throughput]);
    }

    [Fact]
    public void Closed_callers_are_lost_as_Engset_says()
    {
        Station lines = new("lines", Rate(1))
        {
            Servers = 5,
            Capacity = 5,
            WhenFull = WhenFull.Drop,
        };
        var solved = Exactly(Cycle(30, Station.Delay("idle", Rate(0.1)), lines));
        double Weight(int busy) => MathNet.Numerics.SpecialFunctions.Binomial(29, busy) * Math.Pow(0.1, busy);
        Close(Weight(5) / Enumerable.Range(0, 6).Sum(Weight), solved[Metric.LossProbability, "lines"]);
    }

    [Fact]
    public void Regions_that_wait_for_each_other_are_named()
    {
        var parts = Cycle(3, Servers(3)).Parts with
        {
            Regions =
            [
                new("x", ["s0", "s1"]) { Limit = 1 },
                new("y", ["s1", "s2"]) { Limit = 1 },
                new("z", ["s2", "s0"]) { Limit = 1 },
            ],
        };
        var failure = Assert.Throws<NoAnswerException>(() => MarkovChain.Solve(new Network(parts)));
        Assert.True(failure.NoSteadyState);
        Assert.Contains("the line of region", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_choice_that_remembers_is_refused_by_name()
    {
        var network = Behind(1, 2, [new Choice("door", ChoiceRule.LeastUtilization, Names(2))]);
        var refusal = Assert.Throws<NotApplicableException>(() => MarkovChain.Solve(network));
        Assert.Contains("junction door chooses by least_utilization", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Scenes_give_the_figures_of_the_packed_chain_on_plain_networks()
    {
        foreach (var discipline in PlainDisciplines)
        {
            Station first = new("s0", Gamma.Erlang(2, 1)) { Discipline = discipline, Capacity = 3 };
            Station second = new("s1", Rate(0.7))
            {
                Servers = 2,
                Capacity = 2,
                Speed = [1, 1.7],
            };
            var urgent = CustomerClass.Closed("urgent", 1, "s0", "s2") with { Priority = 1 };
            var jobs = CustomerClass.Open("jobs", Gamma.Erlang(2, 2), "s0", "s1");
            var network = new Network([first, second, new("s2", Rate(1))], [jobs, urgent], 4, WhenFull.Drop);
            var scenes = Truncation.Solve(new SceneModel(network, PhaseFit.Ladder[0].Fit), ChainBudget.Of(new()))!;
            SameFigures(MarkovChain.Solve(network), scenes.Chain.Figures, 1e-10);
        }
    }

    private static string[] Names(int count) => [.. Enumerable.Range(0, count).Select(index => $"s{index}")];

    private static Station[] Servers(int count) => [.. Names(count).Select(name => new Station(name, Rate(1)))];

    /// <summary>Poisson arrivals to the first junction, with like servers behind it.</summary>
    private static Network Behind(double rate, int servers, Junction[] junctions, params Move[] routing) =>
        new(
            new NetworkParts
            {
                Stations = Servers(servers),
                Junctions = junctions,
                Classes = [Routed(junctions[0].Name, rate, routing)],
            }
        );

    private static Solution Exactly(Network network)
    {
        var solved = MarkovChain.Solve(network);
        Assert.Equal(SolutionKind.Exact, solved.Kind);
        Assert.Empty(solved.Warnings);
        return solved;
    }
}
