using System.Collections.ObjectModel;

namespace Sojourn.Model;

/// <summary>A junction that turns a customer into tasks, which follow their class's routing until a join.</summary>
/// <param name="Name">The name by which classes and results refer to it.</param>
/// <param name="Split">The tasks that it makes.</param>
public sealed record Fork(string Name, Split Split) : Junction(Name)
{
    /// <summary>Other splits for parents of some classes.</summary>
    public IReadOnlyDictionary<string, Split> ForClass
    {
        get;
        init => field = Frozen.Copy(value);
    } = ReadOnlyDictionary<string, Split>.Empty;

    /// <summary>The most parents between it and its join. Others wait at the fork, in their order.</summary>
    public int? Limit { get; init; }

    /// <summary>A fork that sends one task to each of <paramref name="places"/>.</summary>
    public static Fork To(string name, params IReadOnlyList<string> places) =>
        new(name, new Split([.. places.Select(place => new ForkBranch(place))]));

    internal Split SplitFor(string parentClass) => ForClass.GetValueOrDefault(parentClass, Split);
}

/// <summary>The tasks that a fork makes of one parent.</summary>
/// <param name="Branches">Where tasks go, in the order in which they are sent.</param>
public sealed record Split(IReadOnlyList<ForkBranch> Branches)
{
    /// <summary>Where tasks go, in the order in which they are sent.</summary>
    public IReadOnlyList<ForkBranch> Branches
    {
        get;
        init => field = [.. value];
    } = [.. Branches];

    /// <summary>Only this many branches, drawn without replacement, are used; all if null.</summary>
    public Count? Sample { get; init; }

    /// <summary>Whether tasks are sent in random order, which matters where several share a station.</summary>
    public bool Shuffle { get; init; }

    /// <summary>Whether every parent makes the same tasks in the same order.</summary>
    internal bool IsFixed =>
        !Shuffle
        && (Sample is null || Sample.Min == Branches.Count)
        && Branches.All(branch => branch.Probability is 0 or 1 && branch.Tasks.IsConstant);

    internal double MeanTasksOn(ForkBranch branch) =>
        (Sample is null ? 1 : Sample.Mean / Branches.Count) * branch.Probability * branch.Tasks.Mean;

    /// <summary>The most tasks of one parent on the branches that <paramref name="counts"/> accepts.</summary>
    internal long MaxTasks(Func<int, bool> counts) =>
        Branches
            .Where((branch, position) => branch.Probability > 0 && counts(position))
            .Select(branch => (long)branch.Tasks.Max)
            .OrderDescending()
            .Take(Sample?.Max ?? Branches.Count)
            .Sum();

    /// <summary>The fewest tasks of one parent on the branches that <paramref name="counts"/> accepts.</summary>
    internal long MinTasks(Func<int, bool> counts) =>
        Branches
            .Select((branch, position) => branch.Probability == 1 && counts(position) ? (long)branch.Tasks.Min : 0)
            .Order()
            .Take(Sample?.Min ?? Branches.Count)
            .Sum();
}

/// <summary>One way out of a fork.</summary>
/// <param name="To">The station or junction that its tasks go to.</param>
public sealed record ForkBranch(string To)
{
    /// <summary>The chance that a parent uses it, whatever the other branches do; 1 unless set.</summary>
    public double Probability { get; init; } = 1;

    /// <summary>The number of tasks; 1 unless set.</summary>
    public Count Tasks { get; init; } = Count.One;

    /// <summary>The class of the tasks; the parent's if null.</summary>
    public string? Class { get; init; }
}
