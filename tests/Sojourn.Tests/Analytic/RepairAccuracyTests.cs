using Sojourn.Analytic;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>Large repair shops, where the paper's alternating sums lose every digit in doubles.</summary>
public class RepairAccuracyTests
{
    /// <summary>
    /// The rows are the output of Support/repair_reference.py. At a load of exactly 1 the most states matter.
    /// </summary>
    [Theory]
    [InlineData("exponential", 0.98537978433962, 33.791933739607, 0.011631952722241)]
    [InlineData("deterministic", 0.9919905973918, 30.964767972904, 0.009829768560061)]
    [InlineData("uniform", 0.99114548493614, 31.365241456804, 0.010259993246841)]
    [InlineData("erlang 8", 0.99111149112276, 31.37629308357, 0.010269346674656)]
    [InlineData("gamma 0.05", 0.91486186162725, 55.567207901351, 0.008244032888163)]
    [InlineData("balanced", 0.96942549517692, 38.945434501059, 0.01120994554203)]
    [InlineData("lognormal", 0.9885829955485, 32.447719838682, 0.011057853898327)]
    [InlineData("weibull 0.5", 0.96492325882317, 40.358311564212, 0.010968863204439)]
    [InlineData("weibull 2", 0.99008956645725, 31.845796900975, 0.010683280672148)]
    [InlineData("pareto", 0.99169641215885, 31.099238571792, 0.0099813887331281)]
    [InlineData("half normal", 0.98810242070556, 32.716252389461, 0.011247508744104)]
    [InlineData("coxian", 0.98269351550056, 34.814324096134, 0.011812950393177)]
    [InlineData("empirical", 0.98305470600139, 34.827370546018, 0.011951472597441)]
    [InlineData("sum", 0.98894567976966, 32.311737529745, 0.010989382635691)]
    [InlineData("mixture", 0.98774976682774, 32.860871238071, 0.011316836244557)]
    public void Two_hundred_machines_with_fifty_spares_agree_with_high_precision_arithmetic(
        string repair,
        double throughput,
        double wait,
        double sixtyDown
    )
    {
        var solution = MaddahElTaha.Solve(MaddahElTaha.Shop(200, 50, 0.005, Times.WithMean(repair, 1)));
        Close(throughput, solution[Metric.Throughput], 1e-11);
        Close(wait, solution[Metric.WaitingTime, "repair"], 1e-11);
        Close(sixtyDown, solution[Metric.Probability, "repair", state: 60], 1e-11);
    }

    [Fact]
    public void Thirty_machines_with_constant_repairs_wait_as_a_separate_program_found() =>
        Within(
            2.8951598651,
            MaddahElTaha.Solve(MaddahElTaha.Shop(30, 5, 0.03, Constant(1)))[Metric.WaitingTime, "repair"],
            1e-10
        );

    [Theory]
    [MemberData(nameof(Times.Names), MemberType = typeof(Times))]
    public void With_spares_that_never_run_out_the_wait_is_Pollaczek_and_Khinchines(string repair)
    {
        var time = Times.WithMean(repair, 1);
        Close(
            2e-4 * (1 + time.Scv) / 2 / (1 - 2e-4),
            MaddahElTaha.Solve(MaddahElTaha.Shop(200, 50, 1e-6, time))[Metric.WaitingTime, "repair"],
            1e-9
        );
    }

    [Theory]
    [InlineData(0.005)]
    [InlineData(100)]
    public void An_Erlang_repair_gives_the_same_figures_however_it_is_written(double failureRate)
    {
        Solution Solve(Distribution repair) => MaddahElTaha.Solve(MaddahElTaha.Shop(200, 50, failureRate, repair));
        var erlang = Solve(Gamma.Erlang(20, 1));
        SameFigures(erlang, Solve(new Coxian(Enumerable.Repeat(20.0, 20), new double[19])), 1e-10);
        SameFigures(erlang, Solve(new Sum(Gamma.Erlang(15, 0.75), Gamma.Erlang(5, 0.25))), 1e-10);
    }
}
