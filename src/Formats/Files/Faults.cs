namespace Sojourn.Formats;

/// <summary>Collects what is wrong with some files, so that all of it is reported at once.</summary>
internal sealed class Faults
{
    private const int MaxKept = 1_000;
    private const int LongestQuote = 60;

    private readonly List<FileFault> found = [];

    /// <summary>How many faults have been reported, repeats included.</summary>
    public int Count { get; private set; }

    public IReadOnlyList<FileFault> Found => found;

    /// <summary>The user's text in quotes, cut short where it would swamp a message.</summary>
    public static string Quote(string text)
    {
        string shown = text.Length > LongestQuote ? text[..(LongestQuote - 3)] + "..." : text;
        return "'" + shown.ReplaceLineEndings(" ") + "'";
    }

    public void Add(Node at, string message) => Add(new FileFault(at.File, at.Line, at.Path, message));

    /// <summary>Past many more faults than anyone reads, the search for others ends.</summary>
    public void Add(FileFault fault)
    {
        Count++;
        if (Count > MaxKept)
            ThrowIfAny();
        found.Add(fault);
    }

    /// <summary>Whether a fault has been found in a node, or in one that holds it.</summary>
    public bool AnyUnder(Node at) =>
        found.Any(fault => fault.File == at.File && fault.Key.Length > 0 && AreOnOnePath(fault.Key, at.Path));

    /// <summary>Reads something else that may be faulty, and keeps its faults with these.</summary>
    public T? Try<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidFileException invalid)
        {
            foreach (var fault in invalid.Faults)
                Add(fault);
            return default;
        }
    }

    public void Try(Action read) =>
        Try(() =>
        {
            read();
            return true;
        });

    /// <summary>The same for a file that a node names. A fault of that whole file is reported at the node.</summary>
    public T? TryAt<T>(Node at, Func<T> read) =>
        Try(() =>
        {
            try
            {
                return read();
            }
            catch (InvalidFileException invalid) when (invalid.Faults is [{ Line: 0 } fault])
            {
                throw at.Refuse(fault.ToString());
            }
        });

    public void ThrowIfAny()
    {
        if (Count == 0)
            return;
        var byFile = found.Distinct().GroupBy(fault => fault.File);
        throw new InvalidFileException([.. byFile.SelectMany(file => file.OrderBy(fault => fault.Line))]);
    }

    private static bool AreOnOnePath(string first, string second) =>
        first == second || IsInside(first, second) || IsInside(second, first);

    private static bool IsInside(string inner, string outer) => inner.StartsWith(outer + ".", StringComparison.Ordinal);
}
