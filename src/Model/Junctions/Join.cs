using System.Collections.ObjectModel;

namespace Sojourn.Model;

/// <summary>
/// A junction that undoes a task's innermost fork. The parent goes on in the class that it had there. Late tasks are
/// not cancelled: they end when they come. A customer that is no task passes through.
/// </summary>
/// <param name="Name">The name by which classes and results refer to it.</param>
public sealed record Join(string Name) : Junction(Name)
{
    /// <summary>The tasks that a parent waits for; all of them unless set.</summary>
    public Quorum Quorum { get; init; } = Quorum.All;

    /// <summary>Other quorums for parents of some classes.</summary>
    public IReadOnlyDictionary<string, Quorum> ForClass
    {
        get;
        init => field = Frozen.Copy(value);
    } = ReadOnlyDictionary<string, Quorum>.Empty;

    internal Quorum QuorumFor(string parentClass) => ForClass.GetValueOrDefault(parentClass, Quorum);
}

/// <summary>The tasks that must come to a join before their parent goes on. With nothing set, all must.</summary>
public sealed record Quorum
{
    /// <summary>Every task that the parent made.</summary>
    public static Quorum All { get; } = new();

    /// <summary>This many tasks, of any class.</summary>
    public int? Tasks { get; init; }

    /// <summary>This many of each class, by the class that a task has when it comes.</summary>
    public IReadOnlyDictionary<string, int> ByClass
    {
        get;
        init => field = Frozen.Copy(value);
    } = ReadOnlyDictionary<string, int>.Empty;

    internal bool IsAll => Tasks is null && ByClass.Count == 0;
}
