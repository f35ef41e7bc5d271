using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>What to search for.</summary>
/// <param name="Method">The method whose error is sought.</param>
/// <param name="Budget">The most cases to try.</param>
/// <param name="Absolute">Whether to rank by deviation, which suits probabilities, in place of relative error.</param>
/// <param name="Metric">If set, only measures of this metric count.</param>
internal sealed record StressGoal(string Method, int Budget, bool Absolute = false, MetricName? Metric = null);

/// <summary>The worst case found, confirmed.</summary>
/// <param name="Finalists">Each finalist's worst row, the worst first.</param>
/// <param name="Tried">The number of cases tried.</param>
/// <param name="Failed">How many of them gave no value.</param>
internal sealed record StressResult(IReadOnlyList<ErrorRow> Finalists, int Tried, int Failed);

/// <summary>
/// Searches an experiment's ranges for the case where a method errs most, and confirms the finalists afresh.
/// </summary>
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
        this.experiment = experiment;
        this.goal = goal;
        if (experiment.Parts is not [var whole])
        {
            throw new SojournException(
                $"{experiment.Name} holds {experiment.Parts.Count} experiments; name the file of one"
            );
        }

        var candidate = FindCandidate(whole, goal.Method);
        if (candidate is Predictions || whole.Reference is Predictions)
        {
            throw new SojournException(
                "a table of predictions has values only for the design's own cases; "
                    + "give the method as a formula or a command"
            );
        }

        var measures = whole
            .Measures.Where(measure => measure.Methods is null || measure.Methods.Contains(candidate.Name))
            .Where(measure => goal.Metric is null || goal.Metric == measure.MetricName)
            .ToArray();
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

    /// <summary>One of the experiment's methods, or else any built-in one.</summary>
    private static Candidate FindCandidate(Definition whole, string name)
    {
        if (
            whole.Candidates.FirstOrDefault(candidate => Fields.Fold(candidate.Name) == Fields.Fold(name)) is { } listed
        )
            return listed;
        if (MethodCatalogue.Find(name) is { } builtIn)
            return new BuiltInCandidate(builtIn);
        var known = whole
            .Candidates.Select(candidate => candidate.Name)
            .Union(MethodCatalogue.All.Select(method => method.Name));
        throw new SojournException($"unknown method '{name}'{Spelling.Hint(name, known)}");
    }

    private static IEnumerable<ScoredCase> WorstFirst(IEnumerable<ScoredCase> cases) =>
        cases.Where(scored => !scored.Failed).OrderByDescending(scored => scored.Score);

    /// <summary>A user's names may hold line breaks, which would end a YAML comment.</summary>
    private static string OnOneLine(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) || char.IsWhiteSpace(letter) ? ' ' : letter));

    private StressResult Run(SearchSpace space, RunOptions options, SolutionStore store)
    {
        var searched = Search(space, options, store);
        var confirmed = Confirm(searched, options, store);
        if (confirmed.Length == 0)
        {
            throw new NoAnswerException(
                $"none of the {searched.Count} cases tried gave an error to rank; sojourn run shows why"
            );
        }

        WriteSearchTable(searched, options.OutputFolder!);
        WriteWorstModel(confirmed[0], options.OutputFolder!);
        ErrorRow[] finalists = [.. confirmed.Select(finalist => finalist.Worst!)];
        return new StressResult(finalists, searched.Count, searched.Count(scored => scored.Failed));
    }

    private IReadOnlyList<ScoredCase> Search(SearchSpace space, RunOptions options, SolutionStore store)
    {
        var simulation = options.SimulationFor(definition);
        var rough = options with
        {
            OutputFolder = null,
            Progress = null,
            Precision = simulation.Completions is null ? Math.Min(0.5, Coarseness * simulation.Precision) : null,
        };
        var search = new StressSearch(space, simulation.Seed, cases => Evaluate(definition, cases, rough, store));
        return search.Run(goal.Budget, options.Progress);
    }

    /// <summary>Solves the finalists again with another seed, so that none wins by the luck that chose it.</summary>
    private ScoredCase[] Confirm(IReadOnlyList<ScoredCase> searched, RunOptions options, SolutionStore store)
    {
        Case[] finalists = [.. WorstFirst(searched).Take(Finalists).Select(scored => scored.Case)];
        if (finalists.Length == 0)
            return [];
        string description =
            $"The {finalists.Length} worst of {searched.Count} cases searched, each solved again with an exact method "
            + $"or fresh random numbers. The model of the worst is {WorstModel}.";
        var described = definition with { Description = description };
        var afresh = options with { Seed = options.SimulationFor(definition).Seed + 1, Progress = null };
        return [.. WorstFirst(Evaluate(described, finalists, afresh, store))];
    }

    private void WriteSearchTable(IReadOnlyList<ScoredCase> searched, string folder)
    {
        string[] parameters = [.. definition.Design.Parameters];
        List<ErrorRow> rows = [];
        foreach (var (index, scored) in searched.Index())
        {
            if (scored.Worst is { } worst)
                rows.Add(worst with { Case = $"{index + 1}" });
        }

        bool withPeriods = rows.Any(row => row.Measure.Period is not null);
        var cells = rows.Select(row => ErrorTable.ToCells(row, parameters, withPeriods));
        AtomicFile.Write(
            Path.Combine(folder, SearchTable),
            TableWriter.ToText(ErrorTable.Header(parameters, withPeriods), cells)
        );
    }

    private void WriteWorstModel(ScoredCase winner, string folder)
    {
        var row = winner.Worst!;
        string reference = Digits.Known(row.ReferenceValue, row.ReferenceHalfWidth);
        string remark = FormattableString.Invariant(
            $"{row.Method} gives {row.Value:G6} for {row.Measure} here, and {row.Reference} gives {reference}."
        );
        string model = ModelFile.ToYaml(definition.Prepare(winner.Case).Network);
        AtomicFile.Write(Path.Combine(folder, WorstModel), $"# {OnOneLine(remark)}\n{model}");
    }

    /// <summary>Runs the cases as an experiment of their own, in which they are numbered from 1.</summary>
    private ScoredCase[] Evaluate(Definition basis, IReadOnlyList<Case> cases, RunOptions options, SolutionStore store)
    {
        string[] names = [.. basis.Design.Parameters.Where(name => name != Case.SeedParameter)];
        (string? Label, Setting?[] Values) Unlabelled(Case point) =>
            (null, [.. names.Select(point.Settings.GetValueOrDefault)]);
        var design = new Design([new ListedCases(names, [.. cases.Select(Unlabelled)])]);
        var ofCases = new Experiment(experiment, basis with { Design = design });
        var result = Runner.Run(ofCases, options with { KeepRows = true }, null, store);
        var rowsByCase = result.Rows.ToLookup(row => row.Case);
        return [.. cases.Select((point, index) => ScoreCase(point, rowsByCase[$"{index + 1}"]))];
    }

    private ScoredCase ScoreCase(Case point, IEnumerable<ErrorRow> rows)
    {
        var worst = rows.Where(row => double.IsFinite(Score(row))).MaxBy(Score);
        return new ScoredCase(point, worst, worst is null ? 0 : Score(worst));
    }

    /// <summary>The least error that the intervals allow, so that a noisy case gains nothing from its noise.</summary>
    private double Score(ErrorRow row) =>
        (Math.Abs(row.Deviation) - row.Noise)
        / (goal.Absolute ? 1 : Math.Abs(row.ReferenceValue) + (row.ReferenceHalfWidth ?? 0));
}
