using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Books the times and fates of one class at one place to the period in which each stay began.</summary>
internal sealed class PeriodPoint : TimingPoint
{
    private readonly PeriodClock clock;
    private readonly PeriodBook book;

    /// <summary>The columns of the class and of the total, at a place or else in the network.</summary>
    private readonly VisitColumns[] atPlace;
    private readonly ClassColumns[] inNetwork;
    private readonly TimeSeries[] waits;
    private readonly TimeSeries[] responses;

    public PeriodPoint(PeriodClock clock, TimeLayout? times, object own, object total)
        : base([], [])
    {
        this.clock = clock;
        book = clock.Book;
        object[] sums = own == total ? [own] : [own, total];
        atPlace = [.. sums.OfType<VisitColumns>()];
        inNetwork = [.. sums.OfType<ClassColumns>()];
        waits = [.. times?.Beside(own, total, Metric.WaitingTime) ?? []];
        responses = [.. times?.Beside(own, total, Metric.ResponseTime) ?? []];
    }

    public override void Add(long wait, long response)
    {
        if (!IsCounted(response, out int period))
            return;
        Record(period, waits, wait);
        Record(period, responses, response);
        EndVisit(period, wait, response, isServed: true);
        foreach (var sums in inNetwork)
        {
            book.AddByArrival(period, sums.Exits, 1);
            book.AddByArrival(period, sums.Ended, 1);
            book.AddByArrival(period, sums.Wait, wait);
            book.AddByArrival(period, sums.Response, response);
        }
    }

    public override void AddWait(long ticks)
    {
        if (!IsCounted(ticks, out int period))
            return;
        Record(period, waits, ticks);
        foreach (var sums in atPlace)
            book.AddByArrival(period, sums.Wait, ticks);
    }

    public override void AddResponse(long ticks)
    {
        if (!IsCounted(ticks, out int period))
            return;
        Record(period, responses, ticks);
        EndVisit(period, wait: 0, ticks, isServed: true);
    }

    public override void AddImpatient(long wait, long stay)
    {
        if (!IsCounted(stay, out int period))
            return;
        EndVisit(period, wait, stay, isServed: false);
        EndUnserved(period, sums => sums.Leavers!.Abandoned);
        foreach (var series in waits)
        {
            book.AddByArrival(period, series.Joined, 1);
            book.AddByArrival(period, series.Delayed, wait > 0 ? 1 : 0);
        }
    }

    public override void AddLoss(long stay, bool hasBalked)
    {
        if (IsCounted(stay, out int period))
            EndUnserved(period, hasBalked ? sums => sums.Leavers!.Balked : sums => sums.Lost);
    }

    public override void CutShort(long stay)
    {
        if (!IsCounted(stay, out int period))
            return;
        Miss(period, responses);
        EndVisit(period, wait: 0, stay, isServed: true);
    }

    public override void TurnAway()
    {
        if (!IsCounted(0, out int period))
            return;
        Miss(period, waits);
        Miss(period, responses);
    }

    private bool IsCounted(long stay, out int period) => (period = clock.PeriodOfStay(stay)) != PeriodClock.NoPeriod;

    private void EndVisit(int period, long wait, long response, bool isServed)
    {
        foreach (var sums in atPlace)
        {
            book.AddByArrival(period, isServed ? sums.Departures : sums.Leavers!.Abandoned, 1);
            book.AddByArrival(period, sums.Wait, wait);
            book.AddByArrival(period, sums.Response, response);
            if (sums.Leavers is { } leavers)
                book.AddByArrival(period, leavers.Stays, 1);
        }
    }

    private void EndUnserved(int period, Func<ClassColumns, int> fate)
    {
        foreach (var sums in inNetwork)
        {
            book.AddByArrival(period, fate(sums), 1);
            book.AddByArrival(period, sums.Ended, 1);
        }
    }

    private void Record(int period, TimeSeries[] all, long ticks)
    {
        foreach (var series in all)
        {
            book.AddSample(period, series, ticks);
            book.AddByArrival(period, series.Served, 1);
            book.AddByArrival(period, series.Joined, 1);
            book.AddByArrival(period, series.Ended, 1);
            book.AddByArrival(period, series.Delayed, ticks > 0 ? 1 : 0);
            for (int limit = 0; limit < series.Late.Count && ticks > series.Late.GetKeyAtIndex(limit); limit++)
                book.AddByArrival(period, series.Late.GetValueAtIndex(limit), 1);
        }
    }

    private void Miss(int period, TimeSeries[] all)
    {
        foreach (var series in all)
        {
            foreach (int column in series.Late.Values.Append(series.Ended))
                book.AddByArrival(period, column, 1);
        }
    }
}
