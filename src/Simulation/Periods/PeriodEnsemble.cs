using MathNet.Numerics.Statistics;

namespace Sojourn.Simulation;

/// <summary>The groups of a scheduled simulation. All book the same number of cycles, whatever the threads.</summary>
internal sealed class PeriodEnsemble
{
    /// <summary>A change of so many standard errors shows that the start is not yet forgotten.</summary>
    private const double Drift = 3;

    /// <summary>The runs of all groups are numbered by one integer.</summary>
    private const long MaxRuns = int.MaxValue / PeriodStudy.Groups;

    private readonly Plan plan;
    private readonly SimulationOptions options;
    private readonly PeriodGroup[] groups;
    private Backlog? backlog;
    private long checkedAt;

    public PeriodEnsemble(Plan plan, PeriodColumns columns, SimulationOptions options)
    {
        this.plan = plan;
        this.options = options;
        Books = [.. Enumerable.Range(0, PeriodStudy.Groups).Select(group => new PeriodBook(plan, columns, group))];
        groups = [.. Books.Select((book, group) => new PeriodGroup(plan, book, group, options.Cancellation))];
    }

    public PeriodBook[] Books { get; }

    /// <summary>The cycles or runs that each group has made, and those of them that are in its book.</summary>
    public long Cycles { get; private set; }

    public long Booked { get; private set; }

    public long Completions => groups.Sum(group => group.Completions);

    /// <summary>The run of each group, where the schedule repeats.</summary>
    public Replication[] Runs => [.. groups.Select(group => group.Endless)];

    /// <summary>The cycles of each group that the budget allows in all.</summary>
    public long MostCycles => Math.Min(CyclesFor(options.Completions ?? options.Budget), MaxRuns);

    /// <summary>The cycles of each group that make up some work in all, at the cost seen so far.</summary>
    public long CyclesFor(long work) => (long)((double)work * Cycles / groups.Sum(group => group.Work));

    /// <exception cref="Model.NoAnswerException">A queue grows from cycle to cycle without end.</exception>
    public void Advance(long cycles)
    {
        ReplicationLoop.Run(groups.Length, options, group => groups[group].Advance(cycles));
        Cycles += cycles;
        Booked += cycles;
        if (!plan.Periods!.Repeats || Cycles < 2 * checkedAt)
            return;
        checkedAt = Cycles;
        backlog ??= new Backlog(plan);
        backlog.Check(Runs, isLast: 2 * Cycles > MostCycles);
    }

    /// <summary>Spreads the groups evenly over so many further cycles of the warm-up.</summary>
    public void Stagger(double span)
    {
        long Extra(int group) => (long)(span * (group + 0.5) / groups.Length);
        ReplicationLoop.Run(groups.Length, options, group => groups[group].Advance(Extra(group)));
        Cycles += Enumerable.Range(0, groups.Length).Sum(Extra) / groups.Length;
    }

    /// <summary>Makes all that has been run a part of the warm-up.</summary>
    public void Discard()
    {
        Array.ForEach(Books, book => book.Clear());
        Booked = 0;
    }

    /// <summary>For each group of a schedule that repeats, the numbers in each class and at each station.</summary>
    public double[][] Populations() => [.. groups.Select(group => PopulationsOf(group.Endless))];

    /// <summary>Whether some population has moved the same way in the groups, more than chance would have it.</summary>
    public bool HasDrifted(double[][] before)
    {
        double[][] now = Populations();
        double limit = (Drift + (Math.Log(now[0].Length) / 2)) / Math.Sqrt(groups.Length);
        bool HasMoved(int place)
        {
            var changes = now.Zip(before, (after, prior) => after[place] - prior[place]);
            var (mean, deviation) = changes.MeanStandardDeviation();

            // Where times are constant the groups are alike, and a customer more or less is no drift.
            return Math.Abs(mean) > limit * Math.Max(deviation, 2);
        }

        return Enumerable.Range(0, now[0].Length).Any(HasMoved);
    }

    private static double[] PopulationsOf(Replication replication) =>
        [
            .. replication.Classes.Select(customers => (double)customers.Present.Count),
            .. replication.Stations.Select(station => (double)station.Present),
        ];
}
