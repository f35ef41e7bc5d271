using Sojourn.Analytic;

namespace Sojourn.Tests;

public class GammaLoopTests
{
    /// <summary>
    /// With exponential service the delay's distribution does not matter, so this tests each way of fitting it.
    /// </summary>
    [Theory]
    [InlineData(4, 0.2, 0)]
    [InlineData(6, 0.1, 0.01)]
    [InlineData(6, 0.1, 0.7)]
    [InlineData(6, 0.1, 5)]
    public void With_exponential_service_it_gives_the_product_form(int population, double ratio, double delayScv) =>
        Expect.Close(
            ProductForm.Solve(Loop(population, ratio, 1, delayScv))[Metric.WaitingTime],
            GammaLoop.Solve(Loop(population, ratio, 1, delayScv))[Metric.WaitingTime],
            0.01
        );

    [Theory]
    [InlineData(2, 0.05, 20)]
    [InlineData(15, 0.1, 10)]
    [InlineData(7, 3, 2)]
    public void With_an_exponential_delay_it_gives_the_exact_repair_model(
        int population,
        double ratio,
        double serviceScv
    ) =>
        Expect.Close(
            MaddahElTaha.Solve(Loop(population, ratio, serviceScv, 1))[Metric.WaitingTime],
            GammaLoop.Solve(Loop(population, ratio, serviceScv, 1))[Metric.WaitingTime],
            0.001
        );

    [Theory]
    [InlineData(5, 2.22 / 8.5, 10, 2)]
    [InlineData(5, 2.22 / 8.5, 20, 0)]
    [InlineData(2, 0.05, 3, 0)]
    [InlineData(15, 0.05, 1.5, 0)]
    [InlineData(12, 0.06, 8, 0.02)]
    [InlineData(9, 0.1, 5, 0.6)]
    public void It_is_within_two_percent_of_the_simulated_wait(
        int population,
        double ratio,
        double serviceScv,
        double delayScv
    )
    {
        var network = Loop(population, ratio, serviceScv, delayScv);
        var simulated = Simulation.Simulator.Run(
            network,
            new()
            {
                Precision = 0.007,
                Measures = [new(Metric.WaitingTime)],
                Threads = 1,
            }
        );
        Expect.Close(simulated[Metric.WaitingTime], GammaLoop.Solve(network)[Metric.WaitingTime], 0.02 - 0.007);
    }

    [Fact]
    public void A_delay_too_long_for_a_lattice_gives_no_answer() =>
        Assert.Throws<NoAnswerException>(() => GammaLoop.Solve(Loop(15, 0.002, 2, 0)));

    private static Network Loop(int population, double ratio, double serviceScv, double delayScv) =>
        Nets.Cycle(
            population,
            new Station("server", Gamma.WithMeanScv(2.22, serviceScv)),
            Station.Delay("delay", Gamma.WithMeanScv(2.22 / ratio, delayScv))
        );
}
