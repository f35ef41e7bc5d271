using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>
/// A table as a person or a spreadsheet saved it: in any encoding, with commas, semicolons or tabs, decimal points or
/// commas, a title above the header, and empty rows.
/// </summary>
internal sealed class CsvTable
{
    private const int RowsSearched = 50;
    private static readonly string[] Delimiters = [",", ";", "\t", "|"];

    private readonly Faults faults;
    private readonly Names names;
    private readonly string delimiter;
    private readonly Dictionary<int, NumberColumn> numberColumns = [];

    /// <summary>Reads the table under the first row that names the most of the <paramref name="expected"/> columns.</summary>
    public CsvTable(InputFile file, IReadOnlyCollection<string> expected, Faults faults)
    {
        (File, this.faults) = (file.Name, faults);
        string text = file.Text(Limits.TableBytes);
        (delimiter, Header) = FindHeader(text, expected);
        names = new Names(Header.Cells.Where(name => name.Length > 0));
        foreach (
            var repeated in Header
                .Cells.Where(name => name.Length > 0)
                .CountBy(name => name)
                .Where(name => name.Value > 1)
        )
            faults.Add(new FileFault(File, Header.Line, repeated.Key, "heads two columns; keep one"));
        Rows = ReadRows(text);
    }

    public string File { get; }

    public Record Header { get; }

    public List<Record> Rows { get; }

    /// <summary>The column of that name; -1 if there is none.</summary>
    public int Column(string name) => names.Find(name) is string found ? Array.IndexOf(Header.Cells, found) : -1;

    public int Need(string name)
    {
        if (Column(name) < 0)
            faults.Add(
                new FileFault(
                    File,
                    Header.Line,
                    "",
                    $"has no column {Faults.Quote(name)}{Spelling.Hint(name, names.All)}"
                )
            );
        return Column(name);
    }

    /// <summary>Reports each column that holds something and is neither one of <paramref name="known"/> nor for remarks.</summary>
    public void RefuseOtherColumns(IReadOnlyCollection<string> known)
    {
        var used = known
            .Concat(["note", "notes", "comment", "comments", "remark", "remarks", "description"])
            .Select(Column)
            .ToHashSet();
        foreach (
            var (column, name) in Header
                .Cells.Index()
                .Where(column => !used.Contains(column.Index) && column.Item.Length > 0)
        )
            faults.Add(
                new FileFault(
                    File,
                    Header.Line,
                    "",
                    $"unknown column {Faults.Quote(name)} (column {column + 1}){Spelling.Hint(name, known)}"
                )
            );
    }

    /// <summary>A cell as a node, with a number in it rewritten with a decimal point.</summary>
    public Scalar Cell(Record row, int column)
    {
        if (!numberColumns.TryGetValue(column, out var numbers))
            numberColumns[column] = numbers = new NumberColumn(
                Rows.Select(other => other[column]),
                Rows.SelectMany(other => other.Cells),
                delimiter == ";" && Header.Cells.Length > 1
            );
        var (plain, doubt) = numbers.Read(row[column]);
        var cell = new Scalar(File, row.Line, Header[column], plain, plain: false);
        if (doubt is not null)
            faults.Add(cell, doubt);
        return cell;
    }

    /// <summary>A cell that must hold a number.</summary>
    public double? Number(Record row, int column)
    {
        var cell = Cell(row, column);
        if (Expression.IsNumber(cell.Text, out double value))
            return value;
        faults.Add(cell, $"expected a number, not {cell}");
        return null;
    }

    public void Add(Record row, string column, string message) =>
        faults.Add(new FileFault(File, row.Line, column, message));

    private static bool IsComment(Record row) => row.Cells is [['#', ' ', ..] or "#"];

    private (string Delimiter, Record Header) FindHeader(string text, IReadOnlyCollection<string> expected)
    {
        var wanted = expected.Select(Fields.Fold).ToHashSet();
        var candidates = new List<(string Delimiter, Record Header, int Known, int Fitting)>();
        var trouble = new Faults();
        foreach (string candidate in Delimiters)
        {
            if (
                trouble.Try(() =>
                    CsvRecords.Read(new StringReader(text), candidate, File).Take(2 * RowsSearched).ToArray()
                )
                is not { Length: > 0 } top
            )
                continue;
            int Known(Record row) => row.Cells.Select(Fields.Fold).Distinct().Count(wanted.Contains);
            int Fitting(Record header) =>
                top.Any(row => row.Line > header.Line && row.Cells.Length > header.Cells.Length) ? 0 : 1;
            candidates.AddRange(top.Take(RowsSearched).Select(row => (candidate, row, Known(row), Fitting(row))));
        }

        if (candidates.All(candidate => candidate.Known == 0))
        {
            trouble.ThrowIfAny();
            string[] found =
            [
                .. candidates
                    .OrderByDescending(candidate => candidate.Header.Cells.Length)
                    .Take(1)
                    .SelectMany(candidate => candidate.Header.Cells),
            ];
            throw new InvalidFileException(
                File,
                1,
                found.Length == 0
                    ? "is empty"
                    : $"has no header that names {string.Join(" or ", expected.Take(8).Select(Faults.Quote))}; its widest first row holds {string.Join(", ", found.Take(12).Select(Faults.Quote))}"
            );
        }

        var best = candidates
            .OrderByDescending(candidate => (candidate.Known, candidate.Header.Cells.Length > 1, candidate.Fitting))
            .First();
        return (best.Delimiter, best.Header);
    }

    private List<Record> ReadRows(string text)
    {
        List<Record> rows = [];
        long cells = 0;
        foreach (
            var row in CsvRecords
                .Read(new StringReader(text), delimiter, File)
                .Where(row => row.Line > Header.Line && !IsComment(row) && !row.Cells.SequenceEqual(Header.Cells))
        )
        {
            if ((cells += row.Cells.Length) > Limits.TableCells || rows.Count == Limits.TableRows)
                throw new InvalidFileException(
                    File,
                    row.Line,
                    $"holds more than the limit of {Limits.TableRows} rows or {Limits.TableCells} cells"
                );
            if (row.Cells.Length > Header.Cells.Length)
                Add(
                    row,
                    "",
                    $"has {row.Cells.Length} cells under a header of {Header.Cells.Length}{(delimiter == "," ? "; with decimal commas, separate the cells with semicolons" : "")}"
                );
            else
                rows.Add(row);
        }

        return rows;
    }
}
