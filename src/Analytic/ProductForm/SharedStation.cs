using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Means at a station, given the number of closed customers there.</summary>
/// <param name="Speed">The work done for the closed customers per unit time.</param>
/// <param name="Serving">The number of them in service.</param>
/// <param name="Waiting">The number of them waiting.</param>
/// <param name="OpenServing">The number of open customers in service.</param>
/// <param name="OpenWaiting">The number of open customers waiting.</param>
internal readonly record struct GivenClosed(
    double Speed,
    double Serving,
    double Waiting,
    double OpenServing,
    double OpenWaiting
);

/// <summary>
/// A station that closed customers share with open ones. Summing the product form over the open customers leaves a closed
/// network whose stations are slower.
/// </summary>
/// <param name="Station">The station.</param>
/// <param name="OpenLoad">The work that open classes bring per unit time.</param>
internal sealed record SharedStation(Station Station, double OpenLoad)
{
    private const int MaxListed = 100_000;

    /// <summary>Whether customers never affect one another here.</summary>
    public bool IsPureDelay => Station.IsDelay && Station.Speed.Count == 0;

    /// <summary>From this many present on, the speed is constant.</summary>
    public int SteadyFrom => Station.Speed.Count > 0 ? Station.Speed.Count : Station.Servers;

    /// <summary>From this many present on, the speed is constant and the next customer is treated as the last was.</summary>
    private int RegularFrom => Station.IsDelay ? SteadyFrom : Math.Max(SteadyFrom, Station.Servers);

    /// <summary>The ratio of the geometric tail.</summary>
    private double TailRatio => OpenLoad / Station.TotalSpeed(SteadyFrom);

    /// <summary>The logarithms of the weights of 0 to <paramref name="most"/> customers in a birth and death process.</summary>
    public static double[] LogWeights(Station station, double load, int most)
    {
        double[] weights = new double[most + 1];
        for (int n = 1; n <= most; n++)
            weights[n] = weights[n - 1] + Math.Log(load / station.TotalSpeed(n));
        return weights;
    }

    /// <summary>About how many terms <see cref="Given"/> adds up over all counts to <paramref name="maxClosed"/>.</summary>
    public double Terms(int maxClosed)
    {
        if (OpenLoad == 0 || IsPureDelay || TailRatio >= 1)
            return 0;
        double summed = Math.Min(maxClosed, RegularFrom - 1);
        return RegularFrom + (summed * (RegularFrom + ((summed + 50) / (1 - TailRatio))));
    }

    public GivenClosed Given(int closed)
    {
        int servers = Station.Servers;
        if (OpenLoad == 0 || IsPureDelay)
            return new(
                Station.TotalSpeed(closed),
                Math.Min(closed, servers),
                Math.Max(0, closed - servers),
                OpenLoad,
                0
            );
        if (closed < RegularFrom)
            return SumOverOpen(closed);

        // The number of open customers is negative binomial.
        double ratio = TailRatio,
            open = (closed + 1) * ratio / (1 - ratio),
            speed = Station.TotalSpeed(closed) - OpenLoad;
        return Station.IsDelay
            ? new(speed, closed, 0, open, 0)
            : new(
                speed,
                servers * (1 - ratio),
                closed - servers + (servers * ratio),
                servers * ratio,
                (open * ratio) + ((closed + 1 - servers) * ratio)
            );
    }

    /// <summary>The chance of 0, 1, ... present where no closed customer comes; null if the list would be too long to be of use.</summary>
    public double[]? OpenProbabilities()
    {
        double last =
            Station.Speed.Count > 0 ? SteadyFrom : Math.Min(SteadyFrom, OpenLoad + (10 * Math.Sqrt(OpenLoad)) + 30);
        if (last > MaxListed)
            return null;
        double[] head = Tails.FromLogarithms(LogWeights(Station, OpenLoad, (int)last));
        double ratio = OpenLoad / Station.TotalSpeed(head.Length),
            total = 1 + (head[^1] * ratio / (1 - ratio));
        return Tails.Geometric(head.Select(weight => weight / total), ratio);
    }

    private GivenClosed SumOverOpen(int closed)
    {
        double total = 0,
            speed = 0,
            serving = 0,
            waiting = 0,
            openServing = 0,
            openWaiting = 0,
            logWeight = 0;
        for (long present = closed; ; present++)
        {
            // Weights are kept relative to the largest so far, so none overflows.
            if (logWeight > 0)
            {
                double shrink = Math.Exp(-logWeight);
                (total, speed, serving, waiting) = (total * shrink, speed * shrink, serving * shrink, waiting * shrink);
                (openServing, openWaiting, logWeight) = (openServing * shrink, openWaiting * shrink, 0);
            }

            double ratio = OpenLoad * (present + 1) / (present + 1 - closed) / SpeedWith(present + 1);
            bool isGeometric = closed == 0 && present >= RegularFrom;
            double beyond = isGeometric ? ratio / (1 - ratio) : 0,
                weight = Math.Exp(logWeight) * (1 + beyond),
                mean = present + beyond;
            double busy = Station.IsDelay ? mean : Math.Min(present, Station.Servers),
                queued = Station.IsDelay ? 0 : present - busy + beyond;
            double closedWeight = closed == 0 ? 0 : weight * closed / mean,
                openWeight = closed == 0 ? weight : weight * (mean - closed) / mean;
            total += weight;
            (speed, serving, waiting) = (
                speed + (closedWeight * SpeedWith(present)),
                serving + (closedWeight * busy),
                waiting + (closedWeight * queued)
            );
            (openServing, openWaiting) = (openServing + (openWeight * busy), openWaiting + (openWeight * queued));
            if (
                isGeometric
                || (
                    present > RegularFrom
                    && ratio < 1
                    && weight * queued <= 1e-18 * (1 - ratio) * openWaiting
                    && weight <= 1e-18 * (1 - ratio) * total
                )
            )
                return new(speed / total, serving / total, waiting / total, openServing / total, openWaiting / total);
            logWeight += Math.Log(ratio);
        }
    }

    private double SpeedWith(long present) => Station.TotalSpeed((int)Math.Min(present, RegularFrom));
}
