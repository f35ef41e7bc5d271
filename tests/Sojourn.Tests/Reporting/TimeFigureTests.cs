using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Sojourn.Reporting;

namespace Sojourn.Tests;

/// <summary>The figures of an experiment whose measures name periods.</summary>
public class TimeFigureTests : Sandbox
{
    private const string Day = """
        model:
          parameters: { calls: 1, night: 6 }
          schedule: { periods: [{ length: night, calls: 0.2 }, { length: 1, calls: 0.9 }, { length: 3, calls: 0.5 }] }
          stations: { desk: { service: { type: exponential, mean: 1 } } }
          classes: { callers: { arrivals: { desk: { type: exponential, rate: calls } } } }
        vary: { night: [6, 16] }
        methods: [pointwise-stationary]
        reference: simulation
        simulation: { precision: 0.2 }
        measures: [{ metric: population, station: desk, period: each }]
        """;

    [Fact]
    public void Periods_are_as_wide_as_they_are_long_and_the_reference_has_a_band()
    {
        Sojourn("run", Write("day.yaml", Day), "--out", PathOf("out")).Succeeds();
        var ends = Table(PathOf("out"), "periods.csv").Select(row => row["end"]);
        Assert.Equal(["6", "7", "10", "16", "17", "20"], ends);

        var figure = Figure();
        Assert.Contains(figure.Descendants(), element => element.Value == "time");
        var method = figure.Elements().Single(group => group.Attribute("data-method") is not null);
        var levels = Regex.Matches(method.Elements().First().Attribute("d")!.Value, @"h([\d.]+)");
        double[] widths =
        [
            .. levels.Select(level => double.Parse(level.Groups[1].Value, CultureInfo.InvariantCulture)),
        ];
        Assert.Equal([6, 1, 3], widths.Select(width => Math.Round(10 * width / widths.Sum(), 1)));
        var reference = figure.Elements().Single(group => group.Attribute("stroke")?.Value == "#000");
        Assert.NotNull(reference.Elements().First().Attribute("fill-opacity"));
    }

    [Fact]
    public void Results_without_the_periods_times_are_drawn_against_their_numbers()
    {
        Sojourn("run", Write("day.yaml", Day), "--out", PathOf("out")).Succeeds();
        File.Delete(PathOf("out/periods.csv"));
        Report.Write(PathOf("out"));
        Assert.Contains(Figure().Descendants(), element => element.Value == "period");
    }

    private XElement Figure() => XElement.Load(PathOf("out/figures/day-population-periods.svg"));
}
