using YamlDotNet.Core;

namespace Sojourn.Formats;

/// <summary>
/// Watches the items of one list for decimal commas, which YAML takes for separators. In [0,5, 1,5] the digits come in
/// pairs and the other commas have a space after them; neither holds of [1,2,3].
/// </summary>
internal sealed class DecimalCommas
{
    private (Node Item, Mark End)? previous;
    private string? firstPair;
    private int run = 1;
    private int longestRun = 1;
    private bool anySpaced;

    /// <summary>The first two items that may be one number, as typed; null if the list leaves no doubt.</summary>
    public string? Suspect => longestRun == 2 && anySpaced ? firstPair : null;

    /// <summary>The number that { mean: 1,5 } was meant to hold, where the 5 has become a key with no value.</summary>
    public static string? InMapping(Node? valueBefore, string key, Node value)
    {
        bool isStrayDigits = value is Scalar { IsEmpty: true } && key is [>= '0' and <= '9', ..];
        return isStrayDigits && valueBefore is Scalar { Text: [.., >= '0' and <= '9'] } whole
            ? $"{whole.Text},{key}"
            : null;
    }

    public void See(Node item, Mark start, Mark end)
    {
        string? pair = null;
        if (previous is var (before, endBefore) && endBefore.Line == start.Line)
        {
            bool isTight = start.Index == endBefore.Index + 1;
            anySpaced |= !isTight;
            if (isTight && DigitsOf(before) is string whole && DigitsOf(item) is string fraction)
                pair = $"{whole},{fraction}";
        }

        firstPair ??= pair;
        run = pair is null ? 1 : run + 1;
        longestRun = Math.Max(longestRun, run);
        previous = (item, end);
    }

    private static string? DigitsOf(Node node) =>
        node is Scalar { Text.Length: > 0 } scalar && scalar.Text.TrimStart('-').All(char.IsAsciiDigit)
            ? scalar.Text
            : null;
}
