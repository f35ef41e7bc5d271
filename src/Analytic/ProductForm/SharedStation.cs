using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// A station that closed customers share with open ones. Summing the product form over the open customers leaves a
/// closed network whose stations are slower.
/// </summary>
/// <param name="Station">The station.</param>
/// <param name="OpenLoad">The work that open classes bring per unit time.</param>
internal sealed record SharedStation(Station Station, double OpenLoad)
{
    private const int MaxListed = 100_000;

    /// <summary>A series is ended when the terms still to come are about this part of its sum.</summary>
    private const double NegligibleTail = 1e-18;

    /// <summary>Whether customers never affect one another here.</summary>
    public bool IsPureDelay => Station.IsDelay && Station.Speed.Count == 0;

    /// <summary>From this many present on, the speed is constant.</summary>
    public int SteadyFrom => Station.Speed.Count > 0 ? Station.Speed.Count : Station.Servers;

    /// <summary>From this many present on, the speed is constant and each customer is treated as the last.</summary>
    private int RegularFrom => Station.IsDelay ? SteadyFrom : Math.Max(SteadyFrom, Station.Servers);

    /// <summary>The ratio of the geometric tail.</summary>
    private double TailRatio => OpenLoad / Station.TotalSpeed(SteadyFrom);

    /// <summary>The logarithms of the weights of 0, 1, ... customers in a birth and death process.</summary>
    public static double[] LogWeights(Station station, double load, int maxPresent, CancellationToken cancellation)
    {
        double[] weights = new double[maxPresent + 1];
        for (int n = 1; n <= maxPresent; n++)
        {
            cancellation.ThrowIfCancellationRequested();
            weights[n] = weights[n - 1] + Math.Log(load / station.TotalSpeed(n));
        }

        return weights;
    }

    /// <summary>About how many terms <see cref="Given"/> adds up over all counts to the given one.</summary>
    public double Terms(int maxClosed)
    {
        if (OpenLoad == 0 || IsPureDelay || TailRatio >= 1)
            return 0;

        double series = Math.Min(maxClosed, RegularFrom - 1);
        double termsEach = RegularFrom + ((series + 50) / (1 - TailRatio));
        return RegularFrom + (series * termsEach);
    }

    /// <summary>The means with this many closed customers present.</summary>
    public GivenClosed Given(int closed, CancellationToken cancellation = default)
    {
        if (OpenLoad == 0 || IsPureDelay)
            return Unhindered(closed);
        return closed < RegularFrom ? SumOverOpen(closed, cancellation) : NegativeBinomial(closed);
    }

    /// <summary>
    /// The chance of 0, 1, ... present where no closed customer comes; null if the list would be too long to be of use.
    /// </summary>
    public double[]? OpenProbabilities()
    {
        double farTail = OpenLoad + (10 * Math.Sqrt(OpenLoad)) + 30;
        double last = Station.Speed.Count > 0 ? SteadyFrom : Math.Min(SteadyFrom, farTail);
        if (last > MaxListed)
            return null;

        double[] head = Tails.FromLogarithms(LogWeights(Station, OpenLoad, (int)last, CancellationToken.None));
        double ratio = OpenLoad / Station.TotalSpeed(head.Length);
        double total = 1 + (head[^1] * ratio / (1 - ratio));
        return Tails.Geometric(head.Select(weight => weight / total), ratio);
    }

    /// <summary>The means where open and closed customers do not affect each other.</summary>
    private GivenClosed Unhindered(int closed) =>
        new(
            Speed: Station.TotalSpeed(closed),
            Serving: Math.Min(closed, Station.Servers),
            Waiting: Math.Max(0, closed - Station.Servers),
            OpenServing: OpenLoad,
            OpenWaiting: 0
        );

    /// <summary>Once the closed customers alone make the speed constant, the open ones are negative binomial.</summary>
    private GivenClosed NegativeBinomial(int closed)
    {
        double ratio = TailRatio;
        double open = (closed + 1) * ratio / (1 - ratio);
        double speed = Station.TotalSpeed(closed) - OpenLoad;
        if (Station.IsDelay)
            return new GivenClosed(speed, Serving: closed, Waiting: 0, OpenServing: open, OpenWaiting: 0);

        int servers = Station.Servers;
        return new GivenClosed(
            speed,
            Serving: servers * (1 - ratio),
            Waiting: closed - servers + (servers * ratio),
            OpenServing: servers * ratio,
            OpenWaiting: (open * ratio) + ((closed + 1 - servers) * ratio)
        );
    }

    /// <summary>Sums the product form over the open customers, until the rest is known or negligible.</summary>
    private GivenClosed SumOverOpen(int closed, CancellationToken cancellation)
    {
        GivenClosed sums = default;
        double total = 0;
        double logWeight = 0;
        for (long present = closed; ; present++)
        {
            cancellation.ThrowIfCancellationRequested();

            // Weights are kept relative to the largest so far, so none overflows.
            if (logWeight > 0)
            {
                double shrink = Math.Exp(-logWeight);
                total *= shrink;
                sums *= shrink;
                logWeight = 0;
            }

            // With no closed customers the tail is geometric, and one last term stands for all of it.
            double ratio = OpenLoad * (present + 1) / (present + 1 - closed) / SpeedWith(present + 1);
            bool isGeometric = closed == 0 && present >= RegularFrom;
            double beyond = isGeometric ? ratio / (1 - ratio) : 0;
            double weight = Math.Exp(logWeight) * (1 + beyond);
            double mean = present + beyond;
            double busy = Station.IsDelay ? mean : Math.Min(present, Station.Servers);
            double queued = Station.IsDelay ? 0 : present - busy + beyond;

            // Every order of those present is as likely, so each kind has its share of the servers and of the queue.
            double closedWeight = closed == 0 ? 0 : weight * closed / mean;
            double openWeight = closed == 0 ? weight : weight * (mean - closed) / mean;
            total += weight;
            sums += new GivenClosed(
                Speed: closedWeight * SpeedWith(present),
                Serving: closedWeight * busy,
                Waiting: closedWeight * queued,
                OpenServing: openWeight * busy,
                OpenWaiting: openWeight * queued
            );

            bool isFalling = present > RegularFrom && ratio < 1;
            double negligible = NegligibleTail * (1 - ratio);
            bool addsNothing = weight <= negligible * total && weight * queued <= negligible * sums.OpenWaiting;
            if (isGeometric || (isFalling && addsNothing))
                return sums / total;
            logWeight += Math.Log(ratio);
        }
    }

    private double SpeedWith(long present) => Station.TotalSpeed((int)Math.Min(present, RegularFrom));
}
