using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>An approximation held against a simulation, figure by figure.</summary>
internal sealed class ApproximationCheck
{
    private const double Rounding = 1e-9;

    private readonly Solution approximation;
    private readonly Solution simulated;
    private readonly FigureCheck[] checks;

    /// <summary>The checks without those that repeat another.</summary>
    private readonly FigureCheck[] distinct;

    public ApproximationCheck(Network network, Solution approximation, Solution simulated)
    {
        this.approximation = approximation;
        this.simulated = simulated;
        checks = [.. CheckEachFigure()];
        distinct = [.. checks.Where(check => !Headlines.Repeats(network, check.Measure))];
    }

    private IEnumerable<FigureCheck> Main => distinct.Where(check => Headlines.IsMain(check.Measure.Metric));

    /// <summary>Why the approximation cannot stand as the answer; null if it can.</summary>
    public string? Objection()
    {
        string method = approximation.Method;
        if (simulated.Warnings.Count > 0)
            return $"{method} could not be confirmed, since the check has warnings of its own";
        if (Main.Where(check => check.Status == CheckStatus.Refuted).MaxBy(SureError) is { } wrong)
            return $"{method} is off by more than {BestWording.Tolerance}: {BestWording.Contrast(wrong)}";
        if (Main.Where(IsInDoubt).MaxBy(SureError) is { } doubted)
            return $"{method} could not be confirmed within {BestWording.Tolerance}: {BestWording.Contrast(doubted)}";
        return Main.Any(check => check.Status == CheckStatus.Confirmed)
            ? null
            : $"{method} gives no figure that the check could confirm";
    }

    /// <summary>The approximation, with what the check found. Call it only if there is no objection.</summary>
    public BestAnswer Confirmed()
    {
        var confirmed = Main.Where(check => check.Status == CheckStatus.Confirmed);
        var worst = confirmed.MaxBy(check => Math.Abs(check.RelativeError))!;
        bool leavesSome = Main.Any(check => check.Status == CheckStatus.Unchecked);
        string figures = leavesSome ? "every headline figure that it can resolve" : "every headline figure";
        string[] findings =
        [
            $"{BestWording.Describe(simulated.Run!)} confirms {figures} within {BestWording.Tolerance}",
            $"the largest measured error is {BestWording.Error(worst)}, in {worst.Measure}",
        ];
        var solution = approximation with
        {
            Notes = [.. approximation.Notes, .. findings],
            Warnings = [.. approximation.Warnings, .. Warnings()],
        };
        return new BestAnswer(solution, checks);
    }

    /// <summary>The part of an error that noise does not explain, which ranks a sure error above a noisy one.</summary>
    private static double SureError(FigureCheck check) =>
        (Math.Abs(check.Value - check.Simulated.Value) - (check.Simulated.HalfWidth ?? 0))
        / Math.Max(check.Value, check.Simulated.Value);

    /// <summary>A headline figure that is left open, though a longer simulation could measure it.</summary>
    private bool IsInDoubt(FigureCheck check) =>
        check.Status == CheckStatus.Unchecked
        && Headlines.Includes(check.Measure)
        && !Headlines.IsTooRare(check.Simulated, simulated, approximation);

    private IEnumerable<string> Warnings()
    {
        var unresolved = Main.Where(check => check.Status == CheckStatus.Unchecked);
        string[] open = [.. unresolved.Select(check => $"{check.Measure} ({BestWording.Seen(check.Simulated)})")];
        if (open.Length > 0)
            yield return $"unchecked, since the simulation cannot resolve them: {BestWording.List(open)}";
        foreach (var check in distinct.Where(check => check.Status == CheckStatus.Refuted).Take(BestWording.MaxListed))
            yield return $"a lesser figure is off by more than {BestWording.Tolerance}: {BestWording.Contrast(check)}";
    }

    private IEnumerable<FigureCheck> CheckEachFigure()
    {
        var estimates = simulated.Results.ToDictionary(result => result.Measure);
        foreach (var (measure, value, _) in approximation.Results)
        {
            var estimate = estimates.GetValueOrDefault(measure, new Result(measure, double.NaN));
            bool isUndefined = double.IsNaN(value) && double.IsNaN(estimate.Value);
            if (measure.Metric == Metric.Probability || isUndefined)
                continue;
            double rounding = estimate.Value == 0 ? Rounding * Headlines.ScaleOf(measure, simulated) : 0;
            yield return FigureCheck.Of(value, estimate, rounding);
        }
    }
}
