using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Sojourn.Validation;

/// <summary>The gate's verdicts in the XML that CI servers show as tests.</summary>
internal static class JUnit
{
    private const string Declaration = """<?xml version="1.0" encoding="utf-8"?>""";

    public static string ToXml(IReadOnlyList<(string Name, Verdict[] Verdicts)> suites)
    {
        var root = Group("testsuites", "sojourn check", [.. suites.SelectMany(suite => suite.Verdicts)]);
        foreach (var (name, verdicts) in suites)
        {
            var suite = Group("testsuite", name, verdicts);
            suite.Add(verdicts.Select(TestCase));
            root.Add(suite);
        }

        return $"{Declaration}\n{root}\n".ReplaceLineEndings("\n");
    }

    private static XElement Group(string element, string name, Verdict[] verdicts) =>
        new(
            element,
            new XAttribute("name", Legal(name)),
            new XAttribute("tests", verdicts.Length),
            new XAttribute("failures", verdicts.Count(verdict => verdict.ProblemCount > 0)),
            // Jenkins requires the count. Whatever goes wrong in a check is one of its failures.
            new XAttribute("errors", 0)
        );

    private static XElement TestCase(Verdict verdict)
    {
        var test = new XElement(
            "testcase",
            new XAttribute("classname", Legal(verdict.Experiment)),
            new XAttribute("name", Legal(verdict.Name))
        );
        if (verdict.ProblemCount > 0)
        {
            var message = new XAttribute("message", Legal(verdict.Problems.First()));
            test.Add(new XElement("failure", message, Legal(string.Join('\n', verdict.Problems))));
        }

        if (verdict.Doubts.Count > 0)
            test.Add(new XElement("system-out", Legal(string.Join('\n', verdict.Doubts))));
        return test;
    }

    /// <summary>XML cannot hold most control characters, even escaped.</summary>
    private static string Legal(string text) =>
        string.Concat(text.EnumerateRunes().Select(letter => IsLegal(letter) ? letter : Rune.ReplacementChar));

    private static bool IsLegal(Rune letter) => !letter.IsBmp || XmlConvert.IsXmlChar((char)letter.Value);
}
