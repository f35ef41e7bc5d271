namespace Sojourn.Analytic;

/// <summary>The equations of Rhee and Perros for one line, in one of their variants.</summary>
internal sealed class RheePerrosFormulas(TokenTandem line, RheePerrosVariant variant)
{
    /// <summary>Equation (24): how far the wait lies from its lower bound towards its upper one.</summary>
    public double Weight =>
        line.HasEnoughTokens ? 1 : Math.Pow(line.Tokens * line.Longest / line.Total, 1 + (1 / line.Interarrival.Scv));

    /// <summary>Equation (23).</summary>
    public double Wait => double.Lerp(LowerWait, UpperWait, Weight);

    /// <summary>Equation (37): the variance of the times between departures.</summary>
    public double Variance => double.Lerp(UpperVariance, LowerVariance, Weight);

    /// <summary>Sections 3.1 and 3.4: the queue for one token, which every K-th arrival joins.</summary>
    public double LowerWait
    {
        get
        {
            var slowest = Queue(line.Longest);
            var ofToken = line.HasEnoughTokens ? slowest : Queue(line.Total, thinning: line.Tokens);
            if (variant == RheePerrosVariant.Marchal)
                return ofToken.MarchalLowerBound;
            double wait = ofToken.KramerLangenbachBelzWait;
            return variant == RheePerrosVariant.Tight ? Math.Max(wait, slowest.KramerLangenbachBelzWait) : wait;
        }
    }

    /// <summary>Section 3.2: one server that works at the pace of the saturated line.</summary>
    public double UpperWait
    {
        get
        {
            var paced = Queue(line.Pace);
            return variant == RheePerrosVariant.Marchal ? paced.KingmanBound : paced.KramerLangenbachBelzWait;
        }
    }

    /// <summary>Section 4.2: departures from that same server.</summary>
    public double LowerVariance => SingleServerVariance(line.Pace);

    /// <summary>Section 4.2: departures from a server for each token.</summary>
    public double UpperVariance
    {
        get
        {
            double upper = line.HasEnoughTokens ? LowerVariance : ParallelServersVariance();
            return variant == RheePerrosVariant.Tight ? Math.Min(upper, SingleServerVariance(line.Longest)) : upper;
        }
    }

    /// <summary>A G/D/1 queue fed by every <paramref name="thinning"/>-th arrival.</summary>
    private SingleServer Queue(double service, int thinning = 1) =>
        new(line.ArrivalRate / thinning, line.Interarrival.Scv / thinning, service, 0);

    /// <summary>Equation (30): departures from a G/D/1 queue.</summary>
    private double SingleServerVariance(double service)
    {
        double idle = line.Interarrival.Mean - service;
        return line.Interarrival.Variance - (2 * idle * Queue(service).KramerLangenbachBelzWait);
    }

    /// <summary>Departures from a G/D/K queue: Whitt's (35) with a factor of 1, and (36) with (1 + ca²)/2.</summary>
    private double ParallelServersVariance()
    {
        double factor = variant == RheePerrosVariant.Whitt ? 1 : (1 + line.Interarrival.Scv) / 2;
        double load = line.ArrivalRate * line.Pace;
        double fromArrivals = (1 - Math.Pow(load, 2)) * line.Interarrival.Variance;
        double fromServers = factor * line.Pace * line.Pace * (1 - (1 / Math.Sqrt(line.Tokens)));
        return fromArrivals + fromServers;
    }
}
