using System.Globalization;
using Sojourn.Formats;

namespace Sojourn.Validation;

/// <summary>Writes what a fit advises as lines of a model file, and the tables that those lines name.</summary>
internal sealed class FitLines(LogFit result)
{
    public const string TableIsMissing =
        "a model cannot read the log as it stands; add --out FOLDER to write the file that the line names";

    private const string RateName = "arrival_rate";
    private const string TimeColumn = "time";

    private readonly Lazy<Tree?> keysOfOwnFile = new(() =>
        result.Log.Source?.KeysThatGive(result.Log, result.Diagnosis.Kept)
    );

    /// <summary>Whether the advice names a table of times that only <see cref="WriteTables"/> makes.</summary>
    public bool NeedsTable => result.Advice is FitAdvice.Trace or FitAdvice.Empirical && OwnFileKeys is null;

    /// <summary>Only a trace takes the gaps between timestamps.</summary>
    private Tree? OwnFileKeys =>
        result.Advice == FitAdvice.Empirical && result.Log.Kind == LogKind.Timestamps ? null : keysOfOwnFile.Value;

    public string Advised(string? folder) =>
        result.Advice switch
        {
            FitAdvice.Schedule => Schedule(folder),
            FitAdvice.Mmpp => Keyed(YamlWriter.Flow(DistributionTree.Of(result.Diagnosis.Mmpp!))),
            FitAdvice.Trace => Keyed(Measured("trace", folder)),
            FitAdvice.Empirical => Keyed(Measured("empirical", folder)),
            _ => Keyed(result.Fits[0].Line),
        };

    public string[] WriteTables(string folder)
    {
        string times = PathOf("times", folder);
        AtomicFile.Write(
            times,
            TableWriter.ToText([TimeColumn], result.Diagnosis.Kept.Select(time => new object?[] { time }))
        );
        if (result.Diagnosis.Periods.Count == 0)
            return [times];
        var rows = result.Diagnosis.Periods.Select(period =>
            new object?[] { StartOf(period), period.Length, period.Rate }
        );
        string periods = PathOf("periods", folder);
        AtomicFile.Write(periods, TableWriter.ToText(["start", "length", RateName], rows));
        return [times, periods];
    }

    /// <summary>When a period starts: by the clock where the log has one, and otherwise as a time.</summary>
    public string StartOf(RatePeriod period)
    {
        var (log, profile) = (result.Log, result.Diagnosis.Profile!);
        bool isWeekly = log.IsWeek(profile.Cycle);
        bool followsClock = profile.Cycle is null || isWeekly || log.IsDay(profile.Cycle);
        if (!followsClock || log.Clock is not { } clock)
            return Cells.Number(period.Start);
        double days = (period.Start - profile.Slots.Phase) / log.Day!.Value;
        double seconds = (double)clock.Start + (days * TimeText.SecondsInDay);

        // The calendar's first day is a Monday.
        var moment = DateTime.MinValue.AddDays(7).AddSeconds(Math.Round(seconds, 1));
        bool namesDay = isWeekly || (profile.Cycle is null && profile.Periods[^1].Start > log.Day);
        string format = (namesDay ? "ddd " : "") + (moment.Second == 0 ? "HH:mm" : "HH:mm:ss");
        return moment.ToString(format, CultureInfo.InvariantCulture);
    }

    private string Keyed(string time) =>
        result.Log.Kind == LogKind.Durations ? $"service: {time}" : $"arrivals: {{ STATION: {time} }}";

    private string Measured(string type, string? folder)
    {
        var keys = OwnFileKeys ?? new Tree { { "file", PathOf("times", folder) }, { "column", TimeColumn } };
        return YamlWriter.Flow(new Tree([("type", type), .. keys]));
    }

    /// <summary>The name is longer than the log's own, so the log is never written over.</summary>
    private string PathOf(string table, string? folder) =>
        Path.Combine(folder ?? "", $"{result.Log.Source?.File.Stem ?? "log"}-{table}.csv").Replace('\\', '/');

    private string Schedule(string? folder)
    {
        var periods = result.Diagnosis.Periods;
        double meanRate = periods.Sum(period => period.Rate * period.Length) / periods.Sum(period => period.Length);
        List<string> lines =
        [
            $"parameters: {{ {RateName}: {Cells.Number(new ShortNumbers().Of(meanRate))} }}",
            "schedule:",
            $"  repeat: {(result.Diagnosis.Cycle is null ? "false" : "true")}",
            folder is null ? "  periods:" : $"  periods: {YamlText.Quote(PathOf("periods", folder))}",
        ];
        if (folder is null)
            lines.AddRange(periods.Select(PeriodLine));
        lines.Add("# in the class:");
        lines.Add(Keyed($"{{ type: exponential, rate: {RateName} }}"));
        return string.Join('\n', lines);
    }

    private string PeriodLine(RatePeriod period) =>
        $"    - {YamlWriter.Flow(new Tree { { "length", period.Length }, { RateName, period.Rate } })}"
        + $"  # from {StartOf(period)}";
}
