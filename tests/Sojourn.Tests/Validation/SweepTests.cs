using System.Globalization;
using System.Text.Json;
using System.Xml.Linq;
using Sojourn.Validation;

namespace Sojourn.Tests;

public class SweepTests : Sandbox
{
    private string QueueFile => Write("queue.yaml", Queue);

    [Theory]
    [InlineData("n=3..6", "3 4 5 6")]
    [InlineData(" n = 1..3, 10, 2 ", "1 2 3 10")]
    [InlineData("n=0.5,1/4,max(1,2)", "0.5 0.25 2")]
    [InlineData("n=0.1..0.7,steps=4", "0.1 0.3 0.5 0.7")]
    [InlineData("n=0.1..0.35 step 0.1", "0.1 0.2 0.3")]
    [InlineData("n=0.1..0.3:step=0.1", "0.1 0.2 0.3")]
    [InlineData("n={ from: 1, to: 100, steps: 3, scale: log }", "1 10 100")]
    [InlineData("n=0.5..0.9", "0.5 0.55 0.6 0.65 0.7 0.75 0.8 0.85 0.9")]
    [InlineData("n=[fcfs, lcfs]", "fcfs lcfs")]
    [InlineData("n=-1..1", "-1 0 1")]
    [InlineData("n=1..10,steps=3,scale=log", "1 3.16228 10")]
    public void Values_are_read_in_every_spelling(string typed, string values) =>
        Assert.Equal(values.Split(' '), Variation.Parse(typed).Values);

    [Theory]
    [InlineData("load", "needs a name and values")]
    [InlineData("load=0,5..0,9", "write decimals with a point")]
    [InlineData("load=1-5", "two dots")]
    [InlineData("load=1...5", "two dots")]
    [InlineData("load=1..x", "'x' is not a number")]
    [InlineData("load=0.1..0.9,steps=0.1", "step gives their distance")]
    [InlineData("load=0..1,scale=log", "positive ends")]
    [InlineData("load=1..1e9", "limit of 10000")]
    [InlineData("lod=0.5", "did you mean 'load'")]
    [InlineData("scv=-2,-1", "queue.yaml:3")]
    public void Bad_values_are_explained(string typed, string message) =>
        Sojourn("sweep", QueueFile, "--vary", typed).Fails(2, message);

    [Fact]
    public void Every_point_has_the_wait_of_Pollaczek_and_Khinchine_or_is_marked()
    {
        string[] arguments = ["sweep", QueueFile, "--vary", "load=0.5,1.5,0.8", "--vary", "scv=-1,4", "--out"];
        string printed = Sojourn([.. arguments, PathOf("out"), "--format", "csv"]).Succeeds();
        Assert.StartsWith("load,scv,method,kind,station,class,metric,state,value,half_width\n", printed);
        Assert.Equal(printed, File.ReadAllText(PathOf("out/sweep.csv")));
        Assert.Contains("\n0.5,-1,,invalid,,,,,,\n", printed);
        Assert.Contains("\n1.5,4,,unstable,,,,,,\n", printed);
        foreach (double load in new[] { 0.5, 0.8 })
        {
            string start = FormattableString.Invariant($"{load},4,");
            string row = printed
                .Split('\n')
                .Single(line =>
                    line.StartsWith(start, StringComparison.Ordinal) && line.Contains("exact,cpu,,waiting")
                );
            Assert.Equal(2.5 * load / (1 - load), double.Parse(row.Split(',')[8], CultureInfo.InvariantCulture), 1e-9);
        }
    }

    [Fact]
    public void A_deadlock_is_told_from_an_overload()
    {
        const string Ring = """
            parameters: { jobs: 3 }
            stations:
              a: { capacity: 2, service: { type: exponential, mean: 1 } }
              b: { capacity: 2, service: { type: exponential, mean: 1 } }
              c: { service: { type: exponential, mean: 1 } }
            classes: { all: { population: jobs, routing: { a: { b: 1 }, b: { a: 0.5, c: 0.5 }, c: { a: 1 } } } }
            """;
        var sweep = Sweep.Run(ParametricModel.Load(Write("ring.yaml", Ring)), [Variation.Of("jobs", 4, 3)]);
        Assert.Equal([PointFailure.Deadlock, null], sweep.Points.Select(point => point.Failure));
    }

    [Fact]
    public void A_sweep_with_no_answer_fails()
    {
        Sojourn("sweep", QueueFile, "--vary", "load=1,2").Fails(3, "unstable");
        Sojourn("sweep", QueueFile, "--vary", "load=0.5", "--method", "maddah-el-taha").Fails(2, "not applicable");
        Sojourn("sweep", QueueFile, "--vary", "load=0.5", "--set", "load=0.2").Fails(2, "both set and varied");
        Sojourn("sweep", QueueFile, "--vary", "load=0.5", "--metric", "population at cpy").Fails(2, "'cpu'");
    }

    [Fact]
    public void Common_random_numbers_make_a_slope_far_more_precise_than_its_ends()
    {
        var options = new AnswerOptions
        {
            AlwaysSimulate = true,
            Simulating = new BestOptions { Precision = 0.2, Threads = 1 },
        };
        var sweep = Sweep.Run(ParametricModel.Load(QueueFile), [Variation.Of("load", 0.5, 0.50001)], options);
        Result[] waits =
        [
            .. sweep.Points.Select(point => point.Solution!.Find(new Measure(Metric.WaitingTime))!.Value),
        ];
        Assert.InRange(Math.Abs(waits[1].Value - waits[0].Value), 0, waits[0].HalfWidth!.Value / 20);
    }

    [Fact]
    public void A_sweep_that_is_stopped_keeps_its_points()
    {
        using var stop = new CancellationTokenSource();
        var options = new AnswerOptions
        {
            Solving = new SolveOptions { Cancellation = stop.Token },
            Progress = new StopAtHalf(stop),
        };
        var sweep = Sweep.Run(ParametricModel.Load(QueueFile), [Variation.Parse("load=0.1..0.4,steps=4")], options);
        using var json = JsonDocument.Parse(sweep.ToJson());
        Assert.False(json.RootElement.GetProperty("finished").GetBoolean());
        var points = json.RootElement.GetProperty("points").EnumerateArray();
        Assert.Equal([0.1, 0.2], points.Select(point => point.GetProperty("load").GetDouble()));
    }

    [Fact]
    public void Only_what_a_sweep_wrote_is_replaced()
    {
        string[] sweep = ["sweep", QueueFile, "--vary", "load=0.5,0.6", "--vary", "scv=1,2", "--out", PathOf("out")];
        Sojourn([.. sweep, "--metric", "waiting_probability"]).Succeeds();
        Assert.Contains("scv = 2", XElement.Load(PathOf("out/sweep-waiting_time.svg")).Value);
        File.Copy(PathOf("out/sweep-waiting_probability.svg"), PathOf("out/sweep-kept.svg"));
        Write("out/sweep-population.svg", "mine");

        Sojourn(sweep).Fails(0, "sweep-population.svg was not drawn by a sweep");
        Assert.False(File.Exists(PathOf("out/sweep-waiting_probability.svg")));
        Assert.True(File.Exists(PathOf("out/sweep-kept.svg")));
        Assert.Equal("mine", File.ReadAllText(PathOf("out/sweep-population.svg")));

        Write("out/sweep.csv", "mine");
        Sojourn(sweep).Fails(2, "is not a sweep's table");
        Assert.Equal("mine", File.ReadAllText(PathOf("out/sweep.csv")));
    }

    [Fact]
    public void A_parameter_with_the_name_of_a_column_gets_a_prefix()
    {
        string model = Write("value.yaml", Queue.Replace("load", "value"));
        Assert.StartsWith(
            "parameter_value,",
            Sojourn("sweep", model, "--vary", "value=0.5", "--format", "csv").Succeeds()
        );
    }
}
