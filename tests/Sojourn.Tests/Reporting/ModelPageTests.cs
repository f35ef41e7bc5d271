using System.Net;
using Sojourn.Analytic;
using Sojourn.Formats;
using Sojourn.Simulation;
using Sojourn.Validation;

namespace Sojourn.Tests;

public class ModelPageTests : Sandbox
{
    private const string Line = """
        stations:
          cut: { service: { type: exponential, mean: 0.5 } }
          weld: { service: { type: exponential, mean: 0.8 } }
        classes: { parts: { arrivals: { cut: { type: exponential, rate: 1 } }, route: [cut, weld] } }
        """;

    [Fact]
    public void Exact_distributions_are_those_of_the_closed_forms()
    {
        var spreads = SpreadsOf(Line, "weld");

        Assert.Equal(
            [Metric.Population, Metric.WaitingTime, Metric.ResponseTime],
            spreads.Select(one => one.Mean.Metric)
        );
        Assert.All(spreads, spread => Assert.Equal(SolutionKind.Exact, spread.Source.Kind));
        Assert.All(spreads[0].Points, state =>
            Assert.Equal(0.2 * Math.Pow(0.8, state.Measure.State!.Value), state.Value, 1e-9)
        );
        Assert.All(spreads[1].Points, share =>
            Assert.Equal(1 - (0.8 * Math.Exp(-0.25 * TimeOf(share))), share.Value, 1e-9)
        );

        // The sum of two exponential times, of rates 1 and 1/4.
        static double Within(double time) => 1 - (((4 * Math.Exp(-0.25 * time)) - Math.Exp(-time)) / 3);
        Assert.All(spreads[2].Points, share => Assert.Equal(Within(TimeOf(share)), share.Value, 1e-7));
        Assert.All(spreads[1..], spread => Assert.InRange(spread.Points[^1].Value, 0.99, 1));
    }

    [Fact]
    public void A_distribution_that_no_method_gives_is_simulated()
    {
        // Pollaczek and Khinchine give the wait of M/D/1, and no method gives this queue's states.
        var spreads = SpreadsOf(Queue.Replace("gamma, mean: 1, scv: scv", "deterministic, value: 1"), "cpu");

        Assert.Equal([SolutionKind.Simulation, SolutionKind.Exact], spreads.Select(spread => spread.Source.Kind));
        var one = spreads[0].Points[1];
        Assert.Equal(0.5 * (Math.Exp(0.5) - 1), one.Value, 2 * one.HalfWidth!.Value);
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("compare", "--state-limit", "1000")]
    [InlineData("simulate", "--completions", "20000")]
    public void A_page_names_the_bottleneck_and_leaves_the_printed_figures(params string[] command)
    {
        string[] arguments = [.. command, Write("line.yaml", Line), "--format", "csv"];

        string printed = Sojourn([.. arguments, "--report", PathOf("page.html")]).Succeeds();

        Assert.Equal(Sojourn(arguments).Succeeds(), printed);
        Assert.Contains("The bottleneck is weld.", Page, StringComparison.Ordinal);
        Assert.Contains("Exact, by product-form.", Page, StringComparison.Ordinal);
    }

    [Fact]
    public void Time_broken_down_counts_as_load_and_time_blocked_does_not()
    {
        var network = ModelFile.Load(Example("unreliable-line.yaml"));
        Result Figure(Metric metric, int station, double value) =>
            new(new(metric, network.Stations[station].Name), value);
        Result[] figures =
        [
            Figure(Metric.Utilization, 0, 0.7),
            Figure(Metric.Blocked, 0, 0.3),
            Figure(Metric.Utilization, 1, 0.6),
            Figure(Metric.Availability, 1, 0.8),
        ];

        var highest = StationLoad.Bottlenecks(StationLoad.Ranked(network, new("mine", SolutionKind.Exact, figures)));

        Assert.Equal(network.Stations[1].Name, Assert.Single(highest).Station);
    }

    [Fact]
    public void Every_warning_stands_before_the_first_figure()
    {
        string model = Write("line.yaml", Line);

        var reply = Sojourn("simulate", model, "--completions", "1000", "--report", PathOf("page.html"));

        string[] warnings =
        [
            .. reply.Errors.Split('\n').Where(line => line.StartsWith("warning: ", StringComparison.Ordinal)),
        ];
        string top = WebUtility.HtmlDecode(Page[..Page.IndexOf("<dl", StringComparison.Ordinal)]);
        Assert.NotEmpty(warnings);
        Assert.All(warnings, warning => Assert.Contains(warning["warning: ".Length..], top, StringComparison.Ordinal));
    }

    [Fact]
    public void A_warning_about_another_method_does_not_stand_over_an_exact_answer()
    {
        string model = Write(
            "desk.yaml",
            """
            stations: { desk: { service: { type: lognormal, mean: 1, scv: 2 } } }
            classes: { callers: { arrivals: { desk: { type: exponential, rate: 0.3 } } } }
            """
        );

        Sojourn("compare", model, "--report", PathOf("page.html"));

        string[] parts = Page.Split("<section id=\"errors\">");
        Assert.Contains("These figures are exact.", parts[0], StringComparison.Ordinal);
        Assert.DoesNotContain("the fit keeps", parts[0], StringComparison.Ordinal);
        Assert.Contains("the fit keeps", parts[1], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(3, true)]
    public void Shifts_are_told_of_only_where_the_servers_change(int later, bool hasShifts)
    {
        string model = Write(
            "day.yaml",
            $$"""
            parameters: { agents: 2 }
            schedule: { repeat: false, periods: [{ length: 1, agents: 2 }, { length: 1, agents: {{later}} }] }
            stations: { desk: { servers: agents, service: { type: exponential, mean: 1 } } }
            classes: { callers: { arrivals: { desk: { type: exponential, rate: 1 } } } }
            """
        );

        Sojourn("solve", model, "--report", PathOf("page.html")).Succeeds();

        Assert.Equal(hasShifts, Page.Contains("Shifts change", StringComparison.Ordinal));
    }

    [Fact]
    public void An_unchecked_approximation_says_so()
    {
        Sojourn("solve", Write("line.yaml", Line), "--method", "qna", "--report", PathOf("page.html")).Succeeds();
        Assert.Contains("Its error on this model has not been measured", Page, StringComparison.Ordinal);
    }

    [Fact]
    public void A_schedule_is_drawn_against_time()
    {
        Sojourn("solve", Example("call-centre-day.yaml"), "--report", PathOf("page.html")).Succeeds();
        Assert.Contains(
            "The waiting time at desk, for each period as a whole. It is highest in the period from time 240",
            Page,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Names_stay_text()
    {
        string model = Write("line.yaml", Line.Replace("weld", "'<img src=x>'") + "\nname: '</title><b>{{ 1 }}'");

        Sojourn("compare", model, "--state-limit", "1000", "--report", PathOf("page.html")).Succeeds();

        Assert.DoesNotMatch("<img|<b>", Page);
        Assert.Contains("<h1>&lt;/title&gt;&lt;b&gt;{{ 1 }}</h1>", Page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("line.yaml", "only a file that ends in .html is replaced")]
    [InlineData("line.yaml/page.html", "cannot write")]
    [InlineData("", "needs the name of a file")]
    public void A_bad_path_is_refused_before_the_work(string name, string reason)
    {
        string model = Write("line.yaml", Line);

        var reply = Sojourn("solve", model, "--report", PathOf(name));

        reply.Fails(2, reason);
        Assert.Empty(reply.Output);
        Assert.Equal(Line, File.ReadAllText(model));
    }

    private string Page => File.ReadAllText(PathOf("page.html"));

    private static double TimeOf(Result share) => share.Measure.Level!.Value;

    private Spread[] SpreadsOf(string model, string station)
    {
        var network = ModelFile.Load(Write("model.yaml", model));
        return new SpreadSearch(network, Auto.Solve(network), new SolveOptions(), new SimulationOptions()).At([
            station,
        ]);
    }
}
