using System.Xml;
using System.Xml.Linq;

namespace Sojourn.Validation;

/// <summary>The gate's verdicts in the XML that CI servers show as tests.</summary>
internal static class JUnit
{
    public static string ToXml(IReadOnlyList<(string Name, Verdict[] Verdicts)> suites) =>
        "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n"
        + Counted(
                "testsuites",
                "sojourn check",
                [.. suites.SelectMany(suite => suite.Verdicts)],
                suites.Select(suite =>
                    Counted("testsuite", suite.Name, suite.Verdicts, suite.Verdicts.Select(TestCase))
                )
            )
            .ToString()
            .ReplaceLineEndings("\n")
        + "\n";

    private static XElement Counted(string element, string name, Verdict[] verdicts, IEnumerable<XElement> children) =>
        new(
            element,
            new XAttribute("name", Legal(name)),
            new XAttribute("tests", verdicts.Length),
            new XAttribute("failures", verdicts.Count(verdict => verdict.ProblemCount > 0)),
            children
        );

    private static XElement TestCase(Verdict verdict) =>
        new(
            "testcase",
            new XAttribute("classname", Legal(verdict.Experiment)),
            new XAttribute("name", Legal(verdict.Name)),
            verdict.ProblemCount == 0
                ? null
                : new XElement(
                    "failure",
                    new XAttribute("message", Legal(verdict.Problems.First())),
                    Legal(string.Join('\n', verdict.Problems))
                ),
            verdict.Doubts.Count == 0 ? null : new XElement("system-out", Legal(string.Join('\n', verdict.Doubts)))
        );

    private static string Legal(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(letter =>
                    !letter.IsBmp || XmlConvert.IsXmlChar((char)letter.Value) ? letter.ToString() : "\ufffd"
                )
        );
}
