using System.Globalization;
using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Says what a fit found, and what follows from it.</summary>
internal sealed class FitFindings(LogFit result)
{
    /// <summary>A smaller lead in the criterion is no evidence for one family over another.</summary>
    private const double TellingLead = 2;

    private readonly OrderDiagnosis order = result.Diagnosis;
    private readonly FittedTime best = result.Fits[0];

    private bool AreDurations => result.Log.Kind == LogKind.Durations;

    private string Things => AreDurations ? "times" : "gaps";

    public static string Short(double value) => Digits.Significant(value, 4);

    public static string UnitOf(TimeLog log) => log.Unit is TimeUnit unit ? Keyword.Of(unit) : "the column's own unit";

    /// <summary>What was measured, in one line.</summary>
    public string Summary()
    {
        var times = result.Times;
        string count = times.Count.ToString("N0", CultureInfo.InvariantCulture);
        string what = AreDurations ? "durations" : "gaps between arrivals";
        string rounded =
            times.Step > 0.01 * times.Deviation && !times.IsConstant ? $", in steps of {Short(times.Step)}" : "";
        return $"{count} {what}, in {UnitOf(result.Log)}: mean {Short(times.Mean)}, scv {Short(times.Scv)}, "
            + $"from {Short(times.Rising[0])} to {Short(times.Rising[^1])}{rounded}";
    }

    /// <summary>What was done to the log before the fit.</summary>
    public IEnumerable<string> Notes()
    {
        foreach (string note in result.Log.Skipped.Select(rows => rows.ToString()).Concat(result.Log.Notes))
            yield return note;
        int leftOut = result.Log.Values.Length - order.Kept.Length;
        if (leftOut > 0)
            yield return $"gaps that span a night or another long break are not fitted: {leftOut} of them";
        if (order.Profile is { Slots.IdleCycles: > 0 and int idle })
            yield return $"whole cycles without arrivals do not count in the rates: {idle} of them";
        if (order.Profile is { Slots.Holidays: > 0 and int holidays })
            yield return $"working days without arrivals do not count in the rates: {holidays} of them";
    }

    /// <summary>The advice comes last.</summary>
    public IEnumerable<string> All()
    {
        yield return Shape();
        if (result.Times.IsConstant && order.Profile is null)
            yield break;
        if (order.IsTested)
        {
            yield return Drift();
            yield return Correlation();
        }

        yield return Advice();
    }

    private static string PValue(double chance) =>
        chance < 0.001 ? "p < 0.001" : $"p = {Digits.Significant(chance, 2)}";

    private static string Thousandths(double value) => Digits.Significant(Math.Round(value, 3));

    private string Shape()
    {
        if (result.Times.IsConstant)
            return $"All the {Things} are the same.";
        string share = Digits.Significant(100 * best.Distance, 2) + "%";
        string verdict = best.Verdict switch
        {
            FitVerdict.Good => $"The best fit is {best.Name}, and chance explains its distance from the {Things}.",
            FitVerdict.Close =>
                $"The best fit is {best.Name}. It is not exact, but no share is off by more than {share}.",
            _ => $"No distribution fits: {best.Name} is the best of a bad lot, and misplaces {share} of the {Things}.",
        };
        string[] rivals =
        [
            .. result.Fits.Skip(1).Where(fit => fit.Bic - best.Bic < TellingLead).Select(fit => fit.Name),
        ];
        if (rivals.Length > 3)
            rivals = [.. rivals[..2], $"{rivals.Length - 2} other families"];
        return rivals.Length == 0 ? verdict : $"{verdict} The log cannot tell it from {string.Join(" or ", rivals)}.";
    }

    private string Drift()
    {
        if (!order.Drifts)
            return AreDurations ? "The times do not drift." : "No drift shows in the rate.";
        if (AreDurations)
        {
            double[] means = [.. order.Kept.Chunk((order.Kept.Length + 4) / 5).Select(part => part.Average())];
            return $"The times drift: the fifths of the log have the means {string.Join(", ", means.Select(Short))}.";
        }

        string range =
            $"{Short(order.Periods.Min(each => each.Rate))} to {Short(order.Periods.Max(each => each.Rate))}";
        string changes = order.Cycle switch
        {
            double cycle when result.Log.IsDay(cycle) => "follows the time of day",
            double cycle when result.Log.IsWeek(cycle) => "follows the week",
            double cycle => $"repeats every {Digits.Significant(cycle)}",
            _ => "drifts",
        };
        return $"The rate {changes}, and ranges from {range}. One distribution of gaps hides that.";
    }

    private string Correlation()
    {
        var (lag, strongest) = order.Strongest;
        string later = order.IsCorrelated && lag > 1 ? $", {Thousandths(strongest)} at lag {lag}" : "";
        string figures = $"{Thousandths(order.Correlation)} with the next{later}, {PValue(order.CorrelationPValue)}";
        string subject = order.Drifts ? $"Apart from that, the {Things}" : $"The {Things}";
        if (order.IsCorrelated)
            return $"{subject} are correlated ({figures}).";
        return order.CorrelationPValue < 0.01
            ? $"{subject} are only faintly correlated ({figures})."
            : $"{subject} show no serial correlation ({figures}).";
    }

    private string Advice() =>
        result.Advice switch
        {
            FitAdvice.Schedule => "Use a schedule of Poisson arrivals.",
            FitAdvice.Mmpp => "Use an MMPP. This one has the log's rate, and about its scv and correlations.",
            FitAdvice.Trace when order.Drifts => "Fit each steady part of the log by itself, or replay it as a trace.",
            FitAdvice.Trace when order.Mmpp is not null =>
                "Replay the log as a trace. An MMPP of two states does not match its scv and correlations.",
            FitAdvice.Trace when AreDurations =>
                "Replay the log as a trace. If these are times between arrivals, --as gaps tries an MMPP.",
            FitAdvice.Trace => "Replay the log as a trace. An MMPP cannot have a negative correlation.",
            FitAdvice.Empirical => $"Draw from the measured {Things} themselves.",
            _ when result.Outliers is not null => $"Use the best fit only if the longest {Things} are real.",
            _ => "Use the best fit.",
        };
}
