namespace Sojourn.Analytic;

/// <summary>
/// How many departures an arrival at a multi-server station waits for, given the mean number that it finds. That number
/// is taken to be a birth-death process fed by the rest of the network, at the speed which gives it that mean.
/// </summary>
internal sealed class DeparturesAwaited
{
    private const int Speeds = 301;

    /// <summary>Beyond a queue this long, idle servers are too rare to matter.</summary>
    private const int LongestQueue = 300;

    private readonly int servers;
    private readonly double[] found = new double[Speeds + 1];
    private readonly double[] awaited = new double[Speeds + 1];

    /// <summary>Tabulates it for a network of <paramref name="others"/> besides the arrival, whose other stations saturate at about <paramref name="knee"/> customers.</summary>
    public DeparturesAwaited(int servers, int others, double knee)
    {
        this.servers = servers;
        double Feed(int away) => away / Math.Cbrt(1 + Math.Pow(away / knee, 3));
        double[] logWeight = new double[Math.Min(others, servers + LongestQueue) + 1];
        for (int n = 1; n < logWeight.Length; n++)
            logWeight[n] =
                logWeight[n - 1] + Math.Log(Feed(others - n + 1) / Feed(others) * servers / Math.Min(n, servers));
        for (int point = 1; point <= Speeds; point++)
        {
            // The speeds crowd around saturation, where the mean changes fastest.
            double logSpeed = 0.3 * Math.Sinh(4.5 * ((2.0 * point / Speeds) - 1)),
                largest = 0,
                total = 0;
            for (int n = 0; n < logWeight.Length; n++)
                largest = Math.Max(largest, logWeight[n] + (n * logSpeed));
            for (int n = 0; n < logWeight.Length; n++)
            {
                double weight = Math.Exp(logWeight[n] + (n * logSpeed) - largest);
                total += weight;
                found[point] += n * weight;
                awaited[point] += Math.Max(0, n - servers + 1) * weight;
            }

            (found[point], awaited[point]) = (found[point] / total, awaited[point] / total);
        }
    }

    public double At(double meanFound)
    {
        int index = Array.BinarySearch(found, meanFound);
        if (index >= 0)
            return awaited[index];
        int above = ~index;
        return above > Speeds
            ? Math.Max(0, meanFound - servers + 1)
            : double.Lerp(
                awaited[above - 1],
                awaited[above],
                (meanFound - found[above - 1]) / (found[above] - found[above - 1])
            );
    }
}
