namespace Sojourn.Tests;

public class MetricNameTests
{
    [Theory]
    [InlineData("Residence Time", "residence_time", Metric.ResidenceTime, null)]
    [InlineData("waiting_time_p99.9", "waiting_time_p99.9", Metric.WaitingTimePercentile, 99.9)]
    [InlineData("Response-Time-P95.0", "response_time_p95", Metric.ResponseTimePercentile, 95.0)]
    [InlineData("waiting-time-within-20", "waiting_time_within_20", Metric.WaitingTimeWithin, 20.0)]
    [InlineData("waiting_time_within_-0", "waiting_time_within_0", Metric.WaitingTimeWithin, 0.0)]
    [InlineData("response time within .5", "response_time_within_0.5", Metric.ResponseTimeWithin, 0.5)]
    [InlineData("response_time_within_1e-7", "response_time_within_1e-07", Metric.ResponseTimeWithin, 1e-7)]
    public void A_name_is_read_in_any_spelling_and_printed_in_one(
        string typed,
        string printed,
        Metric metric,
        double? level
    )
    {
        var name = MetricName.Parse(typed);
        Assert.Equal((metric, level, printed), (name.Metric, name.Level, name.ToString()));
        Assert.Equal(name, MetricName.Parse(printed));
    }

    [Theory]
    [InlineData("waiting_time_p100", "above 0 and below 100")]
    [InlineData("waiting_time_p0", "above 0 and below 100")]
    [InlineData("response_time_p-5", "above 0 and below 100")]
    [InlineData("waiting_time_within_-1", "must not be negative")]
    [InlineData("waiting_time_within", "as in waiting_time_within_0.5")]
    [InlineData("waiting_time_within_1e999", "must end in a number")]
    [InlineData("waiting_time_within_20s", "must end in a number")]
    [InlineData("response_time_p99,9", "with a point")]
    [InlineData("waiting_time_percentile", "waiting_time_p99.9")]
    [InlineData("residense_time", "did you mean 'residence_time'")]
    public void A_name_that_is_no_metric_says_why(string typed, string reason) =>
        Assert.Contains(
            reason,
            Assert.Throws<FormatException>(() => MetricName.Parse(typed)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_level_goes_with_exactly_the_metrics_that_have_one()
    {
        Assert.Throws<ArgumentException>(() => new MetricName(Metric.WaitingTimePercentile));
        Assert.Throws<ArgumentException>(() => new MetricName(Metric.Throughput, 95));
    }
}
