using Sojourn.Formats;

namespace Sojourn.Tests;

/// <summary>Timestamps, durations and matrices of phases, as they are typed.</summary>
public class WrittenTimeTests
{
    [Theory]
    [InlineData("[1700000000.1, 1700000000.1, 1700000000.4]", "", 0, 0.3)]
    [InlineData("[1/2, 1, 3]", "", 0.5, 2)]
    [InlineData("['9:30', '09:30:15.5', '1:00 PM']", "", 15.5, 12584.5)]
    [InlineData("[2024-02-28, 2024-03-01, '2024-03-01T12:00:00']", ", time_unit: days", 2, 0.5)]
    [InlineData("['2024-10-27T02:50+02:00', '2024-10-27T02:10+01:00', '2024-10-27T01:11Z']", "", 1200, 60)]
    [InlineData("[12/01/2024, 13/01/2024, 01/02/2024]", ", time_unit: days", 1, 19)]
    [InlineData("[01/12/2024, 01/13/2024, 02/01/2024]", ", time_unit: days", 1, 19)]
    [InlineData("[01.02.2024, 02.02.2024, 5 Feb 2024]", ", time_unit: hours", 24, 72)]
    public void Timestamps_give_their_gaps(string values, string unit, double first, double second) =>
        Assert.Equal([first, second], ((ReplayedTrace)Read(Stamps(values + unit))).Values);

    [Fact]
    public void Durations_are_counted_in_the_unit() =>
        Assert.Equal(
            [1.5, 1500],
            ((Empirical)Read("{ type: empirical, values: ['0:01:30', '25:00:00'], time_unit: minutes }")).Values
        );

    [Theory]
    [InlineData("[1, 3, 2]", "run backwards: '2' comes after '3'")]
    [InlineData("['23:59', '00:01']", "pass midnight")]
    [InlineData("[01/02/2024, 02/02/2024]", "the day or the month first")]
    [InlineData("['2024-01-01 10:00', '2024-01-01 11:00Z']", "without a zone")]
    [InlineData("[2024-02-28, 2024-02-30]", "not '2024-02-30'")]
    [InlineData("[5, 5]", "two different timestamps")]
    [InlineData("[1, 2], time_unit: hours", "remove time_unit")]
    public void Doubtful_timestamps_are_refused(string values, string cause) => Refused(Stamps(values), cause);

    [Theory]
    [InlineData("{ type: empirical, values: ['3:20'] }", "h:mm:ss")]
    [InlineData("{ type: triangular, min: 1, mode: 4, max: 3 }", "mode")]
    [InlineData("{ type: phase_type, start: [1, 0], generator: [[1, 1], [0, -1]] }", "row 1 adds up to 2")]
    [InlineData("{ type: phase_type, start: [1, 0], generator: [[-2, 1], [0, 0]] }", "never ends from phase 2")]
    [InlineData("{ type: phase_type, start: [1, 1], generator: [[-2, 1], [0, -1]] }", "at most 1, not 2")]
    [InlineData("{ type: phase_type, start: [1], generator: [[-2, 1], [0, -1]] }", "1 entries for 2 phases")]
    public void A_fault_names_its_cause(string time, string cause) => Refused(time, cause);

    private static string Stamps(string values) => $"{{ type: trace, timestamps: true, values: {values} }}";

    private static void Refused(string time, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidFileException>(() => Read(time)).Message, StringComparison.Ordinal);

    private static Distribution Read(string time) =>
        ModelFile
            .Parse($"stations: {{ s: {{ service: {time} }} }}\nclasses: {{ c: {{ population: 1, route: [s] }} }}")
            .Stations[0]
            .Service!;
}
