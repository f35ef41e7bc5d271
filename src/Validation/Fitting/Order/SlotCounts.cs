using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>
/// A cycle, or the whole log, cut into equal slots: the arrivals in each, and how long it was watched.
/// </summary>
internal sealed class SlotCounts
{
    private const int MostSlots = 10_000;
    private const int QuarterHoursInDay = 96;

    /// <summary>Chance does not empty a day that usually has this many arrivals.</summary>
    private const int BusyDay = 20;

    private static readonly double[] ClockSeconds =
    [
        .. new double[] { 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1_800, 3_600, 7_200, 21_600, 43_200, 86_400 },
    ];

    private readonly ArrivalTimeline timeline;

    /// <summary>Stretches that do not count as watched. One that runs backwards was watched twice.</summary>
    private readonly List<(double From, double To)> unwatched = [];

    public SlotCounts(ArrivalTimeline timeline, double? cycle, double? period)
    {
        this.timeline = timeline;
        Width = period ?? (cycle is double repeated ? SlotOfCycle(repeated) : RoundSlot(timeline.Span / 200));
        Phase = timeline.Phase(cycle ?? Width);
        Length = cycle ?? (Width * (Math.Floor((Phase + timeline.Span) / Width) + 1));
        if (Length / Width > MostSlots)
            throw new SojournException($"--period gives more than {MostSlots} periods; make it longer");
        Moments = [.. timeline.Moments.Select(moment => Phase + moment)];
        if (timeline.Log.IsDay(cycle) || timeline.Log.IsWeek(cycle))
            FollowClockChanges();
        if (cycle is not null)
            LeaveOutIdleTime();
        Counts = new double[(int)Math.Ceiling((Length / Width) - 1e-9)];
        foreach (double moment in Moments.AsSpan(1))
            Counts[Math.Clamp((int)(moment % Length / Width), 0, Counts.Length - 1)]++;
        Exposures = [.. Enumerable.Range(0, Counts.Length).Select(Exposure)];
    }

    public double Width { get; }

    /// <summary>The length of all the slots together.</summary>
    public double Length { get; }

    /// <summary>The time from the start of the first slot to the first arrival.</summary>
    public double Phase { get; }

    /// <summary>
    /// The arrivals from the start of the first slot; over a day or a week, by the clock on the wall.
    /// </summary>
    public double[] Moments { get; }

    public double[] Counts { get; }

    public double[] Exposures { get; }

    /// <summary>Whole cycles that passed in a break. They do not dilute the rates.</summary>
    public int IdleCycles { get; private set; }

    /// <summary>Days without arrivals, on a day of the week that is usually busy. Nor do they.</summary>
    public int Holidays { get; private set; }

    /// <summary>A day or a week is cut into quarters of an hour, or into the ticks of a coarser clock.</summary>
    private double SlotOfCycle(double cycle)
    {
        var log = timeline.Log;
        bool isWeek = log.IsWeek(cycle) || (log.Day is null && cycle % 168 == 0);
        bool isDay = log.IsDay(cycle) || cycle % 24 == 0;
        int slots = isDay ? QuarterHoursInDay : 100;
        return Math.Max(cycle / (isWeek ? 7 * QuarterHoursInDay : slots), Math.Min(cycle, timeline.Tick));
    }

    private double RoundSlot(double least)
    {
        least = Math.Max(least, timeline.Tick * (1 - 1e-9));
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double[] decimals = [power, 2 * power, 5 * power, 10 * power];
        double? second = timeline.Log.Day / TimeText.SecondsInDay;
        var onClock = least >= second ? ClockSeconds.Select(seconds => seconds * second.Value) : [];
        return onClock.Concat(decimals).First(round => round >= least);
    }

    /// <summary>People keep their hours when the clocks change.</summary>
    private void FollowClockChanges()
    {
        double ahead = Phase;
        foreach (var (at, shift) in timeline.ClockChanges)
        {
            unwatched.Add((ahead + at, ahead + at + shift));
            ahead += shift;
            for (int i = 0; i < Moments.Length; i++)
                Moments[i] += timeline.Moments[i] > at ? shift : 0;
        }
    }

    private void LeaveOutIdleTime()
    {
        int[] breaks = [.. Enumerable.Range(0, timeline.Gaps.Length).Where(timeline.IsBreak)];
        int[] busyWeekdays = breaks.Length > 0 && timeline.Log.IsWeek(Length) ? UsuallyBusyWeekdays() : [];
        foreach (int gap in breaks)
        {
            int cycles = (int)(timeline.Gaps[gap] / Length);
            double resumed = Moments[gap] + (cycles * Length);
            if (cycles > 0)
                unwatched.Add((Moments[gap], resumed));
            IdleCycles += cycles;
            LeaveOutHolidays(resumed, Moments[gap + 1], busyWeekdays);
        }
    }

    private void LeaveOutHolidays(double from, double to, int[] busyWeekdays)
    {
        double day = Length / 7;
        for (double number = Math.Ceiling(from / day); (number + 1) * day <= to; number++)
        {
            if (!busyWeekdays.Contains((int)(number % 7)))
                continue;
            unwatched.Add((number * day, (number + 1) * day));
            Holidays++;
        }
    }

    private int[] UsuallyBusyWeekdays()
    {
        var busyDays = Moments.CountBy(moment => (long)(7 * moment / Length)).Where(day => day.Value >= BusyDay);
        var weekdays = busyDays.CountBy(day => (int)(day.Key % 7)).ToArray();
        return [.. weekdays.Where(one => 2 * one.Value >= weekdays.Max(other => other.Value)).Select(one => one.Key)];
    }

    private double Exposure(int slot)
    {
        double start = slot * Width;
        double width = Math.Min(Width, Length - start);
        double Until(double time) =>
            (Math.Floor(time / Length) * width) + Math.Clamp((time % Length) - start, 0, width);
        double leftOut = unwatched.Sum(stretch => Until(stretch.To) - Until(stretch.From));
        return Math.Max(0, Until(Moments[^1]) - Until(Phase) - leftOut);
    }
}
