namespace Sojourn.Analytic;

/// <summary>Lists the transitions of a cluster.</summary>
internal sealed class PhaseMoves
{
    private readonly ClusterSpace space;
    private readonly ClusterFrames frames;

    public PhaseMoves(ClusterSpace space)
    {
        this.space = space;
        frames = space.Frames;
        All = new(space.Count * (frames.Width + 3));
        Crossings = [.. FindCrossings().Select(at => new Crossing(at.Kind, at.Member, frames.Count, space.Count))];
        for (int frame = 0; frame < frames.Count; frame++)
        {
            FrameChange[] steps = [.. StepsInside(frame).Concat(StepsAcross(frame)).Where(step => step.Next >= 0)];
            foreach (var step in steps)
                step.Crossing?.IsPossible[frame] = true;
            space.ForEachState(frame, (state, within, spreads) => AddMoves(state, within, spreads, steps));
        }
    }

    public List<(int From, int To, double Rate)> All { get; }

    public Crossing[] Crossings { get; }

    private IEnumerable<(CrossingKind Kind, int Member)> FindCrossings()
    {
        foreach (var (member, stage) in frames.Members.Index())
        {
            if (frames.Outside.Any(feeder => feeder.ChanceOf(stage) > 0))
                yield return (CrossingKind.Arrival, member);
        }

        if (!frames.IsBlockedFromOutside)
            yield break;
        yield return (CrossingKind.Pass, frames.Width - 1);
        yield return (CrossingKind.Block, frames.Width - 1);
        yield return (CrossingKind.Release, frames.Width - 1);
    }

    private IEnumerable<FrameChange> StepsInside(int frame)
    {
        foreach (var (member, stage) in frames.Members.Index())
        {
            if (frames.Busy(frame, member) == 0 || (member == frames.Width - 1 && frames.IsBlockedFromOutside))
                continue;
            double leaving = 1;
            foreach (var (to, chance) in stage.Next.Where(way => frames.Members.Contains(way.To)))
            {
                int target = Array.IndexOf(frames.Members, to);
                bool isLost = stage.Flow is null && frames.IsFull(frame, target);
                yield return new FrameChange(isLost ? frame : frames.After(frame, member, target), member, chance);
                leaving -= chance;
            }

            if (leaving > 1e-12)
                yield return new FrameChange(frames.After(frame, member, -1), member, leaving);
        }
    }

    private IEnumerable<FrameChange> StepsAcross(int frame)
    {
        foreach (var crossing in Crossings)
        {
            int member = crossing.Member;
            bool isBusy = frames.Busy(frame, member) > 0;
            bool isBlocked = frames.Blocked(frame, member) > 0;
            var (next, finisher) = crossing.Kind switch
            {
                CrossingKind.Arrival => (frames.After(frame, -1, member), -1),
                CrossingKind.Pass when isBusy && !isBlocked => (frames.After(frame, member, -1), member),
                CrossingKind.Block when isBusy => (frames.After(frame, member, -1, moreBlocked: 1), member),
                CrossingKind.Release when isBlocked => (frames.After(frame, -1, -1, moreBlocked: -1), -1),
                _ => (-1, -1),
            };
            yield return new FrameChange(next, finisher, 1, crossing);
        }
    }

    private void AddMoves(int state, int frame, int[] spreads, FrameChange[] steps)
    {
        for (int member = 0; member < spreads.Length; member++)
        {
            foreach (var (to, rate) in space.SpreadOf(frame, member, spreads).Advances)
                Add(state, state + ((to - spreads[member]) * space.Stride(frame, member)), rate, null);
        }

        foreach (var (next, finisher, chance, crossing) in steps)
        {
            if (finisher < 0)
            {
                Add(state, space.After(frame, spreads, next, -1, 0), chance, crossing);
                continue;
            }

            foreach (var (left, rate) in space.SpreadOf(frame, finisher, spreads).Finishes)
                Add(state, space.After(frame, spreads, next, finisher, left), chance * rate, crossing);
        }
    }

    private void Add(int from, int to, double rate, Crossing? crossing)
    {
        if (from == to)
            return;
        crossing?.Transitions.Add(All.Count);
        All.Add((from, to, rate));
    }

    /// <summary>A move between frames, with the member at which a service ends in it, or -1.</summary>
    private readonly record struct FrameChange(int Next, int Finisher, double Chance, Crossing? Crossing = null);
}
