using System.Text;

namespace Sojourn.Formats;

/// <summary>What typed and pasted text needs before and after the YAML parser sees it.</summary>
internal static class YamlText
{
    /// <summary>The scanner looks far ahead through brackets, in time that grows with their square.</summary>
    private const int LongestRunOfBrackets = 4 * Limits.Nesting;

    public static string Prepare(string text, string file)
    {
        // Text pasted from a page or a slide carries spaces that are not spaces, and marks that cannot be seen.
        text = text.Replace('\u00a0', ' ')
            .Replace('\u202f', ' ')
            .Replace("\u200b", "", StringComparison.Ordinal)
            .Replace("\ufeff", "", StringComparison.Ordinal);
        int line = 1,
            run = 0;
        foreach (char letter in text)
        {
            line += letter == '\n' ? 1 : 0;
            run =
                letter is '[' or '{' ? run + 1
                : char.IsWhiteSpace(letter) ? run
                : 0;
            if (run > LongestRunOfBrackets)
                throw new InvalidFileException(
                    file,
                    line,
                    $"nesting is deeper than the limit of {Limits.Nesting} levels"
                );
        }

        // JSON may be indented with tabs, and YAML may not.
        return text.AsSpan().TrimStart().StartsWith('{') ? text.Replace('\t', ' ') : text;
    }

    public static string Explain(string text, int line, string parserMessage)
    {
        string[] near = [.. text.Split('\n', line + 2).Skip(line - 1).Take(2)];
        return near.Any(typed => typed.TrimStart(' ').StartsWith('\t'))
            ? "is indented with a tab; YAML needs spaces"
            : $"is not valid YAML or JSON: {parserMessage.TrimEnd('.')}. Check the indentation and brackets, and that a space follows each colon";
    }

    /// <summary>A user's text as a YAML scalar that reads back the same.</summary>
    public static string Quote(string text)
    {
        if (
            text is [>= 'a' and <= 'z' or >= 'A' and <= 'Z', ..]
            && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-')
            && text.ToLowerInvariant() is not ("null" or "true" or "false" or "yes" or "no" or "on" or "off")
        )
        {
            return text;
        }

        var quoted = new StringBuilder("\"");
        foreach (char letter in text)
        {
            quoted.Append(
                letter is '"' or '\\' ? $"\\{letter}"
                : char.IsControl(letter)
                || (char.IsWhiteSpace(letter) && letter != ' ')
                || letter is '\u200b' or '\ufeff' or >= '\ufffe'
                    ? $"\\u{(int)letter:x4}"
                : letter.ToString()
            );
        }

        return quoted.Append('"').ToString();
    }
}
