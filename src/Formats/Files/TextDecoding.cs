using System.Buffers;
using System.Text;

namespace Sojourn.Formats;

/// <summary>Turns a file's bytes into text, however an editor or a spreadsheet saved them.</summary>
internal static class TextDecoding
{
    /// <summary>The text, with every line ending in a line feed.</summary>
    public static string Decode(byte[] bytes, string file)
    {
        if (IsArchive(bytes))
            throw new InvalidFileException(file, 0, "is a workbook or an archive, not text; save the sheet as CSV");
        var unicode = Marked(bytes) ?? Unmarked(bytes);
        if (unicode is null && WhyNotWestern(bytes, file) is { } fault)
            throw new InvalidFileException(fault);
        return Tidy((unicode ?? CodePages.Western).GetString(bytes), file);
    }

    public static bool IsInCodePage(byte[] bytes) => !IsArchive(bytes) && (Marked(bytes) ?? Unmarked(bytes)) is null;

    /// <summary>Any bytes can be read as Windows-1252, so this finds those that would come out as nonsense.</summary>
    public static FileFault? WhyNotWestern(byte[] bytes, string file)
    {
        FileFault At(int place, string message) =>
            new(file, bytes.AsSpan(0, place).Count((byte)'\n') + 1, "", $"{message}; save the file as UTF-8");

        if (FlawInUtf8(bytes) is int flaw)
            return At(flaw, "is UTF-8 but for a byte on this line");
        if (CodePages.WordOfAnotherScript(bytes) is int word)
            return At(word, "is in a code page other than Windows-1252");
        return null;
    }

    /// <summary>Decoded text without the marks at its ends, and with every line ending in a line feed.</summary>
    public static string Tidy(string decoded, string file)
    {
        string text = decoded
            .TrimStart('\ufeff')
            .TrimEnd('\u001a', '\0')
            .Replace("\r\r\n", "\n", StringComparison.Ordinal)
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n');
        int zero = text.IndexOf('\0', StringComparison.Ordinal);
        if (zero < 0)
            return text;
        throw new InvalidFileException(file, LineAt(text, zero), "holds a zero byte, so it is not a text file");
    }

    /// <summary>The line, from 1, that holds a place in a text.</summary>
    public static int LineAt(string text, int place) => text.AsSpan(0, place).Count('\n') + 1;

    private static bool IsArchive(byte[] bytes) => bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    private static Encoding? Marked(byte[] bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ => null,
        };

    private static Encoding? Unmarked(byte[] bytes) =>
        bytes switch
        {
            [not 0, 0, _, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, _, ..] => Encoding.BigEndianUnicode,
            _ => System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : null,
        };

    /// <summary>The first broken letter, if more of those outside ASCII are sound UTF-8 than are not.</summary>
    public static int? FlawInUtf8(byte[] bytes)
    {
        int sound = 0;
        int broken = 0;
        int? firstBroken = null;
        int place = 0;
        while (place < bytes.Length)
        {
            if (Rune.DecodeFromUtf8(bytes.AsSpan(place), out _, out int length) != OperationStatus.Done)
            {
                firstBroken ??= place;
                broken++;
            }
            else if (length > 1)
            {
                sound++;
            }

            place += length;
        }

        return sound > broken ? firstBroken : null;
    }
}
