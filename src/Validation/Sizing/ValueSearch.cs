using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>
/// Climbs a ladder of values from the preferred end until one meets the targets, and then halves each gap that could
/// hold a better one. A gap cannot if the same target fails at both of its ends, so targets that pull opposite ways do
/// not hide the window between them.
/// </summary>
internal sealed class ValueSearch(
    SearchRange range,
    TargetJudge judge,
    Func<double, Network> build,
    SizingOptions options
)
{
    /// <summary>Where a figure is not monotone and no simulation is needed, the range is tried this finely.</summary>
    private const int PartsOfScan = 128;

    /// <summary>A value within this many half-widths of a close call is as near to it as is worth going.</summary>
    private const double NearNoise = 3;

    private const int Glances = 3;

    public TriedValues Tried { get; } = new(options.Largest);

    public void Run()
    {
        double[] ladder = [.. options.Largest ? range.Ladder().Reverse() : range.Ladder()];
        int climbed = 0;
        for (; climbed < ladder.Length && Tried.Answer is null; climbed++)
        {
            if (climbed == ladder.Length - 1 || IsWorthAStop(ladder[climbed], ladder[0]))
                Try(ladder[climbed], JudgingEffort.Full);
        }

        Narrow();
        GlanceAt(ladder[climbed..]);
        Narrow();
        while (NextCompromise() is double value)
        {
            Try(value, JudgingEffort.Full);
            Narrow();
        }
    }

    private static bool FailsAt(SizingTrial trial, int check) => trial.Checks[check].Verdict == TargetVerdict.Fails;

    private static IEnumerable<int> FailedChecks(SizingTrial trial) =>
        Enumerable.Range(0, trial.Checks.Count).Where(check => FailsAt(trial, check));

    /// <summary>Simulations are dear, so among them each step doubles the distance from the start.</summary>
    private bool IsWorthAStop(double rung, double start) =>
        Tried.All is not [.., { IsSimulated: true } last]
        || Math.Abs(rung - start) >= 1.9 * Math.Abs(last.Value - start);

    private void Narrow()
    {
        while (NextValue() is double value)
            Try(value, JudgingEffort.Full);
    }

    /// <summary>Values beyond the answer cannot change it, but they show whether a figure turns back.</summary>
    private void GlanceAt(double[] rungs)
    {
        var places = Enumerable.Range(0, Glances).Select(glance => glance * (rungs.Length - 1) / (Glances - 1));
        foreach (int place in rungs.Length > 0 ? places.Distinct() : [])
            Try(rungs[place], JudgingEffort.Glance);
    }

    private void Try(double value, JudgingEffort effort)
    {
        judge.TriesExact = !IsBeyondExact(value);
        Tried.Add(judge.Judge(value, () => build(value), effort));
        options.Answering.Progress?.Report(Tried.All.Count / (Tried.All.Count + 6.0));
    }

    /// <summary>An exact method that ran out on the way to a value would spend as long again to fail there.</summary>
    private bool IsBeyondExact(double value)
    {
        var nearest = Tried
            .All.Where(trial => trial.Point.Solution?.Kind == SolutionKind.Exact)
            .MinBy(trial => Math.Abs(trial.Value - value));
        bool IsOnTheWay(SizingTrial trial) => (trial.Value - nearest.Value) * (value - trial.Value) > 0;
        return nearest is not null && Tried.BeforeAnswer.Any(trial => trial.IsSimulated && IsOnTheWay(trial));
    }

    private double? NextValue()
    {
        SizingTrial[] trials = [.. Tried.All.Take(Tried.BeforeAnswer.Length + 1)];
        bool hasTurn = !trials.Any(trial => trial.IsSimulated) && Tried.Turn() is not null;

        // A model can be unstable at both ends, as when a share of the work overloads one station or the other.
        bool seeksStability = trials.All(trial => trial.Point.Failure is PointFailure.Unstable or PointFailure.Invalid);
        for (int gap = 1; gap < trials.Length; gap++)
        {
            var (first, second) = (trials[gap - 1], trials[gap]);
            if (range.Between(first.Value, second.Value) is not double middle)
                continue;
            bool scans = seeksStability || (hasTurn && (first.HasFigures || second.HasFigures));
            if (scans && IsWide(first, second))
                return middle;
            var before = trials[..gap].LastOrDefault(trial => trial.Verdict != TargetVerdict.Unclear);
            var after = trials[gap..].FirstOrDefault(trial => trial.Verdict != TargetVerdict.Unclear);
            if (!IsRuledOut(before, after) && !IsLostInNoise(first, second) && !IsLostInNoise(second, first))
                return middle;
        }

        return null;
    }

    /// <summary>
    /// Where no value serves and the closest is inside the range, a value beside it that may be closer.
    /// </summary>
    private double? NextCompromise()
    {
        if (Tried.Answer is not null || Tried.Closest is not { HasFigures: true, IsSimulated: false } closest)
            return null;
        int place = Tried.All.IndexOf(closest);
        if (place == 0 || place == Tried.All.Count - 1)
            return null;
        SizingTrial[] beside = [Tried.All[place - 1], Tried.All[place + 1]];
        return beside
            .Where(other => other.HasFigures && !other.IsSimulated)
            .Select(other => range.Between(closest.Value, other.Value))
            .FirstOrDefault(middle => middle is not null);
    }

    private bool IsWide(SizingTrial first, SizingTrial second) =>
        Math.Abs(first.Value - second.Value) > range.Width / PartsOfScan;

    /// <summary>Whether every value between two decided trials must fail.</summary>
    private bool IsRuledOut(SizingTrial? before, SizingTrial? after)
    {
        if (before?.Verdict != TargetVerdict.Fails || after?.Verdict != TargetVerdict.Fails)
            return false;
        return (before.HasFigures, after.HasFigures) switch
        {
            (true, true) => FailedChecks(before)
                .Any(check => FailsAt(after, check) && !IsPeak(before, check) && !IsPeak(after, check)),
            (true, false) => FailedChecks(before).Any(check => Tried.IsWorseThanNext(before, check, side: -1)),
            (false, true) => FailedChecks(after).Any(check => Tried.IsWorseThanNext(after, check, side: 1)),
            _ => before.Point.Failure == after.Point.Failure,
        };
    }

    /// <summary>A figure that is best at a trial may be better still beside it.</summary>
    private bool IsPeak(SizingTrial trial, int check) =>
        Tried.IsBetterThanNext(trial, check, side: -1) && Tried.IsBetterThanNext(trial, check, side: 1);

    /// <summary>Whether a value between a close call and its neighbour would only be another close call.</summary>
    private bool IsLostInNoise(SizingTrial unclear, SizingTrial other)
    {
        if (unclear.Verdict != TargetVerdict.Unclear)
            return false;
        if (other.Verdict == TargetVerdict.Unclear)
            return !AreOnOppositeSides(unclear, other);
        if (!range.IsContinuous)
            return false;
        if (!unclear.HasFigures || !other.HasFigures)
            return !IsWide(unclear, other);
        return unclear
            .Checks.Zip(other.Checks)
            .Where(pair => pair.First.Verdict == TargetVerdict.Unclear)
            .Any(pair => !(Math.Abs(pair.Second.Margin) > NearNoise * pair.First.Noise));
    }

    /// <summary>Two close calls on different targets can have a clear pass between them.</summary>
    private static bool AreOnOppositeSides(SizingTrial first, SizingTrial second) =>
        first.HasFigures
        && second.HasFigures
        && first
            .Checks.Zip(second.Checks)
            .All(pair => pair.First.Verdict != pair.Second.Verdict || pair.First.Verdict == TargetVerdict.Meets);
}
