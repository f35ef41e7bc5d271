namespace Sojourn.Formats;

/// <summary>Finds the dates, such as 1970-01-01, that a database writes where it has none.</summary>
internal sealed class StrayMoments
{
    public const string Reason = "far from the other dates";

    private const decimal SecondsInYear = 365 * TimeText.SecondsInDay;
    private const int LeastMoments = 10;
    private const int MomentsSampled = 1_000;

    /// <summary>A stray is over a year from the middle of the log, and over this many times its length.</summary>
    private const int Lengths = 20;

    private readonly decimal earliest = decimal.MinValue;
    private readonly decimal latest = decimal.MaxValue;

    public StrayMoments(decimal[] moments, TimeUnit unit)
    {
        if (moments.Length < LeastMoments)
            return;
        int stride = 1 + (moments.Length / MomentsSampled);
        decimal[] rising = [.. moments.Where((_, place) => place % stride == 0).Order()];
        int tenth = rising.Length / 10;
        var (low, high) = (rising[tenth], rising[^(tenth + 1)]);
        decimal reach = Math.Max(SecondsInYear / unit.Seconds(), Lengths * (high - low));
        (earliest, latest) = (low - reach, high + reach);
    }

    public static string Complaint(Scalar cell) => $"{cell} lies years from the others, and may stand for no date";

    public bool Has(decimal moment) => moment < earliest || moment > latest;
}
