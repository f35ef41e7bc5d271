using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Sojourn.Validation;

/// <summary>Maximises a log-likelihood by Nelder and Mead's method, over parameters of about unit size.</summary>
internal static class SimplexSearch
{
    private const int EvaluationsPerParameter = 150;

    /// <summary>No parameter goes further from its start than this, so none overflows.</summary>
    private const double Reach = 25;

    /// <summary>A round ends when its corners differ by this much in log-likelihood.</summary>
    private const double Tolerance = 1e-5;

    private const double GainWorthAnotherRound = 0.05;
    private const int MostRounds = 4;

    /// <summary>The best point found, from a start with every parameter at 0.</summary>
    public static double[] Maximise(int parameters, Func<double[], double> logLikelihood)
    {
        double[] best = new double[parameters];
        double highest = logLikelihood(best);

        // The library's test is relative, so the loss is kept near a large constant to make it absolute.
        const double Level = 1e6;
        double Loss(Vector<double> corner, double reference)
        {
            double[] point = [.. corner.Select(x => Math.Clamp(x, -Reach, Reach))];
            double value = logLikelihood(point);
            if (value > highest)
                (best, highest) = (point, value);
            return double.IsNaN(value) ? double.MaxValue / 4 : Level + reference - value;
        }

        // A simplex can collapse short of the top, so each round starts a new one where the last ended.
        for (int round = 0; round < MostRounds; round++)
        {
            double before = highest;
            var start = Vector<double>.Build.DenseOfArray(best);
            var steps = Vector<double>.Build.Dense(parameters, round == 0 ? 0.2 : 0.03);
            var loss = ObjectiveFunction.Value(corner => Loss(corner, before));
            try
            {
                NelderMeadSimplex.Minimum(loss, start, steps, Tolerance / Level, EvaluationsPerParameter * parameters);
            }
            catch (MaximumIterationsException)
            {
                // The best point so far is kept, and its gain decides on another round.
            }

            if (highest - before < GainWorthAnotherRound)
                break;
        }

        return best;
    }
}
