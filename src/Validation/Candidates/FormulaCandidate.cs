using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>A method that is arithmetic over the model's parameters: one formula, or one for each measure's name or metric.</summary>
internal sealed class FormulaCandidate(string name, Formula? only, Dictionary<string, Formula> byMeasure)
    : Candidate(name)
{
    private const string StateName = "state";

    public static FormulaCandidate Read(string name, Node node, IEnumerable<string> parameters, Scope scope)
    {
        var names = new Names(parameters.Append(StateName));
        Dictionary<string, Formula> byMeasure = [];
        foreach (var (key, value) in (node as Mapping)?.Entries ?? [])
        {
            if (Formula.Read(value, names, scope) is { } formula)
                byMeasure[Fields.Fold(key.Text)] = formula;
        }

        return new FormulaCandidate(name, node is Mapping ? null : Formula.Read(node, names, scope), byMeasure);
    }

    protected override Outcome Solve(Trial trial)
    {
        var targets = trial.Targets.Where(target => target.Pattern.Methods?.Contains(Name) != false).ToArray();
        if (only is not null && targets.DistinctBy(target => target.Pattern).Count() > 1)
            return Outcome.Failed(
                "one formula cannot give several measures; write one for each, as in formula: { waiting_time: ..., throughput: ... }"
            );
        var numbers = trial.Definition.Models.Numbers(trial.Case);
        Result[] results =
        [
            .. from target in targets
            let formula = only
                ?? byMeasure.GetValueOrDefault(Fields.Fold(target.Pattern.Name ?? ""))
                ?? byMeasure.GetValueOrDefault(Fields.Fold(Keyword.Of(target.Measure.Metric)))
            where formula is not null
            select new Result(
                target.Measure,
                formula.Evaluate(parameter =>
                    numbers[parameter] as double?
                    ?? (parameter == StateName ? target.Measure.State : null)
                    ?? double.NaN
                )
            ),
        ];
        return new(new Solution(Name, SolutionKind.Approximate, results), null);
    }
}
