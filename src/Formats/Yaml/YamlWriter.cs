using System.Collections;
using System.Globalization;
using System.Text;

namespace Sojourn.Formats;

/// <summary>Writes a tree as YAML that keeps short values on one line.</summary>
internal static class YamlWriter
{
    private const int LongestLine = 110;

    public static string Write(Tree tree)
    {
        var text = new StringBuilder();
        WriteBlock(text, tree, "");
        return text.ToString();
    }

    private static void WriteBlock(StringBuilder text, Tree tree, string indent)
    {
        foreach (var (key, value) in tree)
        {
            string head = $"{indent}{YamlText.Quote(key)}:";
            string flow = Flow(value);
            bool tooLong = head.Length + flow.Length > LongestLine;
            bool isSection = indent.Length == 0 && value is Tree section && section.Any(entry => entry.Value is Tree);
            text.Append(head);
            if (value is Tree { Count: > 0 } inner && (tooLong || isSection))
                WriteBlock(text.Append('\n'), inner, indent + "  ");
            else if (value is IEnumerable<Tree> items && tooLong)
                WriteItems(text.Append('\n'), items, indent + "  ");
            else
                text.Append(' ').Append(flow).Append('\n');
        }
    }

    private static void WriteItems(StringBuilder text, IEnumerable<Tree> items, string indent)
    {
        foreach (var item in items)
            text.Append(indent).Append("- ").Append(Flow(item)).Append('\n');
    }

    /// <summary>A value in YAML's flow style, which is all on one line.</summary>
    public static string Flow(object? value) =>
        value switch
        {
            null => "null",
            string text => YamlText.Quote(text),
            bool flag => flag ? "true" : "false",
            double number => Cells.Number(number),
            Tree { Count: 0 } => "{}",
            Tree tree => "{ " + string.Join(", ", tree.Select(FlowEntry)) + " }",
            IEnumerable items => "[" + string.Join(", ", items.Cast<object?>().Select(Flow)) + "]",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    private static string FlowEntry((string Key, object? Value) entry) =>
        $"{YamlText.Quote(entry.Key)}: {Flow(entry.Value)}";
}
