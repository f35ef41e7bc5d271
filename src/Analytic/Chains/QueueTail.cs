namespace Sojourn.Analytic;

/// <summary>What a solved chain shows of the tail of a queue that is cut off.</summary>
/// <param name="Queue">The queue.</param>
/// <param name="Level">Where it is cut off.</param>
/// <param name="Decay">The ratio of each chance to the one before.</param>
/// <param name="Mass">The chance that the cut leaves out, if the decay goes on.</param>
internal sealed record QueueTail(QueueExtent Queue, int Level, double Decay, double Mass)
{
    /// <summary>A queue whose chances still grow this far into its tail is unstable.</summary>
    private const int UnstableLength = 200;

    /// <summary>Or this many surges, if that is further: within one, a stable queue's chances can grow too.</summary>
    private const int UnstableSurges = 10;

    /// <summary>What the part that is left out would add to the mean queue length.</summary>
    public double Effect => Mass * (Level + Queue.Surge);

    public bool GrowsWithoutEnd =>
        Decay >= 1
        && Queue is { Bound: QueueExtent.Unlimited, DrainsItself: false }
        && Length >= Math.Max(UnstableLength, UnstableSurges * Queue.Surge);

    private int Length => Level - Queue.TailStart;

    /// <summary>
    /// Reads the decay from the third quarter of the tail, away from the effects of both ends. Where all give up in
    /// time it quickens with every customer, and is read just before the cut.
    /// </summary>
    public static QueueTail Read(QueueExtent queue, int level, double[] chances)
    {
        double atCut = chances.Skip(level).Sum();
        if (atCut == 0)
            return new QueueTail(queue, level, Decay: 0, Mass: 0);

        int length = level - queue.TailStart;
        int from = queue.TailStart + (length / 2);
        int to = queue.TailStart + (3 * length / 4);
        if (queue is { DrainsItself: true, Surge: 0 })
            (from, to) = (level - 2, level - 1);
        double decay = Math.Pow(chances[to] / chances[from], 1.0 / (to - from));
        double fall = double.IsFinite(decay) ? 1 - decay : 0;
        return new QueueTail(queue, level, decay, atCut / Math.Max(fall, 1.0 / level));
    }

    /// <summary>The next level to try. A shallow cut misjudges the decay, so the step is bounded.</summary>
    public int LevelFor(double effect)
    {
        double needed = Decay < 1 ? Math.Log(effect / Effect / 4) / Math.Log(Decay) : 2 * Length;
        return Queue.LevelNear(Level + Math.Clamp(1.05 * needed, 4, (Queue.DrainsItself ? 1.0 : 20.0) * Length));
    }
}
