namespace Sojourn.Analytic;

/// <summary>
/// Numbers the states of a cluster: frame by frame, and within one by the members' spreads over phases.
/// </summary>
internal sealed class ClusterSpace
{
    private readonly int[] first;
    private readonly int[][] busy;

    public ClusterSpace(ClusterFrames frames, ServerPhases[] phasesByStage)
    {
        Frames = frames;
        Phases = [.. frames.Members.Select(stage => phasesByStage[stage.Index])];
        first = new int[frames.Count + 1];
        busy = new int[frames.Count][];
        for (int frame = 0; frame < frames.Count; frame++)
        {
            busy[frame] = new int[frames.Width];
            int states = 1;
            for (int member = 0; member < frames.Width; member++)
            {
                busy[frame][member] = frames.Busy(frame, member);
                states *= Phases[member][busy[frame][member]].Length;
            }

            first[frame + 1] = first[frame] + states;
        }
    }

    /// <summary>Is told of a state, with the number of each member's spread.</summary>
    public delegate void Visitor(int state, int frame, int[] spreads);

    public ClusterFrames Frames { get; }

    public ServerPhases[] Phases { get; }

    public int Count => first[^1];

    public Range StatesOf(int frame) => first[frame]..first[frame + 1];

    public ServerPhases.PhaseSpread SpreadOf(int frame, int member, int[] spreads) =>
        Phases[member][busy[frame][member]][spreads[member]];

    public void ForEachState(Visitor visit)
    {
        for (int frame = 0; frame < Frames.Count; frame++)
            ForEachState(frame, visit);
    }

    public void ForEachState(int frame, Visitor visit)
    {
        int[] spreads = new int[Frames.Width];
        for (int state = first[frame]; state < first[frame + 1]; state++)
        {
            visit(state, frame, spreads);
            for (int member = spreads.Length - 1; member >= 0; member--)
            {
                if (++spreads[member] < Phases[member][busy[frame][member]].Length)
                    break;
                spreads[member] = 0;
            }
        }
    }

    /// <summary>How far apart two states of a frame are whose spreads at a member differ by 1.</summary>
    public int Stride(int frame, int member)
    {
        int stride = 1;
        for (int later = member + 1; later < Phases.Length; later++)
            stride *= Phases[later][busy[frame][later]].Length;
        return stride;
    }

    /// <summary>The state after a move to another frame, once every server that can has started.</summary>
    /// <param name="frame">The frame before.</param>
    /// <param name="spreads">The spreads before.</param>
    /// <param name="next">The frame after.</param>
    /// <param name="finisher">The member at which a service ends, or -1.</param>
    /// <param name="spreadLeft">The spread of that member's other servers.</param>
    public int After(int frame, int[] spreads, int next, int finisher, int spreadLeft)
    {
        int[] before = busy[frame];
        int[] after = busy[next];
        int offset = 0;
        for (int member = 0; member < spreads.Length; member++)
        {
            var phases = Phases[member];
            int spread =
                member == finisher
                    ? phases.AfterStarts(spreadLeft, before[member] - 1, after[member])
                    : phases.AfterStarts(spreads[member], before[member], after[member]);
            offset = (offset * phases[after[member]].Length) + spread;
        }

        return first[next] + offset;
    }
}
