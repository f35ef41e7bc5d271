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
    public override string ToString() =>
        $"{File}{(Line > 0 ? $":{Line}" : "")}: {(Key.Length > 0 ? Key + ": " : "")}{Message}";
}

/// <summary>A file cannot be read as what it should be.</summary>
public sealed class InvalidFileException : SojournException
{
    internal InvalidFileException(params IReadOnlyList<FileFault> faults)
        : base(
            string.Join('\n', faults.Take(Limits.FaultsShown))
                + (faults.Count > Limits.FaultsShown ? "\nand more faults" : "")
        ) => Faults = faults;

    internal InvalidFileException(string file, int line, string message)
        : this(new FileFault(file, line, "", message)) { }

    /// <summary>Everything found wrong, in the order of the lines.</summary>
    public IReadOnlyList<FileFault> Faults { get; }
}
