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
        if (
            baseline is null
            && experiments.FirstOrDefault(experiment => experiment.Parts.All(part => part.Limits.Count == 0)) is { } lax
        )
            throw new SojournException(
                $"{lax.Name} sets no limits and there is no --baseline, so the check could not fail"
            );
        if (
            baseline is not null
            && options.OutputFolder is not null
            && Path.GetRelativePath(baseline, options.OutputFolder) == "."
        )
            throw new SojournException("--out would replace the baseline; choose another folder");

        // Every baseline is read before anything runs, so that a missing one costs no time.
        var checks = experiments
            .Select(experiment => baseline is null ? null : new BaselineCheck(experiment, baseline))
            .ToArray();
        var results = experiments
            .Zip(checks, (experiment, check) =>
                run(
                    experiment,
                    options with
                    {
                        Watcher = check is null ? null : check.Add,
                        OutputFolder =
                            experiments.Count > 1 && options.OutputFolder is not null
                                ? Path.Combine(options.OutputFolder, experiment.Name)
                                : options.OutputFolder,
                    }
                )
            )
            .ToArray();
        int comparisons = checks.Sum(check => check?.NoisyComparisons ?? 0);
        return
        [
            .. results.Zip(checks, (result, check) =>
                (
                    result.Experiment.Name,
                    (Verdict[])[.. result.Limits, .. check?.Finish(comparisons, expectsEveryRow: !options.Quick) ?? []]
                )
            ),
        ];
    }
}
