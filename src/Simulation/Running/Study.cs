using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>
/// One simulation: the warm-up, then batches until the figures are precise or the budget is spent, and probes from
/// other starts.
/// </summary>
internal sealed class Study
{
    public const int Replications = 32;
    private const int BatchesOfSingleRun = 16;

    /// <summary>Replications that disagree at the precision asked for may grow this many times longer.</summary>
    private const int Patience = 8;

    private readonly Plan plan;
    private readonly SimulationOptions options;
    private readonly Statistic[] statistics;
    private readonly List<string> warnings;
    private readonly IEnsemble ensemble;
    private readonly WarmUp warmUp;
    private readonly TracePeriod period;
    private Batches? batches;
    private StartEffects effects = StartEffects.None;

    public Study(Plan plan, SimulationOptions options)
    {
        this.plan = plan;
        this.options = options;
        statistics = StatisticCatalog.Of(plan, options.Measures, options.Metrics);
        warnings = [.. HeavyTails.Check(plan)];
        ensemble = RecursionScope.Choose(plan, options) is { } line
            ? new LaneEnsemble(line, options)
            : new Ensemble(plan, options, options.Duration is null ? Replications : 1);
        warmUp = new WarmUp(plan, ensemble);
        period = new TracePeriod(plan, ensemble);
    }

    private IEnumerable<Statistic> Targets => statistics.Where(statistic => statistic.MustBePrecise);

    public Solution Run()
    {
        if (plan.Entries.Count + plan.Behaviour.SaturatedSteps.Length == 0 && plan.InitialCustomers.Sum() == 0)
            return EmptyNetwork.Solve(plan, statistics);
        return options.Duration is double duration ? RunOnce((Ensemble)ensemble, duration) : RunReplications();
    }

    /// <summary>The estimates of a run that was stopped; null if it has none yet.</summary>
    public Solution? SoFar()
    {
        bool isWarm = batches?.Latest is not null;
        if ((batches?.Latest ?? warmUp.Latest) is not { } sample)
            return null;
        string doubt = isWarm
            ? "they have not reached the precision or passed every check"
            : "they come from the warm-up, so they may be far from the steady state";
        warnings.Insert(0, $"unfinished: the run was stopped and these are the estimates so far; {doubt}");
        return Report(sample, checksPrecision: false, listsStates: isWarm) with { Notes = ["unfinished"] };
    }

    private Solution RunReplications()
    {
        long longestWarmUp = (options.Completions ?? options.Budget) / 4 / Replications;
        period.Spread(longestWarmUp);
        long pilot = warmUp.Run(longestWarmUp);
        if (!warmUp.Ended)
            warnings.Add(warmUp.ExplainUnended(options, pilot * Replications));
        foreach (var collector in ensemble.Collectors)
            collector.Discard();

        long first = Math.Min(period.Cover(2 * pilot), 2 * longestWarmUp);
        batches = new Batches(plan, ensemble, Math.Max(1, (first + 15) / 16));
        if (options.Completions is long completions)
            Spend(batches, completions);
        else
            RunWithinBudget(batches, ensemble.Completions / Replications, first);

        warnings.AddRange(period.Warnings(batches.Latest!.Completions / Replications));
        warmUp.CheckAfterRun();
        foreach (string times in Unrepresentative(batches.Rows))
        {
            warnings.Add(
                $"the {times} drawn so far are far from their known moments, "
                    + "because a rare part has hardly been seen; the intervals may be too narrow"
            );
        }

        return Report(batches.Latest!, checksPrecision: options.Completions is null, listsStates: true);
    }

    /// <summary>The probes come before the last quarter of the batches, which take whatever is left.</summary>
    private void Spend(Batches batches, long completions)
    {
        long left = completions - ensemble.Completions;
        int quarter = batches.Fewest / 4;
        long length = left / batches.Fewest / Replications;
        batches.Spend(3 * quarter * Replications * length, 3 * quarter);
        Probe(batches.Rows, length, left / Probes.PartsOfBudget);
        batches.Spend(completions - ensemble.Completions - effects.Completions, quarter);
    }

    private void RunWithinBudget(Batches batches, long pilot, long first)
    {
        long max = ((options.Budget - (options.Budget / Probes.PartsOfBudget)) / Replications) - pilot;
        RunToPrecision(batches, max, wanted: Math.Max(first, period.Needed));
        long longest = Math.Min(max, Patience * batches.Covered);
        while (
            2 * batches.Covered <= longest && Regime.AmongReplications(Targets, batches.Rows, Replications) is not []
        )
            RunToPrecision(batches, max, wanted: 2 * batches.Covered);

        long allowance = Math.Min(options.Budget - ensemble.Completions, ensemble.Completions / 6);
        Probe(batches.Rows, batches.Length, allowance);
        if (effects is { Regimes: [], Episodes: not [] })
            RunToPrecision(batches, ((options.Budget - effects.Completions) / Replications) - pilot, batches.Covered);
    }

    private void Probe(double[][] rows, long length, long allowance)
    {
        if (ensemble.MayRememberStart(length))
            effects = Probes.Run(plan, options, rows, length, allowance).SeenIn(statistics, rows);
    }

    /// <summary>The lengths are completions in each replication.</summary>
    private void RunToPrecision(Batches batches, long max, long wanted)
    {
        while (true)
        {
            bool isAtEnd = !batches.Extend(wanted, max);
            double shortfall = WorstShortfall(Estimate(batches.Latest!));
            if (Unrepresentative(batches.Rows).Any())
                shortfall = Math.Max(shortfall, 1.5);
            shortfall = Math.Max(shortfall, plan.Cycles.Shortfall(RowSums.Total(batches.Rows)));
            if (shortfall <= 1 || isAtEnd)
                return;

            // An interval narrows with the root of the length. A first estimate is rough, so the steps are bounded.
            double needed = batches.Covered * Math.Min(shortfall * shortfall, 1e12);
            options.Progress?.Report(batches.Covered / Math.Min(needed, max));
            double aim = needed > 2 * batches.Covered ? 0.7 * needed : needed;
            wanted = period.Cover((long)Math.Min(aim, 8.0 * batches.Covered) + 1);
        }
    }

    /// <summary>One run of a fixed duration, as older studies made them, with intervals from batch means.</summary>
    private Solution RunOnce(Ensemble single, double duration)
    {
        var collector = single.Collectors[0];
        single.AdvanceTo(0, options.WarmUp * plan.TicksPerUnit);
        collector.Discard();
        double[][] rows = new double[BatchesOfSingleRun][];
        var histograms = new TimeHistogram?[rows.Length][];
        for (int batch = 0; batch < rows.Length; batch++)
        {
            double end = double.Lerp(options.WarmUp, duration, (batch + 1.0) / rows.Length);
            single.AdvanceTo(0, end * plan.TicksPerUnit);
            rows[batch] = collector.TakeRow();
            histograms[batch] = collector.TakeHistograms();
        }

        return Report(
            new BatchSample(rows, rows.Length, ensemble.Completions) { Histograms = histograms },
            checksPrecision: false,
            listsStates: false
        );
    }

    private Estimates Estimate(BatchSample sample)
    {
        bool usesControls = options.ControlVariates && sample.Rows.Length > sample.Groups;
        int? firstControl = usesControls ? plan.Layout.Width : null;
        var estimator = new Estimator(sample.Rows, sample.Groups, options.Confidence, sample.Completions, firstControl)
        {
            RepeatsItsInput = plan.Traces.All.Count > 0,
        };
        var histograms = sample.Histograms ?? [.. ensemble.Collectors.Select(collector => collector.Histograms)];
        return new Estimates(plan, sample with { Histograms = histograms }, estimator, options, effects);
    }

    private double WorstShortfall(Estimates estimates) =>
        Targets
            .Select(target => target.Shortfall(estimates.ForStopping(target), options.Precision))
            .DefaultIfEmpty(0)
            .Max();

    /// <summary>Names the times whose draws are far from their known moments.</summary>
    private IEnumerable<string> Unrepresentative(double[][] rows)
    {
        bool IsSurprising(ControlPlan control, int index) =>
            control.Kind is ControlKind.Mean or ControlKind.Square
            && ControlVariates.Surprise(rows, plan.Layout.Width + index) > Estimator.MaxSurprise;

        return plan.Controls.Where(IsSurprising).Select(control => plan.Sources[control.Owner].Description).Distinct();
    }

    private Solution Report(BatchSample sample, bool checksPrecision, bool listsStates)
    {
        var unmixed = Regime.AmongReplications(Targets, sample.Rows, sample.Groups);
        effects = effects with { Regimes = [.. effects.Regimes, .. unmixed] };
        var estimates = Estimate(sample);
        List<Result> results = [.. statistics.Select(estimates.Of)];
        if ((ReachableDeadlock.Warning(plan) ?? effects.Failure) is string failure)
            warnings.Add(failure);
        if (FixedOrder.Warning(plan.Network) is string order)
            warnings.Add(order);
        warnings.AddRange(plan.Cycles.Warnings(estimates.Total));
        List<string> notes = [];
        if (effects.Regimes.Length > 0)
        {
            warnings.Add(effects.Describe(statistics, estimates.Total));
        }
        else if (checksPrecision)
        {
            var missed = new MissedPrecision(statistics, results, estimates, options);
            warnings.AddRange(missed.Warnings());
            notes.AddRange(missed.Notes());
        }

        if (estimates.MissingPercentiles(statistics) is string missing)
            warnings.Add(missing);
        if (plan.Layout.Everything && listsStates)
            results.AddRange(estimates.States(ensemble));
        options.Progress?.Report(1);
        return new Solution(Simulator.Name, SolutionKind.Simulation, results)
        {
            Notes = notes,
            Warnings = warnings,
            Run = new SimulationRun(ensemble.Completions + effects.Completions, ensemble.Count, options.Seed)
            {
                Engine = ensemble.Engine,
            },
        };
    }
}
