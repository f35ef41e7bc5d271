namespace Sojourn.Formats;

/// <summary>Cuts arithmetic into numbers, names and symbols.</summary>
internal static class Tokens
{
    public static bool IsName(string token) =>
        token.Length > 0 && (char.IsLetter(token[0]) || token[0] == '_') && token.All(IsInName);

    public static IEnumerable<string> Split(string text)
    {
        int start = 0;
        while (start < text.Length)
        {
            int end = EndOfToken(text, start);
            if (!char.IsWhiteSpace(text[start]))
                yield return Plain(text[start..end]);
            start = end;
        }
    }

    private static bool IsInNumber(char letter) => char.IsAsciiDigit(letter) || letter == '.';

    private static bool IsInName(char letter) => char.IsLetterOrDigit(letter) || letter == '_';

    private static string Plain(string token) =>
        token switch
        {
            "**" => "^",
            "\u2212" or "\u2013" => "-",
            "×" or "·" => "*",
            "&&" => "and",
            "||" => "or",
            _ => token,
        };

    private static int EndOfToken(string text, int start)
    {
        if (IsInNumber(text[start]))
            return EndOfExponent(text, Skip(text, start, IsInNumber));
        if (IsInName(text[start]))
            return Skip(text, start, IsInName);
        bool isPair =
            start + 1 < text.Length && text.AsSpan(start, 2) is "<=" or ">=" or "==" or "!=" or "**" or "&&" or "||";
        return start + (isPair ? 2 : 1);
    }

    private static int EndOfExponent(string text, int start) =>
        text.AsSpan(start) switch
        {
            ['e' or 'E', >= '0' and <= '9', ..] => Skip(text, start + 1, char.IsAsciiDigit),
            ['e' or 'E', '+' or '-', >= '0' and <= '9', ..] => Skip(text, start + 2, char.IsAsciiDigit),
            _ => start,
        };

    private static int Skip(string text, int from, Func<char, bool> belongs)
    {
        while (from < text.Length && belongs(text[from]))
            from++;
        return from;
    }
}
