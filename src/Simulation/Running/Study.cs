using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Simulation;

/// <summary>One simulation from start to end: the warm-up, then batches until the figures are precise or the budget is spent.</summary>
internal sealed class Study(Plan plan, SimulationOptions options)
{
    public const int Replications = 32;
    private const int BatchesOfSingleRun = 16;

    private readonly Figure[] figures = Figures.Of(plan, options.Measures);
    private readonly List<string> warnings = [];

    public Solution Run()
    {
        warnings.AddRange(HeavyTails.Check(plan));
        if (plan.Entries.Count == 0 && plan.InitialCustomers.Sum() == 0)
            return Empty();
        return options.Duration is double duration ? RunOnce(duration) : RunReplications();
    }

    private Solution RunReplications()
    {
        var ensemble = new Ensemble(plan, options, Replications);
        long budget = options.Completions ?? options.Budget;
        var warmUp = new WarmUp(plan, ensemble);
        long pilot = warmUp.Run(budget / 4 / Replications);
        if (!warmUp.Ended && options.Completions is null && warmUp.Growing.Length > 0)
            throw new NoAnswerException(
                Invariant(
                    $"no steady state within the budget of {budget} completions: the queue is still growing at {warmUp.Growing}. The network is unstable, or too near its limit for this budget"
                )
            );
        if (!warmUp.Ended)
            warnings.Add(
                Invariant(
                    $"the warm-up was not seen to end within {pilot * Replications} completions, so the figures may still depend on the start; allow more completions"
                )
            );
        ensemble.ForEach(number => ensemble.Harvests[number].Discard());

        var batches = new Batches(plan, ensemble, Math.Max(1, pilot / 8));
        Estimator NewEstimator() =>
            new(
                batches.Rows,
                Replications,
                options.Confidence,
                ensemble.Completions - (pilot * Replications),
                options.ControlVariates ? plan.Layout.Width : null
            );
        if (options.Completions is long completions)
            batches.Spend(completions - ensemble.Completions);
        else
            RunToPrecision(batches, NewEstimator, (budget / Replications) - pilot, 2 * pilot);

        warmUp.CheckAfterRun();
        warnings.AddRange(
            Unrepresentative(batches.Rows)
                .Select(source =>
                    $"the {source} drawn so far are far from their known moments, because a rare part has hardly been seen; the intervals may be too narrow"
                )
        );
        return Report(NewEstimator(), ensemble, checksPrecision: options.Completions is null);
    }

    private void RunToPrecision(Batches batches, Func<Estimator> newEstimator, long most, long wanted)
    {
        var targets = figures.Where(figure => figure is { IsTarget: true, IsIdle: false }).ToArray();
        for (long covered = 0; ; covered = batches.Covered)
        {
            batches.Extend(wanted, most);
            var estimator = newEstimator();
            double shortfall = targets
                .Select(figure => Shortfall(figure, estimator.Estimate(figure)))
                .DefaultIfEmpty(0)
                .Max();
            if (Unrepresentative(batches.Rows).Any())
                shortfall = Math.Max(shortfall, 1.5);
            if (shortfall <= 1 || batches.Covered == covered)
                return;

            // An interval narrows with the root of the length. A first estimate is rough, so the steps are bounded.
            double needed = batches.Covered * Math.Min(shortfall * shortfall, 1e12);
            options.Progress?.Report(batches.Covered / Math.Min(needed, most));
            wanted = (long)Math.Min(needed > 2 * batches.Covered ? 0.7 * needed : needed, 8.0 * batches.Covered) + 1;
        }
    }

    /// <summary>One run of a fixed duration, as older studies made them, with intervals from batch means.</summary>
    private Solution RunOnce(double duration)
    {
        var ensemble = new Ensemble(plan, options, 1);
        ensemble.AdvanceTo(0, options.WarmUp * plan.TicksPerUnit);
        ensemble.Harvests[0].Discard();
        double[][] rows = new double[BatchesOfSingleRun][];
        for (int batch = 0; batch < rows.Length; batch++)
        {
            ensemble.AdvanceTo(
                0,
                double.Lerp(options.WarmUp, duration, (batch + 1.0) / rows.Length) * plan.TicksPerUnit
            );
            rows[batch] = ensemble.Harvests[0].TakeRow();
        }

        return Report(
            new Estimator(rows, rows.Length, options.Confidence, ensemble.Completions, null),
            ensemble,
            checksPrecision: false
        );
    }

    private Solution Empty()
    {
        double ValueOf(Measure measure) =>
            measure.Metric switch
            {
                Metric.Throughput or Metric.Utilization or Metric.Blocked or Metric.Population => 0,
                Metric.Probability => measure.State == 0 ? 1 : 0,
                Metric.Availability => plan.Network.Stations[plan.Network.IndexOf(measure.Station!)].HaltsBelow > 0
                    ? 0
                    : 1,
                _ => double.NaN,
            };
        var states = plan.Layout.Everything
            ? plan.Network.Stations.Select(station => new Measure(Metric.Probability, station.Name, null, 0))
            : [];
        return new Solution(
            Simulator.Name,
            SolutionKind.Simulation,
            [
                .. figures
                    .Select(figure => figure.Measure)
                    .Concat(states)
                    .Select(m => new Result(m, ValueOf(m), double.IsNaN(ValueOf(m)) ? null : 0)),
            ]
        )
        {
            Warnings = ["nobody ever enters the network, so its times are undefined"],
            Run = new SimulationRun(0, 0, options.Seed),
        };
    }

    private double Shortfall(Figure figure, Result result) =>
        result.HalfWidth is not double halfWidth ? double.PositiveInfinity
        : halfWidth == 0 ? 0
        : halfWidth / figure.Tolerance(result.Value, options.Precision);

    private IEnumerable<string> Unrepresentative(double[][] rows) =>
        plan
            .Controls.Index()
            .Where(control =>
                control.Item.Kind != ControlKind.Branch
                && ControlVariates.Surprise(rows, plan.Layout.Width + control.Index) > Estimator.MaxSurprise
            )
            .Select(control => plan.Sources[control.Item.Owner].Description)
            .Distinct();

    private Solution Report(Estimator estimator, Ensemble ensemble, bool checksPrecision)
    {
        Result[] results = [.. figures.Select(estimator.Estimate)];
        var missed = figures
            .Zip(results)
            .Where(pair =>
                checksPrecision
                && pair.First is { IsTarget: true, IsIdle: false }
                && Shortfall(pair.First, pair.Second) > 1
            )
            .ToArray();
        if (missed.Length > 0)
        {
            string listed = string.Join(
                ", ",
                missed
                    .Take(20)
                    .Select(pair =>
                        pair.Second is { HalfWidth: double halfWidth, Value: > 0 }
                            ? Invariant($"{pair.Second.Measure} (±{100 * halfWidth / pair.Second.Value:G3}%)")
                            : $"{pair.Second.Measure} (too few observations)"
                    )
            );
            warnings.Add(
                Invariant(
                    $"the budget of {options.Budget} completions ended before these figures reached ±{100 * options.Precision:G3}%: {listed}{(missed.Length > 20 ? $" and {missed.Length - 20} more" : "")}"
                )
            );
        }

        var distributions =
            plan.Layout.Everything && ensemble.Count > 1
                ? plan.Network.Stations.SelectMany(
                    (station, index) => Distribution(estimator, ensemble, station, index)
                )
                : [];
        options.Progress?.Report(1);
        return new Solution(Simulator.Name, SolutionKind.Simulation, [.. results, .. distributions])
        {
            Warnings = warnings,
            Run = new SimulationRun(ensemble.Completions, ensemble.Count, options.Seed),
        };
    }

    /// <summary>The probability of each state, up to the highest that was seen, or to the capacity if that is small.</summary>
    private IEnumerable<Result> Distribution(Estimator estimator, Ensemble ensemble, Station station, int index)
    {
        double[][] time = [.. ensemble.Harvests.Select(harvest => harvest.TimeInState[index])];
        double[] totals = [.. time.Select(states => states.Sum())];
        int highest = plan.Network.MaxPresent(index) is <= 100 and int most
            ? most
            : time.Max(states => Array.FindLastIndex(states, ticks => ticks > 0));
        return Enumerable
            .Range(0, highest + 1)
            .Select(state =>
                estimator.Estimate(
                    new Figure(new Measure(Metric.Probability, station.Name, null, state), Formula.Ratio, [])
                    {
                        Highest = 1,
                        MayBeRare = true,
                    },
                    [
                        [.. time.Select(states => states.ElementAtOrDefault(state))],
                        totals,
                    ]
                )
            );
    }
}
