using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The approximations that give each period a steady state. They differ in the arrival rate that they use.
/// </summary>
internal static class StationaryPeriods
{
    private const string Survey =
        "Green, Kolesar and Whitt (2007), Coping with Time-Varying Demand When Setting Staffing Requirements for a "
        + "Service System";

    public static IReadOnlyList<Method> Variants { get; } =
    [
        Variant("pointwise-stationary", "as its own steady state", station => station.Rates),
        Variant("lagged-stationary", "as a steady state, with arrivals one mean service later", OfferedRates.Lagged),
        Variant("modified-offered-load", "as a steady state, at the load of infinite servers", OfferedRates.Modified),
    ];

    private static Method Variant(string name, string summary, Func<ScheduledStation, double[]> rates) =>
        new(
            name,
            $"One exponential station with a schedule: each period {summary}",
            Survey,
            ScheduledStation.WhyNot,
            (network, options) => Solve(new ScheduledStation(network), rates, options)
        )
        {
            Supports = ScheduledStation.Features,
        };

    private static Solution Solve(
        ScheduledStation station,
        Func<ScheduledStation, double[]> ratesOf,
        SolveOptions options
    )
    {
        double[] rates = ratesOf(station);
        var asked = options with
        {
            Metrics =
            [
                Metric.WaitingProbability,
                .. options.Metrics.Where(name => name.Metric == Metric.WaitingTimeWithin),
            ],
        };
        PeriodTotals?[] totals = [.. rates.Select((rate, period) => TotalsOf(station, period, rate, asked))];
        int[] without = [.. Enumerable.Range(1, totals.Length).Where(period => totals[period - 1] is null)];
        if (without.Length == totals.Length)
            throw new NoAnswerException("every period is overloaded or has no servers, and so has no steady state");
        return new Solution("", SolutionKind.Approximate, PeriodFigures.Of(station, totals, options.Metrics))
        {
            Warnings = without.Length == 0 ? [] : [Overloaded(without)],
        };
    }

    private static string Overloaded(int[] periods)
    {
        const int Listed = 10;
        string more = periods.Length > Listed ? $" and {periods.Length - Listed} more" : "";
        return "a period that is overloaded or has no servers gets no figures, and then neither does the whole "
            + $"schedule: {string.Join(", ", periods.Take(Listed))}{more}";
    }

    /// <summary>The shares of the steady state are applied to the period's true arrivals.</summary>
    private static PeriodTotals? TotalsOf(ScheduledStation station, int period, double rate, SolveOptions options)
    {
        var totals = station.NoTotals(period);
        double[] targets = [.. PeriodFigures.Targets(options.Metrics)];
        if (totals.Arrivals == 0 && (rate == 0 || station.Servers[period] == 0))
            return totals with { Queued = 0, StartedWithin = new double[targets.Length] };
        if (SteadyState(station, station.Servers[period], rate, options) is not { } steady)
            return null;

        string name = station.Network.Stations[0].Name;
        double Arriving(MetricName share) => totals.Arrivals * (steady.Find(share.At(name))?.Value ?? 0);
        double joined = totals.Arrivals - Arriving(Metric.LossProbability) - Arriving(Metric.BalkingProbability);
        double abandoned = Arriving(Metric.AbandonmentProbability);
        return totals with
        {
            Present = totals.Length * steady[Metric.Population, name],
            Serving = totals.Offered * steady[Metric.Utilization, name],
            Joined = joined,
            Lost = Arriving(Metric.LossProbability),
            Balked = Arriving(Metric.BalkingProbability),
            Abandoned = abandoned,
            Queued = joined * steady[Metric.WaitingProbability, name],
            Waited = joined * steady[Metric.WaitingTime, name],
            WaitedIfServed = (joined - abandoned) * steady[Metric.WaitingTime],
            StartedWithin =
            [
                .. targets.Select(time => totals.Arrivals * steady.ValueOf(new(Metric.WaitingTimeWithin, time), name)),
            ],
        };
    }

    private static Solution? SteadyState(ScheduledStation station, int servers, double rate, SolveOptions options)
    {
        if (servers == 0)
            return null;

        // A lag can leave a period that has arrivals with no load, and a stream needs a positive rate.
        var arrivals = Exponential.WithRate(Math.Max(rate, 1e-12 * station.ServiceRate));
        var (desk, customers) = (station.Network.Stations[0], station.Network.Classes[0]);
        var parts = station.Network.Parts with
        {
            Schedule = null,
            Stations = [desk with { Servers = servers, WhenShiftEnds = default }],
            Classes =
            [
                customers with
                {
                    Arrivals = new Dictionary<string, Distribution> { [desk.Name] = arrivals },
                    Initial = new Dictionary<string, int>(),
                },
            ],
        };
        try
        {
            return ErlangA.Method.Solve(new Network(parts), options);
        }
        catch (NoAnswerException failure) when (failure.NoSteadyState)
        {
            return null;
        }
    }
}
