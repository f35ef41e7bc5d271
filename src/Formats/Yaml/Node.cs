namespace Sojourn.Formats;

/// <summary>A value in a YAML or JSON document, with its place.</summary>
internal abstract class Node(string file, int line, string path)
{
    public string File => file;

    public int Line => line;

    /// <summary>The keys that lead here, joined with dots.</summary>
    public string Path => path;

    /// <summary>What it is, for a message that expected something else.</summary>
    public abstract string Description { get; }

    /// <summary>A fault here, to be thrown where reading cannot go on.</summary>
    public InvalidFileException Refuse(string message) => new(new FileFault(file, line, path, message));

    public override string ToString() => Description;
}

internal sealed class Scalar(string file, int line, string path, string text, bool plain = true)
    : Node(file, line, path)
{
    public string Text { get; } = text.Trim();

    public bool IsEmpty => Text.Length == 0 || (plain && Text is "~" or "null" or "Null" or "NULL");

    public override string Description => IsEmpty ? "nothing" : Faults.Quote(Text);

    /// <summary>The text as arithmetic. It is kept, because a study reads one model for each of many cases.</summary>
    /// <exception cref="FormatException">It is not arithmetic.</exception>
    public Expression Expression => field ??= Expression.Parse(Text);
}

internal sealed class Sequence(string file, int line, string path, IReadOnlyList<Node> items) : Node(file, line, path)
{
    public IReadOnlyList<Node> Items => items;

    public override string Description => "a list";
}

internal sealed class Mapping(string file, int line, string path, IReadOnlyList<(Scalar Key, Node Value)> entries)
    : Node(file, line, path)
{
    public IReadOnlyList<(Scalar Key, Node Value)> Entries => entries;

    public override string Description => "keys and values";

    /// <summary>The entry of a user's name, or else of a keyword in any spelling.</summary>
    public (Scalar Key, Node Value)? Find(string key) =>
        First(typed => typed == key) ?? First(typed => Fields.Fold(typed) == Fields.Fold(key));

    private (Scalar Key, Node Value)? First(Func<string, bool> matches)
    {
        foreach (var entry in entries)
        {
            if (matches(entry.Key.Text))
                return entry;
        }

        return null;
    }
}
