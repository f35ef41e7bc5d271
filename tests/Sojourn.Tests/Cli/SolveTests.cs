namespace Sojourn.Tests;

public class SolveTests : Sandbox
{
    private const string Buffer = """
        stations: { link: { capacity: 30, service: { type: uniform, min: 0.5, max: 1.5 } } }
        classes: { packets: { arrivals: { link: { type: erlang, phases: 2, mean: 2 } } } }
        """;

    [Fact]
    public void Each_measured_error_stands_beside_its_figure()
    {
        string printed = Sojourn("solve", Write("buffer.yaml", Buffer)).Succeeds();
        Assert.Matches(@"link .* 0\.6052 \([-+]?[\d.]+±[\d.]+%\)", printed);
        Assert.Matches(@"link +[\d.]+e-\d+ \(unchecked\)", printed);
    }

    [Fact]
    public void The_states_shown_are_the_likely_ones()
    {
        const string Centre = """
            stations: { desk: { servers: 144, service: { type: exponential, mean: 1 } } }
            classes: { calls: { arrivals: { desk: { type: exponential, rate: 100.5 } } } }
            """;
        string printed = Sojourn("solve", Write("centre.yaml", Centre)).Succeeds();
        Assert.Contains("\n100 present", printed, StringComparison.Ordinal);
        Assert.DoesNotContain("\n0 present", printed, StringComparison.Ordinal);
    }

    [Fact]
    public void Compare_counts_a_small_loss_in_the_worst_error()
    {
        const string Line = """
            stations:
              a: { capacity: 14, service: { type: exponential, rate: 2 } }
              b: { capacity: 1, service: { type: exponential, rate: 4 } }
            classes: { jobs: { arrivals: { a: { type: exponential, rate: 0.7 } }, route: [a, b] } }
            """;
        Assert.Matches(
            "lee-pollock +approximate +loss_probability",
            Sojourn("compare", Write("line.yaml", Line)).Succeeds()
        );
    }

    [Fact]
    public void Best_is_listed_and_can_be_measured_in_an_experiment()
    {
        Assert.Contains("\nbest ", Sojourn("methods").Succeeds(), StringComparison.Ordinal);
        Write("buffer.yaml", Buffer);
        string study = Write("study.yaml", "model: buffer.yaml\nmethods: [best]\nmeasures: [{ metric: throughput }]\n");
        Sojourn("run", study, "--out", PathOf("out")).Succeeds();
        Assert.Contains("chose spectral", File.ReadAllText(PathOf("out/errors.csv")), StringComparison.Ordinal);
    }
}
