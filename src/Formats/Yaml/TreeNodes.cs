namespace Sojourn.Formats;

/// <summary>Turns a tree into nodes, as if it had been read from a file.</summary>
/// <param name="file">The file's name.</param>
/// <param name="lines">The lines of some inner trees. Any other value has the line of the tree that holds it.</param>
internal sealed class TreeNodes(string file, IReadOnlyDictionary<Tree, int> lines)
{
    public Node Of(Tree root) => NodeOf(root, 1, "");

    private Node NodeOf(object? value, int line, string path) =>
        value switch
        {
            Tree tree => MappingOf(tree, line, path),
            Array items => SequenceOf(items.Cast<object>(), line, path),
            double number => new Scalar(file, line, path, Cells.Number(number)),
            bool flag => new Scalar(file, line, path, flag ? "true" : "false"),
            _ => new Scalar(file, line, path, (string)value!, plain: false),
        };

    private Sequence SequenceOf(IEnumerable<object> items, int line, string path) =>
        new(file, line, path, [.. items.Select(item => NodeOf(item, line, path))]);

    private Mapping MappingOf(Tree tree, int line, string path)
    {
        List<(Scalar Key, Node Value)> entries = [];
        foreach (var (key, value) in tree)
        {
            int ownLine = value is Tree inner ? lines.GetValueOrDefault(inner, line) : line;
            string ownPath = path.Length > 0 ? $"{path}.{key.Trim()}" : key;
            entries.Add((new Scalar(file, ownLine, ownPath, key, plain: false), NodeOf(value, ownLine, ownPath)));
        }

        return new Mapping(file, line, path, entries);
    }
}
