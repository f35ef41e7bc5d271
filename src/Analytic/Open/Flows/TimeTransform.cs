using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A time as its Laplace transform g(s) in the right half plane.</summary>
/// <param name="Mean">The mean time.</param>
/// <param name="Scv">Its scv.</param>
/// <param name="Complement">1 - g(s), which keeps its digits near 0.</param>
/// <param name="Terms">The number of closed forms that one value takes.</param>
internal sealed record TimeTransform(double Mean, double Scv, Func<Complex, Complex> Complement, int Terms)
{
    private const double SeriesReach = 1e-2;
    private const int SeriesTerms = 8;

    public static TimeTransform Of(Distribution time) =>
        time switch
        {
            { IsConstant: true } => OfGamma(time.Mean, 0),
            Gamma or { IsExponential: true } => OfGamma(time.Mean, time.Scv),
            Coxian coxian => Of(coxian.AsMixture),
            Sum sum => OfSum(time, [.. sum.Parts.Select(Of)]),
            Mixture mixture => OfMixture(time, [.. mixture.Probabilities.Zip(mixture.Parts.Select(Of))]),
            _ => OfMixture(time, GammaPieces(time)),
        };

    /// <summary>The transform of a stream's covariance density over its rate: 0 if it is Poisson.</summary>
    public static Func<Complex, Complex> CovarianceOf(Distribution gaps) =>
        gaps switch
        {
            MarkovArrivals process => CovarianceOf(process),
            { IsExponential: true } => _ => 0,
            _ => Of(gaps).Covariance,
        };

    /// <summary>The same for these times run back to back: g / (1 - g) - 1 / (s mean).</summary>
    public Complex Covariance(Complex s) => (1 / Complement(s)) - 1 - (1 / (s * Mean));

    /// <summary>The total time of one who starts again with a chance.</summary>
    public TimeTransform Repeated(double chance)
    {
        Complex OfTotal(Complex once) => once / (1 - chance + (chance * once));
        return chance == 0
            ? this
            : new(Mean / (1 - chance), chance + ((1 - chance) * Scv), s => OfTotal(Complement(s)), Terms);
    }

    private static TimeTransform OfGamma(double mean, double scv) =>
        new(mean, scv, s => OneMinusExp(scv == 0 ? -s * mean : -LogOnePlus(s * (mean * scv)) / scv), 1);

    private static TimeTransform OfSum(Distribution time, TimeTransform[] parts) =>
        new(
            time.Mean,
            time.Scv,
            s => parts.Aggregate(Complex.Zero, (sum, part) => sum + ((1 - sum) * part.Complement(s))),
            parts.Sum(part => part.Terms)
        );

    private static TimeTransform OfMixture(Distribution time, (double Chance, TimeTransform Time)[] parts)
    {
        Complex Complement(Complex s)
        {
            Complex sum = 0;
            foreach (var (chance, part) in parts)
                sum += chance * part.Complement(s);
            return sum;
        }

        // The covariance is a small difference, so it needs the mean of the pieces to the last digit.
        double mean = parts.Sum(part => part.Chance * part.Time.Mean);
        return new(mean, time.Scv, Complement, parts.Sum(part => part.Time.Terms));
    }

    /// <summary>Cuts a time into bands, and gives each the gamma law of its own mean and variance.</summary>
    private static (double Chance, TimeTransform Time)[] GammaPieces(Distribution time)
    {
        const double NegligibleChance = 1e-14;
        double width = 0.6 * Math.Min(1, Math.Sqrt(time.Scv));
        double Band(double value)
        {
            double band = Math.Log(value / time.Mean) / width;
            return Math.Floor(band > 6 ? 6 + Math.Log2(band - 5) : Math.Max(band, -7));
        }

        var points = Quadrature.Points(time, (_, _) => false).Where(point => point.Weight > 0);
        List<(double, TimeTransform)> pieces = [];
        foreach (var band in points.GroupBy(point => Band(point.Time)))
        {
            double chance = band.Sum(point => point.Weight);
            double mean = band.Sum(point => point.Weight * point.Time) / chance;
            double scv = band.Sum(point => point.Weight * Math.Pow((point.Time / mean) - 1, 2)) / chance;
            if (chance * Math.Pow(mean / time.Mean, 2) > NegligibleChance)
                pieces.Add((chance, OfGamma(mean, scv < 1e-12 ? 0 : scv)));
        }

        return [.. pieces];
    }

    /// <summary>The generator is shifted along its stationary row, so that the system stays regular at s = 0.</summary>
    private static Func<Complex, Complex> CovarianceOf(MarkovArrivals process)
    {
        int size = process.Phases;
        double rate = 1 / process.Mean;
        var arriving = Matrix<Complex>.Build.Dense(size, size, (from, to) => process.D1[from][to]);
        var stationary = MathNet.Numerics.LinearAlgebra.Vector<Complex>.Build.Dense(size, i => process.Stationary[i]);
        var afterArrival = stationary * arriving / rate;
        var surplus = arriving.RowSums() - rate;
        var shifted = Matrix<Complex>.Build.Dense(size, size, (from, to) =>
            (rate * stationary[to]) - process.D0[from][to] - process.D1[from][to]
        );
        return s => afterArrival * (shifted + Matrix<Complex>.Build.DenseDiagonal(size, s)).Solve(surplus);
    }

    private static Complex OneMinusExp(Complex z)
    {
        if (IsLarge(z))
            return 1 - Complex.Exp(z);
        Complex sum = 1;
        for (int term = SeriesTerms; term > 1; term--)
            sum = 1 + (z * sum / term);
        return -z * sum;
    }

    private static Complex LogOnePlus(Complex z)
    {
        if (IsLarge(z))
            return Complex.Log(1 + z);
        Complex sum = 0;
        for (int term = SeriesTerms; term > 0; term--)
            sum = z * ((1.0 / term) - sum);
        return sum;
    }

    private static bool IsLarge(Complex z) => Math.Abs(z.Real) + Math.Abs(z.Imaginary) > SeriesReach;
}
