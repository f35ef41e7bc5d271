using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using ScalarEvent = YamlDotNet.Core.Events.Scalar;

namespace Sojourn.Formats;

/// <summary>Reads YAML or JSON text into nodes, within the <see cref="Limits"/>.</summary>
internal sealed class YamlDocument
{
    private const int LongestPath = 200;

    private readonly Parser parser;
    private readonly string file;
    private readonly Faults faults;
    private readonly Dictionary<AnchorName, (Node Node, long Size, int Height)> anchors = [];
    private long size;
    private int deepest;

    private YamlDocument(string text, string file, Faults faults) =>
        (parser, this.file, this.faults) = (new Parser(new StringReader(text)), file, faults);

    private int Line => (int)(parser.Current?.Start.Line ?? 1);

    public static Node Read(InputFile file, Faults faults) => Parse(file.Text(Limits.DocumentBytes), file.Name, faults);

    /// <summary>Faults of syntax are thrown; those that leave the rest readable are added to <paramref name="faults"/>.</summary>
    public static Node Parse(string text, string file, Faults faults)
    {
        text = YamlText.Prepare(text, file);
        var document = new YamlDocument(text, file, faults);
        try
        {
            return document.ReadStream();
        }
        catch (Exception failure) when (failure is YamlException or InvalidOperationException or ArgumentException)
        {
            int line = failure is YamlException located ? (int)Math.Max(located.Start.Line, 1) : document.Line;
            throw new InvalidFileException(file, line, YamlText.Explain(text, line, failure.Message));
        }
    }

    private static bool IsDigits(Node node) =>
        node is Scalar { Text.Length: > 0 } scalar && scalar.Text.TrimStart('-').All(char.IsAsciiDigit);

    private static string Join(string path, string key) =>
        path.Length > LongestPath
            ? path
            : (path.Length > 0 ? path + "." : "") + (key.Length > LongestPath ? key[..LongestPath] : key);

    private Node ReadStream()
    {
        parser.Consume<StreamStart>();
        Node? root = null;
        while (parser.TryConsume<DocumentStart>(out _))
        {
            var node = ReadNode("", 0);
            if (node is not Scalar { IsEmpty: true })
                root = root is null
                    ? node
                    : throw new InvalidFileException(
                        file,
                        node.Line,
                        "a second document starts here; a file holds one, so remove the line with ---"
                    );
            parser.Consume<DocumentEnd>();
        }

        return root ?? throw new InvalidFileException(file, 1, "is empty");
    }

    private Node ReadNode(string path, int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            if (!anchors.TryGetValue(alias.Value, out var target))
                throw new InvalidFileException(
                    file,
                    (int)alias.Start.Line,
                    $"the alias {Faults.Quote("*" + alias.Value)} names no earlier anchor; text that starts with * needs quotes"
                );
            Count(target.Size, depth + target.Height, (int)alias.Start.Line);
            return target.Node;
        }

        var start = parser.Consume<NodeEvent>();
        var (line, sizeBefore, deepestBefore) = ((int)start.Start.Line, size, deepest);
        deepest = 0;
        Count(1, depth, line);
        Node node = start switch
        {
            ScalarEvent scalar => new Scalar(file, line, path, scalar.Value, scalar.Style == ScalarStyle.Plain),
            SequenceStart => ReadSequence(line, path, depth),
            _ => ReadMapping(line, path, depth),
        };
        if (
            !start.Tag.IsEmpty
            && start.Tag.Value.Replace("tag:yaml.org,2002:", "", StringComparison.Ordinal)
                is not ("str" or "int" or "float" or "map" or "seq")
        )
            faults.Add(
                node,
                $"the tag {Faults.Quote(start.Tag.Value)} is not supported; text that starts with ! needs quotes"
            );
        if (!start.Anchor.IsEmpty)
            anchors[start.Anchor] = (node, size - sizeBefore, deepest - depth);
        deepest = Math.Max(deepest, deepestBefore);
        return node;
    }

    private void Count(long values, int depth, int line)
    {
        deepest = Math.Max(deepest, depth);
        if (depth > Limits.Nesting)
            throw new InvalidFileException(file, line, $"nesting is deeper than the limit of {Limits.Nesting} levels");
        if ((size += values) > Limits.Values)
            throw new InvalidFileException(
                file,
                line,
                $"holds more than the limit of {Limits.Values} values, with each alias counted in full"
            );
    }

    private Sequence ReadSequence(int line, string path, int depth)
    {
        List<Node> items = [];
        int run = 1,
            longestRun = 1;
        bool spaced = false;
        string? pair = null;
        for (Mark? previousEnd = null; !parser.TryConsume<SequenceEnd>(out _); )
        {
            var next = parser.Current!;
            items.Add(ReadNode(path, depth + 1));
            bool sameLine = previousEnd?.Line == next.Start.Line,
                tight = sameLine && next.Start.Index == previousEnd!.Value.Index + 1;
            bool split = tight && IsDigits(items[^2]) && IsDigits(items[^1]);
            pair ??= split ? $"{((Scalar)items[^2]).Text},{((Scalar)items[^1]).Text}" : null;
            longestRun = Math.Max(longestRun, run = split ? run + 1 : 1);
            spaced |= sameLine && !tight;
            previousEnd = next.End;
        }

        var sequence = new Sequence(file, line, path, items);
        if (longestRun == 2 && spaced)
            faults.Add(
                sequence,
                $"{Faults.Quote(pair!)} may be one number with a decimal comma, or two; write {pair!.Replace(',', '.')}, or put a space after the comma"
            );
        return sequence;
    }

    private Mapping ReadMapping(int line, string path, int depth)
    {
        List<(Scalar Key, Node Value)> entries = [],
            merged = [];
        Dictionary<string, int> lineOfKey = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            bool merges = parser.Current is ScalarEvent { Value: "<<", Style: ScalarStyle.Plain };
            var typed = ReadNode(path, depth + 1);
            if (typed is not Scalar { Text: string name })
                throw new InvalidFileException(new FileFault(file, typed.Line, path, $"expected a key, not {typed}"));
            var key = new Scalar(file, typed.Line, Join(path, name), name, plain: false);
            var value = ReadNode(key.Path, depth + 1);
            if (merges)
                merged.AddRange(Merged(value));
            else if (
                value is Scalar { IsEmpty: true }
                && name is [>= '0' and <= '9', ..]
                && entries is [.., (_, Scalar { Text: [.., >= '0' and <= '9'] } whole)]
            )
                faults.Add(whole, Expression.DecimalCommaMessage($"{whole.Text},{name}"));
            else if (!lineOfKey.TryAdd(name, key.Line))
                faults.Add(key, $"is given twice, here and on line {lineOfKey[name]}; keep one");
            else
                entries.Add((key, value));
        }

        return new Mapping(
            file,
            line,
            path,
            [.. merged.Where(entry => lineOfKey.TryAdd(entry.Key.Text, 0)), .. entries]
        );
    }

    private IEnumerable<(Scalar Key, Node Value)> Merged(Node value)
    {
        var sources = (value as Sequence)?.Items ?? [value];
        if (!sources.All(source => source is Mapping))
            faults.Add(value, "<< needs an alias of keys and values");
        return sources.OfType<Mapping>().SelectMany(source => source.Entries);
    }
}
