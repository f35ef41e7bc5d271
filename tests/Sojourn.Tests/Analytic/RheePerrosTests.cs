using Sojourn.Analytic;
using Sojourn.Simulation;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;
using Poisson = MathNet.Numerics.Distributions.Poisson;

namespace Sojourn.Tests;

public class RheePerrosTests
{
    private const double Total = 30.5;

    [Theory]
    [InlineData(1, new[] { 28.90, 34.75, 37.93, 39.82, 41.01, 41.78 })]
    [InlineData(2, new[] { 20.31, 21.86, 22.51, 22.79, 22.86, 22.87 })]
    public void The_printed_variances_recompute(int example, double[] printed)
    {
        // Rounded to the printed digits, the paper's own formulas are up to 0.02 from its tables.
        foreach (var (index, variance) in printed.Index())
            Within(variance, RheePerros.Solve(Example(example, 5 + index))[Metric.InterdepartureVariance], 0.025);
    }

    /// <summary>The paper's waits use bounds that it omits, and its Example 3 variance does not recompute.</summary>
    [Fact]
    public void The_figures_that_differ_from_the_printed_ones_agree_with_a_separate_program()
    {
        foreach (var (index, wait) in new[] { 16.03, 3.42, 1.48, 1.02, 0.87, 0.79 }.Index())
            Within(wait, RheePerros.Solve(Example(1, 5 + index))[Metric.WaitingTime], 0.005);
        Within(53.40, RheePerros.Solve(Example(3, 5))[Metric.InterdepartureVariance], 0.005);
    }

    [Theory]
    [InlineData(1, 2.5, 1.5)]
    [InlineData(13, 2.5, 28)]
    public void With_one_token_or_enough_it_is_the_exact_queue_with_constant_service(
        int tokens,
        double longest,
        double rest
    )
    {
        double service = tokens == 1 ? longest + rest : longest;
        double load = service / 7;
        var solution = RheePerros.Solve(TwoNodes(Mean(7), tokens, longest, rest));
        Close(load * service / 2 / (1 - load), solution[Metric.WaitingTime]);
        Close(49 * (1 - (load * load)), solution[Metric.InterdepartureVariance]);
        Close(solution[Metric.WaitingTime] + longest + rest, solution[Metric.ResponseTime]);
    }

    [Fact]
    public void The_one_sided_variants_are_the_ends_between_which_it_interpolates()
    {
        const Metric wait = Metric.WaitingTime;
        const Metric variance = Metric.InterdepartureVariance;
        double weight = Math.Pow(6 * 2.5 / Total, 3);
        foreach (string form in new[] { "", "-tight" })
        {
            var lower = Variant(form + "-lower", Example(2, 6));
            var upper = Variant(form + "-upper", Example(2, 6));
            var between = Variant(form, Example(2, 6));
            Close(double.Lerp(lower[wait], upper[wait], weight), between[wait]);
            Close(double.Lerp(upper[variance], lower[variance], weight), between[variance]);
        }
    }

    [Fact]
    public void The_tightened_bounds_are_those_of_the_slowest_station_when_tokens_are_many()
    {
        Close(2.5 * 2.5 / 2 / 4.5, Variant("-tight-lower", Example(1, 10))[Metric.WaitingTime]);
        Close(49 - 6.25, Variant("-tight-upper", Example(1, 10))[Metric.InterdepartureVariance]);
        Assert.True(Variant("-lower", Example(1, 10))[Metric.WaitingTime] < 0.1);
    }

    [Fact]
    public void Marchals_variant_interpolates_between_expressions_9_and_8()
    {
        double load = Total / 35;
        double upper = 49.0 / 7 / (2 * (1 - load));
        double lower = upper - ((1 + load) * 35 / 2);
        var solution = RheePerros.Solve(Example(1, 5), RheePerrosVariant.Marchal);
        Close(double.Lerp(Math.Max(0, lower), upper, Math.Pow(12.5 / Total, 2)), solution[Metric.WaitingTime]);
        Assert.Null(solution.Find(new Measure(Metric.InterdepartureVariance)));
    }

    [Fact]
    public void Whitts_variant_differs_by_the_factor_that_equation_36_adds()
    {
        double Variance(RheePerrosVariant variant) =>
            RheePerros.Solve(Example(2, 5), variant)[Metric.InterdepartureVariance];
        double term = 6.1 * 6.1 * (1 - (1 / Math.Sqrt(5)));
        Close(
            0.25 * term * (1 - Math.Pow(12.5 / Total, 3)),
            Variance(RheePerrosVariant.Whitt) - Variance(RheePerrosVariant.Standard)
        );
    }

    [Fact]
    public void The_simulated_variant_interpolates_between_the_true_bounding_queues()
    {
        var options = new SolveOptions
        {
            Simulate = (network, measures) => Simulator.Run(network, Strict with { Measures = measures }),
        };
        var solution = Methods.Find("rhee-perros-simulated")!.Solve(Example(1, 6), options);
        double wait = double.Lerp(PollaczekWait(6, Total), PollaczekWait(1, Total / 6), Math.Pow(15 / Total, 2));
        solution.Covers(wait, Metric.WaitingTime);
        solution.Covers(37.17, Metric.InterdepartureVariance);
    }

    [Fact]
    public void A_long_line_is_reduced_to_its_slowest_station_and_a_delay()
    {
        double[] times = [2, 2, 2.5, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1.5, 1.5];
        var line = Series(
            Mean(7),
            6,
            [.. times.Select((time, i) => new Station(BlockingTables.Name(i), Constant(time)))]
        );
        SameFigures(RheePerros.Solve(Example(1, 6)), RheePerros.Solve(line), 1e-12);
    }

    [Fact]
    public void Constant_arrivals_never_wait()
    {
        var solution = RheePerros.Solve(TwoNodes(Constant(7), 5));
        Assert.Equal(0, solution[Metric.WaitingTime]);
    }

    [Fact]
    public void Too_few_tokens_get_no_answer() =>
        Assert.Throws<NoAnswerException>(() => RheePerros.Solve(Example(1, 4)));

    [Fact]
    public void It_stops_when_cancelled()
    {
        var cancelled = new SolveOptions { Cancellation = new CancellationToken(canceled: true) };
        Assert.Throws<OperationCanceledException>(() =>
            RheePerros.Solve(Example(1, 5), RheePerrosVariant.Standard, cancelled)
        );
    }

    /// <summary>Pollaczek's series for the wait in M/D/c, with a mean of 7 between arrivals.</summary>
    private static double PollaczekWait(int servers, double service)
    {
        double waiting = 0;
        for (int n = 1; n <= 200; n++)
        {
            for (int excess = 1; excess <= 200; excess++)
                waiting += excess * Math.Exp(Poisson.PMFLn(n * service / 7, (n * servers) + excess)) / n;
        }

        return 7 * waiting;
    }

    private static Network Example(int example, int tokens) => TwoNodes(ExampleArrivals(example), tokens);

    private static Solution Variant(string suffix, Network network) =>
        Methods.Find("rhee-perros" + suffix)!.Solve(network, new());
}
