using Sojourn.Formats;
using static Sojourn.Validation.FitFindings;

namespace Sojourn.Validation;

/// <summary>The reasons to doubt a fit that its rank and its distance do not show.</summary>
internal sealed class FitDoubts(LogFit result)
{
    private readonly GroupedTimes times = result.Times;
    private readonly OrderDiagnosis order = result.Diagnosis;

    private bool AreDurations => result.Log.Kind == LogKind.Durations;

    public IEnumerable<string> All()
    {
        string?[] doubts =
        [
            FewTimes(),
            CoarseClock() ?? CutFractions(),
            FarTimes(),
            OtherMoments(),
            Capped(),
            NotPoissonWithinPeriods(),
            Unwatched(),
        ];
        return doubts.OfType<string>();
    }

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

    /// <summary>A log cannot show whether its durations were rounded, cut down or rounded up.</summary>
    private string? CutFractions()
    {
        double bias = times.Step / 2 / times.Mean;
        if (result.Log.Kind == LogKind.Timestamps || times.IsConstant || bias < 0.03)
            return null;
        return $"the times are taken as rounded to the nearest {Short(times.Step)}; if they were rounded down or up, "
            + $"the mean is off by about {Digits.Significant(100 * bias, 2)}%";
    }

    private string? FarTimes()
    {
        if (result.Outliers is not { } far)
            return null;
        string thing = AreDurations ? "time" : "gap";
        string which =
            far.Count == 1
                ? $"one {thing} of {Short(far.Least)}{LineOf(far.Least, "")} lies"
                : $"{far.Count} {thing}s of {Short(far.Least)} or more{LineOf(far.Least, "one on ")} lie";
        string mend = AreDurations ? "remove any that are mistakes" : "if the log was interrupted, fit each part";
        return $"{which} far beyond the others, which end at {Short(far.Others[^1])} and have mean "
            + $"{Short(far.MeanOfOthers)} and scv {Short(far.ScvOfOthers)}; {mend}";
    }

    private string LineOf(double time, string lead) =>
        result.Log.Source is { } source ? $" ({lead}line {source.Lines[Array.IndexOf(result.Log.Values, time)]})" : "";

    /// <summary>Times that pile up at their largest value were cut off there.</summary>
    private string? Capped()
    {
        const int LeastPile = 10;
        double top = times.Rising[^1];
        int piled = times.Rising.Count(time => time >= 0.99 * top);
        int below = times.Rising.Count(time => time >= 0.9 * top) - piled;
        bool isFine = times.Step < top / 20 && times.Deviation > top / 20 && times.Groups.Length > LeastPile;
        return AreDurations && isFine && piled >= Math.Max(LeastPile, 2 * below)
            ? $"{piled} times pile up at {Short(top)}, as at a timeout; the fit treats them as finished there"
            : null;
    }

    /// <summary>Waits depend on the mean and the scv, which the likelihood of a long tail hardly feels.</summary>
    private string? OtherMoments()
    {
        if (result.Advice != FitAdvice.Distribution || times.Step > times.Deviation || times.IsConstant)
            return null;
        var best = result.Fits[0].Distribution;
        if (result.Outliers is not null && double.IsFinite(best.Scv))
            return null;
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
