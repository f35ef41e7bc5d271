using static System.FormattableString;

namespace Sojourn.Simulation;

/// <summary>
/// Fits the runs of a schedule that repeats to its traces, which run on from cycle to cycle. Groups that read them in
/// step would all measure the same stretch, and agree whatever their error.
/// </summary>
internal sealed class TraceCycles(Plan plan, PeriodEnsemble ensemble)
{
    /// <summary>Each group stands for a run that has already made a random number of cycles, up to this.</summary>
    private const long LatestFirstCycle = 1 << 20;

    /// <summary>A trace meets the periods differently in each pass, so cheap ones are spread over several.</summary>
    private const int MostPasses = 16;
    private const long CheapWork = 200_000;

    private bool isSpread = true;

    /// <summary>The cycles that each group must measure; 0 without traces.</summary>
    public long Needed { get; private set; }

    /// <summary>
    /// The ticks from a group's first cycle until a stream's trace next begins; 0 if it has none. So the trace lies
    /// against the periods only as it would at some time of one endless run.
    /// </summary>
    public static long Lag(Plan plan, EntryPlan entry, RandomStream ofGroup)
    {
        if (!plan.Periods!.Repeats || plan.Sources[entry.Source].Trace is not int trace)
            return 0;
        long pass = Math.Max(1, TicksOfPass(plan, trace));
        Int128 cycles = (long)(ofGroup.NextUniform() * LatestFirstCycle);
        return (long)((pass - (cycles * plan.Periods.Cycle % pass)) % pass);
    }

    /// <summary>Takes each group through the traces once, and on for its own part of some further passes.</summary>
    public void Spread()
    {
        if (plan.Traces.All.Count == 0)
            return;
        while (!HavePassed() && 4 * ensemble.Cycles <= ensemble.MostCycles)
            ensemble.Advance(1 + (ensemble.Cycles / 4));
        double pass = InUse().Select(trace => trace.Length * ensemble.Cycles / trace.Drawn.Average()).Append(1).Max();
        Needed = (long)Math.Ceiling(pass);
        long affordable = ensemble.MostCycles / 4;
        double passes = Math.Floor(Math.Min(ensemble.CyclesFor(CheapWork), affordable) / pass);
        isSpread = HavePassed() && affordable >= pass;
        ensemble.Stagger(Math.Min(affordable, pass * Math.Clamp(passes, 1, MostPasses)));
    }

    public IEnumerable<string> Warnings()
    {
        if (isSpread && ensemble.Booked >= Needed)
            yield break;
        yield return "the run is too short to span the traces, so the figures may describe only a part of them "
            + "and the intervals may be too narrow; allow more completions";
    }

    /// <summary>A long trace of arrivals may be meant to keep its times of day, which only whole cycles do.</summary>
    public IEnumerable<string> Notes() =>
        from entry in plan.Entries
        let source = plan.Sources[entry.Source]
        where plan.Periods!.Repeats && source.Trace is not null
        let cycles = (double)TicksOfPass(plan, source.Trace!.Value) / plan.Periods!.Cycle
        where cycles > 0.5 && Math.Abs(cycles - Math.Round(cycles)) > 1e-9
        select Invariant($"the trace of the {source.Description} lasts {cycles:G8} cycles, ")
            + "so each pass meets the periods differently";

    private static long TicksOfPass(Plan plan, int trace) =>
        TimeScale.Round(plan.Traces.All[trace].Values.Sum() * plan.TicksPerUnit);

    private bool HavePassed() => InUse().All(trace => trace.Drawn.Min() >= trace.Length);

    /// <summary>The length of each trace that has been read, and the values that each group has taken.</summary>
    private IEnumerable<(double Length, long[] Drawn)> InUse() =>
        from trace in plan.Traces.All.Index()
        let drawn = ensemble.Runs.Select(run => run.Traces[trace.Index].Drawn).ToArray()
        where drawn.Max() > 0
        select ((double)trace.Item.Values.Count, drawn);
}
