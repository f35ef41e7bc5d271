namespace Sojourn.Simulation;

/// <summary>
/// One of the independent groups: many runs of a schedule that ends, or one long run of one that repeats.
/// </summary>
internal sealed class PeriodGroup(Plan plan, PeriodBook book, int number, CancellationToken cancellation)
{
    /// <summary>Setting up a run takes about as long as this many completions, or more.</summary>
    private const int WorkOfStart = 20;
    private const int EventsBetweenChecks = 1 << 12;

    /// <summary>After the end, those who remain are given up if so many events pass and none of them leaves.</summary>
    private const int MaxEventsWithoutLeaving = 1 << 20;

    private readonly PeriodPlan periods = plan.Periods!;
    private Replication? endless;
    private int runs;
    private long overhead;

    /// <summary>The run of a schedule that repeats.</summary>
    public Replication Endless => endless ??= Start();

    public long Completions { get; private set; }

    /// <summary>What it has used of the budget. Periods in which nobody is served take time too.</summary>
    public long Work => Math.Max(Completions, overhead);

    public void Advance(long cycles)
    {
        overhead += cycles * periods.Count;
        if (periods.Repeats)
        {
            Run(Endless, cycles);
            Endless.Traffic!.CheckForDeadlock();
            Completions = Endless.Completions;
            return;
        }

        for (long run = 0; run < cycles; run++)
        {
            var replication = Start();
            Run(replication, 1);
            FollowThoseLeft(replication);
            Completions += replication.Completions;
        }
    }

    private Replication Start()
    {
        overhead += WorkOfStart;
        int own = number + (PeriodStudy.Groups * runs++);
        var replication = new Replication(plan, own, watchesForDeadlock: false, book: book);
        replication.Clock!.ForgetPlacing();
        return replication;
    }

    private void Run(Replication replication, long cycles)
    {
        var clock = replication.Clock!;
        long until = clock.Cycles + cycles;
        Standstill standstill = default;
        while (clock.Cycles < until)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int events = 0; events < EventsBetweenChecks && clock.Cycles < until; events++)
                replication.Calendar.Step();
            standstill.Note(replication, EventsBetweenChecks);
        }
    }

    /// <summary>Runs on after the end, until every stay that began in a period is over.</summary>
    private void FollowThoseLeft(Replication replication)
    {
        var calendar = replication.Calendar;
        bool CanGoOn() => !calendar.IsEmpty && calendar.NextEventAt < ScheduledArrivals.Never;
        int fewest = int.MaxValue;
        long idle = 0;
        while (OpenStays(replication).Count() is > 0 and int left)
        {
            cancellation.ThrowIfCancellationRequested();
            (fewest, idle) = left < fewest ? (left, 0) : (fewest, idle);
            if (!CanGoOn() || idle > MaxEventsWithoutLeaving + (100L * replication.Traffic!.Travellers.Made))
            {
                replication.Traffic!.CheckForDeadlock();
                book.Stranded.UnionWith(OpenStays(replication));
                overhead += idle;
                return;
            }

            // Looking takes a step for each customer, so as many events pass before the next look.
            for (int events = 2 * replication.Traffic.Travellers.Made; events > 0 && CanGoOn(); events--, idle++)
                calendar.Step();
        }
    }

    /// <summary>The period of each stay, in the network or at a station, whose time is still wanted.</summary>
    private IEnumerable<int> OpenStays(Replication replication)
    {
        bool IsWanted(long since, out int period) =>
            (period = replication.Clock!.PeriodOfStay(replication.Now - since)) != PeriodClock.NoPeriod
            && !book.Stranded.Contains(period);
        foreach (var traveller in replication.Traffic!.Travellers.Present)
        {
            var customer = replication.Customers[traveller.Customer];
            if (IsWanted(customer.EnteredAt, out int entered))
                yield return entered;
            if (IsWanted(traveller.Station is null ? traveller.WaitsSince : customer.ArrivedAt, out int arrived))
                yield return arrived;
            foreach (long since in replication.Traffic.Regions.Times?.PassagesOf(traveller) ?? [])
            {
                if (IsWanted(since, out int admitted))
                    yield return admitted;
            }
        }
    }
}
