using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Reporting;

/// <summary>What the errors come to, in words, and what a reader must know before quoting it.</summary>
internal sealed record Finding(string Sentence, string Cautions)
{
    private const int MostNamed = 3;

    /// <summary>Of one study's methods in one metric.</summary>
    public static Finding OfMetric(MethodErrors[] methods)
    {
        var measured = Approximations(methods);
        string metric = Wording.Of(methods[0].Metric);
        string sentence = measured switch
        {
            [] => $"No error in {metric} was measured.",
            [{ Count: 1 } only] => $"The error of {only.Method} in {metric} is {only.Largest}{At(only)}.",
            [var only] => $"Over {Values(only.Count)} of {metric}, {OfOne(only)}.",
            _ when measured.All(errors => errors.Count == 1) => $"The error in {metric} {Range(measured)}.",
            _ => $"The mean error in {metric} {Range(measured)}. {Worst(measured)}",
        };
        bool areAlike = measured.Skip(1).All(other => other.HasSameValuesAs(measured[0]));
        string?[] cautions =
        [
            areAlike ? null : "The methods are not all measured on the same values, so this is no ranking.",
            Bounds(methods, measured),
            Deviations(measured),
            LeftOut(methods, errors => errors.Whole.OwnReference, "the method is its own reference"),
            LeftOut(methods, errors => errors.Whole.Failures, "the method or the reference gave no answer"),
            LeftOut(methods, errors => errors.NearZero, "the reference cannot be told from 0"),
            Noise(measured),
        ];
        return new(sentence, string.Join(' ', cautions.OfType<string>()));
    }

    /// <summary>Of the method that leads each of several studies.</summary>
    public static Finding OfStudies(StudyOverview[] studies)
    {
        var firstPanels = studies.SelectMany(study => study.Panels.Take(1));
        MethodErrors[] leading = [.. firstPanels.SelectMany(panel => Approximations(panel.Methods).Take(1))];
        if (leading.Length == 0)
            return new($"No error was measured in these {studies.Length} studies.", "");
        var worst = leading.MaxBy(errors => errors.WorstSize)!;
        string which = leading.Length < studies.Length ? $"{leading.Length} of these" : "these";
        return new(
            $"In {which} {studies.Length} studies, the leading method's mean error {Range(leading)}. "
                + $"These methods err by {worst.Largest} at worst ({worst.Method}).",
            "A study's leading method is the first in its first panel, bounds aside; the others may err by more. "
                + "Each line has cases of its own, so this is no ranking. A study's own section has its other metrics."
        );
    }

    /// <summary>
    /// A bound is no estimate, and the simulation's error is noise. They are spoken of only if nothing else was
    /// measured.
    /// </summary>
    private static MethodErrors[] Approximations(MethodErrors[] methods)
    {
        MethodErrors[] measured = [.. methods.Where(errors => errors.Count > 0)];
        MethodErrors[] analytic = [.. measured.Where(errors => errors.Method != Simulation.Simulator.Name)];
        MethodErrors[] estimates = [.. analytic.Where(errors => !errors.IsBound)];
        if (estimates.Length > 0)
            return estimates;
        return analytic.Length > 0 ? analytic : measured;
    }

    private static string? Bounds(MethodErrors[] methods, MethodErrors[] spokenOf)
    {
        MethodErrors[] bounds = [.. methods.Where(errors => errors is { IsBound: true, Count: > 0 })];
        if (bounds.Length == 0)
            return null;
        string names = string.Join(", ", bounds.Select(errors => errors.Method));
        return spokenOf.Contains(bounds[0])
            ? $"A bound is no estimate, and its error says only how loose it is: {names}."
            : $"The sentence above leaves out bounds, which are no estimates: {names}.";
    }

    private static string Values(long count) => count == 1 ? "1 value" : $"{count} values";

    private static string At(MethodErrors errors) =>
        errors.Largest == "0%" ? "" : $" ({Wording.PlaceOf(errors.Worst!)})";

    private static string OfOne(MethodErrors errors) =>
        $"{errors.Method} errs by {errors.Mean} on average and by {errors.Largest} at worst{At(errors)}";

    private static string Range(MethodErrors[] measured)
    {
        var least = measured.MinBy(errors => errors.MeanSize)!;
        var most = measured.MaxBy(errors => errors.MeanSize)!;
        return least.Mean == most.Mean
            ? $"is {most.Mean} for each method"
            : $"runs from {least.Mean} ({least.Method}) to {most.Mean} ({most.Method})";
    }

    private static string Worst(MethodErrors[] measured)
    {
        var worst = measured.MaxBy(errors => errors.WorstSize)!;
        return $"The worst of these errors is {worst.Largest}, by {worst.Method}{At(worst)}.";
    }

    private static string? Deviations(MethodErrors[] measured)
    {
        if (measured is not [var first, ..] || !first.Whole.Metric.IsProbability())
            return null;
        double largest = measured.Max(errors => errors.Whole.Independent().MaxAbsoluteDeviation);
        string size = Digits.Significant(largest < 1e-12 ? 0 : largest, 2);
        return $"These errors are relative; the largest absolute difference in probability is {size}.";
    }

    private static string? LeftOut(MethodErrors[] methods, Func<MethodErrors, long> count, string reason)
    {
        var affected = methods.Where(errors => count(errors) > 0);
        string[] counts = [.. affected.Select(errors => $"{Values(count(errors))} of {errors.Method}")];
        string more = counts.Length > MostNamed ? $", and some of {counts.Length - MostNamed} more" : "";
        return counts.Length == 0
            ? null
            : $"Left out, since {reason}: {string.Join(", ", counts.Take(MostNamed))}{more}.";
    }

    private static string? Noise(MethodErrors[] measured)
    {
        double noise = measured.Select(errors => errors.Noise).Append(0).Max();
        return noise > 1e-6
            ? $"Noise makes an error uncertain by about {Digits.Percent(noise, noise)} of the reference."
            : null;
    }
}
