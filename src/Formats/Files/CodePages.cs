using System.Text;

namespace Sojourn.Formats;

/// <summary>What can be told about text that is not Unicode, and so does not say how it was saved.</summary>
internal static class CodePages
{
    /// <summary>Western, Cyrillic, Japanese, Chinese, Korean, Central European, Greek and Turkish.</summary>
    private static readonly int[] Common = [1252, 1251, 866, 20866, 932, 51932, 936, 950, 949, 1250, 1253, 1254];

    public static Encoding Western => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>The first code page in which one of some words, not all ASCII, is a whole cell of a table.</summary>
    public static Encoding? Spelling(byte[] table, IEnumerable<string> words)
    {
        string[] telling = [.. words.Where(word => !Ascii.IsValid(word)).SelectMany(InEachCase).Distinct()];
        foreach (var encoding in Common.Select(page => CodePagesEncodingProvider.Instance.GetEncoding(page)!))
        {
            var spelt = telling.Where(word => encoding.GetString(encoding.GetBytes(word)) == word);
            if (spelt.Any(word => HasCell(table, encoding.GetBytes(word))))
                return encoding;
        }

        return null;
    }

    /// <summary>The place of the first word that Windows-1252 would turn into nonsense, if there is one.</summary>
    public static int? WordOfAnotherScript(byte[] bytes)
    {
        int start = 0;
        for (int place = 0; place <= bytes.Length; place++)
        {
            if (place < bytes.Length && IsInWord(bytes[place]))
                continue;
            var word = bytes.AsSpan(start..place);
            if (!Ascii.IsValid(word) && (IsShiftJis(word) || !IsWestern(word)))
                return start;
            start = place + 1;
        }

        return null;
    }

    private static string[] InEachCase(string word) =>
        [word, word.ToLowerInvariant(), word.ToUpperInvariant(), char.ToUpperInvariant(word[0]) + word[1..]];

    private static bool HasCell(ReadOnlySpan<byte> table, ReadOnlySpan<byte> cell)
    {
        var edges = ",;:\t|\" \r\n"u8;
        for (int from = 0; table[from..].IndexOf(cell) is >= 0 and int found; from += found + 1)
        {
            int start = from + found;
            int end = start + cell.Length;
            if ((start == 0 || edges.Contains(table[start - 1])) && (end == table.Length || edges.Contains(table[end])))
                return true;
        }

        return false;
    }

    /// <summary>The second byte of an East Asian letter may be any from @ on. 0xA0 is the Western hard space.</summary>
    private static bool IsInWord(byte code) => code is >= (byte)'@' and not 0xA0;

    /// <summary>Kana and the common kanji are pairs that start where Windows-1252 has its punctuation.</summary>
    private static bool IsShiftJis(ReadOnlySpan<byte> word)
    {
        for (; word is [>= 0x81 and <= 0x9F, _, ..]; word = word[2..])
        {
            if (word[0] == word[1])
                return false;
        }

        return word.IsEmpty;
    }

    /// <summary>Western words have few accented letters in a row, and plain letters beside any two.</summary>
    private static bool IsWestern(ReadOnlySpan<byte> word)
    {
        ReadOnlySpan<byte> unused = [0x81, 0x83, 0x88, 0x8D, 0x8F, 0x90, 0x98, 0x9D];
        if (word.ContainsAny(unused) || word is [.., 0x82])
            return false;
        int longestRun = word.ContainsAnyInRange((byte)'@', (byte)'z') ? 3 : 1;
        int run = 0;
        byte before = 0;
        foreach (byte code in word)
        {
            if (Ascii.IsValid(code))
                run = 0;
            else if (code != before && !IsQuotationMark(code))
                run++;
            if (run > longestRun)
                return false;
            before = code;
        }

        return true;
    }

    private static bool IsQuotationMark(byte code) => code is 0x84 or 0x93 or 0x94 or 0xAB or 0xBB;
}
