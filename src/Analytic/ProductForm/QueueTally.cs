using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace Sojourn.Analytic;

/// <summary>Adds up, slab by slab, the chance that the rest of the network holds some customers and one station holds all the others.</summary>
internal sealed class QueueTally
{
    private readonly TiltedQueue queue;
    private readonly LatticeSlice slab;

    /// <summary>By point: the chance of its missing customers' classes, given their number and that none is of the last class.</summary>
    private readonly double[] mixChance;
    private readonly double[] servingByPoint;
    private readonly double[] waitingByPoint;

    /// <summary>By the number here: the logarithm of its chance times its factorial.</summary>
    private readonly double[] logCount;

    /// <summary>By the number here that are not of the last class: their term of the binomial distribution, as a logarithm.</summary>
    private readonly double[] logOthers;
    private readonly double[] marginal;
    private readonly Level[] levels;
    private double lastServing;
    private double lastWaiting;

    public QueueTally(TiltedQueue queue, LatticeSlice slab, int[] population)
    {
        (this.queue, this.slab) = (queue, slab);
        int most = slab.Totals[^1];
        double others = queue.Mix.SkipLast(1).Sum();
        mixChance = slab.Tabulate(
            (c, count) => LatticeSlice.LogTerm(others > 0 ? queue.Mix[c] / others : 0, population[c] - count)
        );
        for (int i = 0; i < mixChance.Length; i++)
            mixChance[i] = Chance(mixChance[i] + SpecialFunctions.FactorialLn(most - slab.Totals[i]));
        logCount =
        [
            .. queue.Queue.Given.Select((_, count) => queue.LogChanceOf(count) + SpecialFunctions.FactorialLn(count)),
        ];
        logOthers = [.. Enumerable.Range(0, most + 1).Select(count => LatticeSlice.LogTerm(others, count))];
        (servingByPoint, waitingByPoint, marginal, levels) = (
            new double[slab.Size],
            new double[slab.Size],
            new double[logCount.Length],
            new Level[most + 1]
        );
    }

    /// <summary>The normalising constant, once every slab is in.</summary>
    public double Total => marginal.Sum();

    /// <summary>Takes in the slab of the rest of the network that leaves <paramref name="lastHere"/> of the last class to this station.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double[] rest, int lastHere)
    {
        int most = levels.Length - 1;
        double logLast = LatticeSlice.LogTerm(queue.Mix[^1], lastHere);
        for (int elsewhere = 0; elsewhere <= most; elsewhere++)
        {
            int here = lastHere + most - elsewhere;
            var given = queue.Queue.Given[here];
            double each = 1.0 / Math.Max(1, here);
            levels[elsewhere] = new Level(
                Chance(logCount[here] + logLast + logOthers[most - elsewhere]),
                given.Serving * each,
                given.Waiting * each
            );
        }

        int[] totals = slab.Totals;
        for (int i = 0; i < rest.Length; i++)
        {
            ref var level = ref levels[totals[i]];
            double chance = rest[i] * mixChance[i] * level.Chance;
            level.Sum += chance;
            servingByPoint[i] += chance * level.Serving;
            waitingByPoint[i] += chance * level.Waiting;
        }

        for (int elsewhere = 0; elsewhere <= most; elsewhere++)
        {
            var level = levels[elsewhere];
            marginal[lastHere + most - elsewhere] += level.Sum;
            lastServing += level.Sum * lastHere * level.Serving;
            lastWaiting += level.Sum * lastHere * level.Waiting;
        }
    }

    public QueueContents Contents()
    {
        double total = Total;
        double[] ByClass(double[] byPoint, double last) =>
            [
                .. Enumerable.Range(0, queue.Mix.Length - 1).Select(c => slab.SumOfMissing(byPoint, c) / total),
                last / total,
            ];
        return new QueueContents(
            [.. marginal.Select(weight => weight / total)],
            ByClass(servingByPoint, lastServing),
            ByClass(waitingByPoint, lastWaiting)
        );
    }

    private static double Chance(double logarithm) => logarithm > -460 ? Math.Exp(logarithm) : 0;

    /// <summary>The points of a slab with equal totals: the chance of what they leave here, and one customer's chances to be served and to wait.</summary>
    private record struct Level(double Chance, double Serving, double Waiting)
    {
        public double Sum { get; set; }
    }
}
