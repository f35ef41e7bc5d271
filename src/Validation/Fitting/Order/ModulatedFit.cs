using MathNet.Numerics.Statistics;
using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>A Poisson stream that switches at random between two rates, fitted by maximum likelihood.</summary>
/// <param name="Slow">The rate of arrivals in the first state.</param>
/// <param name="Fast">The rate in the second.</param>
/// <param name="Up">The rate of switching from the first to the second.</param>
/// <param name="Down">The rate of switching back.</param>
internal sealed record ModulatedFit(double Slow, double Fast, double Up, double Down)
{
    /// <summary>Of a longer log, this many stretches of this many gaps are used.</summary>
    private const int Stretches = 10;
    private const int StretchLength = 5_000;

    private const int GapsDrawn = 50_000;

    public MarkovArrivals Process =>
        MarkovArrivals.Modulated(
            [Slow, Fast],
            [
                [0, Up],
                [Down, 0],
            ]
        );

    /// <summary>The mean time in which it goes through both states.</summary>
    public double RoundTrip => (1 / Up) + (1 / Down);

    private double MeanRate => ((Slow * Down) + (Fast * Up)) / (Up + Down);

    /// <summary>The fit, with the mean rate of all the gaps.</summary>
    public static ModulatedFit Of(double[] gaps)
    {
        double rate = 1 / ArrayStatistics.Mean(gaps);
        double[][] stretches = StretchesOf(gaps);
        double LogLikelihood(ModulatedFit fit) => stretches.Sum(fit.LogLikelihoodOf);
        double[] switchesPerGap = [0.1, 0.01, 0.001];
        var start = switchesPerGap
            .SelectMany(share => (double[])[1.3, 2, 5], (share, ratio) => (Switching: share * rate, Ratio: ratio))
            .Select(guess => new ModulatedFit(rate / guess.Ratio, rate * guess.Ratio, guess.Switching, guess.Switching))
            .MaxBy(LogLikelihood)!;
        var found = start.Moved(SimplexSearch.Maximise(4, x => LogLikelihood(start.Moved(x))));
        if (found.Slow > found.Fast)
            found = new ModulatedFit(found.Fast, found.Slow, found.Down, found.Up);
        double scale = rate / found.MeanRate;
        double Short(double value) => new ShortNumbers().Of(scale * value);
        return new ModulatedFit(Short(found.Slow), Short(found.Fast), Short(found.Up), Short(found.Down));
    }

    /// <summary>By how much its log-likelihood exceeds that of a plain Poisson stream.</summary>
    public double Gain(double[] gaps)
    {
        double[][] stretches = StretchesOf(gaps);
        double Poisson(double[] some) => (some.Length * Math.Log(MeanRate)) - (MeanRate * some.Sum());
        double gain = stretches.Sum(some => LogLikelihoodOf(some) - Poisson(some));
        return gain * gaps.Length / stretches.Sum(some => some.Length);
    }

    /// <summary>Whether gaps drawn from it vary as the measured ones do, and are as correlated at every lag.</summary>
    public bool Resembles(double[] gaps, double[] correlations)
    {
        var random = new RandomStream(seed: 1, replication: 0, source: 0);
        var sampler = Sampler.For(Process);
        double[] drawn = new double[GapsDrawn];
        for (int i = 0; i < drawn.Length; i++)
            drawn[i] = sampler.Draw(ref random);
        double noise = 3 / Math.Sqrt(gaps.Length);
        double allowed = Math.Max(0.03, 0.25 * correlations.Max()) + noise;
        var pairs = new RankSeries(drawn).Correlations.Zip(correlations);
        double scv = ArrayStatistics.Variance(gaps) / Math.Pow(ArrayStatistics.Mean(gaps), 2);
        return pairs.All(pair => Math.Abs(pair.First - pair.Second) <= allowed)
            && Math.Abs(Math.Log(Process.Scv / scv)) <= 0.15 + (2 * noise);
    }

    private static double[][] StretchesOf(double[] gaps)
    {
        if (gaps.Length <= Stretches * StretchLength)
            return [gaps];
        int stride = gaps.Length / Stretches;
        return [.. Enumerable.Range(0, Stretches).Select(i => gaps[(i * stride)..((i * stride) + StretchLength)])];
    }

    private ModulatedFit Moved(double[] x)
    {
        double Factor(int index) => Math.Exp(Math.Clamp(2 * x[index], -12, 12));
        return new ModulatedFit(Slow * Factor(0), Fast * Factor(1), Up * Factor(2), Down * Factor(3));
    }

    /// <summary>The forward recursion, with exp(D0 t) from the two eigenvalues centre ± root of D0.</summary>
    private double LogLikelihoodOf(double[] gaps)
    {
        double centre = -(Slow + Up + Fast + Down) / 2;
        double half = (Fast + Down - Slow - Up) / 2;
        double root = Math.Sqrt((half * half) + (Up * Down));
        var (first, second) = (Slow * Down / (Up + Down) / MeanRate, Fast * Up / (Up + Down) / MeanRate);
        double sum = 0;
        foreach (double gap in gaps)
        {
            double decay = Math.Exp(-2 * root * gap);
            var (even, odd) = ((1 + decay) / 2, (1 - decay) / (2 * root));
            (first, second) = (
                Slow * ((first * (even + (odd * half))) + (second * odd * Down)),
                Fast * ((first * odd * Up) + (second * (even - (odd * half))))
            );
            sum += (centre + root) * gap;

            // The chances are scaled back only when they near the ends of a double's range.
            if (first + second is > 1e-100 and < 1e100)
                continue;
            sum += Math.Log(first + second);
            (first, second) = (first / (first + second), second / (first + second));
        }

        return sum + Math.Log(first + second);
    }
}
