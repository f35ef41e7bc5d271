using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Lists every way in which an event can turn out. The rules are written as if they drew random numbers, and are run
/// once for each path through their draws.
/// </summary>
internal sealed class OutcomeTree
{
    /// <summary>A path that goes round a loop in no time is followed until its chance is lost in rounding.</summary>
    private const double Negligible = 1e-18;

    private const int MaxOutcomes = 200_000;
    private const int MaxHops = 100_000;

    private readonly List<(int Taken, int Options)> path = [];
    private int depth;
    private int hops;
    private int outcomes;

    /// <summary>The chance of the draws so far.</summary>
    public double Chance { get; private set; } = 1;

    /// <summary>One of some options; the caller gives its chance to <see cref="Weigh"/>.</summary>
    public int Draw(int options)
    {
        if (options == 1)
            return 0;
        if (depth == path.Count)
            path.Add((0, options));
        return path[depth++].Taken;
    }

    public void Weigh(double chance) => Chance *= chance;

    public int Draw(PhaseMove[] moves)
    {
        var move = moves[Draw(moves.Length)];
        Weigh(move.Probability);
        return move.To;
    }

    public int Draw(Branch[] ways)
    {
        var way = ways[Draw(ways.Length)];
        Weigh(way.Probability);
        return way.To;
    }

    public int Draw(Count count)
    {
        int drawn = Draw(count.Sizes.Count);
        Weigh(count.Probabilities[drawn]);
        return count.Sizes[drawn];
    }

    /// <summary>The position of a weight, in proportion to it.</summary>
    public int Draw(ReadOnlySpan<double> weights)
    {
        int possible = 0;
        double total = 0;
        foreach (double weight in weights)
            (possible, total) = (possible + (weight > 0 ? 1 : 0), total + weight);
        int position = -1;
        for (int left = Draw(possible); left >= 0; left -= weights[position] > 0 ? 1 : 0)
            position++;
        Weigh(weights[position] / total);
        return position;
    }

    public bool Happens(double chance) => Draw([chance, 1 - chance]) == 0;

    /// <summary>
    /// Counts a move that takes no time. False, with a chance of 0, where a loop need not be followed.
    /// </summary>
    public bool TryHop(int steps)
    {
        if (++hops > MaxHops)
            throw new NoAnswerException("a customer is in a loop that takes no time") { NoSteadyState = true };
        if (hops > steps && Chance < Negligible)
            Chance = 0;
        return Chance > 0;
    }

    /// <summary>Drops the paths that are still to come.</summary>
    public void Forget()
    {
        path.Clear();
        MoveNext();
    }

    /// <summary>Starts on the next path; false if that was the event's last.</summary>
    public bool MoveNext()
    {
        (depth, hops, Chance) = (0, 0, 1);
        while (path.Count > 0 && path[^1].Taken + 1 == path[^1].Options)
            path.RemoveAt(path.Count - 1);
        outcomes = path.Count == 0 ? 0 : outcomes + 1;
        if (outcomes > MaxOutcomes)
            throw new NotApplicableException($"one event of its chain has over {MaxOutcomes} outcomes; use simulate");
        if (path.Count > 0)
            path[^1] = (path[^1].Taken + 1, path[^1].Options);
        return path.Count > 0;
    }
}
