using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads the junctions of one model.</summary>
internal sealed class JunctionReader(Scope scope, NameReader places, NameReader classes)
{
    /// <summary>The junction, or a waypoint that stands in for it after a fault.</summary>
    public Junction Read(string name, Node typed)
    {
        var node = scope.Resolve(typed);
        if (KindOf(node) is not string kind)
            return new Waypoint(name);
        var fields = scope.Fields(node, ModelKeys.Junctions[kind]);
        return kind switch
        {
            "choose" => ReadChoice(name, fields),
            "fork" => ReadFork(name, fields),
            "join" => ReadJoin(name, fields),
            "switch" => new ClassSwitch(name, classes.Chances(fields.Need("switch"), "first", "second")),
            "sink" => Affirmed(fields, kind, new Sink(name)),
            "waypoint" => Affirmed(fields, kind, new Waypoint(name)),
            _ => throw new ArgumentOutOfRangeException(nameof(typed), kind, "It has keys but no reader."),
        };
    }

    private string? KindOf(Node node)
    {
        var kinds = ModelKeys.Junctions.Keys;
        string[] given = [.. kinds.Where(kind => (node as Mapping)?.Find(kind) is not null)];
        if (given.Length == 1)
            return given[0];
        if (given.Length > 1)
        {
            scope.Faults.Add(node, $"has both {given[0]} and {given[1]}; make them two junctions");
            return null;
        }

        // A misspelt kind is reported as an unknown key when the fields are read.
        var keys = (node as Mapping)?.Entries.Select(entry => Keyword.Normalise(entry.Key.Text)) ?? [];
        if (keys.Select(key => Spelling.Nearest(key, kinds)).OfType<string>().FirstOrDefault() is string meant)
            return meant;
        scope.Faults.Add(node, $"needs one of {string.Join(", ", kinds)}, such as {{ fork: [a, b] }}");
        return null;
    }

    private Junction Affirmed(Fields fields, string key, Junction junction)
    {
        scope.Word(fields.Need(key), ["true", "yes"]);
        return junction;
    }

    private Choice ReadChoice(string name, Fields fields)
    {
        var rule = scope.Word<ChoiceRule>(fields.Need("choose")) ?? ChoiceRule.ShortestQueue;
        return new Choice(name, rule, places.Several(fields.Need("among")))
        {
            Sample = scope.Whole(fields["sample"]),
            Memory = scope.Flag(fields["memory"]),
            Weights = [.. scope.Items(fields["weights"]).Select(weight => scope.Whole(weight) ?? 1)],
            Watch = places.One(fields["watch"]),
            Probabilities = [.. scope.Items(fields["probabilities"]).Select(scope.Numbers)],
        };
    }

    private Fork ReadFork(string name, Fields fields) =>
        new(name, ReadSplit(fields))
        {
            ForClass = classes.Table(fields["for_class"], "big: { fork: [a, b] }", split =>
                ReadSplit(scope.Fields(scope.Resolve(split), ModelKeys.Split))
            ),
            Limit = scope.Whole(fields["limit"]),
        };

    private Split ReadSplit(Fields fields) =>
        new([.. places.Items(fields.Need("fork")).Select(ReadBranch).OfType<ForkBranch>()])
        {
            Sample = CountFormat.Read(scope, fields["sample"]),
            Shuffle = scope.Flag(fields["shuffle"]),
        };

    private ForkBranch? ReadBranch(Node node)
    {
        if (node is not Mapping)
            return places.One(node) is string only ? new ForkBranch(only) : null;
        var fields = scope.Fields(node, ModelKeys.Branch);
        if (places.One(fields.Need("to")) is not string place)
            return null;
        return new ForkBranch(place)
        {
            Probability = scope.Number(fields["probability"], 0, 1) ?? 1,
            Tasks = CountFormat.Read(scope, fields["tasks"]) ?? Count.One,
            Class = classes.One(fields["class"]),
        };
    }

    private Join ReadJoin(string name, Fields fields) =>
        new(name)
        {
            Quorum = ReadQuorum(fields.Need("join")),
            ForClass = classes.Table(fields["for_class"], "big: 2", ReadQuorum),
        };

    private Quorum ReadQuorum(Node? typed) =>
        (typed is null ? null : scope.Resolve(typed)) switch
        {
            null => Quorum.All,
            Scalar word when Fields.Fold(word.Text) == "all" => Quorum.All,
            Mapping { Entries.Count: > 0 } byClass => new Quorum { ByClass = classes.WholeNumbers(byClass) },
            _ => new Quorum { Tasks = scope.Whole(typed) },
        };
}
