namespace Sojourn.Formats;

/// <summary>What typed and pasted text needs before and after the YAML parser sees it.</summary>
internal static class YamlText
{
    /// <summary>The scanner looks far ahead through brackets, in time that grows with their square.</summary>
    private const int LongestRunOfBrackets = 4 * Limits.Nesting;

    private const string TabMessage = "is indented with a tab; YAML needs spaces";

    public static string Prepare(string text, string file)
    {
        // Text pasted from a page or a slide carries spaces that are not spaces, and marks that cannot be seen.
        text = text.Replace('\u00a0', ' ')
            .Replace('\u202f', ' ')
            .Replace("\u200b", "", StringComparison.Ordinal)
            .Replace("\ufeff", "", StringComparison.Ordinal);
        RefuseLongRunOfBrackets(text, file);

        // JSON may be indented with tabs, and YAML may not.
        return text.AsSpan().TrimStart().StartsWith('{') ? text.Replace('\t', ' ') : text;
    }

    /// <summary>The parser names the line where a value began, which may be far above a tab in it.</summary>
    public static FileFault Explain(string text, string file, int line, int lineReached, string parserMessage)
    {
        string[] lines = text.Split('\n', lineReached + 1);
        if (lines.ElementAtOrDefault(lineReached - 1) is string last && IsIndentedWithTab(last))
            return new FileFault(file, lineReached, "", TabMessage);
        if (lines.ElementAtOrDefault(line - 1) is string first && IsIndentedWithTab(first))
            return new FileFault(file, line, "", TabMessage);
        const string Advice = "Check the indentation and brackets, and that a space follows each colon";
        return new FileFault(file, line, "", $"is not valid YAML or JSON: {parserMessage.TrimEnd('.')}. {Advice}");
    }

    /// <summary>A user's text as a YAML scalar that reads back the same.</summary>
    public static string Quote(string text) =>
        IsPlainWord(text) ? text : '"' + string.Concat(text.Select(Escape)) + '"';

    private static bool IsIndentedWithTab(string line) => line.TrimStart(' ', '-').StartsWith('\t');

    private static bool IsPlainWord(string text) =>
        text.Length > 0
        && char.IsAsciiLetter(text[0])
        && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-')
        && text.ToLowerInvariant() is not ("null" or "true" or "false" or "yes" or "no" or "on" or "off");

    private static string Escape(char letter)
    {
        if (letter is '"' or '\\')
            return $"\\{letter}";
        return CannotBeSeen(letter) ? $"\\u{(int)letter:x4}" : letter.ToString();
    }

    private static bool CannotBeSeen(char letter) =>
        char.IsControl(letter)
        || (char.IsWhiteSpace(letter) && letter != ' ')
        || letter is '\u200b' or '\ufeff' or >= '\ufffe';

    private static void RefuseLongRunOfBrackets(string text, string file)
    {
        int line = 1;
        int run = 0;
        foreach (char letter in text)
        {
            if (letter == '\n')
                line++;
            else if (letter is '[' or '{')
                run++;
            else if (!char.IsWhiteSpace(letter))
                run = 0;
            if (run > LongestRunOfBrackets)
                throw new InvalidFileException(file, line, Limits.TooDeep);
        }
    }
}
