namespace Sojourn.Simulation;

/// <summary>
/// Runs the replications until they have forgotten their start. The pilot doubles until White's MSER rule, applied to the
/// mean over the replications, puts the end of the transient in its first quarter; then all of the pilot is cut.
/// </summary>
internal sealed class WarmUp(Plan plan, Ensemble ensemble)
{
    private const int Slices = 32;
    private const int Signals = 3;

    private readonly Backlog backlog = new(plan);

    /// <summary>Whether the transient was seen to end.</summary>
    public bool Ended { get; private set; }

    /// <summary>Where queues were still growing when the pilot stopped.</summary>
    public string Growing => backlog.Growing;

    /// <summary>The number of leading values whose removal gives the rest the smallest standard error.</summary>
    public static int MserCut(ReadOnlySpan<double> series)
    {
        int best = 0;
        double smallest = double.PositiveInfinity,
            mean = 0,
            squares = 0;
        for (int cut = series.Length - 1; cut >= 0; cut--)
        {
            int kept = series.Length - cut;
            double step = series[cut] - mean;
            mean += step / kept;
            squares += step * (series[cut] - mean);

            // A short tail can be flat by chance, and a constant series differs only by rounding.
            double error = Math.Max(squares / kept, 1e-12 * series[^1] * series[^1]) / kept;
            if (kept >= series.Length / 4 && error <= smallest)
                (best, smallest) = (cut, error);
        }

        return best;
    }

    /// <summary>Runs the pilot, for at most <paramref name="most"/> completions in each replication, and returns its length.</summary>
    public long Run(long most)
    {
        long slice = Math.Min(most / Slices, 16 + ((plan.Steps.Count + plan.InitialCustomers.Sum()) / 2));
        if (slice == 0)
        {
            ensemble.ForEach(number => ensemble.Advance(number, most));
            return most;
        }

        double[][][] series =
        [
            .. ensemble.Replications.Select(_ =>
                Enumerable.Range(0, Signals).Select(_ => new double[Slices]).ToArray()
            ),
        ];
        for (int filled = 0; ; filled = Slices / 2, slice *= 2)
        {
            ensemble.ForEach(number => Observe(number, series[number], filled, slice));
            backlog.Check(ensemble.Replications);
            Ended =
                ensemble.Replications.Average(replication => replication.Calendar.Elapsed)
                    >= 10 * plan.LongestResidualService
                && Enumerable
                    .Range(0, Signals)
                    .All(signal =>
                        MserCut([.. Enumerable.Range(0, Slices).Select(i => series.Sum(one => one[signal][i]))])
                        <= Slices / 4
                    );
            if (Ended || 2 * slice * Slices > most)
                return slice * Slices;
            foreach (double[] values in series.SelectMany(one => one))
            {
                for (int i = 0; i < Slices / 2; i++)
                    values[i] = (values[2 * i] + values[(2 * i) + 1]) / 2;
            }
        }
    }

    /// <summary>A pilot that was cut short may have missed a queue that grows slowly; the whole run is a longer look at it.</summary>
    public void CheckAfterRun()
    {
        if (!Ended)
            backlog.Check(ensemble.Replications, isLast: true);
    }

    /// <summary>Three signals: the pace of completions, the customers present, and how unevenly they are spread.</summary>
    private void Observe(int number, double[][] series, int from, long slice)
    {
        var replication = ensemble.Replications[number];
        for (int i = from; i < Slices; i++)
        {
            double start = replication.Calendar.Elapsed;
            ensemble.Advance(number, slice);
            double total = replication.ExternalQueue.Count,
                squares = total * total;
            foreach (var station in replication.Stations)
                (total, squares) = (total + station.Present, squares + ((double)station.Present * station.Present));
            (series[0][i], series[1][i], series[2][i]) = (
                (replication.Calendar.Elapsed - start) / slice,
                total,
                Math.Sqrt(squares)
            );
        }
    }
}
