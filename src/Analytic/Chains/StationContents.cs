namespace Sojourn.Analytic;

/// <summary>Who is at one station, and doing what. Every change gives a copy.</summary>
internal readonly struct StationContents(StationLayout layout, int[] counts)
{
    /// <summary>All of it, as <see cref="StationLayout"/> describes.</summary>
    public int[] Counts => counts;

    /// <summary>The waiting line, as <see cref="Runs"/>.</summary>
    public ReadOnlySpan<int> Line => counts.AsSpan(layout.LineStart);

    public int AllInService => Total(0, layout.Slots);

    /// <summary>Those who have been served but hold their servers until they depart.</summary>
    public int AllFinished => Total(layout.Slots, layout.Kinds.Length);

    public int HoldingServers => Total(0, layout.LineStart);

    public int Present => HoldingServers + Runs.Length(Line);

    public int InSlot(int slot) => counts[slot];

    public int InService(CustomerKind kind) => Total(layout.SlotOf(kind, 0), kind.Service.Count);

    public int Finished(CustomerKind kind) => counts[layout.FinishedIndex(kind)];

    public int Waiting(CustomerKind kind)
    {
        var line = Line;
        int waiting = 0;
        for (int run = 0; run < Runs.Count(line); run++)
        {
            if (layout.KindOfLabel(Runs.Label(line, run)) == kind)
                waiting += Runs.Size(line, run);
        }

        return waiting;
    }

    public StationContents WithOneMoreIn(int slot) => Changed(slot, 1);

    public StationContents WithOneFewerIn(int slot) => Changed(slot, -1);

    public StationContents WithoutFinished(CustomerKind kind) => Changed(layout.FinishedIndex(kind), -1);

    /// <summary>One customer in a slot goes on to another phase, or finishes at <see cref="PhaseType.End"/>.</summary>
    public StationContents AfterPhase(int slot, int nextPhase)
    {
        var kind = layout.KindOfSlot(slot);
        int target = nextPhase == PhaseType.End ? layout.FinishedIndex(kind) : layout.SlotOf(kind, nextPhase);
        var after = WithOneFewerIn(slot);
        after.Counts[target]++;
        return after;
    }

    /// <summary>One more waits, just in front of the first whose label passes a test, or else at the back.</summary>
    public StationContents WithWaiting(int label, Func<int, bool> goesBefore)
    {
        var line = Line;
        int run = 0;
        while (run < Runs.Count(line) && !goesBefore(Runs.Label(line, run)))
            run++;
        return WithLine(Runs.Insert(line, run, label));
    }

    public StationContents WithoutWaiting(int run) => WithLine(Runs.Remove(Line, run));

    private StationContents WithLine(int[] line) => new(layout, [.. counts.AsSpan(0, layout.LineStart), .. line]);

    private StationContents Changed(int index, int change)
    {
        int[] changed = [.. counts];
        changed[index] += change;
        return new StationContents(layout, changed);
    }

    private int Total(int start, int length)
    {
        int total = 0;
        foreach (int count in counts.AsSpan(start, length))
            total += count;
        return total;
    }
}
