using MathNet.Numerics;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Sums of times that have densities.</summary>
internal static class SmoothSums
{
    private const int MostTerms = 5_000;
    private const double Step = 1.0 / 16;
    private const int StepsEachWay = 52;

    /// <summary>Halving the step of the tanh-sinh rule about squares its error.</summary>
    private const double CoarseTolerance = 1e-6;

    /// <summary>The sum of any gamma times and one other, or of two others; null for any other sum.</summary>
    public static SmoothTime? Of(IReadOnlyList<Distribution> parts)
    {
        var isGamma = parts.ToLookup(part => part.IsExponential || part is Gamma);
        List<SmoothTime?> times = [.. isGamma[false].Select(SmoothTime.Of)];
        if (isGamma[true].Any())
            times.Add(OfGammas([.. isGamma[true].Select(part => (1 / part.Scv, part.Mean * part.Scv))]));
        return times switch
        {
            [var only] => only,
            [{ Exceeded: not null } first, { } second] => Convolve(first, second),
            [{ } first, { Exceeded: not null } second] => Convolve(second, first),
            _ => null,
        };
    }

    /// <summary>
    /// A gamma time is one of a smaller scale whose shape is raised by a negative binomial count, so the sum is a
    /// mixture of gamma times of the smallest scale. Null if the scales are too far apart for that series.
    /// </summary>
    private static SmoothTime? OfGammas((double Shape, double Scale)[] parts)
    {
        double scale = parts.Min(part => part.Scale);
        double shape = parts.Sum(part => part.Shape);
        List<double> chances = [Math.Exp(parts.Sum(part => part.Shape * Math.Log(scale / part.Scale)))];
        double[] sums = new double[parts.Length];
        double total = chances[0];
        while (total < 1 - 1e-12)
        {
            if (chances.Count == MostTerms)
                return null;
            for (int i = 0; i < parts.Length; i++)
                sums[i] = (1 - (scale / parts[i].Scale)) * (sums[i] + chances[^1]);
            chances.Add(parts.Zip(sums, (part, sum) => part.Shape * sum).Sum() / chances.Count);
            total += chances[^1];
        }

        double[] weights = [.. chances.Select(chance => chance / total)];
        return new SmoothTime(x => CutGammaMixture(weights, shape, scale, x), [0], null);
    }

    private static PartialMoments CutGammaMixture(double[] weights, double shape, double scale, double x)
    {
        // Raising the shape by one adds a Poisson term to the tail.
        double y = Math.Min(x / scale, 1e4 * (shape + weights.Length + 1));
        double logY = Math.Log(y);
        double logTerm = (shape * logY) - y - SpecialFunctions.GammaLn(shape + 1);
        double beyond = SpecialFunctions.GammaUpperRegularized(shape, y);
        PartialMoments total = default;
        foreach (double weight in weights)
        {
            double term = Math.Exp(logTerm);
            double first = Math.Max(0, 1 - beyond - term);
            double second = Math.Max(0, first - (term * y / (shape + 1)));
            total +=
                weight
                * new PartialMoments(beyond, shape * scale * first, shape * (shape + 1) * scale * scale * second);
            beyond += term;
            shape++;
            logTerm += logY - Math.Log(shape);
        }

        return total;
    }

    /// <summary>Integrates over the first time's chance of being exceeded, between the kinks of the second.</summary>
    private static SmoothTime Convolve(SmoothTime first, SmoothTime second)
    {
        PartialMoments CutAt(double x)
        {
            PartialMoments Given(double chance)
            {
                double time = first.Exceeded!(chance);
                return time < x ? second.At(x - time).Shifted(time) : PartialMoments.None;
            }

            double[] edges = [1, .. second.Kinks.Order().Reverse().Select(kink => first.At(x - kink).Beyond)];
            Array.Sort(edges);
            var total = edges[0] * PartialMoments.None;
            for (int i = 1; i < edges.Length; i++)
                total += Integrate(Given, edges[i - 1], edges[i], halvings: 12);
            return total;
        }

        return new SmoothTime(CutAt, [.. first.Kinks.SelectMany(kink => second.Kinks.Select(own => kink + own))], null);
    }

    private static PartialMoments Integrate(Func<double, PartialMoments> f, double from, double to, int halvings)
    {
        if (to <= from)
            return default;
        PartialMoments fine = default;
        double coarse = 0;
        for (int i = -StepsEachWay; i <= StepsEachWay; i++)
        {
            double part = 1 / (1 + Math.Exp(-Math.PI * Math.Sinh(i * Step)));
            double weight = (to - from) * Step * Math.PI * Math.Cosh(i * Step) * part * (1 - part);
            var value = weight * f(Math.Min(to, from + ((to - from) * part)));
            fine += value;
            coarse += i % 2 == 0 ? 2 * value.Beyond : 0;
        }

        if (Math.Abs(fine.Beyond - coarse) <= CoarseTolerance * Math.Max(fine.Beyond, 1e-6))
            return fine;
        if (halvings == 0)
            throw new NoAnswerException("the distribution of a sum of service times could not be integrated");

        // In a far tail the integrand changes within a small multiple of the lower end.
        double middle = from > 0 ? Math.Sqrt(from) * Math.Sqrt(to) : to / 16;
        return Integrate(f, from, middle, halvings - 1) + Integrate(f, middle, to, halvings - 1);
    }
}
