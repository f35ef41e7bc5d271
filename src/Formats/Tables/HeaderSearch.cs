namespace Sojourn.Formats;

/// <summary>Finds a table's delimiter and header, by trying each delimiter on the rows at its top.</summary>
internal static class HeaderSearch
{
    private const int RowsSearched = 50;
    public static readonly string[] Delimiters = [",", ";", "\t", "|"];

    /// <summary>The first row that names the most of the <paramref name="expected"/> columns.</summary>
    public static (string Delimiter, Record Header) Find(string text, string file, IReadOnlyCollection<string> expected)
    {
        var wanted = expected.Select(Fields.Fold).ToHashSet();
        List<HeaderGuess> guesses = [];
        var unreadable = new Faults();
        foreach (string delimiter in Delimiters)
        {
            var top = unreadable.Try(() => TopRows(text, delimiter, file)) ?? [];
            foreach (var row in top.Take(RowsSearched))
            {
                int known = row.Cells.Select(Fields.Fold).Distinct().Count(wanted.Contains);
                bool fits = !top.Any(below => below.Line > row.Line && below.Cells.Length > row.Cells.Length);
                guesses.Add(new HeaderGuess(delimiter, row, known, fits));
            }
        }

        if (guesses.MaxBy(guess => guess.Merit) is { KnownColumns: > 0 } best)
            return (best.Delimiter, best.Row);
        unreadable.ThrowIfAny();
        throw new InvalidFileException(file, 1, WhyNoHeader(guesses, expected));
    }

    public static Record[] TopRows(string text, string delimiter, string file) =>
        [.. CsvRecords.Read(new StringReader(text), delimiter, file).Take(2 * RowsSearched)];

    private static string WhyNoHeader(List<HeaderGuess> guesses, IReadOnlyCollection<string> expected)
    {
        if (guesses.MaxBy(guess => guess.Row.Cells.Length) is not { } widest)
            return "is empty";
        string wanted = string.Join(" or ", expected.Take(8).Select(Faults.Quote));
        string found = string.Join(", ", widest.Row.Cells.Take(12).Select(Faults.Quote));
        return $"has no header that names {wanted}; its widest first row holds {found}";
    }

    private sealed record HeaderGuess(string Delimiter, Record Row, int KnownColumns, bool FitsRowsBelow)
    {
        /// <summary>What makes one guess better than another, the weightiest first.</summary>
        public (int, bool, bool) Merit => (KnownColumns, Row.Cells.Length > 1, FitsRowsBelow);
    }
}
