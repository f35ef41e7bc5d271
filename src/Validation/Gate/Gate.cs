using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>The regression gate: runs experiments, and holds their methods to their limits and to a baseline.</summary>
internal static class Gate
{
    /// <summary>Each experiment's name, and the verdicts on it.</summary>
    public static (string Name, Verdict[] Verdicts)[] Check(
        IReadOnlyList<Experiment> experiments,
        string? baseline,
        RunOptions options,
        Func<Experiment, RunOptions, ExperimentResult> run
    )
    {
        if (baseline is null)
            RequireLimits(experiments);
        else if (options.OutputFolder is string output && OutputFolder.AreSame(baseline, output))
            throw new SojournException("--out would replace the baseline; choose another folder");

        // Every baseline is read before anything runs, so that a missing one costs no time.
        BaselineCheck?[] checks =
        [
            .. experiments.Select(experiment => baseline is null ? null : new BaselineCheck(experiment, baseline)),
        ];
        List<ExperimentResult> results = [];
        foreach (var (experiment, check) in experiments.Zip(checks))
        {
            string? folder = options.OutputFolder;
            if (folder is not null && experiments.Count > 1)
                folder = Path.Combine(folder, experiment.Name);
            Action<ErrorRow>? watcher = check is null ? null : check.Add;
            results.Add(run(experiment, options with { Watcher = watcher, OutputFolder = folder }));
        }

        int comparisons = checks.Sum(check => check?.NoisyComparisons ?? 0);
        List<(string Name, Verdict[] Verdicts)> suites = [];
        foreach (var (result, check) in results.Zip(checks))
        {
            var againstBaseline = check?.Finish(comparisons, expectsEveryRow: !options.Quick) ?? [];
            suites.Add((result.Experiment.Name, [.. result.Limits, .. againstBaseline]));
        }

        return [.. suites];
    }

    private static void RequireLimits(IEnumerable<Experiment> experiments)
    {
        foreach (var experiment in experiments)
        {
            if (experiment.Parts.All(part => part.Limits.Count == 0))
            {
                throw new SojournException(
                    $"{experiment.Name} sets no limits and there is no --baseline, so the check could not fail"
                );
            }
        }
    }
}
