using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>A schedule in ticks. Periods count from 0, and each holds its first instant but not its last.</summary>
internal sealed class PeriodPlan
{
    private readonly long[] ends;

    public PeriodPlan(Plan plan, Timetable timetable)
    {
        Timetable = timetable;
        ends = new long[timetable.Lengths.Length];
        for (int period = 0; period < ends.Length; period++)
            ends[period] = StartOf(period) + TimeScale.Round(timetable.Lengths[period] * plan.TicksPerUnit);

        var entries = plan.Network.Graph.Entries.Index();
        double[]? PacesOf(EntryPlan entry)
        {
            double meanGap = plan.Sources[entry.Source].Time.Mean;
            double[]? rates = timetable.RatesOf(entries.First(known => known.Item.Step == entry.Step).Index);
            return rates is null ? null : [.. rates.Select(rate => rate * meanGap)];
        }

        Paces = [.. plan.Entries.Select(PacesOf)];
        StationsWithShifts = [.. Enumerable.Range(0, plan.Network.Stations.Count).Where(timetable.HasShifts)];
        FailingWithShifts =
        [
            .. StationsWithShifts.Where(at => plan.Network.Stations[at].Breakdowns is { Happen: true }),
        ];
    }

    public Timetable Timetable { get; }

    public bool Repeats => Timetable.Repeats;

    public int Count => ends.Length;

    /// <summary>The ticks of all periods together.</summary>
    public long Cycle => ends[^1];

    /// <summary>For each stream, its rate in each period over its mean rate; null if no period sets it.</summary>
    public double[]?[] Paces { get; }

    public int[] StationsWithShifts { get; }

    /// <summary>Those of them with breakdowns, whose availability is a share of the time that is offered.</summary>
    public int[] FailingWithShifts { get; }

    public long StartOf(int period) => period == 0 ? 0 : ends[period - 1];

    public long EndOf(int period) => ends[period];

    public long LengthOf(int period) => EndOf(period) - StartOf(period);

    /// <summary>The period of an instant, in ticks since the start of any cycle.</summary>
    public int PeriodAt(long ticks)
    {
        long inCycle = ticks % Cycle;
        int found = Array.BinarySearch(ends, inCycle < 0 ? inCycle + Cycle : inCycle);
        return found >= 0 ? found + 1 : ~found;
    }

    /// <summary>The servers that stay after the end: those of the last period that had any.</summary>
    public int LastServers(int station)
    {
        int period = Count - 1;
        while (period > 0 && Timetable.Servers(station, period) == 0)
            period--;
        return Timetable.Servers(station, period);
    }
}
