namespace Sojourn.Analytic;

/// <summary>One customer or task in a <see cref="Scene"/>.</summary>
/// <param name="Step">The step that it is at; or that it is bound for, if it waits outside any station.</param>
/// <param name="Family">The family whose task it is; <see cref="None"/> if no parent waits for it.</param>
/// <param name="Regions">A bit for each region in which it has a place.</param>
/// <param name="Phase">The phase of its service; <see cref="None"/> if that has not begun.</param>
/// <param name="Next">The step that it has drawn for after its service, or the exit. In a region's line, the exit marks
/// one from outside, whom a full station turns away.</param>
internal readonly record struct SceneCustomer(
    int Step,
    int Family,
    int Regions,
    int Phase = SceneCustomer.None,
    int Next = SceneCustomer.Undrawn
) : IComparable<SceneCustomer>
{
    public const int None = -1;
    public const int Undrawn = -2;

    /// <summary>The phase of its patience; <see cref="None"/> if that is not running.</summary>
    public int Patience { get; init; } = None;

    /// <summary>The condition of its server, at a station with <see cref="ServerConditions"/>.</summary>
    public int Server { get; init; } = None;

    /// <summary>Whether <see cref="FirstWaits"/> has counted it on this visit.</summary>
    public bool HasWaited { get; init; }

    public bool HoldsServer => Server != None;

    /// <summary>
    /// In a line for room, those who are blocked at a station have a next step; the rest hold nothing.
    /// </summary>
    public bool HasNext => Next != Undrawn;

    /// <summary>In a line for room, the step that it waits to come to.</summary>
    public int Target => HasNext ? Next : Step;

    /// <summary>Its step, regions, phase and next step, as one number.</summary>
    public long Looks => ((long)Step << 48) | ((long)Regions << 32) | ((long)(Phase + 1) << 16) | (long)(Next + 2);

    /// <summary>Its server, patience and mark, as one number.</summary>
    public long Behaviour => ((long)(Server + 1) << 32) | ((long)(Patience + 1) << 1) | (HasWaited ? 1L : 0);

    public int CompareTo(SceneCustomer other) =>
        Looks != other.Looks ? Looks.CompareTo(other.Looks)
        : Behaviour != other.Behaviour ? Behaviour.CompareTo(other.Behaviour)
        : Family.CompareTo(other.Family);
}

/// <summary>A parent that waits for its tasks.</summary>
/// <param name="Step">The step of its fork.</param>
/// <param name="Outer">The family whose task the parent is itself, or <see cref="SceneCustomer.None"/>.</param>
/// <param name="Travelling">Its tasks that have neither come to the join nor been lost.</param>
/// <param name="HasEnded">Whether the parent has gone, which leaves the rest of its tasks with no family.</param>
internal readonly record struct SceneFamily(int Step, int Outer, int Travelling, bool HasEnded = false);

/// <summary>Where a customer on the move comes from.</summary>
internal enum ComesFrom
{
    /// <summary>It arrives at this moment.</summary>
    Outside,

    /// <summary>It has come from outside, and has waited for a token or in a region's line.</summary>
    OutsideAfterWait,

    /// <summary>From a fork, a join or a line, where it holds no server.</summary>
    Junction,

    /// <summary>It holds a server at the station of its step.</summary>
    Server,
}

/// <summary>How an attempt to move ends.</summary>
internal enum MoveResult
{
    /// <summary>The customer has come, has left the network, or waits for room.</summary>
    Done,
    Dropped,
    Balked,
}

/// <summary>A customer on the move, who is in none of the scene's lists.</summary>
internal readonly record struct SceneMover(SceneCustomer Who, ComesFrom From)
{
    public bool IsFromOutside => From is ComesFrom.Outside or ComesFrom.OutsideAfterWait;
}
