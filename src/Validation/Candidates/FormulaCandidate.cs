using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>
/// A method that is arithmetic over the model's parameters: one formula, or one for each measure's name or metric.
/// </summary>
internal sealed class FormulaCandidate(string name, Formula? only, Dictionary<string, Formula> byMeasure)
    : Candidate(name)
{
    public static FormulaCandidate Read(string name, Node node, IEnumerable<string> parameters, Scope scope)
    {
        var names = new Names(parameters.Append(MeasureNumbers.State).Append(MeasureNumbers.Period));
        Dictionary<string, Formula> byMeasure = [];
        foreach (var (key, value) in (node as Mapping)?.Entries ?? [])
        {
            if (Formula.Read(value, names, scope) is { } formula)
                byMeasure[KeyOf(key.Text)] = formula;
        }

        return new FormulaCandidate(name, node is Mapping ? null : Formula.Read(node, names, scope), byMeasure);
    }

    protected override Outcome Solve(Trial trial)
    {
        var targets = trial.Targets.Where(target => target.Pattern.Methods?.Contains(Name) != false).ToArray();
        if (only is not null && targets.DistinctBy(target => target.Pattern).Count() > 1)
        {
            return Outcome.Failed(
                "one formula cannot give several measures; write one for each, "
                    + "as in formula: { waiting_time: ..., throughput: ... }"
            );
        }

        var numbers = trial.Definition.Models.Numbers(trial.Case);
        List<Result> results = [];
        foreach (var target in targets)
        {
            if (FormulaFor(target) is not { } formula)
                continue;
            double value = formula.Evaluate(parameter =>
                numbers[parameter] as double? ?? target.Measure.NumberOf(parameter)
            );
            results.Add(new Result(target.Measure, value));
        }

        return Outcome.Approximate(Name, results);
    }

    /// <summary>A number in a metric's name is compared by its value, so that p95 and p95.0 are one.</summary>
    private static string KeyOf(string name) =>
        MetricName.Read(name, out _) is { Level: not null } numbered ? numbered.ToString() : Fields.Fold(name);

    private Formula? FormulaFor(Target target) =>
        only
        ?? byMeasure.GetValueOrDefault(KeyOf(target.Pattern.Name ?? ""))
        ?? byMeasure.GetValueOrDefault(KeyOf(target.Measure.MetricName.ToString()));
}
