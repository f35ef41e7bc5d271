using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>One thing wrong with a file.</summary>
/// <param name="File">The file's path.</param>
/// <param name="Line">The line, from 1; 0 if the fault is the whole file's.</param>
/// <param name="Key">The keys or the column that lead to the fault; empty if there are none.</param>
/// <param name="Message">What is wrong there.</param>
public sealed record FileFault(string File, int Line, string Key, string Message)
{
    /// <inheritdoc/>
    public override string ToString()
    {
        string place = Line > 0 ? $"{File}:{Line}" : File;
        return Key.Length > 0 ? $"{place}: {Key}: {Message}" : $"{place}: {Message}";
    }
}

/// <summary>A file cannot be read as what it should be.</summary>
public sealed class InvalidFileException : SojournException
{
    internal InvalidFileException(params IReadOnlyList<FileFault> faults)
        : base(Listing(faults)) => Faults = faults;

    internal InvalidFileException(string file, int line, string message)
        : this(new FileFault(file, line, "", message)) { }

    /// <summary>Everything found wrong, in the order of the lines.</summary>
    public IReadOnlyList<FileFault> Faults { get; }

    private static string Listing(IReadOnlyList<FileFault> faults)
    {
        string shown = string.Join('\n', faults.Take(Limits.FaultsShown));
        return faults.Count > Limits.FaultsShown ? shown + "\nand more faults" : shown;
    }
}
