using System.Diagnostics;
using Sojourn.Analytic;
using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>Sets each method beside the reference in some cases of one experiment.</summary>
internal static class CaseSolver
{
    /// <summary>The rows of each case: by measure, and then by method.</summary>
    public static ErrorRow[][] Solve(IReadOnlyList<Trial> trials)
    {
        Dictionary<Candidate, Outcome[]> outcomes = [];
        foreach (var candidate in trials[0].Definition.Everyone.Distinct())
            outcomes[candidate] = Timed(candidate, trials);
        return [.. trials.Select((trial, index) => Rows(trial, candidate => outcomes[candidate][index]))];
    }

    /// <summary>A method that takes its cases together, as a command does, has its time shared among them.</summary>
    public static Outcome[] Timed(Candidate candidate, IReadOnlyList<Trial> trials)
    {
        long start = Stopwatch.GetTimestamp();
        var outcomes = candidate.Solve(trials);
        var share = Stopwatch.GetElapsedTime(start) / trials.Count;
        return [.. outcomes.Select(outcome => outcome with { Time = outcome.Time ?? share })];
    }

    private static ErrorRow[] Rows(Trial trial, Func<Candidate, Outcome> outcomeOf)
    {
        var definition = trial.Definition;
        List<ErrorRow> rows = [];
        foreach (var (measure, pattern) in trial.Targets)
        {
            var reference = definition.Reference is { } named
                ? Read(named.Name, outcomeOf(named), trial, measure)
                : BestReference(trial, measure);
            foreach (var candidate in definition.Candidates)
            {
                if (pattern.Methods?.Contains(candidate.Name) == false)
                    continue;
                var outcome = outcomeOf(candidate);
                var answer = Read(candidate.Name, outcome, trial, measure);
                string note = string.Join("; ", Notes(candidate, outcome, answer, reference));
                rows.Add(Row(trial, measure, answer, reference, note) with { SolveTime = new(outcome.Time) });
            }
        }

        return [.. rows];
    }

    private static ErrorRow Row(Trial trial, Measure measure, Reading answer, Reading reference, string note) =>
        new(
            trial.Definition.Name,
            trial.Case.Label,
            trial.Case.Parameters,
            measure,
            answer.Method,
            answer.Value,
            reference.Method,
            reference.Value
        )
        {
            ValueHalfWidth = answer.HalfWidth,
            ReferenceHalfWidth = reference.HalfWidth,
            Note = note,
        };

    private static IEnumerable<string> Notes(Candidate candidate, Outcome outcome, Reading answer, Reading reference)
    {
        if (candidate is BuiltInCandidate && outcome.Solution?.Method is string chosen && chosen != candidate.Name)
            yield return ErrorRow.ChoiceNote(chosen);
        if (answer.Note is not null)
            yield return answer.Note;
        if (reference.Method == answer.Method)
            yield return "is its own reference here";
        else if (reference.Note is not null)
            yield return $"reference: {reference.Note}";
        if (reference.Value == 0 && Math.Abs(answer.Value) > 0)
            yield return "the reference is 0, so there is no relative error";
    }

    /// <summary>The first exact result for the measure, or else the simulation.</summary>
    private static Reading BestReference(Trial trial, Measure measure)
    {
        foreach (var method in measure.Metric.DescribesDraws() ? [] : Auto.ExactMethods(trial.Network))
        {
            var outcome = trial.SolveBuiltIn(method, trial.ReferenceStateLimit);
            if (outcome.Solution is { Kind: SolutionKind.Exact } exact && exact.Find(measure) is not null)
                return Read(method.Name, outcome, trial, measure);
        }

        return Read(Simulator.Name, trial.Simulated, trial, measure);
    }

    private static Reading Read(string method, Outcome outcome, Trial trial, Measure measure)
    {
        Reading Missing(string? why) => new(method, double.NaN, null, why);

        if (outcome.Solution is not { } solution)
            return Missing(outcome.Failure);
        if (Lookup.Find(solution, trial.Network, measure) is not Result found)
            return Missing($"gives no {measure}");
        if (double.IsNaN(found.Value))
            return Missing("the value is undefined");
        if (double.IsInfinity(found.Value))
            return Missing("the value is infinite");
        string? warnings = solution.Warnings.Count > 0 ? string.Join("; ", solution.Warnings) : null;
        return new Reading(method, found.Value, found.HalfWidth, warnings);
    }

    /// <summary>
    /// What one method says of one measure. If it gave nothing, the value is NaN and the note says why.
    /// </summary>
    private readonly record struct Reading(string Method, double Value, double? HalfWidth, string? Note);
}
