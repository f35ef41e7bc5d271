namespace Sojourn.Simulation;

/// <summary>The sums and samples of each period, over the runs or cycles of one independent group.</summary>
internal sealed class PeriodBook
{
    /// <summary>The times that a group keeps of one series in one period, and of all together.</summary>
    private const int LargestSample = 1 << 15;
    private const int AllSamples = 1 << 19;
    private const int SmallestSample = 16;

    private readonly Plan plan;
    private readonly PeriodPlan periods;
    private readonly int width;
    private readonly int sampleSize;

    /// <summary>A row for each period, and a last one for the whole.</summary>
    private readonly double[] sums;
    private readonly TimeSample?[]?[] samples;
    private RandomStream random;

    public PeriodBook(Plan plan, PeriodColumns columns, int group)
    {
        this.plan = plan;
        periods = plan.Periods!;
        Columns = columns;
        width = columns.SlotCount;
        sums = new double[(periods.Count + 1) * width];
        var series = plan.Layout.Times?.Series ?? [];
        samples = [.. series.Select(one => one.KeepsHistogram ? new TimeSample?[periods.Count + 1] : null)];
        int sampled = Math.Max(1, series.Count(one => one.KeepsHistogram));
        sampleSize = Math.Clamp(AllSamples / sampled / periods.Count, SmallestSample, LargestSample);
        random = new RandomStream(plan.Seed, group, RandomStream.Key("samples of times"));
    }

    public PeriodColumns Columns { get; }

    /// <summary>The periods that brought someone who never left.</summary>
    public HashSet<int> Stranded { get; } = [];

    public double this[int row, int slot] => sums[(row * width) + slot];

    public TimeSample? SampleOf(TimeSeries series, int row) => samples[series.Index]![row];

    public void AddByArrival(int period, int column, double amount) =>
        sums[(period * width) + Columns.SlotByArrival(column)] += amount;

    public void AddSample(int period, TimeSeries series, long ticks)
    {
        if (samples[series.Index] is not { } own)
            return;
        (own[period] ??= new TimeSample(sampleSize)).Add(ticks, ref random);
        (own[^1] ??= new TimeSample(LargestSample)).Add(ticks, ref random);
    }

    /// <summary>Adds what a period gathered as it passed, and the numbers present at its end.</summary>
    public void AddPeriod(int period, double[] row, Replication replication)
    {
        var layout = plan.Layout;
        long length = periods.LengthOf(period);
        row[layout.Time] = length;
        foreach (int station in periods.FailingWithShifts)
            row[layout.Stations[station].Halted] *= periods.Timetable.Servers(station, period);
        for (int column = 0; column < layout.Width; column++)
            Add(period, column, row[column]);
        Add(period, Columns.Passes, 1);
        foreach (int station in periods.StationsWithShifts)
            Add(period, Columns.Offered(station), (double)length * periods.Timetable.Servers(station, period));

        void AddAtEnd(int own, int total, TimeWeightedCount present)
        {
            Add(period, Columns.AtEnd(own), present.Count);
            if (total != own)
                Add(period, Columns.AtEnd(total), present.Count);
        }

        for (int visit = 0; visit < plan.Visits.Count; visit++)
        {
            var total = layout.AllVisits[plan.Visits[visit].Station];
            AddAtEnd(layout.Visits[visit].Present, total.Present, replication.Visits[visit].Present);
        }

        for (int tally = 0; tally < plan.Tallies.Length; tally++)
        {
            var total = layout.AllTallies[plan.Tallies[tally].Place];
            AddAtEnd(layout.Tallies[tally].Present, total.Present, replication.Tallies[tally].Present);
        }

        foreach (var customers in replication.Classes)
            AddAtEnd(layout.Classes[customers.Index].Present, layout.AllClasses.Present, customers.Present);
    }

    /// <summary>Brings the row of the whole up to date.</summary>
    public void AddUp()
    {
        var whole = sums.AsSpan(periods.Count * width);
        whole.Clear();
        for (int period = 0; period < periods.Count; period++)
        {
            for (int slot = 0; slot < width; slot++)
                whole[slot] += this[period, slot];
        }
    }

    public void Clear()
    {
        Array.Clear(sums);
        foreach (var own in samples.OfType<TimeSample?[]>())
            Array.Clear(own);
    }

    private void Add(int period, int column, double amount) =>
        sums[(period * width) + Columns.SlotOf(column)] += amount;
}
