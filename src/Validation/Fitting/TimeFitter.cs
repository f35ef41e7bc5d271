using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>How to fit. Lengths are in the log's unit, and either one asks for a schedule.</summary>
public sealed record FitOptions
{
    /// <summary>The length after which the rate of arrivals repeats, <c>--cycle</c>; otherwise it is sought.</summary>
    public double? Cycle { get; init; }

    /// <summary>The length of every period, <c>--period</c>; otherwise the periods follow the rate.</summary>
    public double? Period { get; init; }

    /// <summary>Stops the work.</summary>
    public CancellationToken Cancellation { get; init; }
}

/// <summary>Turns measured times into the lines of a model.</summary>
public static class TimeFitter
{
    private const int LeastTimes = 5;

    /// <summary>Ranks distributions for the times, tests their order, and advises how to model them.</summary>
    /// <exception cref="SojournException">There are too few times, or all are zero.</exception>
    public static LogFit Fit(TimeLog log, FitOptions? options = null)
    {
        options ??= new FitOptions();
        RefuseBad(options, log.Kind);
        RefuseTooFew(log, log.Values);
        var diagnosis = OrderTests.Of(log, options);
        RefuseTooFew(log, diagnosis.Kept);
        var times = new GroupedTimes(diagnosis.Kept, log.Step, log.Kind == LogKind.Timestamps);
        return new LogFit(log, times, new FamilyRanking(times, options.Cancellation).Rank(), diagnosis);
    }

    private static void RefuseBad(FitOptions options, LogKind kind)
    {
        double[] lengths = [.. new[] { options.Cycle, options.Period }.OfType<double>()];
        if (!lengths.All(length => length > 0 && double.IsFinite(length)))
            throw new SojournException("--cycle and --period must be above 0");
        if (lengths.Length > 0 && kind == LogKind.Durations)
            throw new SojournException("--cycle and --period are for arrivals; add --as gaps or --as timestamps");
    }

    private static void RefuseTooFew(TimeLog log, double[] times)
    {
        string place = log.Source is { } source ? $"{source.File.Name}: {source.Column}: " : "";
        string what = log.Kind == LogKind.Durations ? "times" : "gaps between arrivals";
        if (times.Length < LeastTimes)
            throw new SojournException($"{place}a fit needs at least {LeastTimes} {what}, and has {times.Length}");
        if (times.All(time => time == 0))
            throw new SojournException($"{place}all the {what} are 0; the clock may be too coarse to show them");
    }
}
