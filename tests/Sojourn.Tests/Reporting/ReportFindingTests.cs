using System.IO.Compression;
using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Sojourn.Reporting;

namespace Sojourn.Tests;

/// <summary>What a report opens with, from tables whose errors are known.</summary>
public class ReportFindingTests : Sandbox
{
    private const string Header =
        "experiment,case,load,station,class,metric,state,method,value,"
        + "reference,reference_value,half_width,relative_error,note";

    [Fact]
    public void The_sentence_gives_the_range_of_the_means_and_the_worst_case_by_its_parameters()
    {
        string page = PageOf(Row(1, "near", 10.1), Row(1, "far", 9), Row(2, "near", 10.3), Row(2, "far", 13));
        Assert.Contains(
            "The mean error in throughput runs from 2.00% (near) to 20.0% (far). "
                + "The worst of these errors is 30.0%, by far (load = 0.2).",
            page
        );
        Assert.DoesNotContain("no ranking", page);
        Assert.Contains("(1) load = 0.2", File.ReadAllText(PathOf("out/summary.tex")));
    }

    [Fact]
    public void Values_that_measure_nothing_are_left_out_and_said_to_be()
    {
        string page = PageOf(
            Row(1, "auto", 10, note: "chose mva"),
            Row(2, "auto", 11),
            Row(3, "auto", 5, reference: 1e-9, halfWidth: 1e-6),
            Row(4, "auto", null)
        );
        Assert.Contains("The error of auto in throughput is 10.0% (load = 0.2).", page);
        Assert.Contains("the method is its own reference: 1 value of auto.", page);
        Assert.Contains("the reference cannot be told from 0: 1 value of auto.", page);
        Assert.Contains("gave no answer: 1 value of auto.", page);
    }

    [Fact]
    public void A_method_that_is_always_its_own_reference_is_not_called_accurate()
    {
        Assert.Contains("No error in throughput was measured.", PageOf(Row(1, "mva", 10), Row(2, "mva", 10)));
        Assert.Contains(
            "not measured: its own reference",
            File.ReadAllText(PathOf("out/figures/overview-throughput.svg"))
        );
    }

    [Fact]
    public void A_bound_is_not_taken_for_an_approximation()
    {
        string page = PageOf(Row(1, "asymptotic-upper", 20), Row(1, "near", 11), Row(1, "mine-upper", 12));
        Assert.Contains("The error in throughput runs from 10.0% (near) to 20.0% (mine-upper).", page);
        Assert.Contains("leaves out bounds, which are no estimates: asymptotic-upper.", page);
    }

    [Fact]
    public void Several_studies_are_summed_up_by_their_leading_methods()
    {
        Write("out/a/errors.csv", string.Join('\n', Header, Row(1, "first", 11), Row(1, "variant", 90)));
        Write("out/b/errors.csv", string.Join('\n', Header, Row(1, "second", 12), Row(2, "second", 14)));
        Assert.Contains(
            "mean error runs from 10.0% (first) to 30.0% (second). These methods err by 40.0% at worst (second).",
            File.ReadAllText(Report.Write(PathOf("out")))
        );
    }

    [Fact]
    public void Methods_with_different_cases_are_not_ranked() =>
        Assert.Contains("no ranking", PageOf(Row(1, "one", 11), Row(1, "two", 12), Row(2, "two", 12)));

    [Fact]
    public void Every_mark_of_a_page_tells_its_case_and_no_file_holds_the_notes()
    {
        string page = PageOf([.. Enumerable.Range(1, 9).Select(number => Row(number, "mine", 10 + number))]);
        string packed = Regex.Match(page, "data-notes=\"([^\"]*)\"><title>The relative error").Groups[1].Value;
        using var notes = new ZLibStream(
            new MemoryStream(Convert.FromBase64String(packed)),
            CompressionMode.Decompress
        );
        string[] lines = new StreamReader(notes).ReadToEnd().Split('\f')[1].Split('\n');
        Assert.Equal(9, lines.Length);
        Assert.EndsWith("\tload = 0.3\tthroughput: 13\treference 10, error +30.0%", lines[2]);
        Assert.Null(XElement.Load(PathOf("out/figures/study-throughput-errors.svg")).Attribute("data-notes"));
    }

    [Fact]
    public void Methods_that_share_a_figure_differ_in_colour_and_in_marker()
    {
        string[][] studies =
        [
            ["a", "b", "c", "d"],
            ["e", "f", "g", "h"],
            ["i", "j", "k", "l", "a"],
            ["m", "b", "n"],
        ];
        var styles = new MethodStyles(studies);
        foreach (string[] methods in studies)
        {
            Assert.Distinct(methods.Select(method => Look.Of(styles[method]).Colour));
            Assert.Distinct(methods.Select(method => Look.Of(styles[method]).Shape));
        }
    }

    private static string Row(
        int number,
        string method,
        double? value,
        double reference = 10,
        double? halfWidth = null,
        string note = ""
    ) =>
        FormattableString.Invariant(
            $"study,{number},0.{number},,,throughput,,{method},{value},mva,{reference},{halfWidth},,{note}"
        );

    private string PageOf(params string[] rows)
    {
        Write("out/errors.csv", string.Join('\n', [Header, .. rows]));
        return WebUtility.HtmlDecode(File.ReadAllText(Report.Write(PathOf("out"))));
    }
}
