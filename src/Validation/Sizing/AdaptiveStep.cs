namespace Sojourn.Validation;

/// <summary>The step of a bisection whose goal may move: halved at a turn, and doubled in a long run one way.</summary>
internal sealed class AdaptiveStep(int width)
{
    private const int RunThatDoubles = 3;

    private readonly int longest = width;
    private int size = width;
    private int direction = -1;
    private int run;
    private bool hasTurned;

    /// <summary>Whether its last move was a turn by one level, or was stopped by an end of the range.</summary>
    public bool IsSettled { get; private set; }

    /// <summary>Whether it moves by one level.</summary>
    public bool IsFine => size == 1;

    public int Move(int level, bool upwards, int bottom, int top)
    {
        int wanted = upwards ? 1 : -1;
        bool turns = wanted != direction;
        bool wasFine = IsFine;
        hasTurned |= turns;
        run = turns ? 0 : run + 1;
        if (turns || !hasTurned)
            size = Math.Max(1, (size + 1) / 2);
        else if (run >= RunThatDoubles)
            size = Math.Min(2 * size, longest);
        direction = wanted;

        int next = Math.Clamp(level + (wanted * size), bottom, top);
        IsSettled = next == level || (wasFine && IsFine && (turns || IsSettled));
        return next;
    }
}
