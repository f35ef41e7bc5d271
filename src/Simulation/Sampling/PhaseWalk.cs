using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>
/// The gaps of a Markovian arrival process. It remembers its phase, so each replication has its own, and the first
/// phase is drawn from the stationary distribution.
/// </summary>
internal sealed class PhaseWalk(MarkovArrivals process) : Sampler
{
    private const int Unstarted = -1;

    /// <summary>From each phase: the moves without an arrival, and then those with one.</summary>
    private readonly AliasTable[] moves = [.. Enumerable.Range(0, process.Phases).Select(from => Moves(process, from))];
    private readonly double[] meanStays = [.. process.D0.Select((row, from) => -1 / row[from])];
    private int phase = Unstarted;

    public override double Draw(ref RandomStream random)
    {
        if (phase == Unstarted)
            phase = new AliasTable(process.Stationary).Draw(ref random);
        double gap = 0;
        while (true)
        {
            gap += meanStays[phase] * Ziggurat.Exponential(ref random);
            phase = moves[phase].Draw(ref random);
            if (phase < moves.Length)
                continue;
            phase -= moves.Length;
            return gap;
        }
    }

    private static AliasTable Moves(MarkovArrivals process, int from)
    {
        var silent = process.D0[from].Select((rate, to) => to == from ? 0 : rate);
        return new AliasTable(silent.Concat(process.D1[from]).Select(rate => rate / -process.D0[from][from]));
    }
}
