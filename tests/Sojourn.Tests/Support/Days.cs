namespace Sojourn.Tests;

/// <summary>One class of jobs under a schedule that sets its rate and the servers of its first station.</summary>
internal static class Days
{
    public static Station Desk { get; } = new("desk", Nets.Mean(1));

    public static Network Of(Station desk, bool repeats, int initial, params (double, double, int)[] periods) =>
        Of([desk], repeats, initial, periods);

    public static Network Of(
        Station[] line,
        bool repeats,
        int initial,
        params (double Length, double Rate, int Servers)[] periods
    )
    {
        var parts = Nets.Series(1, line).Parts;
        var jobs = parts.Classes[0];
        Period PeriodOf((double Length, double Rate, int Servers) at) =>
            new(at.Length)
            {
                Servers = Nets.At((line[0].Name, at.Servers)),
                Rates = [new(jobs.Name, line[0].Name, at.Rate)],
            };
        return new(
            parts with
            {
                Classes = [initial > 0 ? jobs with { Initial = Nets.At((line[0].Name, initial)) } : jobs],
                Schedule = new([.. periods.Select(PeriodOf)]) { Repeat = repeats },
            }
        );
    }

    public static double In(this Solution solution, int? period, MetricName metric, string? station = "desk") =>
        solution.Find(metric.At(station) with { Period = period })!.Value.Value;
}
