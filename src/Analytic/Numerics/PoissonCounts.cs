using MathNet.Numerics;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The distribution of the number of Poisson events in a random time, by sums of positive terms.</summary>
internal static class PoissonCounts
{
    private const double Negligible = 1e-40;

    /// <summary>The chance of 0, 1, ... events; the last entry is that of <paramref name="max"/> or more.</summary>
    public static double[] During(Distribution time, double rate, int max, CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        return time switch
        {
            Exponential => NegativeBinomial(1, rate * time.Mean, max),
            Gamma gamma => NegativeBinomial(gamma.Shape, rate * time.Mean, max),
            Coxian coxian => During(coxian.AsMixture, rate, max, cancellation),
            Sum sum => DuringSum(sum, rate, max, cancellation),
            Mixture mixture => DuringMixture(mixture, rate, max, cancellation),
            _ => ByQuadrature(time, rate, max, cancellation),
        };
    }

    private static double[] DuringSum(Sum sum, double rate, int max, CancellationToken cancellation)
    {
        double[] counts = new double[max + 1];
        counts[0] = 1;
        foreach (var part in sum.Parts)
        {
            if (part.IsExponential)
                AddGeometric(counts, rate * part.Mean);
            else
                counts = Convolve(counts, During(part, rate, max, cancellation), cancellation);
        }

        return counts;
    }

    private static double[] DuringMixture(Mixture mixture, double rate, int max, CancellationToken cancellation)
    {
        double[] counts = new double[max + 1];
        foreach (var (probability, part) in mixture.Probabilities.Zip(mixture.Parts))
            Dense.AddScaled(counts, During(part, rate, max, cancellation), probability);
        return counts;
    }

    private static double[] ByQuadrature(Distribution time, double rate, int max, CancellationToken cancellation)
    {
        bool IsTooWide(double from, double to)
        {
            // A Poisson distribution has width 1/2 on the scale of the root of its mean.
            bool passesWidth = Math.Sqrt(rate * to) - Math.Sqrt(rate * from) > 0.5;
            bool spansScales = from > 0 && to > 4 * from && rate * to > 1e-16;
            return rate * from < CertainlyPast(max) && (passesWidth || spansScales);
        }

        double[] counts = new double[max + 1];
        foreach (var (point, weight) in Quadrature.Points(time, IsTooWide))
        {
            cancellation.ThrowIfCancellationRequested();
            AddPoisson(counts, rate * point, weight);
        }

        return counts;
    }

    /// <summary>A mean at which fewer than <paramref name="max"/> events have a negligible chance.</summary>
    private static double CertainlyPast(int max) => max + (15 * Math.Sqrt(max)) + 100;

    /// <summary>Adds a multiple of a Poisson distribution, scaled from its mode since exp(-mean) underflows.</summary>
    private static void AddPoisson(double[] counts, double mean, double weight)
    {
        int max = counts.Length - 1;
        if (mean >= CertainlyPast(max))
        {
            counts[max] += weight;
            return;
        }

        // Down from the mode to the first term that matters.
        int first = (int)mean;
        double firstTerm = 1;
        for (; first > 0 && firstTerm > Negligible; first--)
            firstTerm *= first / mean;

        // Up past the mode to the last, for the total.
        int end = first;
        double total = 0;
        double term = firstTerm;
        while (end <= mean || term > Negligible)
        {
            total += term;
            end++;
            term *= mean / end;
        }

        term = firstTerm * weight / total;
        for (int count = first; count < end; count++)
        {
            counts[Math.Min(count, max)] += term;
            term *= mean / (count + 1);
        }
    }

    /// <summary>The events in a gamma time.</summary>
    private static double[] NegativeBinomial(double shape, double mean, int max)
    {
        double ratio = mean / (shape + mean);
        double NextOverThis(int count) => ratio * (count + shape) / (count + 1);

        double[] counts = new double[max + 1];
        double logTerm = -shape * SpecialFunctions.Log1p(mean / shape);
        double belowMax = 0;
        for (int count = 0; count < max; count++)
        {
            counts[count] = Math.Exp(logTerm);
            belowMax += counts[count];
            logTerm += Math.Log(NextOverThis(count));
        }

        if (belowMax < 0.999 || ratio > 0.9999)
        {
            counts[max] = Math.Max(0, 1 - belowMax);
            return counts;
        }

        // A small remainder is summed, since taking it from 1 would leave mostly rounding.
        double term = Math.Exp(logTerm);
        for (int count = max; term > 1e-20 * counts[max]; count++)
        {
            counts[max] += term;
            term *= NextOverThis(count);
        }

        return counts;
    }

    /// <summary>Adds the events of an exponential phase by a recurrence: a Coxian has too many to convolve.</summary>
    private static void AddGeometric(double[] counts, double mean)
    {
        double previous = 0;
        for (int count = 0; count < counts.Length - 1; count++)
        {
            double chance = (counts[count] + (mean * previous)) / (1 + mean);
            counts[count] = chance > Negligible ? chance : 0;
            previous = counts[count];
        }

        counts[^1] += mean * previous;
    }

    /// <summary>The distribution of the sum of two counts, each with its tail in its last entry.</summary>
    private static double[] Convolve(double[] first, double[] second, CancellationToken cancellation)
    {
        int max = first.Length - 1;
        int endOfSecond = Array.FindLastIndex(second, chance => chance > Negligible) + 1;
        double[] sum = new double[first.Length];
        double reachesMax = 0;
        for (int count = 0; count <= max; count++)
        {
            cancellation.ThrowIfCancellationRequested();
            reachesMax += second[max - count];
            sum[max] += first[count] * reachesMax;
            if (first[count] > Negligible)
            {
                var staysBelowMax = second.AsSpan(0, Math.Min(endOfSecond, max - count));
                Dense.AddScaled(sum.AsSpan(count), staysBelowMax, first[count]);
            }
        }

        return sum;
    }
}
