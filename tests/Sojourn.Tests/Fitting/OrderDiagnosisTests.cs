using Sojourn.Formats;
using Sojourn.Validation;

namespace Sojourn.Tests;

public class OrderDiagnosisTests
{
    private const double Hour = 3_600;
    private const double Day = 24 * Hour;

    [Theory]
    [InlineData(LogKind.Durations)]
    [InlineData(LogKind.Gaps)]
    public void Independent_times_rarely_raise_an_alarm(LogKind kind)
    {
        var found = Enumerable
            .Range(1, 200)
            .Select(seed => TimeLog.Of(Drawn.Times(Lognormal.WithMeanScv(1, 2), 300, seed), kind))
            .Select(log => OrderTests.Of(log, new FitOptions()))
            .ToArray();

        // At a level of 1%, eight alarms in 200 have a chance of 0.001.
        Assert.InRange(found.Count(one => one.Drifts), 0, 7);
        Assert.InRange(found.Count(one => one.IsCorrelated), 0, 7);
        Assert.InRange(found.Count(one => one.CorrelationPValue < 0.5), 70, 130);
    }

    [Fact]
    public void Bursts_give_the_mmpp_that_made_them()
    {
        var truth = MarkovArrivals.Modulated(
            [1, 8],
            [
                [0, 0.05],
                [0.2, 0],
            ]
        );
        var fit = TimeFitter.Fit(TimeLog.Of(Drawn.Moments(truth, 10_000), LogKind.Timestamps));
        Assert.Equal((FitAdvice.Mmpp, false), (fit.Advice, fit.Diagnosis.Drifts));
        var pasted = (MarkovArrivals)ModelFile.Parse(Drawn.ModelWith(fit.Lines())).Classes[0].Arrivals["desk"];
        Expect.Close(fit.Log.Times.Average(), pasted.Mean, 1e-3);
        Expect.Close(1, pasted.D1[0][0], 0.1);
        Expect.Close(8, pasted.D1[1][1], 0.1);
        Expect.Close(0.05, pasted.D0[0][1], 0.3);
        Expect.Close(0.2, pasted.D0[1][0], 0.3);
    }

    [Fact]
    public void A_wave_of_unknown_length_is_a_schedule_and_no_correlation()
    {
        static double Rate(double time) => 0.5 + (0.4 * Math.Sin(2 * Math.PI * time / 700));
        var found = Diagnose(Drawn.Varying(20_000, Rate), null);
        Assert.Equal((true, false, 700), (found.Drifts, found.IsCorrelated, found.Cycle));
        Assert.All(found.Periods, period => Expect.Within(Rate(period.Start + (period.Length / 2)), period.Rate, 0.1));
    }

    [Fact]
    public void A_step_gives_two_periods_that_do_not_repeat()
    {
        var found = Diagnose(Drawn.Varying(10_000, time => time < 4_000 ? 0.3 : 0.9), null);
        Assert.Equal((true, false, null, 2), (found.Drifts, found.IsCorrelated, found.Cycle, found.Periods.Count));
        Expect.Within(4_000, found.Periods[1].Start, 100);
        Expect.Close(0.3, found.Periods[0].Rate, 0.1);
        Expect.Close(0.9, found.Periods[1].Rate, 0.05);
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(19, 7)]
    public void Nights_and_weekends_are_closed_periods_and_not_gaps(int days, int daysInCycle)
    {
        static double Rate(double time) => time % Day < 8 * Hour && time % (7 * Day) < 5 * Day ? 0.01 : 0;
        var fit = TimeFitter.Fit(
            TimeLog.Of(Drawn.Varying(days * Day, Rate, 0.01), LogKind.Timestamps, TimeUnit.Seconds)
        );
        Assert.Equal((daysInCycle * Day, false), (fit.Diagnosis.Cycle, fit.Diagnosis.IsCorrelated));
        Assert.Equal("exponential", fit.Fits[0].Name);
        Expect.Close(100, fit.Fits[0].Distribution.Mean, 0.15);
        double open = fit.Diagnosis.Periods.Where(period => period.Rate > 0.005).Sum(period => period.Length);
        Expect.Close(Math.Min(daysInCycle, 5) * 8 * Hour, open, 0.04);
        Assert.NotNull(ModelFile.Parse(Drawn.ModelWith(fit.Lines())).Schedule);
    }

    [Fact]
    public void An_outage_is_left_out_and_is_no_drift()
    {
        var moments = Drawn.Varying(5 * Day, time => time is > 2 * Day and < 2.5 * Day ? 0 : 0.01, 0.01);
        var found = Diagnose(moments, TimeUnit.Seconds);
        Assert.Equal((false, false, moments.Length - 2), (found.Drifts, found.IsCorrelated, found.Kept.Length));
    }

    [Fact]
    public void Durations_that_grow_drift_and_are_not_called_correlated()
    {
        var times = Drawn.Times(Exponential.WithMean(1), 4_000).Select((time, i) => time * (1 + (i / 1_000.0)));
        var found = OrderTests.Of(TimeLog.Of(times), new FitOptions());
        Assert.Equal((true, false), (found.Drifts, found.IsCorrelated));
    }

    [Fact]
    public void Gaps_that_alternate_need_a_trace()
    {
        var gaps = Drawn.Times(Exponential.WithMean(1), 1_000).Select((time, i) => time * (1 + (3 * (i % 2))));
        var fit = TimeFitter.Fit(TimeLog.Of(gaps, LogKind.Gaps));
        Assert.Equal((FitAdvice.Trace, null), (fit.Advice, fit.Diagnosis.Mmpp));
    }

    private static OrderDiagnosis Diagnose(double[] moments, TimeUnit? unit) =>
        OrderTests.Of(TimeLog.Of(moments, LogKind.Timestamps, unit), new FitOptions());
}
