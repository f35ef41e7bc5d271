using System.Text.Json;
using Sojourn.Formats;

namespace Sojourn.Tests;

public class CommandTests : Sandbox
{
    private const string Header = "method,kind,station,class,metric,state,value,half_width\n";

    [Fact]
    public void Solve_prints_the_long_table_with_numbers_that_round_trip()
    {
        string csv = Sojourn(
                "solve",
                Write("m.yaml", Cycle),
                "--method",
                "product-form",
                "--set",
                "population=3",
                "--format",
                "csv"
            )
            .Succeeds();
        Assert.StartsWith(Header, csv, StringComparison.Ordinal);
        string[] throughput = csv.Split('\n')[1].Split(',');
        Assert.Equal(["product-form", "exact", "", "", "throughput", ""], throughput[..6]);
        Assert.True(Expression.IsNumber(throughput[6], out double value));
        Assert.Equal(5.0 / 7, value, 14);
    }

    [Fact]
    public void Simulate_prints_json_with_what_it_did()
    {
        var json = JsonElement.Parse(
            Sojourn("simulate", Write("m.yaml", Queue), "--completions", "1e5", "--seed", "7", "--format", "json")
                .Succeeds()
        );
        Assert.Equal((100_000, 7), (json.GetProperty("completions").GetInt32(), json.GetProperty("seed").GetInt32()));
        var wait = json.GetProperty("results")
            .EnumerateArray()
            .First(row => row.GetProperty("metric").GetString() == "waiting_time");
        Assert.Equal(1, wait.GetProperty("value").GetDouble(), 3 * wait.GetProperty("half_width").GetDouble());
        Assert.Equal(JsonValueKind.Array, json.GetProperty("warnings").ValueKind);
    }

    [Fact]
    public void With_no_arrivals_the_response_time_is_undefined_and_not_zero()
    {
        Assert.Contains(
            "simulation,simulation,,,response_time,,,\n",
            Sojourn("simulate", Write("m.yaml", Queue), "--set", "load=0", "--format", "csv").Succeeds(),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "undefined",
            Sojourn("simulate", PathOf("m.yaml"), "--set", "load=0").Succeeds(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Compare_takes_an_exact_reference_where_there_is_one()
    {
        string table = Sojourn("compare", Write("m.yaml", Cycle)).Succeeds();
        Assert.Matches(@"Reference: \S+ \(exact\)", table);
        Assert.Matches(@"ms-amva +approximate .*%", table);
    }

    [Fact]
    public void Methods_says_why_one_does_not_apply() =>
        Assert.Matches("rhee-perros +no +class jobs is closed", Sojourn("methods", Write("m.yaml", Cycle)).Succeeds());

    [Theory]
    [InlineData(2, "did you mean 'solve'", "solv", "M")]
    [InlineData(2, "did you mean '--method'", "solve", "M", "--methd", "x")]
    [InlineData(2, "did you mean 'ms-amva'", "solve", "M", "--method", "ms-amv")]
    [InlineData(2, "ms-amva does not apply: class jobs is open", "solve", "M", "--method", "ms-amva")]
    [InlineData(2, "no such file", "solve", "nowhere.yaml", "--method", "ms-amva")]
    [InlineData(2, "--set needs name=value", "simulate", "M", "--set", "load")]
    [InlineData(2, "did you mean 'load'", "simulate", "M", "--set", "lod=1")]
    [InlineData(2, "write a decimal point", "simulate", "M", "--set", "load=0,5")]
    [InlineData(2, "--precision needs a number between 0 and 1", "simulate", "M", "--precision", "5")]
    [InlineData(2, "--threads needs a whole number", "simulate", "M", "--threads", "0")]
    [InlineData(2, "did you mean 'desruelle'", "reproduce", "desruele")]
    [InlineData(2, "did you mean '--quick'", "reproduce", "--quik")]
    [InlineData(3, "station cpu has load 1.5", "simulate", "M", "--set", "load=1.5")]
    [InlineData(3, "unstable", "compare", "M", "--set", "load=1")]
    public void A_failure_has_its_status_and_names_its_cause(int status, string mention, params string[] arguments)
    {
        var reply = Sojourn([.. arguments.Select(argument => argument == "M" ? Write("m.yaml", Queue) : argument)]);
        reply.Fails(status, mention);
        Assert.Empty(reply.Output);
    }

    [Fact]
    public void A_name_cannot_send_codes_to_the_terminal()
    {
        string table = Sojourn(
                "solve",
                Write("m.yaml", Cycle.Replace("cpu", "\"[red]\\e[2Jcpu\"")),
                "--method",
                "product-form"
            )
            .Succeeds();
        Assert.Contains("[red]\\u001b[2Jcpu", table, StringComparison.Ordinal);
        Assert.DoesNotContain('\e', table);
    }

    [Theory]
    [InlineData(12.3456, 0.0234, "12.346 ± 0.023")]
    [InlineData(12345.6, 234, "12350 ± 230")]
    [InlineData(1.23456e-12, 2.3e-14, "1.235e-12 ± 2.3e-14")]
    [InlineData(0.5, 0, "0.5")]
    public void A_simulated_value_shows_the_digits_that_are_known(double value, double halfWidth, string shown) =>
        Assert.Equal(shown, Digits.WithInterval(value, halfWidth));
}
