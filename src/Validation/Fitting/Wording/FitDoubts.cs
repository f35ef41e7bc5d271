using Sojourn.Formats;
using static Sojourn.Validation.FitFindings;

namespace Sojourn.Validation;

/// <summary>The reasons to doubt a fit that its rank and its distance do not show.</summary>
internal sealed class FitDoubts(LogFit result)
{
    private readonly GroupedTimes times = result.Times;
    private readonly OrderDiagnosis order = result.Diagnosis;

    public IEnumerable<string> All() =>
        new[] { FewTimes(), CoarseClock(), OtherMoments(), NotPoissonWithinPeriods(), Unwatched() }.OfType<string>();

    private string? FewTimes()
    {
        if (times.Count >= OrderTests.LeastTimes || times.IsConstant)
            return null;
        string error = Digits.Significant(200 * Math.Sqrt(times.Scv / (times.Count - 1)), 2);
        return $"{times.Count} times are too few to tell families apart, or to test for correlation or drift; "
            + $"the mean itself is uncertain by about {error}%";
    }

    private string? CoarseClock() =>
        times.Step > times.Deviation && !times.IsConstant
            ? $"the times vary by less than their step of {Short(times.Step)}, so the log says little about their shape"
            : null;

    /// <summary>Waits depend on the mean and the scv, which the likelihood of a long tail hardly feels.</summary>
    private string? OtherMoments()
    {
        if (result.Advice != FitAdvice.Distribution || times.Step > times.Deviation || times.IsConstant)
            return null;
        var best = result.Fits[0].Distribution;
        bool meanDiffers = Math.Abs((best.Mean / times.Mean) - 1) > 0.03;
        bool scvDiffers = Math.Abs(Math.Log((1 + best.Scv) / (1 + times.Scv))) > 0.2;
        if (!meanDiffers && !scvDiffers)
            return null;
        return $"the best fit has mean {Short(best.Mean)} and scv {Short(best.Scv)}, where the log has "
            + $"{Short(times.Mean)} and {Short(times.Scv)}; waits depend on both, so try the next fits as well";
    }

    private string? NotPoissonWithinPeriods()
    {
        double scv = order.ScvWithinPeriods;
        bool scvDiffers = Math.Abs(scv - 1) > 0.15 + (6 / Math.Sqrt(times.Count));
        if (order.Profile is null || !(scvDiffers || order.IsCorrelated))
            return null;
        string how = scvDiffers ? $"their gaps have scv {Short(scv)}" : "their gaps are correlated";
        string effect = (scvDiffers ? scv > 1 : order.Correlation > 0) ? "understate" : "overstate";
        return $"within the periods the arrivals are not Poisson: {how}; "
            + $"the schedule may {effect} waits, so check it against a trace of the log";
    }

    private string? Unwatched() =>
        order.Cycle > result.Log.Values.Sum()
            ? "the log is shorter than the cycle, so the rates of the rest of the cycle are not measured"
            : null;
}
