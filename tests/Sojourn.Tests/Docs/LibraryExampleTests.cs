using Sojourn.Analytic;
using Sojourn.Formats;
using Sojourn.Simulation;
using Sojourn.Validation;

namespace Sojourn.Tests;

/// <summary>The programs of docs/library.md, line for line.</summary>
public class LibraryExampleTests
{
    [Fact]
    public void The_exact_and_the_simulated_wait_agree()
    {
        var shop = new Network(
            [
                new Station("floor", Exponential.WithRate(0.4)) { Servers = 2 },
                new Station("repair", Exponential.WithMean(1)),
            ],
            [CustomerClass.Closed("machines", 4, "floor", "repair")]
        );

        Solution exact = MaddahElTaha.Solve(shop);
        Console.WriteLine($"exact wait {exact[Metric.WaitingTime, "repair"]:F4}");

        Solution simulated = Simulator.Run(shop, new SimulationOptions { Precision = 0.005 });
        Result wait = simulated.Find(new Measure(Metric.WaitingTime, "repair"))!.Value;
        Console.WriteLine($"simulated  {wait.Value:F3} ± {wait.HalfWidth:F3}");

        // The birth-death chain has the weights 1, 0.8, 0.64, 0.512 and 0.2048 for 0 to 4 machines down.
        const double Wait = (0.64 + (2 * 0.512) + (3 * 0.2048)) / (0.8 + 0.64 + 0.512 + 0.2048);
        Assert.Equal(Wait, exact[Metric.WaitingTime, "repair"], 1e-12);
        Assert.Equal(Wait, wait.Value, 2 * wait.HalfWidth!.Value);
    }

    [Fact]
    public void The_call_centre_is_swept_and_sized()
    {
        string path = Path.Combine(Sandbox.Repository, "examples", "call-centre.yaml");
        var centre = ParametricModel.Load(path);
        SweepResult sweep = Sweep.Run(centre, [Variation.Parse("agents=20..24")]);
        foreach (SweepPoint point in sweep.Points)
            Console.WriteLine($"{point.Values[0]} agents: {point.Solution?[Metric.WaitingTime]:F1}");

        SizingTarget goal = SizingTarget.Parse("waiting_time_within_20 >= 80%");
        SizingResult fewest = Sizing.Find(centre, Variation.Parse("agents=1..500"), [goal]);
        Console.WriteLine($"{fewest.Outcome}: {fewest.Answer?.Value} agents");

        Assert.Equal((5, 23), (sweep.Points.Count, fewest.Answer?.Value));
    }

    [Fact]
    public void The_fit_has_the_mean_that_the_log_was_drawn_with()
    {
        string path = Path.Combine(Sandbox.Repository, "examples", "help-desk-log.csv");
        TimeLog log = TimeLog.Read(path, "handling", new LogOptions { Unit = TimeUnit.Minutes });
        LogFit fit = TimeFitter.Fit(log);
        var desk = new Station("desk", fit.Fits[0].Distribution);

        Assert.Equal(4, desk.Service!.Mean, 0.3);
    }

    [Fact]
    public void The_fork_is_the_one_that_the_model_file_describes()
    {
        var forked = new Network(
            new NetworkParts
            {
                Stations = [new Station("a", Exponential.WithRate(1)), new Station("b", Exponential.WithRate(1))],
                Junctions = [Fork.To("split", "a", "b"), new Join("merge")],
                Classes = [CustomerClass.Open("jobs", Exponential.WithRate(0.5), "split", "merge")],
            }
        );

        string written = new ManualPage("docs/networks.md").Blocks.First(block => block.Language == "yaml").Body;
        Assert.Equal(Formats.ModelFile.Parse(written).Features, forked.Features);
        Assert.Equal([1, 1], forked.Stations.Select(station => forked.VisitRatio(station.Name, "jobs")));
    }
}
