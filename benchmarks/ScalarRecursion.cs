namespace Sojourn.Benchmarks;

/// <summary>
/// The peer of the recursion engine: the plain recursion for departure times, one customer and one replication at a
/// time. It gives one mean, with no warm-up and no interval.
/// </summary>
internal static class ScalarRecursion
{
    /// <summary>The mean response of a line of exponential servers with Poisson arrivals.</summary>
    public static double Line(double meanGap, double[] meanServices, long customers)
    {
        var random = new Random();
        double[] departures = new double[meanServices.Length];
        double arrival = 0;
        double total = 0;
        for (long customer = 0; customer < customers; customer++)
        {
            arrival += Exponential(random, meanGap);
            double time = arrival;
            for (int station = 0; station < departures.Length; station++)
            {
                time = double.MaxNative(time, departures[station]) + Exponential(random, meanServices[station]);
                departures[station] = time;
            }

            total += time - arrival;
        }

        return total / customers;
    }

    /// <summary>The mean response of <see cref="Workloads.TokenLine"/>.</summary>
    public static double TokenLine(int tokens, long customers)
    {
        var random = new Random();
        double[] exits = new double[tokens];
        double rest = (6.1 * tokens) - 2.5;
        double arrival = 0;
        double departure = 0;
        double total = 0;
        int token = 0;
        for (long customer = 0; customer < customers; customer++)
        {
            arrival += Exponential(random, random.NextDouble() < 1.0 / 3 ? 15 : 3);
            departure = double.MaxNative(double.MaxNative(arrival, exits[token]), departure) + 2.5;
            exits[token] = departure + rest;
            total += exits[token] - arrival;
            token = token + 1 == tokens ? 0 : token + 1;
        }

        return total / customers;
    }

    private static double Exponential(Random random, double mean) => -mean * Math.Log(1 - random.NextDouble());
}
