using MathNet.Numerics;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The distribution of the number of Poisson events during a random time, by sums of positive terms only.</summary>
internal static class PoissonCounts
{
    private const double Negligible = 1e-40;

    /// <summary>The chance of 0, 1, ... events; the last entry is the chance of <paramref name="most"/> or more.</summary>
    public static double[] During(Distribution time, double rate, int most)
    {
        double[] counts = new double[most + 1];
        switch (time)
        {
            case Exponential or Gamma:
                AddNegativeBinomial(counts, time is Gamma gamma ? gamma.Shape : 1, rate * time.Mean);
                break;
            case Coxian coxian:
                return During(coxian.AsMixture, rate, most);
            case Sum sum:
                counts[0] = 1;
                return sum.Parts.Aggregate(counts, (before, part) =>
                    part.IsExponential
                        ? AddGeometric(before, rate * part.Mean)
                        : Convolve(before, During(part, rate, most))
                );
            case Mixture mixture:
                foreach (var (probability, part) in mixture.Probabilities.Zip(mixture.Parts))
                {
                    foreach (var (count, chance) in During(part, rate, most).Index())
                        counts[count] += probability * chance;
                }

                break;
            default:
                // A Poisson distribution has width 1/2 on the scale of the root of its mean.
                bool IsTooWide(double from, double to) =>
                    rate * from < CertainlyPast(most)
                    && (
                        Math.Sqrt(rate * to) - Math.Sqrt(rate * from) > 0.5
                        || (from > 0 && to > 4 * from && rate * to > 1e-16)
                    );
                foreach (var (point, weight) in Quadrature.Points(time, IsTooWide))
                    AddPoisson(counts, rate * point, weight);
                break;
        }

        return counts;
    }

    private static double CertainlyPast(int most) => most + (15 * Math.Sqrt(most)) + 100;

    /// <summary>Works outwards from the mode, because exp(-mean) underflows.</summary>
    private static void AddPoisson(double[] counts, double mean, double weight)
    {
        int most = counts.Length - 1;
        if (mean >= CertainlyPast(most))
        {
            counts[most] += weight;
            return;
        }

        int first = (int)mean;
        double lowest = 1;
        for (; first > 0 && lowest > Negligible; first--)
            lowest *= first / mean;
        double total = 0,
            term = lowest;
        int end = first;
        for (; end <= mean || term > Negligible; term *= mean / ++end)
            total += term;
        term = lowest * weight / total;
        for (int count = first; count < end; term *= mean / ++count)
            counts[Math.Min(count, most)] += term;
    }

    private static void AddNegativeBinomial(double[] counts, double shape, double mean)
    {
        int most = counts.Length - 1,
            count = 0;
        double ratio = mean / (shape + mean),
            logarithm = -shape * SpecialFunctions.Log1p(mean / shape),
            below = 0;
        for (; count < most; count++)
        {
            below += counts[count] = Math.Exp(logarithm);
            logarithm += Math.Log(ratio * (count + shape) / (count + 1));
        }

        // A small remainder is summed, since taking it from 1 would leave mostly rounding.
        if (below < 0.999 || ratio > 0.9999)
        {
            counts[most] = Math.Max(0, 1 - below);
            return;
        }

        for (double term = Math.Exp(logarithm); term > 1e-20 * counts[most]; term *= ratio * (count + shape) / ++count)
            counts[most] += term;
    }

    /// <summary>Adds the events of an exponential phase in place, by a recurrence: a Coxian time has too many phases to convolve.</summary>
    private static double[] AddGeometric(double[] counts, double mean)
    {
        double previous = 0;
        for (int count = 0; count < counts.Length - 1; count++)
        {
            double chance = (counts[count] + (mean * previous)) / (1 + mean);
            previous = counts[count] = chance > Negligible ? chance : 0;
        }

        counts[^1] += mean * previous;
        return counts;
    }

    private static double[] Convolve(double[] a, double[] b)
    {
        int most = a.Length - 1,
            endOfB = Array.FindLastIndex(b, chance => chance > Negligible) + 1;
        double[] sum = new double[a.Length];
        double beyond = 0;
        for (int i = 0; i <= most; i++)
        {
            beyond += b[most - i];
            sum[most] += a[i] * beyond;
            if (a[i] > Negligible)
                Dense.AddScaled(sum.AsSpan(i), b.AsSpan(0, Math.Min(endOfB, most - i)), a[i]);
        }

        return sum;
    }
}
