using MathNet.Numerics;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The fluid model of one station, x' = λ - μ min(x, s) - θ max(x - s, 0). It is linear on each side of s, and is
/// solved there in closed form.
/// </summary>
internal sealed class FluidModel(ScheduledStation station, CancellationToken cancellation)
{
    public static readonly Method Method = new(
        "fluid",
        "One exponential station with a schedule, as a flow without chance; for overload and many servers",
        "Mandelbaum, Massey and Reiman (1998), Strong Approximations for Markovian Service Networks",
        ScheduledStation.WhyNot,
        (network, options) => new FluidModel(new ScheduledStation(network), options.Cancellation).Solve(options)
    )
    {
        Supports = new HashSet<Feature>(ScheduledStation.OfSchedules)
        {
            Feature.OpenClasses,
            Feature.SeveralServers,
            Feature.Patience,
        },
    };

    /// <summary>The waits of a period are averaged over this many evenly spaced arrivals.</summary>
    private const int Arrivals = 64;

    private const int MostSteps = 100_000_000;

    private int steps;

    /// <summary>The integral of exp(-decay t) up to a time.</summary>
    private static double Faded(double decay, double time) =>
        decay == 0 ? time : -Exponentials.MinusOne(-decay * time) / decay;

    /// <summary>The time in which a level that starts with some slope, which decays, moves by some amount.</summary>
    private static double TimeToMove(double amount, double slope, double decay)
    {
        double undamped = amount / slope;
        if (!(undamped > 0) || decay * undamped >= 1 || double.IsInfinity(undamped))
            return double.PositiveInfinity;
        return decay == 0 ? undamped : -SpecialFunctions.Log1p(-decay * undamped) / decay;
    }

    private Solution Solve(SolveOptions options)
    {
        double level = station.Repeats ? PeriodicLevel() : station.Initial;
        var totals = new PeriodTotals[station.Periods];
        for (int period = 0; period < totals.Length; period++)
        {
            totals[period] = TotalsOf(period, level);
            level = totals[period].Final!.Value;
        }

        return new Solution("", SolutionKind.Approximate, PeriodFigures.Of(station, totals, options.Metrics));
    }

    private double PeriodicLevel()
    {
        double level = 0;
        double before;
        do
        {
            before = level;
            for (int period = 0; period < station.Periods; period++)
                level = Flow(level, station.Rates[period], station.Servers[period], station.Lengths[period]).Level;
        } while (level - before > 1e-13 * level);
        return level;
    }

    private PeriodTotals TotalsOf(int period, double level)
    {
        var (rate, servers, length) = (station.Rates[period], station.Servers[period], station.Lengths[period]);
        var totals = station.NoTotals(period);
        double each = totals.Arrivals / Arrivals;
        var (waited, waitedIfServed) = (0.0, 0.0);
        for (int arrival = 0; arrival < Arrivals && rate > 0; arrival++)
        {
            double time = (arrival + 0.5) * length / Arrivals;
            double wait = OfferedWaitOf(Flow(level, rate, servers, time).Level, period, length - time);
            waited += each * Faded(station.GivingUpRate, wait);
            waitedIfServed += double.IsFinite(wait) ? each * wait * Math.Exp(-station.GivingUpRate * wait) : 0;
        }

        var (final, present, serving) = Flow(level, rate, servers, length);
        return totals with
        {
            Present = present,
            Serving = serving,
            Final = final,
            Joined = totals.Arrivals,
            Abandoned = station.GivingUpRate * waited,
            Waited = waited,
            WaitedIfServed = waitedIfServed,
        };
    }

    /// <summary>The time until the fluid ahead of an arrival fits into the servers.</summary>
    private double OfferedWaitOf(double ahead, int period, double timeLeft)
    {
        if (station.Servers[period] == 0 && !station.HasShifts)
            return double.PositiveInfinity;
        double wait = 0;
        foreach (var (length, servers) in station.After(period).Prepend((timeLeft, station.Servers[period])))
        {
            if (servers > 0 && ahead <= servers)
                break;
            double time =
                servers == 0 ? length : TimeToMove(servers - ahead, Slope(ahead, 0, servers), station.GivingUpRate);
            if (servers > 0 && time <= length)
                return wait + time;
            ahead = Flow(ahead, 0, servers, length).Level;
            wait += length;
        }

        return wait;
    }

    private double Slope(double level, double rate, int servers) =>
        rate - (station.ServiceRate * Math.Min(level, servers)) - (station.GivingUpRate * Math.Max(0, level - servers));

    /// <summary>The level after a time, and the integrals of the level and of the part that is served.</summary>
    private (double Level, double Present, double Serving) Flow(double level, double rate, int servers, double time)
    {
        cancellation.ThrowIfCancellationRequested();
        if (++steps > MostSteps)
            throw new NoAnswerException("the fluid takes too many periods to settle or to drain");
        double slope = Slope(level, rate, servers);
        bool isAbove = level > servers || (level == servers && slope > 0);
        double decay = isAbove ? station.GivingUpRate : station.ServiceRate;
        double span = Math.Min(time, TimeToMove(servers - level, slope, decay));
        double rise = decay * span < 1e-7 ? span * span / 2 : (span - Faded(decay, span)) / decay;
        double present = (level * span) + (slope * rise);
        double serving = isAbove ? servers * span : present;
        if (span == time)
            return (Math.Max(0, level + (slope * Faded(decay, span))), present, serving);
        var rest = Flow(servers, rate, servers, time - span);
        return (rest.Level, present + rest.Present, serving + rest.Serving);
    }
}
