using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Simulation;

/// <summary>
/// One simulation of a schedule: more runs, or more cycles after a warm-up, until the figures are precise.
/// </summary>
internal sealed class PeriodStudy
{
    public const int Groups = 32;

    /// <summary>The sums that the books may hold together, which take 1.6 GB.</summary>
    private const long MaxSums = 200_000_000;

    /// <summary>The least work of a warm-up, and of the first estimates.</summary>
    private const long LeastWork = 30_000;

    /// <summary>The least warm-up, in the longest mean times left of a service or a repair.</summary>
    private const double Memories = 10;

    /// <summary>
    /// Groups whose mean populations differ more than this have not run long enough to forget the start.
    /// </summary>
    private const double WidestPopulation = 0.08;

    /// <summary>If the run must become this many times longer, all of it so far joins the warm-up.</summary>
    private const int GrowthThatDiscards = 4;
    private const int MostGrowth = 8;

    /// <summary>After so many completions for each figure, estimating them all adds little to the time.</summary>
    private const long WorkToKeepAFigure = 1_000;

    private const string Unfinished =
        "unfinished: the run was stopped and these are the estimates so far; "
        + "they have not reached the precision or passed every check";

    private readonly Plan plan;
    private readonly SimulationOptions options;
    private readonly PeriodCatalog figures;
    private readonly PeriodEnsemble ensemble;
    private readonly TraceCycles traces;
    private readonly bool repeats;
    private double[][] atCut = [];

    public PeriodStudy(Network network, SimulationOptions options)
    {
        if (options.Duration is not null)
            throw new NotApplicableException("a schedule sets the length of its runs, so it takes no duration");
        if (options.Engine == SimulationEngine.Recursion)
            throw new NotApplicableException("the recursion engine: the network has a schedule; needs a steady state");
        this.options = options;
        plan = new Plan(network, PeriodCatalog.WithoutPeriods(options));
        repeats = plan.Periods!.Repeats;
        figures = new PeriodCatalog(plan, options);
        long most = MaxSums / Groups / figures.Columns.SlotCount;
        if (plan.Periods.Count > most)
        {
            throw new NotApplicableException(
                $"the schedule has {plan.Periods.Count} periods; with so many figures the simulator's limit is {most}"
            );
        }

        ensemble = new PeriodEnsemble(plan, figures.Columns, options);
        traces = new TraceCycles(plan, ensemble);
    }

    private IEnumerable<(Statistic Statistic, int Row)> Targets =>
        figures.Figures.Where(figure => figure.Statistic.MustBePrecise);

    private bool IsPastFirstServices => (double)ensemble.Cycles * plan.Periods!.Cycle >= Memories * plan.LongestMemory;

    /// <summary>Whether to keep the estimates of each step, for a run that may be stopped.</summary>
    public bool KeepsEstimates { get; init; }

    /// <summary>The estimates of the last whole step; null if there are none.</summary>
    public Solution? SoFar { get; private set; }

    public Solution Run()
    {
        List<string> warnings = [.. repeats ? HeavyTails.Check(plan) : TailsOfOneRun()];
        ensemble.Advance(1);
        bool isWarm = !repeats || WarmUp();
        long wanted = Math.Max(repeats ? 2 * ensemble.Cycles : 2, ensemble.CyclesFor(LeastWork));
        var estimates = options.Completions is null
            ? RunToPrecision(Math.Max(wanted, traces.Needed))
            : Extend(long.MaxValue);
        warnings.AddRange(traces.Warnings());
        if (repeats && (!isWarm || ensemble.HasDrifted(atCut) || UnsettledBy(estimates) > 1))
        {
            warnings.Add(
                "the run may be too short to forget its start, or the network may be unstable; "
                    + "the intervals may be too narrow, so allow more completions"
            );
        }

        options.Progress?.Report(1);
        return Report(estimates, warnings);
    }

    /// <summary>Doubles the cycles until the populations at their ends stop moving; false if it is cut short.</summary>
    private bool WarmUp()
    {
        traces.Spread();
        bool isSteady;
        bool IsLongEnough() => options.Completions is null && ensemble.Cycles >= ensemble.CyclesFor(LeastWork / 2);
        do
        {
            double[][] before = ensemble.Populations();
            ensemble.Advance(ensemble.Cycles);
            isSteady = IsPastFirstServices && !ensemble.HasDrifted(before);
        } while (!(isSteady && IsLongEnough()) && 8 * ensemble.Cycles <= ensemble.MostCycles);

        Cut();
        return IsPastFirstServices;
    }

    private void Cut()
    {
        ensemble.Discard();
        atCut = ensemble.Populations();
    }

    private PeriodEstimates RunToPrecision(long wanted)
    {
        while (true)
        {
            var estimates = Extend(wanted);
            double shortfall = WorstShortfall(estimates);
            long left = ensemble.MostCycles - ensemble.Cycles;
            if (shortfall <= 1 || left <= ensemble.Cycles / 100)
                return estimates;

            if (KeepsEstimates && ensemble.Completions > WorkToKeepAFigure * figures.Figures.Count)
                SoFar = Report(estimates, [Unfinished]) with { Notes = ["unfinished"] };

            // An interval narrows with the root of the length. A first estimate is rough, so the steps are bounded.
            double growth = Math.Max(1.2, shortfall * shortfall);
            options.Progress?.Report(1 / Math.Min(growth, 1 + ((double)left / ensemble.Booked)));
            wanted = (long)Math.Ceiling(ensemble.Booked * Math.Min(growth, MostGrowth));
            if (repeats && Math.Min(wanted, left) >= GrowthThatDiscards * ensemble.Booked)
                Cut();
        }
    }

    /// <summary>Brings the books to so many cycles each, as far as the budget allows, but to one at least.</summary>
    private PeriodEstimates Extend(long wanted)
    {
        long more = Math.Min(wanted - ensemble.Booked, ensemble.MostCycles - ensemble.Cycles);
        ensemble.Advance(Math.Max(more, ensemble.Booked == 0 ? 1 : 0));
        return new PeriodEstimates(plan, ensemble.Books, Groups * ensemble.Booked, options);
    }

    private double UnsettledBy(PeriodEstimates estimates) =>
        estimates.RelativeWidth(figures.Population) / WidestPopulation;

    /// <summary>Percentiles are costly to estimate, so they are looked at only once the rest is precise.</summary>
    private double WorstShortfall(PeriodEstimates estimates)
    {
        double Worst(bool ofPercentiles) =>
            Targets
                .Where(target => target.Statistic.PercentileOf is not null == ofPercentiles)
                .Select(target => estimates.Shortfall(target.Statistic, target.Row))
                .Append(0)
                .Max();
        if (repeats && ensemble.HasDrifted(atCut))
            return Math.Sqrt(GrowthThatDiscards);
        double worst = Math.Max(Worst(ofPercentiles: false), repeats ? UnsettledBy(estimates) : 0);
        return worst > 1 ? worst : Worst(ofPercentiles: true);
    }

    private IEnumerable<string> TailsOfOneRun() =>
        from source in plan.Sources
        where source.Time.TailIndex <= 2
        select $"the {source.Description} have infinite variance; the intervals may be too narrow";

    private Solution Report(PeriodEstimates estimates, List<string> warnings)
    {
        List<Result> results = [.. figures.Figures.Select(figure => estimates.Of(figure.Statistic, figure.Row))];
        if (options.Completions is null && ensemble.MostCycles - ensemble.Cycles <= ensemble.Cycles / 100)
            warnings.AddRange(OutOfBudget(estimates));
        if (estimates.Stranded.Count > 0)
        {
            string periods = MissedPrecision.List([.. estimates.Stranded.Select(period => Invariant($"{period + 1}"))]);
            warnings.Add(
                "some customers never leave after the schedule ends, "
                    + $"so times and fates have no value for the whole or in these periods: {periods}"
            );
        }

        long runs = Groups * ensemble.Booked;
        string length = repeats
            ? Invariant(
                $"{Groups} runs of {ensemble.Booked} cycles, each after {ensemble.Cycles - ensemble.Booked} to warm up"
            )
            : Invariant($"{runs} independent runs of the schedule");
        return new Solution(Simulator.Name, SolutionKind.Simulation, results)
        {
            Notes = [length, .. traces.Notes()],
            Warnings = warnings,
            Run = new SimulationRun(ensemble.Completions, repeats ? Groups : (int)runs, options.Seed),
        };
    }

    private IEnumerable<string> OutOfBudget(PeriodEstimates estimates)
    {
        string[] missed =
        [
            .. from target in Targets
            where estimates.Shortfall(target.Statistic, target.Row) > 1
            select estimates.MeasureOf(target.Statistic, target.Row).ToString(),
        ];
        if (missed.Length == 0)
            yield break;
        yield return Invariant($"the budget of {options.Budget} completions ended ")
            + Invariant($"before these figures reached ±{100 * options.Precision:G3}%: ")
            + MissedPrecision.List(missed);
    }
}
