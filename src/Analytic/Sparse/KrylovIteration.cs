using static Sojourn.Model.FixedOrderSums;

namespace Sojourn.Analytic;

/// <summary>
/// Finds the vector that a Gauss-Seidel sweep leaves unchanged, by BiCGSTAB with restarts. The vectors are named as in
/// van der Vorst (1992), Bi-CGSTAB: A Fast and Smoothly Converging Variant of Bi-CG.
/// </summary>
internal sealed class KrylovIteration(Generator chain, CancellationToken cancellation)
{
    /// <summary>Plain sweeps before each restart. They double with each restart that fails to halve the miss.</summary>
    private const int PolishingSweeps = 3;
    private const int MaxStalls = 6;
    private const int FirstRunLength = 150;
    private const int MaxRounds = 60;
    private const int SweepsPerRebalance = 20;

    /// <summary>A round cannot tell a smaller factor from zero.</summary>
    private const double LeastFactor = 1e-8;

    private readonly Blocks blocks = chain.Blocks;
    private readonly double[] r = new double[chain.Count];
    private readonly double[] shadow = new double[chain.Count];
    private readonly double[] p = new double[chain.Count];
    private readonly double[] v = new double[chain.Count];
    private readonly double[] t = new double[chain.Count];
    private long sweeps;

    /// <summary>The unit in which each state's weight is counted; null for 1.</summary>
    private double[]? units;

    /// <summary>The best probabilities found within a number of sweeps; the caller checks them.</summary>
    /// <param name="shortfall">A residual as a multiple of what is allowed.</param>
    /// <param name="maxSweeps">When to give up.</param>
    public double[] Solve(Func<(double Imbalance, double Flow), double> shortfall, long maxSweeps)
    {
        double[] x = new double[chain.Count];
        Array.Fill(x, 1.0 / x.Length);
        double[] best = x;
        double leastMissed = double.PositiveInfinity;
        int stalls = 0;
        int runLength = FirstRunLength;
        while (true)
        {
            for (int i = 0; i < PolishingSweeps << stalls; i++)
                Sweep(x);
            double missed = shortfall(chain.Residual(Tails.Normalised(x)));
            stalls = missed < leastMissed / 2 ? 0 : stalls + 1;
            if (missed < leastMissed)
                (best, leastMissed) = (x, missed);
            if (leastMissed <= 1 || sweeps >= maxSweeps || stalls > MaxStalls)
                return best;

            // The next run works on a copy, and starts from the best vector if this one has broken down.
            double[] start = double.IsFinite(missed) ? x : best;
            x = [.. start];
            long stepsLeft = (maxSweeps - sweeps + 1) / 2;
            Improve(x, factor: Math.Max(0.2 / missed, 1e-13), steps: Math.Min(runLength, stepsLeft));
            runLength += runLength / 2;
        }
    }

    /// <summary>
    /// Probabilities at which every state and group balances to a part of its own flow; null if none are found. Each
    /// round sets the shares of the regimes by aggregation, and then solves for the factor by which each state is off.
    /// </summary>
    public double[]? SolveRelatively(double[] start, double tolerance, long maxSweeps)
    {
        double[] x = [.. start];
        double[] factors = new double[x.Length];
        for (int round = 0; round < MaxRounds && sweeps < maxSweeps; round++)
        {
            Aggregation.Rebalance(chain, x, cancellation);
            sweeps += SweepsPerRebalance;
            double missed = Aggregation.WorstImbalance(chain, x);
            if (missed <= tolerance)
                return x;
            if (double.IsNaN(missed))
                return null;

            units = Array.ConvertAll(x, weight => Math.Max(weight, Aggregation.LeastWeight));
            Array.Fill(factors, 1);
            long steps = Math.Min(FirstRunLength + (10 * round), (maxSweeps - sweeps) / 2);
            Improve(factors, factor: Math.Clamp(0.01 * tolerance / missed, 1e-8, 1e-3), steps);
            for (int i = 0; i < x.Length; i++)
                x[i] = units[i] * Math.Max(factors[i], LeastFactor);
        }

        return null;
    }

    /// <summary>Runs until the residual has shrunk by a factor, and leaves weights that are not negative.</summary>
    private void Improve(double[] x, double factor, long steps)
    {
        Apply(x, r, x);
        blocks.Each(Begin);
        double rho = blocks.Sum(at => Products(r, r, at)).First;
        double goal = rho * factor * factor;
        for (int step = 0; step < steps; step++)
        {
            double alpha = rho / Apply(p, v, shadow).WithOther;
            if (!double.IsFinite(alpha))
                break;
            blocks.Each(at => Advance(x, p, v, alpha, at));

            var (withResidual, squared) = Apply(r, t, r);
            double omega = withResidual / squared;
            if (!double.IsNormal(omega))
                break;
            var (nextRho, missed) = blocks.Sum(at =>
            {
                Advance(x, r, t, omega, at);
                return Products(r, shadow, at);
            });

            double beta = nextRho / rho * (alpha / omega);
            if (missed <= goal || !double.IsFinite(beta))
                break;
            blocks.Each(at => Turn(beta, omega, at));
            rho = nextRho;
        }

        // Any multiple of the answer solves the equations, a negative one too.
        double sign = x.Sum() < 0 ? -1 : 1;
        for (int i = 0; i < x.Length; i++)
            x[i] = Math.Max(0, sign * x[i]);
    }

    private static (double WithOther, double Squared) Products(double[] vector, double[] other, StateRange at) =>
        (Dot(at.Of(other), at.Of(vector)), Dot(at.Of(vector), at.Of(vector)));

    private void Begin(StateRange at)
    {
        for (int i = at.Start; i < at.End; i++)
            shadow[i] = p[i] = r[i] = -r[i];
    }

    /// <summary>Moves along a direction, and takes the direction's image from the residual.</summary>
    private void Advance(double[] x, double[] direction, double[] image, double length, StateRange at)
    {
        AddScaled(at.Of(x), at.Of(direction), length);
        AddScaled(at.Of(r), at.Of(image), -length);
    }

    /// <summary>The next direction: p = r + β (p - ω v).</summary>
    private void Turn(double beta, double omega, StateRange at)
    {
        AddScaled(at.Of(p), at.Of(v), -omega);
        Dense.ScaleAndAdd(at.Of(p), beta, at.Of(r));
    }

    /// <summary>Finds what a sweep takes away from a vector, and gives its products with another and itself.</summary>
    private (double WithOther, double Squared) Apply(double[] vector, double[] result, double[] other)
    {
        blocks.Each(at => ToWeights(vector, result, at));
        Sweep(result);
        return blocks.Sum(at =>
        {
            FromWeights(result, at);
            Dense.ScaleAndAdd(at.Of(result), -1, at.Of(vector));
            return Products(result, other, at);
        });
    }

    private void ToWeights(double[] vector, double[] weights, StateRange at)
    {
        at.Of(vector).CopyTo(at.Of(weights));
        if (units is not { } unit)
            return;
        for (int i = at.Start; i < at.End; i++)
            weights[i] *= unit[i];
    }

    private void FromWeights(double[] weights, StateRange at)
    {
        if (units is not { } unit)
            return;
        for (int i = at.Start; i < at.End; i++)
            weights[i] /= unit[i];
    }

    private void Sweep(double[] weights)
    {
        cancellation.ThrowIfCancellationRequested();
        chain.Sweep(weights);
        sweeps++;
    }
}
