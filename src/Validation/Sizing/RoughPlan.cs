namespace Sojourn.Validation;

/// <summary>
/// Bisects all periods side by side, with one short trial for each step. A period's step can grow again, since a
/// neighbour that was short of servers may have misled it.
/// </summary>
internal sealed class RoughPlan(StaffingLevels levels, PlanJudge judge)
{
    private const int MaxRounds = 60;

    /// <summary>
    /// Noise keeps some period moving for ever, so simulations get only these rounds beyond a bisection's.
    /// </summary>
    private const int SpareRoundsIfSimulated = 5;

    private int simulatedInARow;

    /// <summary>Whether an exact method was out of reach for the last two plans.</summary>
    public bool NeedsSimulation => simulatedInARow >= 2;

    /// <param name="report">Is told the fraction done.</param>
    public int[] Find(Action<double> report)
    {
        int width = levels.Top - levels.Bottom;
        int usualRounds = (int)Math.Log2(width + 1) + SpareRoundsIfSimulated;
        int[] plan = levels.Everywhere(levels.Top);
        var steps = Array.ConvertAll(plan, _ => new AdaptiveStep(width));
        bool[] isShort = new bool[plan.Length];
        int[] free = [.. Enumerable.Range(0, plan.Length).Except(judge.Hopeless)];
        for (int round = 0; round < MaxRounds && !free.All(period => steps[period].IsSettled); round++)
        {
            if (NeedsSimulation && round >= usualRounds && free.All(period => steps[period].IsFine))
                break;
            foreach (int period in free)
                plan[period] = steps[period].Move(plan[period], isShort[period], levels.Bottom, levels.Top);
            var trial = judge.Try(plan, JudgingEffort.Rough);
            isShort = ShortPeriods(trial);
            simulatedInARow = trial.IsSimulated ? simulatedInARow + 1 : 0;
            report(Math.Min(1, (round + 1.0) / usualRounds));
        }

        return [.. plan.Select((level, period) => isShort[period] ? Math.Min(level + 1, levels.Top) : level)];
    }

    /// <summary>By the figures as they stand. A target on the whole is asked of every period.</summary>
    private bool[] ShortPeriods(SizingTrial trial)
    {
        bool[] isShort = [.. Enumerable.Repeat(!trial.HasFigures, levels.Periods)];
        foreach (var check in judge.Held(trial))
        {
            if (check.PeriodIndex is int own)
            {
                isShort[own] |= !check.IsMet && !check.Target.IsMetBy(check.Figure.Value);
                continue;
            }

            for (int period = 0; period < isShort.Length; period++)
                isShort[period] |= trial.MarginIn(period, check) < 0;
        }

        return isShort;
    }
}
