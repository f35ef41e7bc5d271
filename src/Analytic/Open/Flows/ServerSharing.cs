using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The wait at several servers, over the wait at one server that is as fast as all together.</summary>
internal static class ServerSharing
{
    /// <summary>The work of one station's phases: about a tenth of a second.</summary>
    private const double MaxWork = 0.1 * WorkAllowance.VisitsPerSecond;

    private static readonly PhaseFit[] Fits = [new(4, 8), new(3, 5), new(3, 4), new(3, 3), new(2, 2)];

    /// <summary>The chance of waiting in the M/M/c queue.</summary>
    public static double ErlangC(int servers, double load)
    {
        double lost = 1;
        for (int count = 1; count <= servers && lost > 0; count++)
            lost = servers * load * lost / (count + (servers * load * lost));
        return lost / (1 - (load * (1 - lost)));
    }

    /// <summary>
    /// The ratio in a queue of few phases, with the finest affordable fit, whose errors mostly cancel in it.
    /// </summary>
    public static double Ratio(SpectralStation station, Distribution gaps, CancellationToken cancellation)
    {
        var pooled = station.Pooled;
        if (pooled.Servers is not (> 1 and int servers) || pooled.Load == 0)
            return 1;
        double ofMarkovian = ErlangC(servers, pooled.Load) / pooled.Load;
        var choices =
            from service in new[] { pooled.Service, Exponential.WithMean(pooled.Service.Mean) }
            from arrivals in Fits.SelectMany(fit => Fitted(gaps, fit).Zip(Fitted(service, fit)))
            where PhaseQueue.Work(arrivals.First.Count, arrivals.Second.Count, servers, null) <= MaxWork
            select arrivals;
        foreach (var (gap, service) in ofMarkovian > 1e-12 ? choices : [])
        {
            var stay = Repeated(service, station.Feedback);
            var fast = stay with { Rates = [.. stay.Rates.Select(rate => rate * servers)] };
            return Waiting(gap, stay, servers, cancellation) / Waiting(gap, fast, 1, cancellation);
        }

        return ofMarkovian;
    }

    /// <summary>The time's own phases or their fit, and then a fit of its two moments, which may be smaller.</summary>
    private static PhaseType[] Fitted(Distribution time, PhaseFit fit)
    {
        var ofMoments = fit.Fit(time.IsConstant ? time : Lognormal.WithMeanScv(time.Mean, time.Scv));
        return [fit.Fit(time), time.Scv > 1 ? CoxianFit.Of(time) : ofMoments];
    }

    private static PhaseType Repeated(PhaseType time, double chance)
    {
        IEnumerable<PhaseMove> Ways(PhaseMove move) =>
            move.To == PhaseType.End && chance > 0
                ? time
                    .Starts.Select(start => start with { Probability = move.Probability * chance * start.Probability })
                    .Append(move with { Probability = move.Probability * (1 - chance) })
                : [move];
        return time with { Moves = [.. time.Moves.Select(moves => moves.SelectMany(Ways).ToArray())] };
    }

    private static double Waiting(PhaseType gap, PhaseType service, int servers, CancellationToken cancellation)
    {
        var kernel = new QuasiBirthDeath(new WorkAllowance(10 * MaxWork), cancellation);
        return new PhaseQueue(ArrivalPhases.Renewal(gap), service, servers, null, kernel).Waiting;
    }
}
