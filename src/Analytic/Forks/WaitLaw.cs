using MathNet.Numerics;
using Normal = MathNet.Numerics.Distributions.Normal;

namespace Sojourn.Analytic;

/// <summary>The wait at a station: none, or else a gamma time, tied to a normal score that siblings share.</summary>
/// <param name="Mean">The mean wait.</param>
/// <param name="Chance">The chance of waiting.</param>
/// <param name="Scv">The scv of the waits that are not zero.</param>
/// <param name="Shared">The part of the variance of the wait's normal score that siblings share.</param>
internal sealed record WaitLaw(double Mean, double Chance, double Scv, double Shared)
{
    private const double Reach = 8;
    private const double ScoreStep = 1.0 / 16;

    private static readonly (double Score, double Weight)[] OwnScores = NormalScores(0.125, 5);

    public static WaitLaw None { get; } = new(0, 0, 1, 0);

    /// <summary>Points for the score that siblings share.</summary>
    public static (double Score, double Weight)[] SharedScores { get; } = NormalScores(0.6, 4.8);

    /// <summary>Points for the wait at each of <see cref="SharedScores"/>. Together they have its mean.</summary>
    public (double Time, double Weight)[][] GivenSharedScores()
    {
        double[] table =
        [
            .. Enumerable.Range(0, (int)(2 * Reach / ScoreStep) + 2).Select(row => Quantile((row * ScoreStep) - Reach)),
        ];
        double WaitAt(double shared, double own)
        {
            double row = ((Math.Sqrt(Shared) * shared) + (Math.Sqrt(1 - Shared) * own) + Reach) / ScoreStep;
            return double.Lerp(table[(int)row], table[(int)row + 1], row - (int)row);
        }

        double mean = SharedScores.Sum(shared =>
            shared.Weight * OwnScores.Sum(own => own.Weight * WaitAt(shared.Score, own.Score))
        );
        double scale = mean > 0 ? Mean / mean : 0;
        return
        [
            .. SharedScores.Select(shared =>
                OwnScores.Select(own => (scale * WaitAt(shared.Score, own.Score), own.Weight)).ToArray()
            ),
        ];
    }

    private static (double Score, double Weight)[] NormalScores(double step, double reach)
    {
        int half = (int)Math.Round(reach / step);
        double[] scores = [.. Enumerable.Range(-half, (2 * half) + 1).Select(point => point * step)];
        double total = scores.Sum(score => Normal.PDF(0, 1, score));
        return [.. scores.Select(score => (score, Normal.PDF(0, 1, score) / total))];
    }

    /// <summary>
    /// The wait that is passed as often as a normal score is, in any unit, by bisection on its logarithm.
    /// </summary>
    private double Quantile(double score)
    {
        double tail = Normal.CDF(0, 1, -score);
        if (tail >= Chance)
            return 0;
        double shape = 1 / Scv;
        var (low, high) = (-20.0, Math.Log((2 * shape) + 100));
        while (high - low > 1e-6)
        {
            double middle = (low + high) / 2;
            bool isBelow = Chance * SpecialFunctions.GammaUpperRegularized(shape, Math.Exp(middle)) > tail;
            (low, high) = isBelow ? (middle, high) : (low, middle);
        }

        return Math.Exp(low);
    }
}
