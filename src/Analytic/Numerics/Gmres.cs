using System.Runtime.Intrinsics;

namespace Sojourn.Analytic;

/// <summary>Saad and Schultz's GMRES, without restarts, for a matrix that is known only by its products.</summary>
internal static class Gmres
{
    /// <summary>A solution whose residual, computed afresh, has at most the given length; null if none is found in time.</summary>
    public static double[]? Solve(Func<double[], double[]> multiply, double[] right, double tolerance, int maxSteps)
    {
        double length = Length(right);
        double[] solution = new double[right.Length];
        if (length <= tolerance)
            return solution;
        List<double[]> basis =

            [
                [.. right.Select(value => value / length)],
            ],
            columns = [];
        List<(double Cos, double Sin)> rotations = [];
        List<double> residual = [length];
        for (int step = 0; step < maxSteps && Math.Abs(residual[^1]) > tolerance / 4; step++)
        {
            double[] next = multiply(basis[step]),
                column = new double[step + 1];
            for (int i = 0; i <= step; i++)
                Dense.AddScaled(next, basis[i], -(column[i] = Dot(next, basis[i])));
            double rest = Length(next);
            for (int i = 0; i < next.Length; i++)
                next[i] /= rest;
            foreach (var (i, (cos, sin)) in rotations.Index())
                (column[i], column[i + 1]) = (
                    (cos * column[i]) + (sin * column[i + 1]),
                    (cos * column[i + 1]) - (sin * column[i])
                );
            double diagonal = double.Hypot(column[step], rest);
            rotations.Add((column[step] / diagonal, rest / diagonal));
            column[step] = diagonal;
            residual.Add(-rotations[step].Sin * residual[step]);
            residual[step] *= rotations[step].Cos;
            basis.Add(next);
            columns.Add(column);
        }

        for (int step = columns.Count - 1; step >= 0; step--)
        {
            double weight = residual[step] / columns[step][step];
            Dense.AddScaled(solution, basis[step], weight);
            for (int i = 0; i < step; i++)
                residual[i] -= weight * columns[step][i];
        }

        double[] missed = multiply(solution);
        Dense.AddScaled(missed, right, -1);
        return Length(missed) <= tolerance ? solution : null;
    }

    public static double Length(double[] vector) => Math.Sqrt(Dot(vector, vector));

    /// <summary>Four lanes on every machine, so that the rounding does not depend on the width of its vectors.</summary>
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var lanes = Vector256<double>.Zero;
        int i = 0;
        for (; i <= a.Length - 4; i += 4)
            lanes += Vector256.Create(a[i..]) * Vector256.Create(b[i..]);
        double sum = lanes[0] + lanes[1] + lanes[2] + lanes[3];
        for (; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }
}
