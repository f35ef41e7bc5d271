using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Sets methods beside the stored references, one family after another.</summary>
internal sealed class AtlasRun(IReadOnlyList<Candidate> candidates, AtlasOptions options)
{
    /// <summary>A figure that is not a main one counts only where its reference has this relative half-width.</summary>
    private const double WidestInterval = 0.02;

    private readonly ReferenceShelf shelf = new(options.ReferenceFolder);

    public IReadOnlyList<FamilyScores> Run()
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Sample ?? 1, 1, nameof(options.Sample));
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads, 1, nameof(options.Threads));
        var families = AtlasFamily.Chosen(options.Families);
        if (options.ReferenceFolder is string references && !Directory.Exists(references))
            throw new SojournException($"{references}: no such folder");
        WithOutput(folder => Directory.CreateDirectory(folder));

        List<FamilyScores> results = [];
        foreach (var family in families)
        {
            results.Add(Score(family, done => options.Progress?.Report((results.Count + done) / families.Count)));
            WithOutput(results[^1].Write);
        }

        return results;
    }

    private static IEnumerable<FigureScore> ScoresOf(
        AtlasCase point,
        CaseReference reference,
        Func<Candidate, Outcome> outcomeOf,
        IEnumerable<Candidate> entrants
    ) =>
        from pair in point.Figures.Zip(reference.Values)
        where pair.Second.RelativeHalfWidth <= WidestInterval
        from candidate in entrants
        select Score(
            new FigureScore(point, pair.First, candidate.Name, null, reference.Source, pair.Second),
            candidate,
            outcomeOf(candidate)
        );

    private static FigureScore Score(FigureScore blank, Candidate candidate, Outcome outcome)
    {
        if (outcome.Solution is not { } solution)
            return blank with { Note = outcome.Failure };
        if (Lookup.Find(solution, blank.Case.Network, blank.Figure.Measure) is not { Value: var value })
            return blank with { Note = $"gives no {blank.Figure.Measure}" };
        if (!double.IsFinite(value / blank.Reference.Value))
            return blank with { Note = "the value is undefined or infinite" };
        bool isBuiltIn = AtlasMethods.IsBuiltIn(candidate);
        return blank with
        {
            Value = value,
            Chose = isBuiltIn && solution.Method != candidate.Name ? solution.Method : null,
            IsOwnReference = isBuiltIn && solution.Kind != SolutionKind.Simulation && solution.Method == blank.Source,
        };
    }

    private static bool GivesAFigure(AtlasCase point, Outcome outcome) =>
        outcome.Solution is { } solution
        && point.Measures.Any(measure => Lookup.Find(solution, point.Network, measure) is not null);

    private void WithOutput(Action<string> write)
    {
        if (options.OutputFolder is string folder)
            OutputException.Guard(folder, () => write(folder));
    }

    private FamilyScores Score(AtlasFamily family, Action<double> report)
    {
        AtlasCase[] chosen = [.. family.CasesOf(options.Half, options.Sample)];
        var cases = Array.FindAll(chosen, point => shelf.Find(point) is not null);
        Dictionary<Candidate, Outcome[]> outcomes = [];
        foreach (var candidate in candidates)
        {
            outcomes[candidate] = Solve(candidate, cases);
            report((double)outcomes.Count / candidates.Count);
        }

        // Most built-in methods have nothing to say of a given family, but a user must see why theirs has not.
        bool Answers(Candidate candidate) => cases.Zip(outcomes[candidate], GivesAFigure).Contains(true);
        double MeanSeconds(Candidate candidate) =>
            outcomes[candidate]
                .Where(outcome => outcome.Solution is not null)
                .Average(outcome => outcome.Time!.Value.TotalSeconds);
        Candidate[] entrants =
        [
            .. candidates.Where(candidate => Answers(candidate) || !AtlasMethods.IsBuiltIn(candidate)),
        ];
        var scores = cases.SelectMany(
            (point, index) => ScoresOf(point, shelf.Find(point)!, candidate => outcomes[candidate][index], entrants)
        );
        return new FamilyScores(family, options.Half, cases, [.. scores])
        {
            Missing = chosen.Length - cases.Length,
            Stale = chosen.Count(shelf.IsStale),
            Times = [.. entrants.Where(Answers).Select(candidate => (candidate.Name, MeanSeconds(candidate)))],
            Printed = family is PublishedFamily published ? [.. published.Audit(shelf)] : [],
        };
    }

    /// <summary>A command gets its cases together, so that it starts once; the others share the threads.</summary>
    private Outcome[] Solve(Candidate candidate, AtlasCase[] cases)
    {
        Trial[] trials = [.. cases.Select(point => CaseSource.TrialOf(point, options.Cancellation))];
        if (candidate is CommandCandidate)
            return trials.Length == 0 ? [] : CaseSolver.Timed(candidate, trials);
        var outcomes = new Outcome[trials.Length];
        void SolveOne(int index) => outcomes[index] = candidate.Solve([trials[index]])[0];
        Workers.Each([.. Enumerable.Range(0, trials.Length)], options.Threads, SolveOne, options.Cancellation);
        return outcomes;
    }
}
