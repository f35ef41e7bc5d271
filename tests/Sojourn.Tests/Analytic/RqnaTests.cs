using Sojourn.Analytic;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class RqnaTests
{
    /// <summary>The values are from a separate program, which took the dispersions from matrix exponentials.</summary>
    [Theory]
    [InlineData(false, new[] { 0.297, 0.53, 0.664, 0.742, 0.792, 0.825, 0.849, 0.865, 4.576 })]
    [InlineData(true, new[] { 3.946, 1.954, 1.067, 0.936, 0.91, 0.903, 0.901, 0.9, 32.842 })]
    public void It_gives_the_waits_of_the_nine_station_line(bool isBursty, double[] waits)
    {
        Distribution gaps = isBursty ? Mixture.BalancedHyperexponential(1, 8) : Gamma.Erlang(40, 1);
        var solution = Rqna.Method.Solve(FlowSpectraTests.NineStations(gaps));

        // Each program takes the highest point of its own scan of times, which leaves the third digit open.
        foreach (var (place, wait) in waits.Index())
            Close(wait, solution[Metric.WaitingTime, $"s{place + 1}"], 0.01);
    }

    [Fact]
    public void Feedback_through_an_idler_station_is_removed()
    {
        var network = new Network(
            [new Station("a", Mean(0.45)), new Station("b", Mean(0.1))],
            [Routed("a", 1, new("a", "b", 1), new("b", "a", 0.5))]
        );
        Close(0.45 * 0.9 / 0.1, Rqna.Method.Solve(network)[Metric.WaitingTime, "a"], 0.002);
    }

    [Fact]
    public void The_dispersion_of_a_modulated_stream_has_its_closed_form()
    {
        var curve = new DispersionCurve(
            MarkovArrivals.Modulated(
                [0.5, 1.5],
                [
                    [0, 0.1],
                    [0.1, 0],
                ]
            )
        );
        foreach (double time in new[] { 0.1, 5, 300 })
            Close(1 + (2.5 * (1 - ((1 - Math.Exp(-0.2 * time)) / (0.2 * time)))), curve.At(time), 1e-4);
    }
}
