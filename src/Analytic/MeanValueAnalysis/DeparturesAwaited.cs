namespace Sojourn.Analytic;

/// <summary>
/// How many departures an arrival at a multi-server station waits for, given the mean number that it finds. That number
/// is taken to be a birth-death process fed by the rest of the network, at the load which gives it that mean. The
/// equations are those of docs/derivations/linearizer.md.
/// </summary>
internal sealed class DeparturesAwaited
{
    private const int Loads = 301;

    /// <summary>Beyond a queue this long, idle servers are too rare to matter.</summary>
    private const int LongestQueue = 300;

    private readonly int servers;

    /// <summary>The mean number found at each load. The first entry is for no load.</summary>
    private readonly double[] found = new double[Loads + 1];

    /// <summary>The mean number of departures awaited at each load.</summary>
    private readonly double[] awaited = new double[Loads + 1];

    /// <param name="servers">The station's servers.</param>
    /// <param name="others">The customers in the network besides the arrival.</param>
    /// <param name="knee">About how many customers saturate the other stations.</param>
    private DeparturesAwaited(int servers, int others, double knee)
    {
        this.servers = servers;
        double[] logWeights = LogWeights(others, knee);
        for (int point = 1; point <= Loads; point++)
            (found[point], awaited[point]) = MeansAt(LogLoad(point), logWeights);
    }

    /// <summary>A table for each station; null where there is one server, or one for everyone.</summary>
    public static DeparturesAwaited?[] ByStation(ClosedNetwork closed, int customers, CancellationToken cancellation)
    {
        double[] demand = MixedDemands(closed);
        var tables = new DeparturesAwaited?[closed.Stations];
        for (int station = 0; station < closed.Stations; station++)
        {
            cancellation.ThrowIfCancellationRequested();
            int servers = closed.Servers(station);
            if (servers > 1 && servers < customers)
                tables[station] = new DeparturesAwaited(servers, customers - 1, KneeWithout(station, closed, demand));
        }

        return tables;
    }

    public double At(double meanFound)
    {
        int index = Array.BinarySearch(found, meanFound);
        if (index >= 0)
            return awaited[index];

        int above = ~index;
        if (above > Loads)
            return Math.Max(0, meanFound - servers + 1);

        int below = above - 1;
        double fraction = (meanFound - found[below]) / (found[above] - found[below]);
        return double.Lerp(awaited[below], awaited[above], fraction);
    }

    /// <summary>By station: the customers that it would be serving if nobody ever waited.</summary>
    private static double[] MixedDemands(ClosedNetwork closed)
    {
        double[] demand = new double[closed.Stations];
        for (int c = 0; c < closed.Classes; c++)
        {
            double cycle = 0;
            for (int station = 0; station < closed.Stations; station++)
                cycle += closed.Visits[station][c] * closed.Service[station][c];

            for (int station = 0; station < closed.Stations; station++)
            {
                double visits = closed.Population[c] * closed.Visits[station][c];
                demand[station] += visits * closed.Service[station][c] / cycle;
            }
        }

        return demand;
    }

    /// <summary>The population at which the asymptotic bounds of the other stations meet.</summary>
    private static double KneeWithout(int leftOut, ClosedNetwork closed, double[] demand)
    {
        double total = 0;
        double heaviest = 0;
        for (int station = 0; station < closed.Stations; station++)
        {
            if (station == leftOut)
                continue;
            total += demand[station];
            heaviest = Math.Max(heaviest, demand[station] / closed.Servers(station));
        }

        return heaviest > 0 ? total / heaviest : 1;
    }

    /// <summary>Equation (3): the throughput of the rest of the network, up to a factor.</summary>
    private static double Feed(int away, double knee) => away / Math.Cbrt(1 + Math.Pow(away / knee, 3));

    /// <summary>The loads crowd around saturation, where the mean changes fastest.</summary>
    private static double LogLoad(int point) => 0.3 * Math.Sinh(4.5 * ((2.0 * point / Loads) - 1));

    /// <summary>Equation (4) at a load of 1: the logarithms of the weights of finding 0, 1, ... customers.</summary>
    private double[] LogWeights(int others, double knee)
    {
        double fullFeed = Feed(others, knee);
        double[] logWeights = new double[Math.Min(others, servers + LongestQueue) + 1];
        for (int n = 1; n < logWeights.Length; n++)
        {
            double births = Feed(others - n + 1, knee) / fullFeed * servers;
            double deaths = Math.Min(n, servers);
            logWeights[n] = logWeights[n - 1] + Math.Log(births / deaths);
        }

        return logWeights;
    }

    /// <summary>Equation (5).</summary>
    private (double Found, double Awaited) MeansAt(double logLoad, double[] logWeights)
    {
        double largest = 0;
        for (int n = 0; n < logWeights.Length; n++)
            largest = Math.Max(largest, logWeights[n] + (n * logLoad));

        double total = 0;
        double customers = 0;
        double departures = 0;
        for (int n = 0; n < logWeights.Length; n++)
        {
            double weight = Math.Exp(logWeights[n] + (n * logLoad) - largest);
            total += weight;
            customers += n * weight;
            departures += Math.Max(0, n - servers + 1) * weight;
        }

        return (customers / total, departures / total);
    }
}
