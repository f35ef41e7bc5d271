using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Analytic;

/// <summary>
/// Solves one exponential station under a schedule. The arrivals of each period are marked, and followed through the
/// later periods until none of them can wait any more; nobody who comes after them can change their fate.
/// </summary>
internal sealed class StationTransient(ScheduledStation station, ChainBudget budget)
{
    /// <summary>Marked arrivals are followed until this part of them is left.</summary>
    public const double Unfollowed = 1e-15;

    private readonly ShiftWalk walk = new(station, budget) { FollowsWholeWaits = true };
    private readonly ServiceLevels levels = new(station, new ShiftWalk(station, budget));
    private readonly PromptStarts prompt = new(station, budget);

    public Solution Solve()
    {
        var periodic = station.Repeats ? PeriodicStart.Of(station, walk) : null;
        var states = periodic?.States ?? PeriodicStart.Certain(station.Servers[0], station.Initial, started: 0);
        var totals = new PeriodTotals[station.Periods];
        bool wantsPercentiles = budget.Metrics.Any(name => name.Metric == Metric.WaitingTimePercentile);
        var starts = new ShiftStates[station.Periods];
        foreach (int period in Enumerable.Range(periodic?.Period ?? 0, totals.Length).Select(at => at % totals.Length))
        {
            states = states.Restaffed(station.Servers[period], station.RemembersStarts);
            if (wantsPercentiles)
                starts[period] = states;
            (totals[period], states) = Cross(period, states);
        }

        double leftOut = Math.Max(walk.LeftOut, 1e-15);
        string note = Invariant(
            $"uniformization leaves out a chance of at most {leftOut:0e0}, so a smaller one is not resolved"
        );
        var results = PeriodFigures.Of(station, totals, budget.Metrics);
        if (wantsPercentiles && !station.Interrupts)
            results.AddRange(new WaitPercentiles(station, totals, starts).Of(budget));
        return new Solution("", SolutionKind.Exact, results)
        {
            Notes = periodic is null ? [note] : [note, periodic.Note],
        };
    }

    private (PeriodTotals Totals, ShiftStates End) Cross(int period, ShiftStates start)
    {
        var (rate, length, servers) = (station.Rates[period], station.Lengths[period], station.Servers[period]);
        double arrivals = rate * length;
        var spent = ShiftWeights.None(servers);
        var end = walk.Advance(ShiftWeights.Of(start), rate, length, spent, mark: rate > 0 ? 1 / arrivals : 0);
        var waits = WaitsIn(spent) + LaterWaits(period, end.WithoutStation());

        double Arriving(Func<int, double> chance) => rate * spent.Present.Sum((present, _) => chance(present));
        double joined = Arriving(station.JoiningChance);
        double abandoned = arrivals * station.GivingUpRate * waits.BeforeStart;
        double waitedInVain = arrivals * waits.Aged * station.GivingUpRate / station.ServiceRate;
        double waited = arrivals * (waits.BeforeStart + waits.Interrupted);

        // An interruption is a wait too, which the marked arrivals' first start does not tell.
        double interrupted = budget.CountsWaits ? arrivals * prompt.ShareInterrupted(period, start) : 0;
        bool givesLevels = !station.Interrupts;
        var totals = station.NoTotals(period) with
        {
            Present = spent.Present.Sum((present, _) => present),
            Serving = spent.Present.Sum((_, started) => station.Serving(started, servers)),
            Final = end.Present.Sum((present, _) => present),
            Joined = joined,
            Lost = Arriving(present => present >= station.Capacity ? 1 : 0),
            Balked = Arriving(present => present >= station.Capacity ? 0 : station.BalkingChance(present)),
            Abandoned = abandoned,
            Waited = waited,
            WaitedIfServed = Math.Max(0, waited - waitedInVain),
            Queued = interrupted + Arriving(present => present >= servers ? station.JoiningChance(present) : 0),
            StartedWithin = givesLevels
                ? [.. PeriodFigures.Targets(budget.Metrics).Select(time => levels.StartedWithin(time, period, start))]
                : null,
        };
        return (totals, end.Present);
    }

    private Waits LaterWaits(int period, ShiftWeights marked)
    {
        Waits waits = default;
        double Left() => marked.Waiting.Total + marked.Started.Total;
        double negligible = Unfollowed * Left();
        using var later = station.After(period).GetEnumerator();
        while (Left() > negligible && later.MoveNext())
        {
            var (length, servers) = later.Current;
            var spent = ShiftWeights.None(servers);
            marked = walk.Advance(walk.Restaffed(marked, servers), rate: 0, length, spent);
            waits += WaitsIn(spent);
        }

        return waits;
    }

    private static Waits WaitsIn(ShiftWeights spent) =>
        new(spent.Waiting.Total, spent.Aged.Total, spent.Started.Sum((ahead, _) => ahead >= spent.Servers ? 1 : 0));

    /// <summary>Integrals over time of the weights of marked arrivals who are not being served.</summary>
    private readonly record struct Waits(double BeforeStart, double Aged, double Interrupted)
    {
        public static Waits operator +(Waits a, Waits b) =>
            new(a.BeforeStart + b.BeforeStart, a.Aged + b.Aged, a.Interrupted + b.Interrupted);
    }
}
