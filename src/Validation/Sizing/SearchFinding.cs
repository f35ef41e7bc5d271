using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Reads the answer off the trials of a search, and says how far it holds.</summary>
internal sealed class SearchFinding
{
    /// <summary>A real answer is good enough if the value that surely fails is within this part of it.</summary>
    private const double NarrowBracket = 0.05;

    /// <summary>Below this, a whole answer is coarse for a parameter that takes fractions.</summary>
    private const double CoarseWhole = 100;

    private readonly string name;
    private readonly SearchRange range;
    private readonly TriedValues tried;
    private readonly SequentialTest test;
    private readonly SizingOptions options;
    private readonly SizingTrial? answer;
    private readonly SizingTrial? neighbour;
    private readonly SizingTrial[] undecided;

    public SearchFinding(string name, SearchRange range, TriedValues tried, SequentialTest test, SizingOptions options)
    {
        (this.name, this.range, this.tried, this.test, this.options) = (name, range, tried, test, options);
        answer = tried.Answer;
        SizingTrial[] better = tried.BeforeAnswer;
        int lastFailure = Array.FindLastIndex(better, trial => trial.Verdict == TargetVerdict.Fails);
        neighbour = answer is null ? tried.Closest : better.ElementAtOrDefault(lastFailure);

        // A value that no method could solve is taken to fail if one nearer to the answer does.
        bool IsOpen(SizingTrial trial, int place) =>
            trial.Verdict == TargetVerdict.Unclear && (trial.HasFigures || place > lastFailure);
        undecided = [.. better.Where(IsOpen).Reverse()];
    }

    private string Extreme => options.Largest ? "greatest" : "least";

    private string Span => $"from {Cells.Number(range.From)} to {Cells.Number(range.To)}";

    private SizingTrial[] Deciding => [.. undecided.Prepend(answer).Append(neighbour).OfType<SizingTrial>()];

    private Solution? Approximation => Deciding.FirstOrDefault(trial => trial.IsApproximate)?.Point.Solution;

    /// <summary>
    /// A continuous parameter always has values that are too close to call; the question is how many.
    /// </summary>
    private bool IsBracketed =>
        range.IsContinuous
        && answer is not null
        && undecided.All(trial => trial.HasFigures)
        && (
            undecided.SelectMany(trial => trial.Obstacles).All(test.IsPrecise)
            || Math.Abs(answer.Value - neighbour?.Value ?? double.NaN) <= NarrowBracket * Math.Abs(answer.Value)
        );

    private bool IsEachMetSomewhere =>
        neighbour is { HasFigures: true }
        && Enumerable
            .Range(0, neighbour.Checks.Count)
            .All(check =>
                tried.All.Any(trial => trial.Checks.ElementAtOrDefault(check)?.Verdict == TargetVerdict.Meets)
            );

    public SizingResult Result(Network network, bool isFinished)
    {
        var outcome = isFinished ? Outcome() : SizingOutcome.Stopped;
        return new SizingResult
        {
            Parameter = name,
            Network = network,
            Outcome = outcome,
            Answer = answer,
            Neighbour = neighbour,
            Undecided = undecided,
            Trials = [.. tried.All.OrderBy(trial => trial.Value)],
            Notes = [Headline(outcome), .. Grounds(outcome)],
            Warnings = [.. Warnings()],
        };
    }

    /// <summary>
    /// Not only because the model is invalid there, or a figure undefined, as a wait is without arrivals.
    /// </summary>
    private static bool FailsInEarnest(SizingTrial trial) =>
        trial.Verdict == TargetVerdict.Fails
        && (
            trial.HasFigures
                ? trial.Obstacles.Any(check => !double.IsNaN(check.Figure.Value))
                : trial.Point.Failure != PointFailure.Invalid
        );

    private SizingOutcome Outcome()
    {
        bool hasCloseCall = undecided.Length > 0 && !IsBracketed;
        bool isOnTheLimitAnyway = range.IsContinuous && answer is not null;
        if (hasCloseCall || (!isOnTheLimitAnyway && Deciding.Any(SizingWording.IsCloseForApproximation)))
            return SizingOutcome.Unclear;
        return answer is null ? SizingOutcome.NoValue : SizingOutcome.Found;
    }

    private string Named(SizingTrial trial) => $"{name} = {Cells.Number(trial.Value)}";

    private string Headline(SizingOutcome outcome)
    {
        if (outcome == SizingOutcome.Stopped)
        {
            return answer is null
                ? "Stopped before any value met every target."
                : $"Stopped: {Named(answer)} is the {Extreme} value so far that meets every target.";
        }

        if (Approximation is { } approximation)
        {
            string found = answer is null ? $"no value {Span} meets" : $"{Named(answer)} is the {Extreme} that meets";
            string doubt = outcome == SizingOutcome.Unclear ? ", but the call is too close for an approximation" : "";
            return $"By {approximation.Method}, which is not exact, {found} every target{doubt}.";
        }

        return (answer, outcome) switch
        {
            (null, SizingOutcome.NoValue) => $"No value of {name} {Span} meets every target.",
            (null, _) => $"Not clear: no value of {name} {Span} could be shown to meet every target.",
            (_, SizingOutcome.Unclear) =>
                $"Not clear: {Named(answer)} meets every target, but may not be the {Extreme}.",
            _ when undecided.Length > 0 => $"{Named(answer)} is the {Extreme} value that clearly meets every target.",
            _ => $"{Named(answer)} is the {Extreme} value that meets every target.",
        };
    }

    private IEnumerable<string> Grounds(SizingOutcome outcome)
    {
        if (undecided is [var close, ..] && outcome == SizingOutcome.Unclear)
        {
            yield return close.HasFigures
                ? $"{Named(close)} is too close to call: {SizingWording.Obstacles(close)}. {Remedy(close)}"
                : $"{Named(close)} has no answer: {SizingWording.Obstacles(close)}.";
        }

        if (neighbour is not null)
        {
            bool isClosest = outcome == SizingOutcome.NoValue && neighbour.HasFigures;
            string lead = isClosest
                ? $"Of the {tried.All.Count} values tried, {Named(neighbour)} comes closest"
                : $"{Named(neighbour)} fails";
            yield return $"{lead}: {SizingWording.Obstacles(neighbour)}.";
        }

        if (undecided.Length > 0 && outcome == SizingOutcome.Found)
            yield return $"Values just beyond the answer are too close to call. {Remedy(undecided[0])}";
        if (outcome == SizingOutcome.NoValue && IsEachMetSomewhere)
            yield return "Each target is met at some value, but they pull opposite ways.";
        if (range is { IsWhole: true, IsContinuous: true } && Math.Abs(answer?.Value ?? range.To) < CoarseWhole)
            yield return $"Only whole values were tried; {name}={range.From:0.0}..{range.To:0.0} tries fractions too.";
        if (Deciding.Any(trial => trial.IsSimulated))
            yield return SizingWording.Intervals(test, options);
    }

    private string Remedy(SizingTrial close) =>
        close.Obstacles.All(test.IsPrecise) ? "A smaller --precision looks closer." : "A larger --budget looks closer.";

    private IEnumerable<string> Warnings()
    {
        if (answer is not null && tried.BeforeAnswer.Length == 0)
        {
            string beyond = options.Largest ? "greater" : "smaller";
            yield return $"the answer is at the edge of the range, so a {beyond} value may serve too";
        }

        if (tried.Turn() is var (check, trials))
        {
            var figures = trials.Select(at => $"{SizingWording.Figure(at.Checks[check])} at {Cells.Number(at.Value)}");
            yield return $"{trials[0].Checks[check].Figure.Measure} is not monotone in {name}: it is "
                + string.Join(", ", figures)
                + ". The search may have passed over a value that serves; sweep shows the curve";
        }

        if (tried.AfterAnswer.FirstOrDefault(FailsInEarnest) is { } later)
        {
            string other = options.Largest ? "without --largest it finds the least" : "--largest finds the greatest";
            yield return $"not every value beyond the answer serves: at {Named(later)}, "
                + $"{SizingWording.Obstacles(later)}; {other}";
        }

        if (Approximation is { } approximation)
            yield return SizingWording.Unchecked(approximation);
        foreach (var trial in Deciding)
        {
            foreach (string warning in trial.Point.Solution?.Warnings ?? [])
                yield return $"{Named(trial)}: {warning}";
        }
    }
}
