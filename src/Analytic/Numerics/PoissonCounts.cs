using MathNet.Numerics;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The distribution of the number of Poisson events in a random time, by sums of positive terms.</summary>
/// <remarks>
/// Counts are held as the chance of 0, 1, ... events, then that of <c>max</c> or more, and last the mean number by
/// which the events exceed <c>max</c>.
/// </remarks>
internal sealed class PoissonCounts(double rate, int max, bool farTails, CancellationToken cancellation)
{
    /// <summary>An excess above this part of the mean loses little by being found as a difference.</summary>
    private const double LargeExcess = 1e-4;

    private readonly double negligible = farTails ? 1e-280 : 1e-40;

    /// <summary>A mean at which fewer than <c>max</c> events have a negligible chance.</summary>
    private readonly double certainlyPast =
        max + (farTails ? (40 * Math.Sqrt(max)) + 700 : (15 * Math.Sqrt(max)) + 100);

    /// <summary>
    /// The chance of 0, 1, ... events, the last entry being that of <c>max</c> or more; and the mean excess over it.
    /// With <c>farTails</c> they are right in relative terms until they near underflow.
    /// </summary>
    public (double[] Chances, double Excess) During(Distribution time)
    {
        double[] counts = Of(time);
        return (counts[..^1], counts[^1]);
    }

    private double[] Of(Distribution time)
    {
        cancellation.ThrowIfCancellationRequested();
        return time switch
        {
            Exponential => NegativeBinomial(1, rate * time.Mean),
            Gamma gamma => NegativeBinomial(gamma.Shape, rate * time.Mean),
            Coxian coxian => Of(coxian.AsMixture),
            Sum sum => DuringSum(sum),
            Mixture mixture => DuringMixture(mixture),
            _ => ByQuadrature(time),
        };
    }

    /// <summary>What the mean has beyond the counts up to <c>max</c>.</summary>
    private double ExcessByDifference(double[] counts, double mean) =>
        Math.Max(0, mean - Enumerable.Range(0, max + 1).Sum(count => count * counts[count]));

    private double[] DuringSum(Sum sum)
    {
        double[] counts = new double[max + 2];
        counts[0] = 1;
        foreach (var part in sum.Parts)
        {
            if (part.IsExponential)
                AddGeometric(counts, rate * part.Mean);
            else
                counts = Convolve(counts, Of(part));
        }

        return counts;
    }

    private double[] DuringMixture(Mixture mixture)
    {
        double[] counts = new double[max + 2];
        foreach (var (probability, part) in mixture.Probabilities.Zip(mixture.Parts))
            FixedOrderSums.AddScaled(counts, Of(part), probability);
        return counts;
    }

    private double[] ByQuadrature(Distribution time)
    {
        bool IsTooWide(double from, double to)
        {
            // A Poisson distribution has width 1/2 on the scale of the root of its mean.
            bool passesWidth = Math.Sqrt(rate * to) - Math.Sqrt(rate * from) > 0.5;
            bool spansScales = from > 0 && to > 4 * from && rate * to > 1e-16;
            return rate * from < certainlyPast && (passesWidth || spansScales);
        }

        double[] counts = new double[max + 2];
        foreach (var (point, weight) in Quadrature.Points(time, IsTooWide, farTails))
        {
            cancellation.ThrowIfCancellationRequested();
            AddPoisson(counts, rate * point, weight);
        }

        // A very heavy tail has a part of its mean beyond the last point.
        double excess = ExcessByDifference(counts, rate * time.Mean);
        if (excess > LargeExcess * rate * time.Mean)
            counts[^1] = excess;
        return counts;
    }

    /// <summary>Adds a multiple of a Poisson distribution, scaled from its mode since exp(-mean) underflows.</summary>
    private void AddPoisson(double[] counts, double mean, double weight)
    {
        if (mean >= certainlyPast)
        {
            counts[max] += weight;
            counts[^1] += weight * (mean - max);
            return;
        }

        // Down from the mode to the first term that matters.
        int first = (int)mean;
        double firstTerm = 1;
        for (; first > 0 && firstTerm > negligible; first--)
            firstTerm *= first / mean;

        // Up past the mode to the last, for the total.
        int end = first;
        double total = 0;
        double term = firstTerm;
        while (end <= mean || term > negligible)
        {
            total += term;
            end++;
            term *= mean / end;
        }

        term = firstTerm / total;
        for (int count = first; count < end; count++)
        {
            counts[Math.Min(count, max)] += weight * term;
            counts[^1] += weight * term * Math.Max(0, count - max);
            term *= mean / (count + 1);
        }
    }

    /// <summary>The events in a gamma time.</summary>
    private double[] NegativeBinomial(double shape, double mean)
    {
        double ratio = mean / (shape + mean);
        double NextOverThis(int count) => ratio * (count + shape) / (count + 1);

        double[] counts = new double[max + 2];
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
            counts[^1] = ExcessByDifference(counts, mean);
            return counts;
        }

        // A small remainder is summed, since taking it from 1 would leave mostly rounding.
        double term = Math.Exp(logTerm);
        for (int count = max; term > 1e-20 * counts[max] && double.IsNormal(term); count++)
        {
            counts[max] += term;
            counts[^1] += term * (count - max);
            term *= NextOverThis(count);
        }

        return counts;
    }

    /// <summary>Adds the events of an exponential phase by a recurrence: a Coxian has too many to convolve.</summary>
    private void AddGeometric(double[] counts, double mean)
    {
        double previous = 0;
        for (int count = 0; count < max; count++)
        {
            double chance = (counts[count] + (mean * previous)) / (1 + mean);
            counts[count] = chance > negligible ? chance : 0;
            previous = counts[count];
        }

        // Whenever the count reaches the last entry, the phase has its whole mean still to add.
        counts[max] += mean * previous;
        counts[^1] += mean * counts[max];
    }

    /// <summary>The distribution of the sum of two counts.</summary>
    private double[] Convolve(double[] first, double[] second)
    {
        int endOfSecond = Array.FindLastIndex(second, max, chance => chance > negligible) + 1;
        double[] sum = new double[first.Length];
        double reachesMax = 0;
        double excess = second[^1];
        sum[^1] = first[^1];
        for (int count = 0; count <= max; count++)
        {
            cancellation.ThrowIfCancellationRequested();
            excess += reachesMax;
            sum[^1] += first[count] * excess;
            reachesMax += second[max - count];
            sum[max] += first[count] * reachesMax;
            if (first[count] > negligible)
            {
                var staysBelowMax = second.AsSpan(0, Math.Min(endOfSecond, max - count));
                FixedOrderSums.AddScaled(sum.AsSpan(count), staysBelowMax, first[count]);
            }
        }

        return sum;
    }
}
