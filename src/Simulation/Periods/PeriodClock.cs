namespace Sojourn.Simulation;

/// <summary>Takes one replication through its periods: it changes the shifts, and books each period's sums.</summary>
internal sealed class PeriodClock(Plan plan, Replication replication, PeriodBook book)
{
    /// <summary>The period of a time that is not counted.</summary>
    public const int NoPeriod = -1;

    private BatchCollector collector = null!;
    private long cycleStart;

    public PeriodPlan Periods { get; } = plan.Periods!;

    public PeriodBook Book => book;

    public int Period { get; private set; }

    /// <summary>The cycles that have ended.</summary>
    public long Cycles { get; private set; }

    public long TimeInCycle => replication.Now - cycleStart;

    /// <summary>Brings in the first shift, before anyone is placed.</summary>
    public void Begin()
    {
        collector = new BatchCollector(plan, replication);
        StartPeriod();
    }

    /// <summary>Those who are placed at time 0 are no arrivals.</summary>
    public void ForgetPlacing() => collector.TakeRow();

    public void EndPeriod()
    {
        book.AddPeriod(Period, collector.TakeRow(), replication);
        if (Period + 1 < Periods.Count)
        {
            Period++;
            StartPeriod();
            return;
        }

        Cycles++;
        if (Periods.Repeats)
        {
            (Period, cycleStart) = (0, replication.Now);
            StartPeriod();
            return;
        }

        replication.Traffic!.CloseSources();
        ChangeShifts(Periods.LastServers);
    }

    /// <summary>
    /// The period in which a stay began that has lasted so long. One from time 0 or after the end has none.
    /// </summary>
    public int PeriodOfStay(long ticks)
    {
        long began = TimeInCycle - ticks;
        if (!Periods.Repeats && (began <= 0 || began >= Periods.Cycle))
            return NoPeriod;
        return began >= Periods.StartOf(Period) ? Period : Periods.PeriodAt(began);
    }

    private void StartPeriod()
    {
        replication.Calendar.Add(Periods.LengthOf(Period), EventKind.PeriodEnds, 0);
        ChangeShifts(station => Periods.Timetable.Servers(station, Period));
    }

    /// <summary>Nobody moves until every station has its new servers.</summary>
    private void ChangeShifts(Func<int, int> serversAt)
    {
        foreach (int station in Periods.StationsWithShifts)
            replication.Stations[station].Shared!.ChangeShift(serversAt(station));
        replication.Traffic!.NoteShifts(Periods.StationsWithShifts);
    }
}
