using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>The parents between one fork and its join, and those who wait to be.</summary>
internal sealed class ForkGate(Fork fork)
{
    public readonly string Name = fork.Name;
    public readonly int Limit = fork.Limit ?? int.MaxValue;
    public readonly Queue<Traveller> Line = [];
    public int Inside;
}

/// <summary>What becomes of the parents at one step that is a fork.</summary>
internal sealed class ForkRule(ForkGate gate, TaskDraw draw, Quorum quorum, Network network)
{
    public readonly ForkGate Gate = gate;
    public readonly TaskDraw Draw = draw;
    public readonly Quorum Quorum = quorum;

    /// <summary>The tasks needed of each class; empty unless the join is by class.</summary>
    public readonly int[] NeededByClass =
        quorum.ByClass.Count == 0 ? [] : [.. network.Classes.Select(its => quorum.ByClass.GetValueOrDefault(its.Name))];

    public required RegionPlaces[] RegionsOfJoin { get; init; }

    /// <summary>Broods whose tasks have all ended, to be used again.</summary>
    public Stack<Brood> Spare { get; } = [];
}

/// <summary>The tasks that one parent made at one fork. It outlasts the join until the late ones have ended.</summary>
internal sealed class Brood(ForkRule rule)
{
    public readonly ForkRule Rule = rule;

    /// <summary>Those who have come, and wait for their siblings.</summary>
    public readonly List<Traveller> AtJoin = [];

    private readonly int[] neededByClass = new int[rule.NeededByClass.Length];
    private int needed;

    /// <summary>Means nothing once the brood is settled.</summary>
    public Traveller Parent { get; private set; } = null!;

    /// <summary>The tasks that have neither come to the join nor been lost.</summary>
    public int OnTheirWay { get; private set; }

    /// <summary>Whether the join has fired or failed, so that any further tasks are late.</summary>
    public bool IsSettled { get; set; }

    public bool IsComplete => needed == 0;

    public bool IsHopeless => OnTheirWay < (IsByClass ? 1 : needed);

    private bool IsByClass => neededByClass.Length > 0;

    public void Begin(Traveller parent, int tasks)
    {
        Parent = parent;
        OnTheirWay = tasks;
        IsSettled = false;
        Rule.NeededByClass.CopyTo(neededByClass, 0);
        needed = IsByClass ? neededByClass.Sum() : Rule.Quorum.Tasks ?? Math.Max(1, tasks);
    }

    public void CountLoss() => OnTheirWay--;

    public void CountArrival(ClassState customers)
    {
        OnTheirWay--;
        if (!IsByClass || neededByClass[customers.Index]-- > 0)
            needed--;
    }
}
