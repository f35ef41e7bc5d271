namespace Sojourn.Formats;

/// <summary>Reads a log's column of dates, or of times of day.</summary>
internal sealed class DateColumnReader(LogCells cells, LogBuilder log, LogOptions options)
{
    public static bool IsMoment(string text) =>
        TimeText.Moment(text) is { } moment
        && (
            moment.Form == StampForm.ClockTime
            || Enum.GetValues<DateOrder>().Any(order => TimeText.DayOf(moment.Date, order) is not null)
        );

    public TimeLog Read(List<Scalar> written)
    {
        if (options.Kind is LogKind.Durations or LogKind.Gaps)
            throw written[0].Refuse($"{written[0]} is a moment and not a length of time; remove --as");
        var (kept, stamps) = Readable(written);
        decimal[] seconds = [.. stamps.Select(stamp => stamp.Value)];
        if (stamps[0].Form == StampForm.ClockTime)
            return log.TimesOfDay(kept, seconds);
        if (stamps[0].Form == StampForm.Date)
            return log.LocalDates(kept, seconds);
        return log.ZonedDates(kept, seconds, stamps.MinBy(stamp => stamp.Value).Offset, DaylightSaving.InZones(stamps));
    }

    private (List<Scalar> Kept, List<Stamp> Stamps) Readable(List<Scalar> written)
    {
        const string Mend = "add --dates day-first, --dates month-first or --dates year-first";
        var parsed = Timestamps.Parse(written, options.Dates, Mend, cells.Faults);
        cells.Faults.ThrowIfAny();
        var dated = parsed.Where(stamp => stamp?.Form is StampForm.Date or StampForm.DateWithZone);
        var strays = new StrayMoments([.. dated.Select(stamp => stamp!.Value.Value)], TimeUnit.Seconds);
        List<Scalar> kept = new(written.Count);
        List<Stamp> stamps = new(written.Count);
        foreach (var (cell, stamp) in written.Zip(parsed))
        {
            if (stamp is not { Form: not StampForm.Number } moment)
            {
                cells.Reject(cell, "unreadable", $"expected a date or a time of day like the others, not {cell}");
            }
            else if (moment.Form != StampForm.ClockTime && strays.Has(moment.Value))
            {
                cells.Reject(cell, StrayMoments.Reason, StrayMoments.Complaint(cell));
            }
            else
            {
                if (stamps.Count > 0 && stamps[^1].Form != moment.Form)
                    cells.Faults.Add(cell, Timestamps.ChangesForm(cell, moment, stamps[^1]));
                kept.Add(cell);
                stamps.Add(moment);
            }
        }

        cells.RefuseIfFaulty(kept);
        return (kept, stamps);
    }
}
