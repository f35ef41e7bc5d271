using Sojourn.Formats;
using Sojourn.Validation;

namespace Sojourn.Tests;

/// <summary>Fits to times that the simulator's samplers drew from known distributions.</summary>
public class FamilyFitTests
{
    [Theory]
    [InlineData("exponential", "{ type: exponential, mean: 3 }")]
    [InlineData("erlang", "{ type: erlang, phases: 3, mean: 2e-6 }")]
    [InlineData("gamma", "{ type: gamma, mean: 5e6, scv: 3 }")]
    [InlineData("lognormal", "{ type: lognormal, mean: 2, scv: 1 }")]
    [InlineData("weibull", "{ type: weibull, mean: 2, scv: 0.3 }")]
    [InlineData("normal", "{ type: normal, mean: 2, standard_deviation: 1.5 }")]
    [InlineData("uniform", "{ type: uniform, min: 1000.1, max: 1000.3 }")]
    [InlineData("triangular", "{ type: triangular, min: 1, mode: 2, max: 7 }")]
    [InlineData("pareto", "{ type: pareto, shape: 5, minimum: 3 }")]
    [InlineData("hyperexponential", "{ type: hyperexponential, mean: 1, scv: 4 }")]
    [InlineData(
        "shifted exponential",
        "{ type: sum, parts: [{ type: deterministic, value: 2 }, { type: exponential, mean: 1 }] }"
    )]
    [InlineData(
        "hyper-erlang",
        "{ type: mixture, probabilities: [0.7, 0.3], "
            + "parts: [{ type: erlang, phases: 3, mean: 1 }, { type: erlang, phases: 8, mean: 9 }] }"
    )]
    [InlineData(
        "exponential with zeros",
        "{ type: mixture, probabilities: [0.3, 0.7], "
            + "parts: [{ type: deterministic, value: 0 }, { type: exponential, mean: 2 }] }"
    )]
    public void The_family_and_its_moments_are_recovered_and_every_line_loads(string family, string line)
    {
        const int Count = 10_000;
        var truth = Drawn.Parse(line);
        var fit = TimeFitter.Fit(TimeLog.Of(Drawn.Times(truth, Count)));
        var best = fit.Fits[0];
        Assert.Equal((family, FitVerdict.Good, FitAdvice.Distribution), (best.Name, best.Verdict, fit.Advice));
        Expect.Close(truth.Mean, best.Distribution.Mean, 4 * Math.Sqrt(truth.Scv / Count));
        Expect.Close(truth.Scv, best.Distribution.Scv, 0.1);
        Assert.All(fit.Fits, LoadsWithItsMoments);
        Assert.Empty(fit.Warnings);
    }

    [Fact]
    public void Few_times_get_the_textbook_estimates_and_a_warning()
    {
        double[] times = [0.3141592, 2.7182818, 1.4142135, 0.5772156, 4.6692016, 1.6180339];
        var fit = TimeFitter.Fit(TimeLog.Of(times));
        var exponential = fit.Fits.Single(one => one.Name == "exponential");
        Expect.Close(-6 * (1 + Math.Log(times.Average())), exponential.LogLikelihood, 1e-5);
        Expect.Close(Math.Log(6) - (2 * exponential.LogLikelihood), exponential.Bic);
        var lognormal = (Lognormal)fit.Fits.Single(one => one.Name == "lognormal").Distribution;
        Expect.Within(times.Average(Math.Log), lognormal.Mu, 0.003);
        Assert.All(fit.Fits, one => Assert.InRange(one.Parameters, 1, 2));
        Assert.Contains("too few", fit.Warnings[0], StringComparison.Ordinal);
        Assert.False(fit.Diagnosis.IsTested);
    }

    [Fact]
    public void Rounding_to_whole_seconds_does_not_bias_the_fit()
    {
        var rounded = Drawn.Times(Lognormal.WithMeanScv(1.5, 1), 20_000).Select(time => Math.Round(time));
        var fit = TimeFitter.Fit(TimeLog.Of(rounded));
        Assert.Contains("if they were rounded down or up", Assert.Single(fit.Warnings), StringComparison.Ordinal);
        var best = fit.Fits[0];
        Assert.Equal(("lognormal", FitVerdict.Good), (best.Name, best.Verdict));
        Expect.Close(1.5, best.Distribution.Mean, 0.03);
        Expect.Close(1, best.Distribution.Scv, 0.08);
    }

    [Theory]
    [InlineData(1, 0.5, "exponential")]
    [InlineData(4, 1.5, "erlang")]
    public void A_coarse_clock_does_not_hide_the_gaps(int phases, double mean, string family)
    {
        var stamps = Drawn.Moments(Gamma.Erlang(phases, mean), 10_000).Select(Math.Floor);
        var fit = TimeFitter.Fit(TimeLog.Of(stamps, LogKind.Timestamps));
        Assert.Equal((family, FitAdvice.Distribution), (fit.Fits[0].Name, fit.Advice));
        Expect.Close(mean, fit.Fits[0].Distribution.Mean, 0.04);
        Expect.Close(1.0 / phases, fit.Fits[0].Distribution.Scv);
    }

    [Fact]
    public void Constant_times_are_deterministic() =>
        Assert.Equal(
            "service: { type: deterministic, value: 2.5 }",
            TimeFitter.Fit(TimeLog.Of(Enumerable.Repeat(2.5, 80))).Lines()
        );

    [Fact]
    public void The_best_of_a_bad_lot_is_called_so()
    {
        var cutOff = Drawn.Times(Exponential.WithMean(20), 2_000).Select(time => Math.Min(time, 30));
        var fit = TimeFitter.Fit(TimeLog.Of(cutOff));
        Assert.Equal(FitAdvice.Empirical, fit.Advice);
        Assert.Contains("best of a bad lot", fit.Findings[0], StringComparison.Ordinal);
        Assert.Contains("pile up at 30", Assert.Single(fit.Warnings), StringComparison.Ordinal);
    }

    private static void LoadsWithItsMoments(FittedTime fit)
    {
        var loaded = Drawn.Parse(fit.Line);
        Expect.Close(fit.Distribution.Mean, loaded.Mean);
        Expect.Close(1 / fit.Distribution.Scv, 1 / loaded.Scv);
    }
}
