using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using ScalarEvent = YamlDotNet.Core.Events.Scalar;

namespace Sojourn.Formats;

/// <summary>Reads YAML or JSON text into nodes, within the <see cref="Limits"/>.</summary>
internal sealed class YamlDocument
{
    private const int LongestPath = 200;

    private readonly Scanner scanner;
    private readonly Parser parser;
    private readonly string file;
    private readonly Faults faults;
    private readonly Dictionary<AnchorName, (Node Node, long Size, int Height)> anchors = [];
    private long size;
    private int deepest;

    private YamlDocument(string text, string file, Faults faults)
    {
        scanner = new Scanner(new StringReader(text));
        parser = new Parser(scanner);
        this.file = file;
        this.faults = faults;
    }

    private int Line => (int)(parser.Current?.Start.Line ?? 1);

    public static Node Read(InputFile file, Faults faults) => Parse(file.Text(Limits.DocumentBytes), file.Name, faults);

    /// <summary>Faults of syntax are thrown; those that leave the rest readable are collected.</summary>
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
            int reached = (int)document.scanner.CurrentPosition.Line;
            throw new InvalidFileException(YamlText.Explain(text, file, line, reached, failure.Message));
        }
    }

    private static string Join(string path, string key)
    {
        if (path.Length > LongestPath)
            return path;
        string shortKey = key.Length > LongestPath ? key[..LongestPath] : key;
        return path.Length > 0 ? $"{path}.{shortKey}" : shortKey;
    }

    private static bool IsSupported(TagName tag)
    {
        if (tag.IsEmpty)
            return true;
        string name = tag.Value.Replace("tag:yaml.org,2002:", "", StringComparison.Ordinal);
        return name is "str" or "int" or "float" or "map" or "seq";
    }

    private InvalidFileException Refuse(int line, string message) => new(file, line, message);

    private Node ReadStream()
    {
        parser.Consume<StreamStart>();
        Node? root = null;
        while (parser.TryConsume<DocumentStart>(out _))
        {
            var node = ReadNode("", 0);
            if (node is not Scalar { IsEmpty: true })
            {
                if (root is not null)
                    throw Refuse(
                        node.Line,
                        "a second document starts here; a file holds one, so remove the line with ---"
                    );
                root = node;
            }

            parser.Consume<DocumentEnd>();
        }

        return root ?? throw Refuse(1, "is empty");
    }

    private Node ReadNode(string path, int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
            return Follow(alias, depth);

        var start = parser.Consume<NodeEvent>();
        int line = (int)start.Start.Line;
        long sizeBefore = size;
        int deepestBefore = deepest;
        deepest = 0;
        Count(1, depth, line);
        Node node = start switch
        {
            ScalarEvent scalar => new Scalar(file, line, path, scalar.Value, scalar.Style == ScalarStyle.Plain),
            SequenceStart => ReadSequence(line, path, depth),
            _ => ReadMapping(line, path, depth),
        };
        if (!IsSupported(start.Tag))
        {
            string tag = Faults.Quote(start.Tag.Value);
            faults.Add(node, $"the tag {tag} is not supported; text that starts with ! needs quotes");
        }

        if (!start.Anchor.IsEmpty)
            anchors[start.Anchor] = (node, size - sizeBefore, deepest - depth);
        deepest = Math.Max(deepest, deepestBefore);
        return node;
    }

    private Node Follow(AnchorAlias alias, int depth)
    {
        int line = (int)alias.Start.Line;
        if (!anchors.TryGetValue(alias.Value, out var target))
        {
            string name = Faults.Quote("*" + alias.Value);
            throw Refuse(line, $"the alias {name} names no earlier anchor; text that starts with * needs quotes");
        }

        Count(target.Size, depth + target.Height, line);
        return target.Node;
    }

    private void Count(long values, int depth, int line)
    {
        size += values;
        deepest = Math.Max(deepest, depth);
        if (depth > Limits.Nesting)
            throw Refuse(line, Limits.TooDeep);
        if (size > Limits.Values)
            throw Refuse(line, $"holds more than the limit of {Limits.Values} values, with each alias counted in full");
    }

    private Sequence ReadSequence(int line, string path, int depth)
    {
        List<Node> items = [];
        var commas = new DecimalCommas();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            var next = parser.Current!;
            var item = ReadNode(path, depth + 1);
            items.Add(item);
            commas.See(item, next.Start, next.End);
        }

        var sequence = new Sequence(file, line, path, items);
        if (commas.Suspect is string pair)
        {
            string mend = $"write {pair.Replace(',', '.')}, or put a space after the comma";
            faults.Add(sequence, $"{Faults.Quote(pair)} may be one number with a decimal comma, or two; {mend}");
        }

        return sequence;
    }

    private Mapping ReadMapping(int line, string path, int depth)
    {
        List<(Scalar Key, Node Value)> entries = [];
        List<(Scalar Key, Node Value)> merged = [];
        Dictionary<string, int> lineOfKey = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            bool merges = parser.Current is ScalarEvent { Value: "<<", Style: ScalarStyle.Plain };
            var key = ReadKey(path, depth + 1);
            var value = ReadNode(key.Path, depth + 1);
            var valueBefore = entries.Count > 0 ? entries[^1].Value : null;
            if (merges)
                merged.AddRange(Merged(value));
            else if (DecimalCommas.InMapping(valueBefore, key.Text, value) is string number)
                faults.Add(valueBefore!, Expression.DecimalCommaMessage(number));
            else if (!lineOfKey.TryAdd(key.Text, key.Line))
                faults.Add(key, $"is given twice, here and on line {lineOfKey[key.Text]}; keep one");
            else
                entries.Add((key, value));
        }

        var inherited = merged
            .Where(entry => !lineOfKey.ContainsKey(entry.Key.Text))
            .DistinctBy(entry => entry.Key.Text);
        return new Mapping(file, line, path, [.. inherited, .. entries]);
    }

    private Scalar ReadKey(string path, int depth)
    {
        var typed = ReadNode(path, depth);
        if (typed is not Scalar { Text: string name })
            throw new InvalidFileException(new FileFault(file, typed.Line, path, $"expected a key, not {typed}"));
        return new Scalar(file, typed.Line, Join(path, name), name, plain: false);
    }

    private IEnumerable<(Scalar Key, Node Value)> Merged(Node value)
    {
        var sources = (value as Sequence)?.Items ?? [value];
        if (!sources.All(source => source is Mapping))
            faults.Add(value, "<< needs an alias of keys and values");
        return sources.OfType<Mapping>().SelectMany(source => source.Entries);
    }
}
