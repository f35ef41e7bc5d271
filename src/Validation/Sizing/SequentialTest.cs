using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>
/// Simulates in longer and longer runs until every figure is clear of its limit, or one is clearly beyond it. The
/// lengths are fixed beforehand and each look has a 99.9% interval, so by Bonferroni's inequality the six looks
/// or fewer together put a figure on the wrong side with a chance of at most 0.3%.
/// </summary>
internal sealed class SequentialTest(TargetFigures figures, SimulationOptions shared, CloseCallLimits limits)
{
    private const int Looks = 5;
    private const int Growth = 4;
    private const long ShortestLook = 20_000;

    /// <summary>With more figures than this, each gets a tenth of the chance of error.</summary>
    private const int FewFigures = 10;

    /// <summary>
    /// The half-widths by which a figure must clear its limit in the first run, whose interval is rough.
    /// </summary>
    private const double ClearanceAtFirst = 2;

    /// <summary>The same in a run that has warnings.</summary>
    private const double ClearanceInDoubt = 3;

    /// <summary>The part of its margin that a figure in doubt may have lost since the run before.</summary>
    private const double DriftOfPass = 0.01;
    private const double DriftOfFailure = 0.1;

    public double Confidence => figures.Count > FewFigures ? 0.9999 : 0.999;

    /// <summary>
    /// A precision is of a 95% interval everywhere, and this one is wider by the ratio of the quantiles.
    /// </summary>
    private double Widening => (figures.Count > FewFigures ? 3.89 : 3.29) / 1.96;

    /// <param name="network">The network.</param>
    /// <param name="effort">What to spend.</param>
    /// <param name="questions">
    /// Sets of checks, by their places. Each must have a failure or be met throughout. Null is one set of all checks.
    /// </param>
    public (Solution Solution, TargetCheck[] Checks) Run(Network network, JudgingEffort effort, int[][]? questions)
    {
        questions ??=
        [
            [.. Enumerable.Range(0, figures.Count)],
        ];
        long[] lengths = LengthsFor(effort);
        TargetCheck[]? earlier = null;
        for (int look = 0; ; look++)
        {
            var solution = Simulator.Run(network, shared with { Completions = lengths[look], Confidence = Confidence });
            if (look == 0 && effort == JudgingEffort.Full && limits.GrowsIfFast && solution.Run?.Engine == "recursion")
                lengths = [.. lengths, Growth * limits.Budget];
            bool isLast = look == lengths.Length - 1;
            bool isInDoubt = solution.Warnings.Count > 0;
            bool isFinal = isLast && effort == JudgingEffort.Full;
            double clearance = look == 0 && !isFinal ? ClearanceAtFirst : 1;
            TargetCheck Decide(TargetCheck check, int index) =>
                check with
                {
                    Verdict = isInDoubt
                        ? VerdictInDoubt(check, earlier?[index], isLong: isLast || look >= Looks / 2)
                        : VerdictOn(check, clearance),
                };

            TargetCheck[] checks = figures.Check(network, solution, Decide);
            bool IsSettled(int place) => checks[place].IsMet || (!isInDoubt && IsPrecise(checks[place]));
            bool HasFailed(int place) => checks[place].Verdict == TargetVerdict.Fails;
            if (isLast || questions.All(places => places.Any(HasFailed) || places.All(IsSettled)))
                return (solution, checks);
            earlier = checks;
        }
    }

    /// <summary>Whether a figure is known as precisely as was asked, so that no longer run is owed to it.</summary>
    public bool IsPrecise(TargetCheck check) =>
        check.Figure.HalfWidth <= Widening * limits.Precision * check.Target.Size
        && Math.Abs(check.Margin) <= check.Figure.HalfWidth;

    private long[] LengthsFor(JudgingEffort effort)
    {
        var all = Enumerable.Range(1, Looks).Select(look => (long)(limits.Budget / Math.Pow(Growth, Looks - look)));
        long[] lengths = [.. all.Where(length => length >= ShortestLook || length == limits.Budget)];
        return effort switch
        {
            JudgingEffort.Glance => lengths[..1],
            JudgingEffort.Rough => [lengths.Take(2).Last()],
            JudgingEffort.Brief => lengths[..Math.Max(1, lengths.Length - 1)],
            _ => lengths,
        };
    }

    private static TargetVerdict VerdictOn(TargetCheck check, double clearance)
    {
        if (check.Figure.HalfWidth is not double halfWidth || double.IsNaN(check.Figure.Value))
            return TargetVerdict.Unclear;
        bool isLowEndMet = check.Target.IsMetBy(Math.Max(check.Figure.Value - (clearance * halfWidth), Least(check)));
        bool isHighEndMet = check.Target.IsMetBy(Math.Min(check.Figure.Value + (clearance * halfWidth), Most(check)));
        if (isLowEndMet != isHighEndMet)
            return TargetVerdict.Unclear;
        return isLowEndMet ? TargetVerdict.Meets : TargetVerdict.Fails;
    }

    private static double Least(TargetCheck check) => check.Figure.Value < 0 ? double.NegativeInfinity : 0;

    private static double Most(TargetCheck check) => check.Figure.Measure.IsProbability ? 1 : double.PositiveInfinity;

    /// <summary>
    /// A run that has not forgotten its empty start flatters a queue, and its figures still move as it gets longer. So
    /// it decides nothing while they move towards the limit, and only a long one can pass.
    /// </summary>
    private static TargetVerdict VerdictInDoubt(TargetCheck check, TargetCheck? earlier, bool isLong)
    {
        var verdict = VerdictOn(check, ClearanceInDoubt);
        if (earlier is null || (verdict == TargetVerdict.Meets && !isLong))
            return TargetVerdict.Unclear;
        double approach = Math.Sign(double.IsNaN(check.Margin) ? 0 : check.Margin) * (earlier.Margin - check.Margin);
        double allowed = (verdict == TargetVerdict.Meets ? DriftOfPass : DriftOfFailure) * Math.Abs(check.Margin);
        bool isNegligible = approach <= Math.Max(check.Noise, allowed);
        return isNegligible ? verdict : TargetVerdict.Unclear;
    }
}
