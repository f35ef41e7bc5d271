using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sojourn.Analytic;

/// <summary>Finds the vector that a Gauss-Seidel sweep leaves unchanged, by van der Vorst's BiCGSTAB with restarts.</summary>
internal sealed class KrylovIteration(Generator chain, CancellationToken cancellation)
{
    private const int PolishingSweeps = 3;

    private readonly double[] r = new double[chain.Count];
    private readonly double[] shadow = new double[chain.Count];
    private readonly double[] p = new double[chain.Count];
    private readonly double[] v = new double[chain.Count];
    private readonly double[] t = new double[chain.Count];
    private long sweeps;

    /// <summary>The best probabilities found within a number of sweeps; the caller checks them.</summary>
    public double[] Solve(Func<(double Imbalance, double Flow), double> shortfall, long maxSweeps)
    {
        double[] x = new double[chain.Count];
        Array.Fill(x, 1.0 / x.Length);
        double[] best = x;
        double least = double.PositiveInfinity;
        for (int stalls = 0, length = 150; ; length += length / 2)
        {
            for (int i = 0; i < PolishingSweeps << stalls; i++)
                Sweep(x);
            double missed = shortfall(chain.Residual(Tails.Normalised(x)));
            stalls = missed < least / 2 ? 0 : stalls + 1;
            (best, least) = missed < least ? (x, missed) : (best, least);
            if (least <= 1 || sweeps >= maxSweeps || stalls > 6)
                return best;
            x = [.. double.IsFinite(missed) ? x : best];
            Improve(x, Math.Max(0.2 / missed, 1e-13), Math.Min(length, (maxSweeps - sweeps + 1) / 2));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sums = Vector<double>.Zero;
        int i = 0;
        for (; i <= a.Length - Vector<double>.Count; i += Vector<double>.Count)
            sums += new Vector<double>(a[i..]) * new Vector<double>(b[i..]);
        double sum = Vector.Sum(sums);
        for (; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    /// <summary>Runs until the residual has shrunk by a factor, and leaves weights that are not negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Improve(double[] x, double factor, long steps)
    {
        Apply(x, r);
        for (int i = 0; i < r.Length; i++)
            shadow[i] = p[i] = r[i] = -r[i];
        double rho = Dot(r, r),
            goal = rho * factor * factor;
        for (int step = 0; step < steps; step++)
        {
            Apply(p, v);
            double alpha = rho / Dot(shadow, v);
            if (!double.IsFinite(alpha))
                break;
            Dense.AddScaled(x, p, alpha);
            Dense.AddScaled(r, v, -alpha);
            Apply(r, t);
            double omega = Dot(t, r) / Dot(t, t);
            if (!double.IsNormal(omega))
                break;
            Dense.AddScaled(x, r, omega);
            Dense.AddScaled(r, t, -omega);
            double next = Dot(shadow, r),
                beta = next / rho * (alpha / omega);
            if (Dot(r, r) <= goal || !double.IsFinite(beta))
                break;
            for (int i = 0; i < p.Length; i++)
                p[i] = r[i] + (beta * (p[i] - (omega * v[i])));
            rho = next;
        }

        // Any multiple of the answer solves the equations, a negative one too.
        double sign = x.Sum() < 0 ? -1 : 1;
        for (int i = 0; i < x.Length; i++)
            x[i] = Math.Max(0, sign * x[i]);
    }

    /// <summary>What a sweep takes away from a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply(double[] vector, double[] result)
    {
        vector.CopyTo(result, 0);
        Sweep(result);
        for (int i = 0; i < result.Length; i++)
            result[i] = vector[i] - result[i];
    }

    private void Sweep(double[] weights)
    {
        cancellation.ThrowIfCancellationRequested();
        chain.Sweep(weights);
        sweeps++;
    }
}
