namespace Sojourn.Formats;

/// <summary>Cuts arithmetic into numbers, names and symbols.</summary>
internal static class Tokens
{
    public static bool IsName(string token) =>
        token.Length > 0 && (char.IsLetter(token[0]) || token[0] == '_') && token.All(IsInName);

    public static IEnumerable<string> Split(string text)
    {
        for (int start = 0, end; start < text.Length; start = end)
        {
            end = EndOfToken(text, start);
            if (!char.IsWhiteSpace(text[start]))
                yield return Plain(text[start..end]);
        }
    }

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
        int While(int from, Func<char, bool> test) =>
            from < text.Length && test(text[from]) ? While(from + 1, test) : from;
        if (char.IsAsciiDigit(text[start]) || text[start] == '.')
        {
            int end = While(start, letter => char.IsAsciiDigit(letter) || letter == '.');
            return text.AsSpan(end) switch
            {
                ['e' or 'E', >= '0' and <= '9', ..] => While(end + 1, char.IsAsciiDigit),
                ['e' or 'E', '+' or '-', >= '0' and <= '9', ..] => While(end + 2, char.IsAsciiDigit),
                _ => end,
            };
        }

        return IsInName(text[start]) ? While(start, IsInName)
            : text.AsSpan(start)
                is ['<' or '>' or '=' or '!', '=', ..]
                    or ['*', '*', ..]
                    or ['&', '&', ..]
                    or ['|', '|', ..]
                ? start + 2
            : start + 1;
    }
}
