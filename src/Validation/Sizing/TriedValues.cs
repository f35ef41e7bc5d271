namespace Sojourn.Validation;

/// <summary>Three trials between which a figure turns back.</summary>
/// <param name="Check">The figure's place among a trial's checks.</param>
/// <param name="Trials">The trials, with the turn in the middle.</param>
internal sealed record TurningPoint(int Check, SizingTrial[] Trials);

/// <summary>The trials of a search, from the end of the range that is preferred, and what they show together.</summary>
internal sealed class TriedValues(bool largest)
{
    private readonly SortedList<double, SizingTrial> trials = [];

    public IList<SizingTrial> All => trials.Values;

    public SizingTrial? Answer => All.FirstOrDefault(trial => trial.Verdict == TargetVerdict.Meets);

    /// <summary>The trials that would be preferred to the answer; all of them if there is none.</summary>
    public SizingTrial[] BeforeAnswer => [.. All.TakeWhile(trial => trial.Verdict != TargetVerdict.Meets)];

    public SizingTrial[] AfterAnswer => [.. All.Skip(BeforeAnswer.Length + 1)];

    /// <summary>The failure that misses by least; among equals, the furthest that the search went.</summary>
    public SizingTrial? Closest =>
        All.Reverse()
            .Where(trial => trial.Verdict == TargetVerdict.Fails)
            .MinBy(trial => (trial.Point.Failure == PointFailure.Invalid, Shortfall(trial)));

    public void Add(SizingTrial trial) => trials[largest ? -trial.Value : trial.Value] = trial;

    /// <summary>The sharpest turn of the first figure that both rises and falls; null if all are monotone.</summary>
    public TurningPoint? Turn()
    {
        SizingTrial[] sound = [.. All.Where(IsSound).OrderBy(trial => trial.Value)];
        var checks = Enumerable.Range(0, sound.FirstOrDefault()?.Checks.Count ?? 0);
        return checks
            .SelectMany(check => new[] { TurnOf(sound, check, sign: 1), TurnOf(sound, check, sign: -1) })
            .FirstOrDefault(turn => turn is not null);
    }

    /// <summary>Whether a figure is clearly better at a trial than at the next one with figures to one side.</summary>
    public bool IsBetterThanNext(SizingTrial trial, int check, int side) =>
        Next(trial, side) is { } next && trial.Checks[check].IsClearlyBetterThan(next.Checks[check]);

    public bool IsWorseThanNext(SizingTrial trial, int check, int side) =>
        Next(trial, side) is { } next && next.Checks[check].IsClearlyBetterThan(trial.Checks[check]);

    private static double Shortfall(SizingTrial trial) =>
        trial.HasFigures ? trial.Obstacles.Max(RelativeShortfall) : double.PositiveInfinity;

    private static double RelativeShortfall(TargetCheck check)
    {
        double size = check.Target.Size > 0 ? check.Target.Size : 1;
        return double.IsNaN(check.Margin) ? double.MaxValue : -check.Margin / size;
    }

    /// <summary>The intervals of a simulation that has warnings may be too narrow to show a turn.</summary>
    private static bool IsSound(SizingTrial trial) =>
        trial.HasFigures && !(trial.IsSimulated && trial.Point.Solution!.Warnings.Count > 0);

    /// <summary>A peak of the margin if the sign is 1, and a trough if it is -1.</summary>
    private static TurningPoint? TurnOf(SizingTrial[] sound, int check, int sign)
    {
        SizingTrial[] trials = [.. sound.Where(trial => double.IsFinite(trial.Checks[check].Margin))];
        bool IsBeyond(SizingTrial trial, SizingTrial other) =>
            sign > 0
                ? trial.Checks[check].IsClearlyBetterThan(other.Checks[check])
                : other.Checks[check].IsClearlyBetterThan(trial.Checks[check]);

        foreach (var (place, middle) in trials.Index().OrderByDescending(at => sign * at.Item.Checks[check].Margin))
        {
            var before = trials.Take(place).FirstOrDefault(other => IsBeyond(middle, other));
            var after = trials.Skip(place + 1).LastOrDefault(other => IsBeyond(middle, other));
            if (before is not null && after is not null)
                return new TurningPoint(check, [before, middle, after]);
        }

        return null;
    }

    private SizingTrial? Next(SizingTrial trial, int side)
    {
        int place = trials.IndexOfKey(largest ? -trial.Value : trial.Value);
        var others = side > 0 ? All.Skip(place + 1) : All.Take(place).Reverse();
        return others.FirstOrDefault(other => other.HasFigures);
    }
}
