using Sojourn.Analytic;
using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>What to search for.</summary>
/// <param name="Method">The method whose error is sought.</param>
/// <param name="Budget">The most cases to try.</param>
/// <param name="Absolute">Whether to rank by deviation, which suits probabilities, in place of relative error.</param>
/// <param name="Metric">If set, only measures of this metric count.</param>
internal sealed record StressGoal(string Method, int Budget, bool Absolute = false, Metric? Metric = null);

/// <summary>The worst case found, confirmed.</summary>
/// <param name="Finalists">Each finalist's worst row, the worst first.</param>
/// <param name="Tried">The number of cases tried.</param>
/// <param name="Failed">How many of them gave no value.</param>
internal sealed record StressResult(IReadOnlyList<ErrorRow> Finalists, int Tried, int Failed);

/// <summary>Searches an experiment's ranges for the case where a method errs most, and confirms the finalists afresh.</summary>
internal sealed class Stress
{
    public const string WorstModel = "worst.yaml";
    public const string SearchTable = "search.csv";
    private const int Finalists = 5;

    /// <summary>The search simulates this much less precisely than the confirmation.</summary>
    private const double Coarseness = 3;

    private readonly Experiment experiment;
    private readonly Definition definition;
    private readonly StressGoal goal;

    public Stress(Experiment experiment, StressGoal goal)
    {
        (this.experiment, this.goal) = (experiment, goal);
        var whole = experiment.Parts is [var only]
            ? only
            : throw new SojournException(
                $"{experiment.Name} holds {experiment.Parts.Count} experiments; name the file of one"
            );
        var candidate = whole.Candidates.FirstOrDefault(listed => Fields.Fold(listed.Name) == Fields.Fold(goal.Method))
            ?? (Methods.Find(goal.Method) is { } builtIn ? new BuiltInCandidate(builtIn) : null)
            ?? throw new SojournException(
                $"unknown method '{goal.Method}'{Spelling.Hint(goal.Method, whole.Candidates.Select(listed => listed.Name).Union(Methods.All.Select(method => method.Name)))}"
            );
        if (candidate is Predictions || whole.Reference is Predictions)
            throw new SojournException(
                "a table of predictions has values only for the design's own cases; give the method as a formula or a command"
            );
        MeasurePattern[] measures =
        [
            .. whole.Measures.Where(measure =>
                measure.Methods?.Contains(candidate.Name) != false && (goal.Metric ?? measure.Metric) == measure.Metric
            ),
        ];
        definition = new Definition(whole.Name, whole.Models, whole.Design, [candidate], whole.Reference, measures)
        {
            Title = $"The worst cases of {candidate.Name}: {whole.Title}",
            Source = whole.Source,
            Simulation = whole.Simulation,
            StateLimit = whole.StateLimit,
            Quick = whole.Quick with { Every = 1 },
        };
        if (measures.Length == 0)
            throw new SojournException($"{whole.Name} has no such measure for {candidate.Name}");
    }

    public StressResult Run(RunOptions options)
    {
        Runner.CheckOptions(new Experiment(experiment, definition), options);
        var space = new SearchSpace(definition);
        if (space.Dimensions == 0)
            throw new SojournException(
                $"{definition.Name} varies nothing, so there is nothing to search; give it vary, sample or random"
            );
        return OutputFolder.Use(options.OutputFolder!, folder =>
            Run(space, options, new SolutionStore(folder.Solutions))
        );
    }

    private StressResult Run(SearchSpace space, RunOptions options, SolutionStore store)
    {
        var simulation = options.SimulationFor(definition);
        var rough = options with
        {
            OutputFolder = null,
            Progress = null,
            Precision = simulation.Completions is null ? Math.Min(0.5, Coarseness * simulation.Precision) : null,
        };
        var probes = new StressSearch(space, simulation.Seed, cases => Evaluate(definition, cases, rough, store)).Run(
            goal.Budget,
            options.Progress
        );
        Case[] finalists =
        [
            .. probes
                .Where(probe => probe.Worst is not null)
                .OrderByDescending(probe => probe.Score)
                .Take(Finalists)
                .Select(probe => probe.Case),
        ];
        string described =
            $"The {finalists.Length} worst of {probes.Count} cases searched, each solved again with an exact method or fresh random numbers. The model of the worst is {WorstModel}.";
        var confirmed = finalists
            .Zip(
                finalists.Length == 0
                    ? []
                    : Evaluate(
                        definition with
                        {
                            Description = described,
                        },
                        finalists,
                        options with
                        {
                            Seed = simulation.Seed + 1,
                            Progress = null,
                        },
                        store
                    )
            )
            .Where(finalist => finalist.Second.Worst is not null)
            .OrderByDescending(finalist => finalist.Second.Score)
            .ToArray();
        if (confirmed is not [var (worstCase, (worst, _)), ..])
            throw new NoAnswerException(
                $"none of the {probes.Count} cases tried gave an error to rank; sojourn run shows why"
            );

        string[] parameters = [.. definition.Design.Parameters];
        AtomicFile.Write(
            Path.Combine(options.OutputFolder!, SearchTable),
            TableWriter.ToText(
                ErrorTable.Header(parameters),
                probes
                    .Index()
                    .Where(probe => probe.Item.Worst is not null)
                    .Select(probe =>
                        ErrorTable.ToCells(probe.Item.Worst! with { Case = $"{probe.Index + 1}" }, parameters)
                    )
            )
        );
        string remark = FormattableString.Invariant(
            $"{worst!.Method} gives {worst.Value:G6} for {worst.Measure} here, and {worst.Reference} gives {Digits.Known(worst.ReferenceValue, worst.ReferenceHalfWidth)}."
        );
        AtomicFile.Write(
            Path.Combine(options.OutputFolder!, WorstModel),
            $"# {string.Concat(remark.Select(letter => char.IsControl(letter) || char.IsWhiteSpace(letter) ? ' ' : letter))}\n{ModelFile.ToYaml(definition.Prepare(worstCase).Network)}"
        );
        return new StressResult(
            [.. confirmed.Select(finalist => finalist.Second.Worst!)],
            probes.Count,
            probes.Count(probe => probe.Worst is null)
        );
    }

    private (ErrorRow? Worst, double Score)[] Evaluate(
        Definition basis,
        IReadOnlyList<Case> cases,
        RunOptions options,
        SolutionStore store
    )
    {
        string[] names = [.. basis.Design.Parameters.Where(name => name != Case.SeedParameter)];
        var design = new Design([
            new ListedCases(
                names,
                [.. cases.Select(point => ((string?)null, names.Select(point.Settings.GetValueOrDefault).ToArray()))]
            ),
        ]);
        var rows = Runner
            .Run(
                new Experiment(experiment, basis with { Design = design }),
                options with
                {
                    KeepRows = true,
                },
                null,
                store
            )
            .Rows.ToLookup(row => row.Case);
        return
        [
            .. cases
                .Select((_, index) => rows[$"{index + 1}"].Where(row => double.IsFinite(Score(row))).MaxBy(Score))
                .Select(row => (row, row is null ? 0 : Score(row))),
        ];
    }

    /// <summary>The least error that the intervals allow, so that a noisy case gains nothing from its noise.</summary>
    private double Score(ErrorRow row) =>
        (Math.Abs(row.Deviation) - row.Noise)
        / (goal.Absolute ? 1 : Math.Abs(row.ReferenceValue) + (row.ReferenceHalfWidth ?? 0));
}
