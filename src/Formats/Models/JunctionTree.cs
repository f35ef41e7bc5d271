using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>A junction in the shape of a model file.</summary>
internal static class JunctionTree
{
    public static Tree Of(Junction junction) =>
        junction switch
        {
            Choice choice => OfChoice(choice),
            Fork fork => new(OfSplit(fork.Split))
            {
                { "limit", fork.Limit },
                { "for_class", Tree.Of(fork.ForClass, OfSplit) },
            },
            Join join => new() { { "join", OfQuorum(join.Quorum) }, { "for_class", Tree.Of(join.ForClass, OfQuorum) } },
            ClassSwitch classSwitch => new() { { "switch", ClassTree.OfChances(classSwitch.Changes) } },
            Sink => new() { { "sink", true } },
            Waypoint => new() { { "waypoint", true } },
            _ => throw new ArgumentException($"Unknown junction {junction.GetType().Name}.", nameof(junction)),
        };

    private static Tree OfChoice(Choice choice) =>
        new()
        {
            { "choose", Keyword.Of(choice.Rule) },
            { "among", choice.Among },
            { "sample", choice.Sample },
            { "memory", Tree.FlagUnless(choice.Memory, false) },
            { "weights", choice.Weights },
            { "watch", choice.Watch },
            { "probabilities", choice.Probabilities },
        };

    private static Tree OfSplit(Split split) =>
        new()
        {
            { "fork", split.Branches.Select(OfBranch).ToArray() },
            { "sample", CountFormat.Write(split.Sample) },
            { "shuffle", Tree.FlagUnless(split.Shuffle, false) },
        };

    private static object OfBranch(ForkBranch branch)
    {
        var tree = new Tree
        {
            { "to", branch.To },
            { "probability", branch.Probability == 1 ? null : branch.Probability },
            { "tasks", branch.Tasks.Sizes is [1] ? null : CountFormat.Write(branch.Tasks) },
            { "class", branch.Class },
        };
        return tree.Count == 1 ? branch.To : tree;
    }

    private static object OfQuorum(Quorum quorum) =>
        quorum switch
        {
            { IsAll: true } => "all",
            { Tasks: int tasks } => tasks,
            _ => Tree.Of(quorum.ByClass, tasks => tasks),
        };
}
