using Sojourn.Analytic;
using Sojourn.Simulation;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>The controls that come from the known moments of the times and the chances of the routes.</summary>
public class ControlVariateTests
{
    private static readonly SimulationOptions Fixed = new()
    {
        Threads = 1,
        Confidence = 0.999,
        Completions = 600_000,
    };

    [Fact]
    public void Many_classes_with_random_routes_meet_the_product_form_in_far_narrower_intervals()
    {
        string[] names = ["a", "b", "c", "d", "e"];
        CustomerClass Class(int c) =>
            new($"c{c}")
            {
                Population = 4,
                Visits = names.Index().ToDictionary(at => at.Item, at => 1.0 + ((at.Index * (c + 2)) % 5)),
            };
        var network = new Network(
            names.Select(name => new Station(name, Mean(1))),
            Enumerable.Range(0, 4).Select(Class)
        );

        foreach (var customers in network.Classes)
            AssertNarrower(network, ProductForm.Solve(network), new(Metric.Throughput, null, customers.Name), by: 2);
    }

    [Fact]
    public void A_busy_token_line_meets_Lindley_in_a_narrower_interval()
    {
        var network = TwoNodes(Mean(7), tokens: 5);
        var exact = Methods.Find("periodic-lindley")!.Solve(network, new SolveOptions());

        AssertNarrower(network, exact, new(Metric.WaitingTime), by: 2);
    }

    [Fact]
    public void A_predictor_that_repeats_others_gets_no_slope_and_the_rest_are_recovered()
    {
        double[][] noise = Noise(3);
        double[] sum = [.. noise[0].Zip(noise[1], (a, b) => a + b)];
        double[] response = [.. Enumerable.Range(0, sum.Length).Select(i => 7 + (2 * noise[0][i]) - noise[2][i])];

        double[] slopes = new ShrunkRegression([noise[0], noise[1], sum, noise[2]]).Slopes(response);

        Assert.Equal([2, 0, 0, -1], slopes, (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void Predictors_that_explain_nothing_add_hardly_any_noise()
    {
        const int Predictors = 80;
        double[][] noise = Noise(Predictors + 20);
        var regression = new ShrunkRegression(noise[..Predictors]);

        double added = noise[Predictors..].Average(response => regression.Slopes(response).Sum(slope => slope * slope));

        // Plain least squares would add p / (n - p - 2) of the variance, which is 0.46.
        Assert.InRange(added, 0, 0.05);
    }

    private static void AssertNarrower(Network network, Solution exact, Measure measure, double by)
    {
        var options = Fixed with { Measures = [measure] };
        var controlled = Simulator.Run(network, options).Find(measure)!.Value;
        var plain = Simulator.Run(network, options with { ControlVariates = false }).Find(measure)!.Value;
        Assert.Equal(exact.Find(measure)!.Value.Value, controlled.Value, controlled.HalfWidth!.Value);
        Assert.InRange(controlled.HalfWidth.Value, 0, plain.HalfWidth!.Value / by);
    }

    private static double[][] Noise(int columns)
    {
        var normal = new MathNet.Numerics.Distributions.Normal(0, 1, new Random(1));
        return [.. Enumerable.Range(0, columns).Select(_ => normal.Samples().Take(256).ToArray())];
    }
}
