namespace Sojourn.Formats;

/// <summary>Collects what is wrong with some files, so that all of it is reported at once.</summary>
internal sealed class Faults
{
    private const int MaxKept = 1_000;

    private readonly List<FileFault> found = [];

    /// <summary>How many faults have been reported, repeats included.</summary>
    public int Count { get; private set; }

    /// <summary>The user's text in quotes, cut short where it would swamp a message.</summary>
    public static string Quote(string text) =>
        $"'{(text.Length > 60 ? text[..57] + "..." : text).ReplaceLineEndings(" ")}'";

    public void Add(Node at, string message) => Add(new FileFault(at.File, at.Line, at.Path, message));

    /// <summary>Past many more faults than anyone reads, the search for others ends.</summary>
    public void Add(FileFault fault)
    {
        if (++Count > MaxKept)
            ThrowIfAny();
        found.Add(fault);
    }

    /// <summary>Whether a fault has been found in a node, or in one that holds it.</summary>
    public bool AnyUnder(Node at) =>
        found.Any(fault =>
            fault.File == at.File
            && fault.Key.Length > 0
            && (
                (fault.Key + ".").StartsWith(at.Path + ".", StringComparison.Ordinal)
                || at.Path.StartsWith(fault.Key + ".", StringComparison.Ordinal)
            )
        );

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

    /// <summary>The same for a file that a node names. A fault of that whole file, such as being missing, is reported at the node.</summary>
    public T? TryAt<T>(Node at, Func<T> read) =>
        Try(() =>
        {
            try
            {
                return read();
            }
            catch (InvalidFileException invalid) when (invalid.Faults is [{ Line: 0 } fault])
            {
                throw new InvalidFileException(new FileFault(at.File, at.Line, at.Path, fault.ToString()));
            }
        });

    public void ThrowIfAny()
    {
        if (Count > 0)
            throw new InvalidFileException([
                .. found.Distinct().GroupBy(fault => fault.File).SelectMany(file => file.OrderBy(fault => fault.Line)),
            ]);
    }
}
