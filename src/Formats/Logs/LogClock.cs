namespace Sojourn.Formats;

/// <summary>What the clock on the wall showed during a log, in seconds.</summary>
/// <param name="Start">What it showed at the log's zero, from a Monday's midnight. An unknown day is Monday.</param>
/// <param name="Changes">When it was put forward or back, from the log's zero.</param>
internal sealed record LogClock(decimal Start, ClockChange[] Changes)
{
    /// <summary>The same clock for a log whose zero is later.</summary>
    public LogClock From(decimal zero) =>
        new(
            (Start + zero) % TimeUnit.Weeks.Seconds(),
            [.. Changes.Select(change => change with { At = change.At - (double)zero })]
        );
}
