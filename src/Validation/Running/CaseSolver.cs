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
        var definition = trials[0].Definition;
        var outcomes = definition
            .Everyone.Distinct()
            .ToDictionary(candidate => candidate, candidate => candidate.Solve(trials));
        return [.. trials.Select((trial, index) => Rows(trial, candidate => outcomes[candidate][index]).ToArray())];
    }

    private static IEnumerable<ErrorRow> Rows(Trial trial, Func<Candidate, Outcome> outcomeOf)
    {
        var definition = trial.Definition;
        foreach (var (measure, pattern) in trial.Targets)
        {
            var (referenceName, referenceOutcome) = definition.Reference is { } named
                ? (named.Name, outcomeOf(named))
                : BestReference(trial, measure);
            var (reference, referenceNote) = Read(referenceOutcome, trial, measure);
            foreach (
                var candidate in definition.Candidates.Where(candidate =>
                    pattern.Methods?.Contains(candidate.Name) != false
                )
            )
            {
                var (result, note) = Read(outcomeOf(candidate), trial, measure);
                string?[] notes =
                [
                    outcomeOf(candidate).Solution?.Method is string chosen
                    && candidate is BuiltInCandidate
                    && chosen != candidate.Name
                        ? $"chose {chosen}"
                        : null,
                    note,
                    referenceName == candidate.Name ? "is its own reference here" : null,
                    referenceNote is null || referenceName == candidate.Name ? null : $"reference: {referenceNote}",
                    reference.Value == 0 && Math.Abs(result.Value) > 0
                        ? "the reference is 0, so there is no relative error"
                        : null,
                ];
                yield return new ErrorRow(
                    definition.Name,
                    trial.Case.Label,
                    trial.Case.Parameters,
                    measure,
                    candidate.Name,
                    result.Value,
                    referenceName,
                    reference.Value
                )
                {
                    ValueHalfWidth = result.HalfWidth,
                    ReferenceHalfWidth = reference.HalfWidth,
                    Note = string.Join("; ", notes.OfType<string>()),
                };
            }
        }
    }

    /// <summary>The first exact result for the measure, or else the simulation.</summary>
    private static (string Name, Outcome Outcome) BestReference(Trial trial, Measure measure)
    {
        foreach (var method in Auto.ExactMethods(trial.Network).Where(_ => measure.Metric < Metric.ServiceTime))
        {
            if (
                trial.SolveBuiltIn(method, trial.ReferenceStateLimit)
                    is { Solution: { Kind: SolutionKind.Exact } exact } outcome
                && exact.Find(measure) is not null
            )
                return (method.Name, outcome);
        }

        return (Simulator.Name, trial.Simulated);
    }

    private static (Result Result, string? Note) Read(Outcome outcome, Trial trial, Measure measure)
    {
        var missing = new Result(measure, double.NaN);
        return outcome.Solution is not { } solution ? (missing, outcome.Failure)
            : Lookup.Find(solution, trial.Network, measure) is not Result found ? (missing, $"gives no {measure}")
            : !double.IsFinite(found.Value)
                ? (missing, $"the value is {(double.IsNaN(found.Value) ? "undefined" : "infinite")}")
            : (found, solution.Warnings.Count > 0 ? string.Join("; ", solution.Warnings) : null);
    }
}
