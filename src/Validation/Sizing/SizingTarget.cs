using System.Text.RegularExpressions;
using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>A limit that a figure must keep to.</summary>
/// <param name="Figure">
/// The figure. Without a station it is the network's, or that of every station if the network has none. Under a
/// schedule and without a period, it is that of every period.
/// </param>
/// <param name="IsUpperLimit">Whether the figure must be at most the limit, and not at least.</param>
/// <param name="Limit">The limit.</param>
public sealed partial record SizingTarget(Measure Figure, bool IsUpperLimit, double Limit)
{
    /// <summary>An exact figure this close to the limit is on it.</summary>
    private const double Rounding = 1e-10;

    /// <summary>
    /// Work after the end of a shift can take a utilization past 1, but a limit above this is a percentage.
    /// </summary>
    private const double MostOfShare = 2;

    /// <summary>Whether a figure that equals the limit fails.</summary>
    public bool IsStrict { get; init; }

    /// <summary>Whether it holds for a schedule as a whole, and not for each period.</summary>
    public bool IsOverall { get; init; }

    internal string Condition => $"{(IsUpperLimit ? '<' : '>')}{(IsStrict ? "" : "=")} {Cells.Number(Limit)}";

    /// <summary>What a precision is a part of: the limit, or for a share near 1 what it leaves over.</summary>
    internal double Size => Figure.IsProbability ? Math.Min(Limit, 1 - Limit) : Math.Abs(Limit);

    [GeneratedRegex(
        @"^(?<figure>.*[^<>=\s])\s*(?<sign><=|>=|=<|=>|[<>≤≥])\s*(?<limit>[^<>=]+?)\s*(?<percent>%|percent)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Parts { get; }

    [GeneratedRegex(@"\s+overall(?=\s*([<>=≤≥]|$))", RegexOptions.IgnoreCase)]
    private static partial Regex Overall { get; }

    /// <summary>
    /// Reads <c>waiting_time_within_20 &gt;= 80%</c> or <c>response_time at disk of jobs &lt;= 2</c>.
    /// </summary>
    /// <exception cref="SojournException">The text is no target; the message says why.</exception>
    public static SizingTarget Parse(string text)
    {
        try
        {
            return Read(Overall.Replace(text.Trim(), "")) with { IsOverall = Overall.IsMatch(text) };
        }
        catch (FormatException wrong)
        {
            throw new SojournException($"the target {Faults.Quote(text)}: {wrong.Message}");
        }
    }

    /// <summary>The target as <see cref="Parse"/> reads it.</summary>
    public override string ToString() => $"{Figure}{(IsOverall ? " overall" : "")} {Condition}";

    /// <summary>How far a value is on the right side of the limit.</summary>
    internal double Margin(double value) => IsUpperLimit ? Limit - value : value - Limit;

    internal bool IsMetBy(double value) =>
        IsStrict ? Margin(value) > Rounding * Size : Margin(value) >= -Rounding * Size;

    /// <summary>The figures of a network that must keep to it.</summary>
    internal IEnumerable<Measure> FiguresIn(Network network)
    {
        var figures = FigureName.In(network, Figure);

        // A delay station's utilization is the number that it serves, and may be large.
        bool IsDelay(Measure figure) => network.Stations.Any(place => place.Name == figure.Station && place.IsDelay);
        if (Limit > MostOfShare && IsShare(Figure) && !figures.Any(IsDelay))
            throw new SojournException($"the target {Faults.Quote(ToString())}: {BeyondOne(Figure, Limit)}");
        if (network.Schedule is not { } schedule || IsOverall || Figure.Period is not null)
            return figures;
        var periods = Enumerable.Range(1, schedule.Periods.Count);
        return figures.SelectMany(figure => periods.Select(period => figure with { Period = period }));
    }

    private static bool IsShare(Measure figure) =>
        figure.IsProbability || figure.Metric is Metric.Utilization or Metric.Blocked;

    private static string BeyondOne(Measure figure, double limit) =>
        $"{figure.MetricName} is a share, from 0 to 1; for a percentage write {Cells.Number(limit)}%";

    private static SizingTarget Read(string text)
    {
        if (Parts.Match(text) is not { Success: true } parts || char.IsAsciiDigit(text[0]))
        {
            throw new FormatException(
                "it needs a figure, <= or >=, and a number, all in quotes so that the shell leaves them alone: "
                    + "'waiting_time <= 2'"
            );
        }

        var figure = FigureName.Parse(parts.Groups["figure"].Value);
        if (figure is { Metric: Metric.Probability, State: null })
            throw new FormatException("probability needs the number present, as in probability(0)");
        string sign = parts.Groups["sign"].Value;
        double limit = ReadLimit(figure, parts.Groups["limit"].Value, parts.Groups["percent"].Success);
        return new(figure, sign is "<" or "<=" or "=<" or "≤", limit) { IsStrict = sign is "<" or ">" };
    }

    private static double ReadLimit(Measure figure, string typed, bool isPercent)
    {
        if (Regex.IsMatch(typed, @"^[\d.]+,[\d,]+$"))
            throw new FormatException(Expression.DecimalCommaMessage(typed));
        if (new Scope(new Faults()).Number(new Scalar("target", 0, "", typed)) is not double number)
            throw new FormatException($"{Faults.Quote(typed)} is not a number; times are in the model's unit, unnamed");
        if (isPercent && !IsShare(figure))
            throw new FormatException($"{figure.MetricName} is not a share, so its limit takes no percent sign");
        double limit = isPercent ? Setting.Round(number / 100, 14) : number;
        bool mayBeOfDelay = !figure.IsProbability && figure.Station is not null;
        if (limit > 1 && !isPercent && IsShare(figure) && !mayBeOfDelay)
            throw new FormatException(BeyondOne(figure, limit));
        return limit;
    }
}
