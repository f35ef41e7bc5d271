using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace Sojourn.Analytic;

/// <summary>
/// Adds up, slice by slice, the chance that the rest of the network holds some customers and one station holds all the
/// others. That chance is a product of three: of the number here, of how many of them are of the last class, which is
/// binomial, and of the classes of the others, which is multinomial.
/// </summary>
internal sealed class QueueTally
{
    private readonly TiltedQueue queue;
    private readonly LatticeSlice slice;

    /// <summary>The population of all classes but the last.</summary>
    private readonly int others;

    /// <summary>By point: the multinomial chance of the classes of the customers that it leaves here.</summary>
    private readonly double[] mixChance;

    /// <summary>By the number here: the logarithm of its chance times its factorial.</summary>
    private readonly double[] logCount;

    /// <summary>By the number here that are not of the last class: the logarithm of their binomial term.</summary>
    private readonly double[] logOthers;

    /// <summary>By the number elsewhere that are not of the last class, for the slice in hand.</summary>
    private readonly EqualTotals[] groups;

    private readonly double[] marginal;
    private readonly double[] servingByPoint;
    private readonly double[] waitingByPoint;
    private double lastServing;
    private double lastWaiting;

    public QueueTally(TiltedQueue queue, LatticeSlice slice, int[] population)
    {
        this.queue = queue;
        this.slice = slice;
        others = slice.Totals[^1];

        double notOfLast = queue.Mix.SkipLast(1).Sum();
        mixChance = MixChances(population, notOfLast);
        logCount = new double[queue.Queue.Given.Length];
        for (int count = 0; count < logCount.Length; count++)
            logCount[count] = queue.LogChanceOf(count) + SpecialFunctions.FactorialLn(count);
        logOthers = new double[others + 1];
        for (int count = 0; count <= others; count++)
            logOthers[count] = LatticeSlice.LogTerm(notOfLast, count);

        groups = new EqualTotals[others + 1];
        marginal = new double[logCount.Length];
        servingByPoint = new double[slice.Size];
        waitingByPoint = new double[slice.Size];
    }

    /// <summary>The normalising constant, once every slice is in.</summary>
    public double Total => marginal.Sum();

    /// <summary>
    /// Takes in the slice of the rest of the network that leaves <paramref name="lastHere"/> of the last class to this
    /// station.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double[] rest, int lastHere)
    {
        double logLast = LatticeSlice.LogTerm(queue.Mix[^1], lastHere);
        for (int elsewhere = 0; elsewhere <= others; elsewhere++)
        {
            int othersHere = others - elsewhere;
            int here = lastHere + othersHere;
            double chance = LatticeSlice.Chance(logCount[here] + logLast + logOthers[othersHere]);
            var given = queue.Queue.Given[here];
            double each = 1.0 / Math.Max(1, here);
            groups[elsewhere] = new EqualTotals(chance, given.Serving * each, given.Waiting * each);
        }

        int[] totals = slice.Totals;
        for (int point = 0; point < rest.Length; point++)
        {
            ref var group = ref groups[totals[point]];
            double chance = rest[point] * mixChance[point] * group.Chance;
            group.Sum += chance;
            servingByPoint[point] += chance * group.Serving;
            waitingByPoint[point] += chance * group.Waiting;
        }

        for (int elsewhere = 0; elsewhere <= others; elsewhere++)
        {
            var group = groups[elsewhere];
            marginal[lastHere + others - elsewhere] += group.Sum;
            lastServing += group.Sum * lastHere * group.Serving;
            lastWaiting += group.Sum * lastHere * group.Waiting;
        }
    }

    public QueueContents Contents()
    {
        double total = Total;
        return new QueueContents(
            [.. marginal.Select(weight => weight / total)],
            MeansByClass(servingByPoint, lastServing, total),
            MeansByClass(waitingByPoint, lastWaiting, total)
        );
    }

    private double[] MixChances(int[] population, double notOfLast)
    {
        double Share(int c) => notOfLast > 0 ? queue.Mix[c] / notOfLast : 0;

        double[] table = slice.Tabulate((c, elsewhere) => LatticeSlice.LogTerm(Share(c), population[c] - elsewhere));
        for (int point = 0; point < table.Length; point++)
        {
            double logOrders = SpecialFunctions.FactorialLn(others - slice.Totals[point]);
            table[point] = LatticeSlice.Chance(table[point] + logOrders);
        }

        return table;
    }

    private double[] MeansByClass(double[] byPoint, double ofLast, double total)
    {
        double[] means = new double[queue.Mix.Length];
        for (int c = 0; c < means.Length - 1; c++)
            means[c] = slice.SumOfMissing(byPoint, c) / total;
        means[^1] = ofLast / total;
        return means;
    }

    /// <summary>The points of a slice that have the same number of customers.</summary>
    /// <param name="Chance">The chance of the numbers that they leave here.</param>
    /// <param name="Serving">The chance that one customer here is being served.</param>
    /// <param name="Waiting">The chance that it waits.</param>
    private record struct EqualTotals(double Chance, double Serving, double Waiting)
    {
        /// <summary>The chance of all these points together.</summary>
        public double Sum { get; set; }
    }
}
