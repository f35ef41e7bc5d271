using System.Globalization;
using System.Text;
using Sojourn.Formats;
using static Sojourn.Tests.Refusals;

namespace Sojourn.Tests;

public class ModelFileTests : Sandbox
{
    private const string UnitTime = "{ type: exponential, mean: 1 }";

    private const string Clean = """
        name: Café
        parameters: { working: 2, spares: 2 }
        stations:
          floor: { servers: working, service: { type: exponential, rate: 0.4 } }
          repair: { capacity: 4, when_full: block, service: { type: gamma, mean: 1.5, scv: 4 } }
        classes:
          machines: { population: working + spares, route: [floor, repair] }
        """;

    [Theory]
    [InlineData("{ type: exponential, rate: 4 }", 0.25, 1)]
    [InlineData("{ type: deterministic, value: 1/4 }", 0.25, 0)]
    [InlineData("{ type: uniform, min: 0, max: 2 }", 1, 1.0 / 3)]
    [InlineData("{ type: erlang, phases: 2, phase_rate: 4 }", 0.5, 0.5)]
    [InlineData("{ type: erlang, phases: 4, mean: 3 }", 3, 0.25)]
    [InlineData("{ type: gamma, mean: 2, scv: 0 }", 2, 0)]
    [InlineData("{ type: hyperexponential, probabilities: [1/4, 3/4], means: [5, 1] }", 2, 2.5)]
    [InlineData("{ type: hyperexponential, probabilities: [1/4, 3/4], rates: [0.2, 1] }", 2, 2.5)]
    [InlineData("{ type: hyperexponential, mean: 2, scv: 4 }", 2, 4)]
    [InlineData("{ type: lognormal, mean: 1, scv: 4 }", 1, 4)]
    [InlineData("{ type: weibull, mean: 3, scv: 0.5 }", 3, 0.5)]
    [InlineData("{ type: pareto, shape: 3, minimum: 2 }", 3, 1.0 / 3)]
    [InlineData("{ type: normal, mean: 0, standard_deviation: 1 }", 0.7978845608, (Math.PI / 2) - 1)]
    [InlineData("{ type: coxian, rates: [1, 0.25], exit_probabilities: [0.5] }", 3, 13.0 / 9)]
    [InlineData("{ type: sum, parts: [{ type: deterministic, value: 1 }, { type: exponential, mean: 1 }] }", 2, 0.25)]
    [InlineData(
        "{ type: mixture, probabilities: [0.5, 0.5], "
            + "parts: [{ type: deterministic, value: 1 }, { type: deterministic, value: 3 }] }",
        2,
        0.25
    )]
    [InlineData("{ type: empirical, values: [1, 3] }", 2, 0.25)]
    public void Each_form_of_distribution_has_its_moments(string time, double mean, double scv)
    {
        var service = WithService(time).Stations[0].Service!;
        Assert.Equal(mean, service.Mean, 9);
        Assert.Equal(scv, service.Scv, 9);
    }

    [Theory]
    [InlineData("2", "a bare number may be a rate, a mean or a constant")]
    [InlineData("{ type: exponential, rate: 1,5 }", "write a decimal point (1.5)")]
    [InlineData("{ type: exponential, rate: 1, rate: 2 }", "is given twice")]
    [InlineData("{ type: exponential, rate: 1, Rate: 2 }", "is given twice")]
    [InlineData("{ type: exponential, rate: 1, mean: 1 }", "not both")]
    [InlineData("{ type: exponential, rate:1 }", "put a space after the colon")]
    [InlineData("{ type: exponential, rate: }", "expected a number, not nothing")]
    [InlineData("{ type: exponential, rate: 1/0 }", "is infinite")]
    [InlineData("{ type: exponential, rate: speed }", "unknown parameter 'speed'")]
    [InlineData("{ type: exponential, mean: 1, scv: 4 }", "unknown key 'scv'")]
    [InlineData("{ type: exponental, rate: 1 }", "did you mean 'exponential'")]
    [InlineData("{ rate: 1 }", "needs a type")]
    [InlineData("{ type: gamma, mean: -1, scv: 1 }", "service.mean: must be a positive number")]
    [InlineData("{ type: erlang, phases: 2.5, mean: 1 }", "must be a whole number")]
    [InlineData("{ type: empirical, values: [1,5, 2,5] }", "may be one number with a decimal comma")]
    [InlineData("{ type: empirical, file: none.csv, column: t }", "none.csv: no such file")]
    [InlineData("{ type: hyperexponential, probabilities: [0.5, 0.4], means: [1, 2] }", "must add up to 1")]
    public void A_bad_distribution_gives_one_fault_with_its_line_and_mend(string time, string mention)
    {
        var fault = Assert.Single(FaultsOf(() => WithService(time)));
        Assert.Equal(2, fault.Line);
        Assert.Contains(mention, fault.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void One_misspelt_key_in_thirteen_stations_is_named_with_file_line_and_station()
    {
        string[] names = Numbered(13);
        string stations = string.Concat(names.Select(name => $"  {name}: {{ servers: 1, service: {UnitTime} }}\n"));
        string misspelt = stations.Replace("s9: { servers", "s9: { servrs");
        string route = string.Join(", ", names);
        string path = Write(
            "long.yaml",
            $"stations:\n{misspelt}classes:\n  jobs: {{ population: 1, route: [{route}] }}"
        );
        Sojourn("simulate", path)
            .Fails(2, $"{path}:10: stations.s9.servrs: unknown key 'servrs'; did you mean 'servers'?");
    }

    [Fact]
    public void All_faults_are_reported_at_once_in_the_order_of_their_lines()
    {
        string faulty = Clean
            .Replace("rate: 0.4", "rate: 0,4")
            .Replace("capacity", "capacty")
            .Replace("scv: 4", "scv: -4")
            .Replace("[floor,", "[flor,");
        var faults = FaultsOf(() => ModelFile.Parse(faulty));
        Assert.Equal([4, 5, 5, 7], faults.Select(fault => fault.Line));
        Assert.Contains("did you mean 'floor'", faults[^1].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Nine_routes_of_a_ninth_are_accepted()
    {
        string[] names = Numbered(9);
        string stations = string.Join(", ", names.Select(name => $"{name}: {{ service: time }}"));
        string ninths = string.Join(", ", names.Select(name => $"{name}: 1/9"));
        string returns = string.Join(", ", names.Skip(1).Select(name => $"{name}: {{ s1: 1 }}"));
        string model = $$"""
            parameters: { time: {{UnitTime}} }
            stations: { {{stations}} }
            classes: { jobs: { population: 1, routing: { s1: { {{ninths}} }, {{returns}} } } }
            """;
        var network = ModelFile.Parse(model);
        Assert.Equal(1.0 / 9, network.VisitRatio("s5", "jobs"), 12);
    }

    [Theory]
    [InlineData("utf-8 with mark")]
    [InlineData("utf-16")]
    [InlineData("utf-16 big-endian")]
    [InlineData("utf-16 without mark")]
    [InlineData("windows-1252")]
    [InlineData("crlf")]
    [InlineData("cr")]
    [InlineData("letter case and spaces")]
    [InlineData("pasted spaces")]
    [InlineData("json with tabs")]
    public void A_model_reads_the_same_however_it_was_saved(string form)
    {
        byte[] Plain(string text) => Encoding.UTF8.GetBytes(text);
        byte[] bytes = form switch
        {
            "utf-8 with mark" => [0xEF, 0xBB, 0xBF, .. Plain(Clean)],
            "utf-16" => [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(Clean)],
            "utf-16 big-endian" => [0xFE, 0xFF, .. Encoding.BigEndianUnicode.GetBytes(Clean)],
            "utf-16 without mark" => Encoding.Unicode.GetBytes(Clean),
            "windows-1252" => Encoding.Latin1.GetBytes(Clean),
            "crlf" => Plain(Clean.ReplaceLineEndings("\r\n")),
            "cr" => Plain(Clean.ReplaceLineEndings("\r")),
            "letter case and spaces" => Plain(
                Clean
                    .Replace("stations:", "STATIONS :")
                    .Replace("when_full: block", "When Full: Block")
                    .Replace("type: gamma", "\" Type \": Gamma")
                    .Replace("[floor", "[Floor")
                    .Replace("+ spares", "+ Spares")
            ),
            "pasted spaces" => Plain(Clean.Replace(' ', '\u00a0')),
            _ => Plain(ModelFile.ToJson(ModelFile.Parse(Clean)).Replace("  ", "\t")),
        };
        Assert.Equal(
            ModelFile.ToYaml(ModelFile.Parse(Clean)),
            ModelFile.ToYaml(ModelFile.Load(Write("model.yaml", bytes)))
        );
    }

    [Fact]
    public void The_locale_changes_nothing_that_is_read_or_written()
    {
        string Everything() =>
            ModelFile.ToYaml(ModelFile.Parse(Clean))
            + ResultTable.ToCsv(Analytic.MaddahElTaha.Solve(ModelFile.Parse(Clean)))
            + Assert.Throws<InvalidFileException>(() => ModelFile.Parse(Clean.Replace("1.5", "-1.5"))).Message;
        string expected = Everything();
        var before = CultureInfo.CurrentCulture;
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        commas.NumberFormat.NumberGroupSeparator = ".";
        commas.NumberFormat.NegativeSign = "\u2212";
        try
        {
            CultureInfo.CurrentCulture = commas;
            Assert.Equal(expected, Everything());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Parameters_can_be_replaced()
    {
        string roomy = Clean.Replace("capacity: 4", "capacity: 9");
        Assert.Equal(7, ModelFile.Parse(roomy, Nets.At(("spares", 5.0))).Classes[0].Population);
        AssertRefused("did you mean 'spares'", () => ModelFile.Parse(Clean, Nets.At(("spare", 5.0))));
    }

    [Fact]
    public void Parameters_may_depend_on_each_other_but_not_in_a_circle()
    {
        string chained = Clean.Replace("working: 2", "working: spares / 2");
        string circular = chained.Replace("spares: 2", "spares: working + 1");
        Assert.Equal(3, ModelFile.Parse(chained).Classes[0].Population);
        AssertRefused("in a circle", () => ModelFile.Parse(circular));
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("just words", "expected keys and values")]
    [InlineData("stations:\n\tcpu: {}", "tab")]
    [InlineData("stations: { cpu: [1, 2 }", "not valid YAML")]
    [InlineData("version: 2\nstations: {}", "reads version 1")]
    [InlineData("name: a\n---\nname: b", "second document")]
    [InlineData("stations: *none", "no earlier anchor")]
    [InlineData("model: a.yaml\nmeasures: [throughput]", "is an experiment")]
    public void What_is_not_a_model_says_so(string text, string mention) =>
        Sojourn("simulate", Write("bad.yaml", text)).Fails(2, "bad.yaml:", mention);

    [Theory]
    [InlineData("name: a\nstations:\n  cpu:\n\tservers: 2\n", 4)]
    [InlineData("name: a\nstations:\n  cpu:\n    servers: 2\n\tcapacity: 3\n", 5)]
    [InlineData("name: a\nstations:\n  cpu:\n    servers: 2\n\n# note\n  \tcapacity: 3\n", 7)]
    [InlineData("name: a\nstations:\n  cpu: { servers: 2 }\n\tdisk: { servers: 2 }\nclasses: {}\n", 4)]
    [InlineData("name: a\n\n\n\tstations: {}\n", 4)]
    [InlineData("name: a\nstations:\n\tcpu:\n\t\tservers: 2\n\tdisk: {}\n", 3)]
    [InlineData("name: a\nroute:\n  - cpu\n\t- disk\n", 4)]
    [InlineData("name: a\nroute:\n\t- cpu\n\t- disk\n", 3)]
    [InlineData("name: |\n  a\n  \tb\nstations:\n\tcpu: {}\n", 5)]
    public void A_tab_is_reported_at_its_own_line(string text, int line) =>
        AssertRefused($":{line}: is indented with a tab", () => ModelFile.Parse(text));

    [Fact]
    public void A_name_is_found_when_its_accent_is_saved_apart()
    {
        string model = Cycle.Replace("cpu:", "caf\u00e9:").Replace("[cpu", "[cafe\u0301");
        Assert.Equal(
            ModelFile.ToYaml(ModelFile.Parse(Cycle.Replace("cpu", "caf\u00e9"))),
            ModelFile.ToYaml(ModelFile.Parse(model))
        );
    }

    private static string[] Numbered(int count) => [.. Enumerable.Range(1, count).Select(i => $"s{i}")];

    private static Network WithService(string time) =>
        ModelFile.Parse(
            $"stations:\n  cpu: {{ service: {time} }}\nclasses:\n  jobs: {{ population: 1, route: [cpu] }}"
        );
}
