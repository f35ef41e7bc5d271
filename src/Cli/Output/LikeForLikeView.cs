using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>Prints methods side by side on the values for which none is its own reference, with their cost.</summary>
internal static class LikeForLikeView
{
    /// <summary>Prints nothing if no method is its own reference in only a part of its rows.</summary>
    /// <param name="terminal">Where to print.</param>
    /// <param name="heading">The name of the first column.</param>
    /// <param name="studies">Each study's label in that column, and its summaries.</param>
    public static void Print(
        Terminal terminal,
        string heading,
        IEnumerable<(string Label, IEnumerable<ErrorSummary> Summaries)> studies
    )
    {
        var lines = studies
            .SelectMany(study => ErrorSummary.Rivals(study.Summaries).Select(line => (study.Label, line.LikeForLike())))
            .ToArray();
        if (lines.Length == 0)
            return;

        string[] errors = ["mean error", "worst error", "worst deviation"];
        var table = new TextTable([heading, "method", "metric", "values", .. errors, "failures", "time a case"], 3);
        foreach (var (label, line) in lines)
        {
            table.Add(
                label,
                line.Method,
                line.MetricName.ToString(),
                $"{line.Count}",
                line.Percent(line.MeanRelativeError),
                line.Percent(line.MaxRelativeError),
                new Measure(line.Metric).IsProbability ? Digits.Significant(line.MaxAbsoluteDeviation, 2) : "",
                line.Failures > 0 ? $"{line.Failures}" : "",
                Time(line)
            );
        }

        terminal.Say();
        terminal.Say("Like for like, on the values for which no method is its own reference:");
        table.Print(terminal);
    }

    public static string Time(ErrorSummary line) =>
        line.TimePerCase switch
        {
            null => "",
            { TotalSeconds: >= 1 } time => $"{Digits.Significant(time.TotalSeconds, 2)} s",
            { TotalMilliseconds: < 10 } time => $"{Digits.Significant(time.TotalMilliseconds, 2)} ms",
            { } time => FormattableString.Invariant($"{time.TotalMilliseconds:0} ms"),
        };
}
