using Sojourn.Model;
using Possibility = (Sojourn.Analytic.StationContents Contents, double Probability);

namespace Sojourn.Analytic;

/// <summary>The rules inside one station: who is served, how fast, who waits where, and who is taken next.</summary>
internal sealed class ServiceRules(Station station, StationLayout layout)
{
    /// <summary>The part of a server that each customer in service has.</summary>
    public double ServerShare(StationContents contents)
    {
        int inService = contents.AllInService;
        if (inService == 0 || station.TotalSpeed(contents.Present) == 0)
            return 0;
        int workingServers = station.Servers - contents.AllFinished;
        return Math.Min(1, (double)workingServers / inService);
    }

    /// <summary>Each way in which a phase of service can end, and the kind that finishes by it, if any.</summary>
    public IEnumerable<(double Rate, StationContents After, CustomerKind? Finished)> PhaseEnds(StationContents contents)
    {
        double speed = SpeedOfEach(contents);
        if (speed <= 0)
            yield break;
        for (int slot = 0; slot < layout.Slots; slot++)
        {
            if (contents.InSlot(slot) == 0)
                continue;
            var kind = layout.KindOfSlot(slot);
            int phase = layout.PhaseOfSlot(slot);
            double rate = contents.InSlot(slot) * speed * kind.Service.Rates[phase];
            foreach (var move in kind.Service.Moves[phase])
            {
                var finished = move.To == PhaseType.End ? kind : null;
                yield return (rate * move.Probability, contents.AfterPhase(slot, move.To), finished);
            }
        }
    }

    /// <summary>A newcomer starts at once, or interrupts another, or waits.</summary>
    public Possibility[] Arrive(StationContents contents, CustomerKind kind)
    {
        int label = StationLayout.LabelOf(kind);
        if (station.Discipline == Discipline.Ps || contents.HoldingServers < station.Servers)
            return Start(contents, label, 1);
        if (SlotToPreempt(contents, kind) is int victim)
            return Start(Interrupt(contents, victim), label, 1);
        return [(Enqueue(contents, kind), 1)];
    }

    /// <summary>A finished customer leaves, and its server takes the next.</summary>
    public Possibility[] Depart(StationContents contents, CustomerKind kind)
    {
        var rest = contents.WithoutFinished(kind);
        if (rest.Line.IsEmpty)
            return [(rest, 1)];
        return station.Discipline == Discipline.Random ? StartAnyWaiting(rest) : StartWaiting(rest, 0, 1);
    }

    private double SpeedOfEach(StationContents contents)
    {
        int present = contents.Present;
        if (present == 0)
            return 0;
        return ServerShare(contents) * station.TotalSpeed(present) / Math.Min(present, station.Servers);
    }

    private Possibility[] Start(StationContents contents, int label, double probability)
    {
        if (layout.SlotToResume(label) is int slot)
            return [(contents.WithOneMoreIn(slot), probability)];
        var kind = layout.KindOfLabel(label);
        var starts = kind.Service.Starts;
        var started = new Possibility[starts.Length];
        for (int i = 0; i < starts.Length; i++)
        {
            int firstSlot = layout.SlotOf(kind, starts[i].To);
            started[i] = (contents.WithOneMoreIn(firstSlot), probability * starts[i].Probability);
        }

        return started;
    }

    private Possibility[] StartWaiting(StationContents contents, int run, double probability) =>
        Start(contents.WithoutWaiting(run), Runs.Label(contents.Line, run), probability);

    private Possibility[] StartAnyWaiting(StationContents contents)
    {
        var line = contents.Line;
        double waiting = Runs.Length(line);
        List<Possibility> started = [];
        for (int run = 0; run < Runs.Count(line); run++)
            started.AddRange(StartWaiting(contents, run, Runs.Size(line, run) / waiting));
        return [.. started];
    }

    /// <summary>The first occupied slot of the lowest priority below the newcomer's; null if it must wait.</summary>
    private int? SlotToPreempt(StationContents contents, CustomerKind newcomer)
    {
        if (station.Discipline != Discipline.PriorityPreemptive)
            return null;
        int? victim = null;
        int lowest = newcomer.Priority;
        for (int slot = 0; slot < layout.Slots; slot++)
        {
            int priority = layout.KindOfSlot(slot).Priority;
            if (contents.InSlot(slot) > 0 && priority < lowest)
                (victim, lowest) = (slot, priority);
        }

        return victim;
    }

    /// <summary>An interrupted customer waits ahead of all others of its priority.</summary>
    private StationContents Interrupt(StationContents contents, int slot)
    {
        int priority = layout.KindOfSlot(slot).Priority;
        bool IsNoHigher(int label) => layout.KindOfLabel(label).Priority <= priority;
        return contents.WithOneFewerIn(slot).WithWaiting(layout.LabelOfInterrupted(slot), IsNoHigher);
    }

    private StationContents Enqueue(StationContents contents, CustomerKind kind) =>
        contents.WithWaiting(StationLayout.LabelOf(kind), other => GoesBefore(kind, layout.KindOfLabel(other)));

    /// <summary>Under random order only the numbers matter, so the line is kept sorted.</summary>
    private bool GoesBefore(CustomerKind newcomer, CustomerKind other) =>
        station.Discipline switch
        {
            Discipline.Fcfs => false,
            Discipline.Lcfs => true,
            Discipline.Random => newcomer.IndexAtStation <= other.IndexAtStation,
            Discipline.Priority or Discipline.PriorityPreemptive => newcomer.Priority > other.Priority,
            _ => throw new InvalidOperationException($"The chain has no waiting line for {station.Discipline}."),
        };
}
