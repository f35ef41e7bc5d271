using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Simulation;

/// <summary>One simulation: the warm-up, then batches until the figures are precise or the budget is spent.</summary>
internal sealed class Study(Plan plan, SimulationOptions options)
{
    public const int Replications = 32;
    private const int BatchesOfSingleRun = 16;

    private readonly Statistic[] statistics = StatisticCatalog.Of(plan, options.Measures);
    private readonly List<string> warnings = [];

    public Solution Run()
    {
        warnings.AddRange(HeavyTails.Check(plan));
        if (plan.Entries.Count == 0 && plan.InitialCustomers.Sum() == 0)
            return EmptyNetwork.Solve(plan, statistics);
        return options.Duration is double duration ? RunOnce(duration) : RunReplications();
    }

    private Solution RunReplications()
    {
        var ensemble = new Ensemble(plan, options, Replications);
        long budget = options.Completions ?? options.Budget;
        var warmUp = new WarmUp(plan, ensemble);
        long pilot = warmUp.Run(budget / 4 / Replications);
        if (!warmUp.Ended)
            ReportUnendedWarmUp(warmUp, pilot * Replications);
        ensemble.ForEach(number => ensemble.Collectors[number].Discard());

        var batches = new Batches(plan, ensemble, Math.Max(1, pilot / 8));
        Estimator NewEstimator()
        {
            long kept = ensemble.Completions - (pilot * Replications);
            int? firstControl = options.ControlVariates ? plan.Layout.Width : null;
            return new Estimator(batches.Rows, Replications, options.Confidence, kept, firstControl);
        }

        if (options.Completions is long completions)
            batches.Spend(completions - ensemble.Completions);
        else
            RunToPrecision(batches, NewEstimator, max: (budget / Replications) - pilot, wanted: 2 * pilot);

        warmUp.CheckAfterRun();
        foreach (string times in Unrepresentative(batches.Rows))
        {
            warnings.Add(
                $"the {times} drawn so far are far from their known moments, "
                    + "because a rare part has hardly been seen; the intervals may be too narrow"
            );
        }

        return Report(NewEstimator(), ensemble, checksPrecision: options.Completions is null);
    }

    /// <exception cref="NoAnswerException">A precision was asked for, and a queue is still growing.</exception>
    private void ReportUnendedWarmUp(WarmUp warmUp, long completions)
    {
        if (options.Completions is null && warmUp.Growing.Length > 0)
        {
            throw new NoAnswerException(
                Invariant($"no steady state within the budget of {options.Budget} completions: ")
                    + $"the queue is still growing at {warmUp.Growing}. "
                    + "The network is unstable, or too near its limit for this budget"
            );
        }

        warnings.Add(
            Invariant($"the warm-up was not seen to end within {completions} completions, ")
                + "so the figures may still depend on the start; allow more completions"
        );
    }

    /// <summary>The lengths are completions in each replication.</summary>
    private void RunToPrecision(Batches batches, Func<Estimator> newEstimator, long max, long wanted)
    {
        while (true)
        {
            long before = batches.Covered;
            batches.Extend(wanted, max);
            double shortfall = WorstShortfall(newEstimator());
            if (Unrepresentative(batches.Rows).Any())
                shortfall = Math.Max(shortfall, 1.5);
            if (shortfall <= 1 || batches.Covered == before)
                return;

            // An interval narrows with the root of the length. A first estimate is rough, so the steps are bounded.
            double needed = batches.Covered * Math.Min(shortfall * shortfall, 1e12);
            options.Progress?.Report(batches.Covered / Math.Min(needed, max));
            double aim = needed > 2 * batches.Covered ? 0.7 * needed : needed;
            wanted = (long)Math.Min(aim, 8.0 * batches.Covered) + 1;
        }
    }

    /// <summary>One run of a fixed duration, as older studies made them, with intervals from batch means.</summary>
    private Solution RunOnce(double duration)
    {
        var ensemble = new Ensemble(plan, options, 1);
        var collector = ensemble.Collectors[0];
        ensemble.AdvanceTo(0, options.WarmUp * plan.TicksPerUnit);
        collector.Discard();
        double[][] rows = new double[BatchesOfSingleRun][];
        for (int batch = 0; batch < rows.Length; batch++)
        {
            double end = double.Lerp(options.WarmUp, duration, (batch + 1.0) / rows.Length);
            ensemble.AdvanceTo(0, end * plan.TicksPerUnit);
            rows[batch] = collector.TakeRow();
        }

        var estimator = new Estimator(rows, rows.Length, options.Confidence, ensemble.Completions, null);
        return Report(estimator, ensemble, checksPrecision: false);
    }

    private static bool MustBePrecise(Statistic statistic) => statistic is { IsTarget: true, IsIdle: false };

    private double WorstShortfall(Estimator estimator) =>
        statistics
            .Where(MustBePrecise)
            .Select(target => target.Shortfall(estimator.Estimate(target), options.Precision))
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

    private Solution Report(Estimator estimator, Ensemble ensemble, bool checksPrecision)
    {
        List<Result> results = [.. statistics.Select(estimator.Estimate)];
        if (checksPrecision)
            WarnOfMissedPrecision(results);
        if (plan.Layout.Everything && ensemble.Count > 1)
            results.AddRange(StateProbabilities.Estimate(plan.Network, ensemble, estimator));
        options.Progress?.Report(1);
        return new Solution(Simulator.Name, SolutionKind.Simulation, results)
        {
            Warnings = warnings,
            Run = new SimulationRun(ensemble.Completions, ensemble.Count, options.Seed),
        };
    }

    private void WarnOfMissedPrecision(List<Result> results)
    {
        const int MaxListed = 20;
        bool FallsShort(Result result, int index) =>
            MustBePrecise(statistics[index]) && statistics[index].Shortfall(result, options.Precision) > 1;

        Result[] missed = [.. results.Where(FallsShort)];
        if (missed.Length == 0)
            return;
        string listed = string.Join(", ", missed.Take(MaxListed).Select(WithItsPrecision));
        string more = missed.Length > MaxListed ? Invariant($" and {missed.Length - MaxListed} more") : "";
        warnings.Add(
            Invariant($"the budget of {options.Budget} completions ended ")
                + Invariant($"before these figures reached ±{100 * options.Precision:G3}%: {listed}{more}")
        );
    }

    private static string WithItsPrecision(Result result) =>
        result is { HalfWidth: double halfWidth, Value: > 0 }
            ? Invariant($"{result.Measure} (±{100 * halfWidth / result.Value:G3}%)")
            : $"{result.Measure} (too few observations)";
}
