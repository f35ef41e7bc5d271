namespace Sojourn.Formats;

/// <summary>
/// The text of a table. Digits and delimiters are the same in every code page, so one that cannot be told is a fault
/// only in a cell that is read. Until then each byte outside ASCII stands as a letter of the private use area.
/// </summary>
internal sealed class TableText
{
    private const char FirstStandIn = '\uf780';
    private const char LastStandIn = '\uf7ff';

    private readonly FileFault? doubt;
    private readonly bool isFlawedUtf8;

    /// <summary>Reads a table, whose code page may show in how one of its expected headings is spelt.</summary>
    public TableText(InputFile file, IEnumerable<string> headings, int maxBytes)
    {
        byte[] bytes = file.Bytes(maxBytes);
        if (!TextDecoding.IsInCodePage(bytes))
        {
            Text = TextDecoding.Decode(bytes, file.Name);
        }
        else if (CodePages.Spelling(bytes, [.. headings, .. SummaryRows.Labels]) is { } shown)
        {
            Text = TextDecoding.Tidy(shown.GetString(bytes), file.Name);
        }
        else
        {
            doubt = TextDecoding.WhyNotWestern(bytes, file.Name);
            isFlawedUtf8 = TextDecoding.FlawInUtf8(bytes) is not null;
            Text = TextDecoding.Tidy(doubt is null ? CodePages.Western.GetString(bytes) : Opaque(bytes), file.Name);
        }
    }

    public string Text { get; }

    public bool IsInDoubt => doubt is not null;

    public void RefuseIfInDoubt()
    {
        if (doubt is not null)
            throw new InvalidFileException(doubt);
    }

    public void RefuseIfUnreadable(string cell, int line, string column)
    {
        if (doubt is not null && cell.AsSpan().ContainsAnyInRange(FirstStandIn, LastStandIn))
            throw new InvalidFileException(isFlawedUtf8 ? doubt : doubt with { Line = line, Key = column });
    }

    private static string Opaque(byte[] bytes) => string.Create(bytes.Length, bytes, static (text, codes) =>
        {
            for (int place = 0; place < codes.Length; place++)
            {
                byte code = codes[place];
                bool groupsDigits = code == 0xA0 && place > 0 && char.IsAsciiDigit(text[place - 1]);
                text[place] = (char)(code < 0x80 || groupsDigits ? code : FirstStandIn + code - 0x80);
            }
        });
}
