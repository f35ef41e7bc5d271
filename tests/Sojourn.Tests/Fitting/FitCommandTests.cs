using System.Globalization;
using System.Text.Json;
using Sojourn.Formats;

namespace Sojourn.Tests;

public class FitCommandTests : Sandbox
{
    private static readonly string HelpDesk = Example("help-desk-log.csv");

    [Fact]
    public void The_periods_file_loads_and_has_the_logs_calls()
    {
        string[] options = ["--unit", "hours", "--period", "1", "--out", PathOf("fitted")];
        var json = Json(["fit", HelpDesk, "--column", "arrived", .. options]);
        Assert.Equal(("schedule", "hours"), (Text(json, "advice"), Text(json, "unit")));
        string model = Write("model.yaml", Drawn.ModelWith(Text(json, "lines")));
        Assert.Equal(24, ModelFile.Load(model).Schedule!.Periods.Count);
        int callsFromTen = File.ReadLines(HelpDesk).Count(line => line.Contains(" 10:", StringComparison.Ordinal));
        string row = File.ReadAllLines(PathOf("fitted/help-desk-log-periods.csv"))[11];
        Assert.Equal(FormattableString.Invariant($"10:00,1,{callsFromTen / 5.0}"), row);
    }

    [Theory]
    [InlineData("1", "log.csv")]
    [InlineData("n/a", "log-times.csv")]
    public void A_trace_names_the_log_itself_only_if_a_model_can_read_it(string firstCell, string named)
    {
        double[] times = [.. Drawn.Times(Exponential.WithMean(1), 300).Select((time, i) => time * (1 + (9 * (i % 2))))];
        string rows = string.Concat(times.Select(time => time.ToString("F6", CultureInfo.InvariantCulture) + " ms\n"));
        string log = Write(
            "log.csv",
            $"took: \"#\"\n{firstCell.Replace("1", "1 ms", StringComparison.Ordinal)}\n{rows}"
        );
        string lines = Text(Json("fit", log, "--column", "took: \"#\"", "--unit", "ms", "--out", PathOf("")), "lines");
        Assert.Contains(named, lines, StringComparison.Ordinal);
        var trace = (ReplayedTrace)ModelFile.Load(Write("model.yaml", Drawn.ModelWith(lines))).Stations[0].Service!;
        Expect.Within(times[^1], trace.Values[^1], 1e-6);
    }

    [Fact]
    public void The_csv_is_the_ranking_and_notes_go_beside_it()
    {
        var reply = Sojourn("fit", HelpDesk, "--column", "handling", "--format", "csv");
        Assert.StartsWith("1,lognormal,2,", reply.Succeeds().Split('\n')[1], StringComparison.Ordinal);
        Assert.Equal("note: skipped 2 rows (empty): lines 60, 413\n", reply.Errors);
    }

    [Fact]
    public void Syslogs_stamps_are_read_by_their_place_and_year()
    {
        int[] seconds = [10, 13, 14, 18, 19, 30];
        string log = Write("syslog.txt", string.Concat(seconds.Select(second => $"Mar  2 09:00:{second}\n")));
        Expect.Close(4, Json("fit", log, "--column", "1", "--dates", "2026").GetProperty("mean").GetDouble());
    }

    [Fact]
    public void A_time_far_beyond_the_others_is_named_and_qualifies_the_advice()
    {
        var reply = Sojourn(
            "fit",
            Write("log.csv", "t\n\n31\n14\n9999\n15\n92\n65\n35\n89\n79\n32\n"),
            "--column",
            "t"
        );
        Assert.Contains("only if the longest times are real", reply.Succeeds(), StringComparison.Ordinal);
        Assert.Contains("one time of 9999 (line 5)", reply.Errors, StringComparison.Ordinal);
        Assert.Contains("end at 92 and have mean 50.22", reply.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("t\n1\n3\n2\n", "at least 5 times, and has 3")]
    [InlineData("t\n0\n0\n0\n0\n0\n", "all the times are 0")]
    [InlineData("t\n", "no times under it")]
    [InlineData("x,y\n1,2\n", "'x', 'y'")]
    public void A_log_that_cannot_be_fitted_is_bad_input(string text, string cause) =>
        Sojourn("fit", Write("log.csv", text), "--column", "t").Fails(2, "log.csv", cause);

    [Fact]
    public void The_page_has_its_figures_and_keeps_a_heading_as_text()
    {
        const string Heading = "<script>alert(1)</script>";
        string log = Write(
            "log.csv",
            File.ReadAllText(HelpDesk).Replace("arrived,", Heading + ",", StringComparison.Ordinal)
        );
        Sojourn("fit", log, "--column", Heading, "--report", PathOf("fit.html")).Succeeds();
        string page = File.ReadAllText(PathOf("fit.html"));
        Assert.DoesNotContain(Heading, page, StringComparison.Ordinal);
        Assert.DoesNotContain(
            "NaN",
            page[page.IndexOf("<main", StringComparison.Ordinal)..page.IndexOf("</main", StringComparison.Ordinal)],
            StringComparison.Ordinal
        );
        Assert.All(
            ["&lt;script&gt;alert(1)", "The histogram", "The quantile plot", "The tail", "fitted schedule"],
            part => Assert.Contains(part, page, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_page_is_not_written_over_the_log()
    {
        const string Log = "t\n1\n3\n2\n7\n4\n";
        string log = Write("log.csv", Log);
        Sojourn("fit", log, "--column", "t", "--report", log).Fails(2, "the log itself");
        Assert.Equal(Log, File.ReadAllText(log));
    }

    private static JsonElement Json(params string[] arguments) =>
        JsonElement.Parse(Sojourn([.. arguments, "--format", "json"]).Succeeds());

    private static string Text(JsonElement json, string key) => json.GetProperty(key).GetString()!;
}
