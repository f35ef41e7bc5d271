using System.Globalization;
using System.Text.RegularExpressions;

namespace Sojourn.Model;

/// <summary>A metric as commands and tables name it, with its number if it has one: waiting_time_p99.9.</summary>
public readonly partial record struct MetricName
{
    /// <summary>What stands before the number, for each metric that has one.</summary>
    private static readonly Dictionary<Metric, string> Stems = new()
    {
        [Metric.WaitingTimePercentile] = "waiting_time_p",
        [Metric.ResponseTimePercentile] = "response_time_p",
        [Metric.WaitingTimeWithin] = "waiting_time_within_",
        [Metric.ResponseTimeWithin] = "response_time_within_",
    };

    /// <summary>Names a metric.</summary>
    /// <exception cref="ArgumentException">The level is missing, needless or out of range.</exception>
    public MetricName(Metric metric, double? level = null)
    {
        if (FaultOf(metric, level) is string fault)
            throw new ArgumentException(fault, nameof(level));
        Metric = metric;

        // Adding zero turns -0 into 0, which prints without a sign.
        Level = level + 0.0;
    }

    /// <summary>The quantity.</summary>
    public Metric Metric { get; internal init; }

    /// <summary>The percent of a percentile, or the time of a share within a time; null for any other metric.</summary>
    public double? Level { get; internal init; }

    /// <summary>The names that have no number.</summary>
    internal static IEnumerable<string> Plain =>
        Enum.GetValues<Metric>().Where(metric => !Stems.ContainsKey(metric)).Select(Keyword.Of);

    [GeneratedRegex(@"^(waiting|response)[ _-]time[ _-](?:(p)|within(?:[ _-]|$))([-+.,0-9].*|)$")]
    private static partial Regex NumberedName { get; }

    /// <summary>The name of a metric that has no number.</summary>
    public static implicit operator MetricName(Metric metric) => new(metric);

    /// <summary>Reads a name, in any letter case and with spaces or hyphens for its underscores.</summary>
    /// <exception cref="FormatException">It names no metric; the message says why.</exception>
    public static MetricName Parse(string text) => Read(text, out string fault) ?? throw new FormatException(fault);

    /// <summary>The figure of this metric at a place, or for the whole network.</summary>
    public Measure At(string? station = null, string? customerClass = null, int? state = null) =>
        new(Metric, station, customerClass, state) { Level = Level };

    /// <summary>The name, which <see cref="Parse"/> reads back.</summary>
    public override string ToString() =>
        Level is double level && Stems.TryGetValue(Metric, out string? stem)
            ? stem + level.ToString(CultureInfo.InvariantCulture).ToLowerInvariant()
            : Keyword.Of(Metric);

    /// <summary>The metric that a text names; null, with the reason, if it names none.</summary>
    internal static MetricName? Read(string text, out string fault)
    {
        fault = "";
        if (Keyword.Parse<Metric>(text) is Metric plain && !Stems.ContainsKey(plain))
            return plain;
        if (NumberedName.Match(text.Trim().ToLowerInvariant()) is not { Success: true } parts)
        {
            fault = $"unknown metric '{Shortened(text)}'{Hint(text)}";
            return null;
        }

        var metric = (parts.Groups[1].Value, IsPercentile: parts.Groups[2].Success) switch
        {
            ("waiting", true) => Metric.WaitingTimePercentile,
            ("waiting", false) => Metric.WaitingTimeWithin,
            (_, true) => Metric.ResponseTimePercentile,
            (_, false) => Metric.ResponseTimeWithin,
        };
        bool isNumber = double.TryParse(
            parts.Groups[3].Value,
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double level
        );
        if (FaultOf(metric, isNumber ? level : null) is not string reason)
            return new MetricName(metric, level);
        fault = $"'{Shortened(text)}' is no metric: {reason}";
        return null;
    }

    private static string? FaultOf(Metric metric, double? level)
    {
        if (!Stems.ContainsKey(metric))
            return level is null ? null : $"{Keyword.Of(metric)} takes no number";
        if (level is not double number || !double.IsFinite(number))
            return $"the name must end in a number, with a point for any decimals, as in {Example(metric)}";
        if (metric.IsPercentile())
            return number is > 0 and < 100 ? null : "a percentile must be above 0 and below 100";
        return number < 0 ? "the time must not be negative" : null;
    }

    private static string Example(Metric metric) => Stems[metric] + (metric.IsPercentile() ? "99.9" : "0.5");

    private static string Hint(string text)
    {
        string[] known = [.. Plain, .. Stems.Keys.Select(Example)];
        return Spelling.Nearest(text, known) is string nearest
            ? $"; did you mean '{nearest}'?"
            : $"; expected one of {string.Join(", ", known)}";
    }

    private static string Shortened(string text)
    {
        const int Longest = 60;
        string oneLine = string.Concat(text.Take(Longest).Select(letter => char.IsControl(letter) ? ' ' : letter));
        return text.Length > Longest ? $"{oneLine}..." : oneLine;
    }
}
