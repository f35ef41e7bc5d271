using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Each figure of a model that has a target, with that target.</summary>
internal sealed class TargetFigures(Network model, IReadOnlyList<SizingTarget> targets)
{
    private readonly (SizingTarget Target, Measure Measure)[] all =
    [
        .. targets.Distinct().SelectMany(target => target.FiguresIn(model), (target, measure) => (target, measure)),
    ];

    public int Count => all.Length;

    public IEnumerable<MetricName> Metrics => targets.Select(target => target.Figure.MetricName);

    public bool AreAllIn(Solution solution) => all.All(one => solution.Find(one.Measure) is not null);

    /// <summary>Takes each figure at its word. One that is undefined fails.</summary>
    public TargetCheck[] Check(Network network, Solution solution) => Check(network, solution, (check, _) => check);

    /// <summary>
    /// The same with a second opinion on each. A period in which nothing can go wrong meets its target.
    /// </summary>
    /// <exception cref="NotApplicableException">The solution lacks a figure.</exception>
    public TargetCheck[] Check(Network network, Solution solution, Func<TargetCheck, int, TargetCheck> review)
    {
        TargetCheck CheckOne((SizingTarget Target, Measure Measure) one, int index)
        {
            var figure = solution.Find(one.Measure) ?? Missing(solution, one.Measure);
            if (double.IsNaN(figure.Value) && IsIdle(network, one.Measure))
                return new TargetCheck(one.Target, figure, TargetVerdict.Meets);
            var verdict = one.Target.IsMetBy(figure.Value) ? TargetVerdict.Meets : TargetVerdict.Fails;
            return review(new TargetCheck(one.Target, figure, verdict), index);
        }

        return [.. all.Select(CheckOne)];
    }

    /// <summary>A planner's approximation leaves out the periods that are overloaded.</summary>
    private static Result Missing(Solution solution, Measure measure)
    {
        bool IsAlike(Result other) => other.Measure with { Period = measure.Period } == measure;
        if (solution.Results.Any(IsAlike) && solution.Kind == SolutionKind.Approximate)
            return new Result(measure, double.NaN);
        string lack = $"{solution.Method} gives no {measure} for this model";

        // The simulator has every figure that exists, so another value of the parameter would not help.
        throw solution.Kind == SolutionKind.Simulation ? new SojournException(lack) : new NotApplicableException(lack);
    }

    /// <summary>Whether a figure is of a period without the arrivals, or the servers, that it is a share of.</summary>
    private static bool IsIdle(Network network, Measure measure)
    {
        if (measure.Period is not int number)
            return false;
        if (measure.Metric is Metric.Utilization or Metric.Blocked)
            return true;
        var rates = network.Schedule!.Periods[number - 1].Rates;
        StreamRate[] own = [.. rates.Where(stream => (measure.Class ?? stream.Class) == stream.Class)];
        return own.Length > 0 && own.All(stream => stream.Rate == 0);
    }
}
