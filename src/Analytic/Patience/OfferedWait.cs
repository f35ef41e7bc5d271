using MathNet.Numerics.Integration;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A point of an integral over the offered wait, with the share of all arrivals that join there.</summary>
internal readonly record struct OfferedPoint(double Time, double Share);

/// <summary>
/// The wait that an arrival would have at an M/M/c+G station if it never gave up. With H(x) = E[min(patience, x)], the
/// density of k in line and an offered wait x is H(x)^k exp(-cμx) / k! times the joining rates on the way there.
/// Weights are kept in logarithms, so any number of servers will do.
/// </summary>
internal sealed class OfferedWait
{
    private const double LogUnderflow = -745;
    private const double WidestLogStep = 8;
    private const long MostTerms = 400_000_000;
    private static readonly GaussLegendreRule Rule = new(0, 1, 12);

    private readonly BirthDeathQueue queue;
    private readonly (double Share, JobSizes Patience)[] callers;
    private readonly CancellationToken cancellation;
    private readonly double allServers;

    /// <summary>By the number in line: the logarithm of the density's constant factor.</summary>
    private readonly List<double> logFactors = [];
    private readonly double logUnit;
    private long terms;

    public OfferedWait(BirthDeathQueue queue, (double Share, JobSizes Patience)[] callers, CancellationToken stop)
    {
        (this.queue, this.callers, cancellation) = (queue, callers, stop);
        allServers = queue.Servers * queue.ServiceRate;
        List<double> logFree = [0];
        for (int present = 1; present < queue.Servers; present++)
            logFree.Add(logFree[^1] + Math.Log(JoiningRate(present - 1) / (present * queue.ServiceRate)));
        logFactors.Add(logFree[^1] + Math.Log(JoiningRate(queue.Servers - 1)));

        (Edges, double peak) = double.IsFinite(logFactors[0]) ? LayPanels() : ([0], double.NegativeInfinity);
        logUnit = Math.Max(logFree.Max(), peak - Math.Log(allServers));
        double[] weights = [.. logFree.Select(log => Math.Exp(log - logUnit)), .. new double[logFactors.Count]];
        OfferedPoint[][] panels = [.. Edges.Zip(Edges.Skip(1), (from, to) => Integrate(from, to, weights))];
        double total = weights.Sum();
        logUnit += Math.Log(total);
        Panels = [.. panels.Select(panel => Array.ConvertAll(panel, at => at with { Share = at.Share / total }))];
        Chances = Tails.Normalised(weights);
    }

    /// <summary>The chance of 0, 1, 2, ... present.</summary>
    public double[] Chances { get; }

    /// <summary>The times between which the density is smooth.</summary>
    public double[] Edges { get; }

    /// <summary>The points between each edge and the next.</summary>
    public OfferedPoint[][] Panels { get; }

    /// <summary>Points for a part of a panel.</summary>
    public OfferedPoint[] Between(double from, double to) => Integrate(from, to, null);

    private static IEnumerable<(double Time, double Width)> GaussPoints(double from, double to) =>
        Enumerable
            .Range(0, Rule.Order)
            .Select(i => (double.Lerp(from, to, Rule.GetAbscissa(i)), (to - from) * Rule.GetWeight(i)));

    private double JoiningRate(int present) => queue.ArrivalRate * queue.JoiningChance(present);

    private double CappedPatience(double time) =>
        callers.Sum(caller => caller.Share * caller.Patience.Cut(time).At.CappedMean(time));

    /// <summary>By the number in line, as far as it is not negligible.</summary>
    private double[] LogDensities(double time)
    {
        cancellation.ThrowIfCancellationRequested();
        double capped = Math.Max(CappedPatience(time), double.Epsilon);
        double meanAhead = queue.ArrivalRate * capped;
        double longest = meanAhead + (40 * Math.Sqrt(meanAhead)) + 200;
        while (logFactors.Count <= longest && JoiningRate(queue.Servers + logFactors.Count - 1) is > 0 and var rate)
        {
            Spend(100);
            logFactors.Add(logFactors[^1] + Math.Log(rate / logFactors.Count));
        }

        double[] logs = new double[(int)Math.Min(logFactors.Count, longest)];
        Spend(logs.Length + 100);
        double logCapped = Math.Log(capped);
        for (int inLine = 0; inLine < logs.Length; inLine++)
            logs[inLine] = logFactors[inLine] + (inLine * logCapped) - (allServers * time);
        return logs;
    }

    private void Spend(int count)
    {
        terms += count;
        if (terms > MostTerms)
            throw new NoAnswerException("the offered wait takes too much work to integrate");
    }

    /// <summary>Marches on, stopping at each kink of a patience, until the density has underflowed.</summary>
    private (double[] Edges, double Peak) LayPanels()
    {
        var kinks = new Queue<double>(callers.SelectMany(caller => caller.Patience.Kinks).Order());
        List<double> edges = [0];
        double level = logFactors[0];
        double peak = level;
        double width = 1 / allServers;
        while (level > peak + LogUnderflow)
        {
            double from = edges[^1];
            while (kinks.TryPeek(out double passed) && passed <= from)
                kinks.Dequeue();

            // The density for one number in line is a peak about as wide as that of an Erlang time.
            width = Math.Min(2 * width, 3 * (1 + Math.Sqrt(allServers * from)) / allServers);
            double to = Math.Min(from + width, kinks.TryPeek(out double kink) ? kink : double.MaxValue);
            double next = LogDensities(to).Max();
            while (Math.Abs(next - level) > WidestLogStep || !ResolvesPatience(from, to))
            {
                width = (to - from) / 2;
                to = from + width;
                next = LogDensities(to).Max();
            }

            edges.Add(to);
            level = next;
            peak = Math.Max(peak, level);
        }

        return ([.. edges], peak);
    }

    /// <summary>Whether the rule gets right the integral of each patience's tail, which is known.</summary>
    private bool ResolvesPatience(double from, double to) =>
        callers.All(caller =>
        {
            double upTo = caller.Patience.Cut(to).At.CappedMean(to);
            double known = upTo - caller.Patience.Cut(from).At.CappedMean(from);
            double found = GaussPoints(from, to).Sum(point => point.Width * caller.Patience.Cut(point.Time).At.Beyond);
            double tolerance = 1e-10 * Math.Max(upTo, 1e-3 / allServers);
            return Math.Abs(found - known) <= tolerance || to - from <= tolerance;
        });

    private OfferedPoint[] Integrate(double from, double to, double[]? stateWeights)
    {
        List<OfferedPoint> points = [];
        foreach (var (time, width) in GaussPoints(from, to))
        {
            double joining = 0;
            double[] logs = LogDensities(time);
            for (int inLine = 0; inLine < logs.Length; inLine++)
            {
                if (logs[inLine] - logUnit < LogUnderflow)
                    continue;
                double weight = width * Math.Exp(logs[inLine] - logUnit);
                joining += weight * queue.JoiningChance(queue.Servers + inLine);
                stateWeights?[queue.Servers + inLine] += weight;
            }

            points.Add(new OfferedPoint(time, joining));
        }

        return [.. points];
    }
}
