using Sojourn.Validation;

namespace Sojourn.Tests;

public class AtlasScheduleTests : Sandbox
{
    [Theory]
    [MemberData(nameof(AtlasReferenceTests.Families), MemberType = typeof(AtlasReferenceTests))]
    public void A_model_with_a_schedule_is_of_this_family_whatever_else_it_has(string name)
    {
        var parts = AtlasFamily.Named(name).Case(4).Network.Parts;
        var network = new Network(parts with { Schedule = new([new Period(2), new Period(3)]) });
        Assert.Equal("schedules", AtlasFamily.Of(network)?.Name);
    }

    [Fact]
    public void Scores_and_baselines_tell_the_periods_apart()
    {
        string[] score = ["atlas", "schedules", "--sample", "1", "--method", "fluid", "--threads", "1"];
        Sojourn([.. score, "--out", PathOf("out")]).Succeeds();
        int periods = AtlasFamily.Named("schedules").Case(2).Network.Schedule!.Periods.Count;
        var rows = Table(PathOf("out/schedules"), "scores.csv").Where(row => row["ranking"] == "population by period");
        Assert.Equal(Enumerable.Range(1, periods).Select(period => $"{period}"), rows.Select(row => row["period"]));
        Sojourn([.. score, "--baseline", PathOf("out")]).Succeeds();
    }
}
