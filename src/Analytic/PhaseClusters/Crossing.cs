namespace Sojourn.Analytic;

/// <summary>The moves of a cluster that depend on stages outside it.</summary>
internal enum CrossingKind
{
    /// <summary>A service ends outside, and its customer is bound for a member.</summary>
    Arrival,

    /// <summary>A service ends at the last member, and there is room beyond.</summary>
    Pass,

    /// <summary>A service ends at the last member, and there is none.</summary>
    Block,

    /// <summary>A customer who was blocked there moves on.</summary>
    Release,
}

/// <summary>One such move at one member, in every state of the cluster.</summary>
internal sealed class Crossing(CrossingKind kind, int member, int frames, int states)
{
    public CrossingKind Kind => kind;

    public int Member => member;

    /// <summary>By frame: whether the move can happen.</summary>
    public bool[] IsPossible { get; } = new bool[frames];

    /// <summary>By state: the rate of an arrival or a release, or the chance of a pass or a block.</summary>
    public double[] Factors { get; } = new double[states];

    /// <summary>The transitions whose rates are multiplied by those factors.</summary>
    public List<int> Transitions { get; } = [];
}
