using System.Text;
using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>
/// A table as a person or a spreadsheet saved it: in any encoding, with commas, semicolons or tabs, decimal points or
/// commas, a title above the header, and empty rows.
/// </summary>
internal sealed class CsvTable
{
    private static readonly string[] RemarkColumns =
    [
        "note",
        "notes",
        "comment",
        "comments",
        "remark",
        "remarks",
        "description",
    ];

    private readonly Faults faults;
    private readonly TableText source;
    private readonly Names names;
    private readonly string delimiter;
    private readonly Dictionary<int, NumberColumn> numberColumns = [];

    /// <summary>Reads the table under the first row that names the most of the expected columns.</summary>
    /// <remarks>Of a log, which may be long, only those columns and the first are sure to be kept.</remarks>
    public CsvTable(InputFile file, IReadOnlyCollection<string> expected, Faults faults, bool isLog = false)
    {
        File = file.Name;
        this.faults = faults;
        source = new TableText(file, expected, isLog ? Limits.LogBytes : Limits.TableBytes);
        var numbered = isLog ? NumberedColumns.Find(source.Text, File, expected) : null;
        (delimiter, Header) = numbered ?? FindHeader(expected);
        IsNumbered = numbered is not null;
        string[] headings = [.. Header.Cells.Where(name => name.Length > 0)];
        names = new Names(headings);
        foreach (var repeated in headings.CountBy(name => name).Where(name => name.Value > 1))
            Add(Header, repeated.Key, "heads two columns; keep one");
        Rows = isLog ? ReadLog([0, .. expected.Select(Column)]) : ReadRows();
        RefuseUnreadable(expected.Select(Column));
    }

    public string File { get; }

    public Record Header { get; }

    /// <summary>Whether its columns go by their places, as only a log's can.</summary>
    public bool IsNumbered { get; }

    public List<Record> Rows { get; }

    public static bool IsForRemarks(string heading) => RemarkColumns.Contains(Fields.Fold(heading));

    /// <summary>The column of that name; -1 if there is none.</summary>
    public int Column(string name) => names.Find(name) is string found ? Array.IndexOf(Header.Cells, found) : -1;

    public int Need(string name)
    {
        int column = Column(name);
        if (column < 0)
            Add(Header, "", $"has no column {Faults.Quote(name)}{Spelling.Hint(name, names.All)}");
        return column;
    }

    /// <summary>Reports each named column that is neither one of <paramref name="known"/> nor for remarks.</summary>
    public void RefuseOtherColumns(IReadOnlyCollection<string> known)
    {
        var used = known.Concat(RemarkColumns).Select(Column).ToHashSet();
        foreach (var (column, name) in Header.Cells.Index())
        {
            if (used.Contains(column) || name.Length == 0)
                continue;
            source.RefuseIfUnreadable(name, Header.Line, "");
            Add(Header, "", $"unknown column {Faults.Quote(name)} (column {column + 1}){Spelling.Hint(name, known)}");
        }
    }

    /// <summary>Refuses text in an unknown code page in some columns. The expected ones are always checked.</summary>
    public void RefuseUnreadable(IEnumerable<int> columns)
    {
        foreach (int column in source.IsInDoubt ? columns : [])
        {
            source.RefuseIfUnreadable(Header[column], Header.Line, "");
            foreach (var row in Rows)
                source.RefuseIfUnreadable(row[column], row.Line, Header[column]);
        }
    }

    /// <summary>A cell as a node, with a number in it rewritten with a decimal point.</summary>
    public Scalar Cell(Record row, int column)
    {
        var (plain, doubt) = NumbersIn(column).Read(row[column]);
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

    private (string Delimiter, Record Header) FindHeader(IReadOnlyCollection<string> expected)
    {
        (string Delimiter, Record Header) found;
        try
        {
            found = HeaderSearch.Find(source.Text, File, expected);
        }
        catch (InvalidFileException) when (source.IsInDoubt && !expected.All(name => Ascii.IsValid(name)))
        {
            source.RefuseIfInDoubt();
            throw;
        }

        // Unlike the other delimiters, a bar can be the second byte of an East Asian letter.
        if (found.Delimiter == "|" && found.Header.Cells.Length > 1)
            source.RefuseIfInDoubt();
        return found;
    }

    private NumberColumn NumbersIn(int column)
    {
        if (numberColumns.TryGetValue(column, out var numbers))
            return numbers;
        bool semicolons = delimiter == ";" && Header.Cells.Length > 1;
        numbers = new NumberColumn(Rows.Select(row => row[column]), Rows.SelectMany(row => row.Cells), semicolons);
        numberColumns[column] = numbers;
        return numbers;
    }

    private bool HoldsData(Record row) =>
        row.Line > Header.Line && !IsComment(row) && (IsNumbered || !row.Cells.SequenceEqual(Header.Cells));

    private IEnumerable<Record> DataRows() =>
        CsvRecords.Read(new StringReader(source.Text), delimiter, File).Where(HoldsData);

    /// <summary>The first rows stay whole, since their other columns may show the decimal mark.</summary>
    private List<Record> ReadLog(int[] kept)
    {
        const int WholeRows = 1_000;
        List<Record> rows = [];
        int width = kept.Max() + 1;
        foreach (var row in DataRows())
        {
            if (rows.Count == Limits.LogRows)
                throw new InvalidFileException(File, row.Line, $"holds more than the limit of {Limits.LogRows} rows");
            if (row.Cells.Length > Header.Cells.Length)
                ReportTooWide(row);
            else
                rows.Add(rows.Count < WholeRows ? row : row.Keeping(kept, width));
        }

        return rows;
    }

    private List<Record> ReadRows()
    {
        List<Record> rows = [];
        long cells = 0;
        foreach (var row in DataRows())
        {
            cells += row.Cells.Length;
            if (cells > Limits.TableCells || rows.Count == Limits.TableRows)
            {
                string limit = $"{Limits.TableRows} rows or {Limits.TableCells} cells";
                throw new InvalidFileException(File, row.Line, $"holds more than the limit of {limit}");
            }

            if (row.Cells.Length > Header.Cells.Length)
                ReportTooWide(row);
            else
                rows.Add(row);
        }

        return rows;
    }

    private void ReportTooWide(Record row)
    {
        string hint = delimiter == "," ? "; with decimal commas, separate the cells with semicolons" : "";
        Add(row, "", $"has {row.Cells.Length} cells under a header of {Header.Cells.Length}{hint}");
    }
}
